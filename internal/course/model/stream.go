package model

import (
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	stateResets       = Evaluation.mistake("variables start afresh for each row", walter)
	sharedState       = Evaluation.mistake("functions share the variables of one name", walter)
	zeroedState       = Evaluation.mistake("variables start at 0 or false", walter)
	stageAfterStage   = Evaluation.mistake("each function takes all its rows before the next starts", walter)
	sendsAfterBody    = Evaluation.mistake("rows are sent on when the body has ended", walter)
	rowReturns        = Evaluation.mistake("only a body's first row is sent", walter)
	definitionOrder   = Evaluation.mistake("the pipeline runs in the order of definition", walter)
	emptyRowsStop     = Evaluation.mistake("the row [] is not sent on", walter)
	emptyRowsPrint    = Library.mistake("the row [] prints an empty line", walter)
	blankLinesAreRow  = Library.mistake("a blank line is a row", walter)
	blankLineEnds     = Library.mistake("a blank line ends the input", walter)
	spacesAreRow      = Library.mistake("a line of spaces is a row", walter)
	lastLineNeedsEnd  = Library.mistake("a last line with no line end is lost", walter)
	onlyLF            = Library.mistake("only LF ends an input line", walter)
	noLoneCR          = Library.mistake("a lone CR ends no input line", walter)
	inputKeepsBOM     = Library.mistake("a byte-order mark in the input is not skipped", walter)
	singleSpaces      = Library.mistake("each space starts a column", walter)
	noTabs            = Library.mistake("a tab does not separate columns", walter)
	extraColumnsFail  = Library.mistake("an extra column is an error", walter)
	extraColumnsRead  = Library.mistake("an extra column must be a value", walter)
	shortRowsPadded   = Library.mistake("a short row is filled with zeros", walter)
	shortRowsSkipped  = Library.mistake("a short row is skipped", walter)
	shortRowsGoOn     = Library.mistake("a short row goes on in the next line", walter)
	inputCheckedWhole = Library.mistake("all input is read before the first row runs", walter)
	noPlusInInput     = Library.mistake("a number in the input cannot have a +", walter)
	octalInput        = Library.mistake("a leading zero in the input means octal", walter)
	lenientNumbers    = Library.mistake("a number ends at its first bad character, as with atoi", walter)
	uncheckedInput    = Library.mistake("a number in the input may be outside Int's range", walter)
	noBoolWords       = Library.mistake("a Bool in the input cannot be true or false", walter)
	boolWordsAsInts   = Library.mistake("true and false are read as Ints too", walter)
	onlyOneReadsTrue  = Library.mistake("only 1 is read as true", walter)
	boolsKeepNumber   = Library.mistake("a Bool keeps the number that was read", walter)
)

// A sink takes rows.
type sink func(row []value)

func (m *machine) stream(s *syntax.Stream) {
	pipeline := pipelineOf(s)
	if m.makes(definitionOrder) {
		slices.SortFunc(pipeline, func(a, b *syntax.Stage) int { return slices.Index(s.Stages, a) - slices.Index(s.Stages, b) })
	}
	m.noteAtLeast("have %s or more functions in the pipeline", len(pipeline), 2, 3, 4)
	var pattern []syntax.TypedName
	next, releases := sink(m.writeRow), []func(){}
	for i, f := range slices.Backward(pipeline) {
		next, pattern = m.start(f, next), f.Pattern
		if i > 0 && m.makes(stageAfterStage) || i == 0 && m.makes(inputCheckedWhole) {
			var release func()
			next, release = held(next)
			releases = append(releases, release)
		}
	}
	m.readRows(pattern, next)
	for _, release := range slices.Backward(releases) {
		release()
	}
}

// held returns a sink that keeps its rows from next until they are released.
func held(next sink) (keep sink, release func()) {
	var rows [][]value
	return func(row []value) { rows = append(rows, row) }, func() {
		for _, row := range rows {
			next(row)
		}
	}
}

// start initialises a function, and returns what runs it on a row.
func (m *machine) start(f *syntax.Stage, next sink) sink {
	state := m.initialState(f)
	return func(row []value) {
		if len(row) == 0 && m.send != nil && m.makes(emptyRowsStop) {
			return
		}
		if len(f.Vars) > 0 && m.makes(stateResets) {
			state = m.initialState(f)
		}
		names, send := m.names, m.send
		m.names = state
		for i, v := range f.Pattern[:min(len(f.Pattern), len(row))] {
			m.names = m.names.with(v.Name.Text, binding{cell: &row[i]})
		}
		m.runBody(f.Body, next)
		m.names, m.send = names, send
	}
}

func (m *machine) initialState(f *syntax.Stage) (state *scope[binding]) {
	for _, d := range f.Vars {
		cell := &value{}
		if m.makes(sharedState) {
			cell = m.variable(d.Name.Text)
			m.names = m.names.with(d.Name.Text, binding{cell: cell})
		}
		if !m.makes(zeroedState) {
			*cell = m.eval(d.Init)
		}
		state = state.with(d.Name.Text, binding{cell: cell})
	}
	return state
}

func (m *machine) runBody(body syntax.Expr, next sink) {
	release, sent := func() {}, false
	if m.makes(sendsAfterBody) {
		next, release = held(next)
	}
	m.send = func(row []value) {
		if !sent || !m.makes(rowReturns) {
			next(row)
		}
		m.noteIf(sent, Plain, "send more than one row from one run of a body")
		sent = true
	}
	m.eval(body)
	release()
}

func (m *machine) writeRow(row []value) {
	if len(row) == 0 && !m.makes(emptyRowsPrint) {
		return
	}
	var columns []string
	for _, v := range row {
		columns = append(columns, m.decimal(v.number))
	}
	m.write(strings.Join(columns, " ") + "\n")
}

func (m *machine) lines() []string {
	input := m.input
	failIf(strings.HasPrefix(input, "\xff\xfe") || strings.HasPrefix(input, "\xfe\xff"))
	if !m.makes(inputKeepsBOM) {
		input = strings.TrimPrefix(input, "\ufeff")
	}
	if !m.makes(onlyLF) {
		if input = strings.ReplaceAll(input, "\r\n", "\n"); !m.makes(noLoneCR) {
			input = strings.ReplaceAll(input, "\r", "\n")
		}
	}
	lines := strings.Split(input, "\n")
	if last := len(lines) - 1; lines[last] == "" || m.makes(lastLineNeedsEnd) {
		return lines[:last]
	}
	return lines
}

func (m *machine) columns(line string) []string {
	if line != "" && m.makes(singleSpaces) {
		return strings.Split(strings.ReplaceAll(line, "\t", " "), " ")
	}
	return strings.FieldsFunc(line, func(c rune) bool { return c == ' ' || c == '\t' && !m.makes(noTabs) })
}

func (m *machine) readRows(pattern []syntax.TypedName, next sink) {
	var carried []string
	for _, line := range m.lines() {
		words := slices.Concat(carried, m.columns(line))
		carried = nil
		m.noteIf(len(words) > len(pattern), Plain, "read a row with more columns than the pattern")
		m.noteIf(len(words) < len(pattern) && len(words) > 0, Plain, "read a row with fewer columns than the pattern")
		switch short := len(words) < len(pattern); {
		case len(words) == 0 && m.makes(blankLineEnds):
			return
		case len(words) == 0 && !m.makes(blankLinesAreRow) && (line == "" || !m.makes(spacesAreRow)):
		case short && m.makes(shortRowsSkipped):
		case short && m.makes(shortRowsGoOn):
			carried = words
		default:
			next(m.readRow(pattern, words))
		}
	}
	failIf(len(carried) > 0)
}

func (m *machine) readRow(pattern []syntax.TypedName, words []string) []value {
	m.guard(len(words) >= len(pattern), shortRowsPadded)
	row := make([]value, len(pattern))
	for i, word := range words {
		switch {
		case i < len(pattern):
			row[i] = m.readColumn(word, pattern[i].Type.Text == "Bool")
		case m.makes(extraColumnsRead):
			m.readColumn(word, true)
		default:
			failIf(m.makes(extraColumnsFail))
		}
	}
	return row
}

func (m *machine) readColumn(word string, isBool bool) value {
	m.noteIf(isBool, Plain, "read a `Bool` column")
	if word == "true" || word == "false" {
		m.guard(isBool, boolWordsAsInts)
		failIf(m.makes(noBoolWords))
		return truth(word == "true")
	}
	n := m.readNumber(word)
	if isBool && n != 1 && !m.makes(boolsKeepNumber) {
		return truth(n != 0 && !m.makes(onlyOneReadsTrue))
	}
	return value{number: n}
}

func (m *machine) readNumber(word string) int64 {
	failIf(strings.HasPrefix(word, "+") && m.makes(noPlusInInput))
	base := 10
	if strings.HasPrefix(word, "0") && m.makes(octalInput) {
		base = 8
	}
	if len(word) > 1 && m.makes(lenientNumbers) {
		word = word[:1+span(word[1:], isDigit)]
	}
	n, err := strconv.ParseInt(word, base, 64)
	failIf(err != nil)
	m.guard(ir.MinInt30 <= n && n <= ir.MaxInt30, uncheckedInput)
	return n
}
