package gen

import (
	"slices"
	"strings"
)

// Walter's arithmetic fails where it would overflow, so each Int variable and
// column keeps to an interval, and each expression is built to fit one.

const (
	walterMax = 1<<29 - 1
	walterMin = -1 << 29
)

var (
	walterInts        = interval{walterMin, walterMax}
	smallIntervals    = []interval{{-9, 9}, {-100, 100}, {0, 50}}
	walterIntervals   = slices.Concat(smallIntervals, []interval{{-20000, 20000}, walterInts, walterInts})
	walterKeywords    = strings.Fields("Bool Int if else Main stdin stdout true false")
	stageNames        = strings.Fields("Sum Delay Filter Mix Scale Split Count Tally")
	hostileStageNames = strings.Fields("EOF NULL FILE INT32_MAX BC_WRITE_ROW Program State Row_2")
)

// slot is the type of a variable or a column.
type slot struct {
	isBool bool
	values interval
}

type walterVariable struct {
	name string
	slot
	locked bool // a guard has narrowed its values
}

func (v *walterVariable) declaration() string {
	if v.isBool {
		return v.name + " : Bool"
	}
	return v.name + " : Int"
}

// stage writes one function of a pipeline.
type stage struct {
	dice
	*plan
	variables []*walterVariable
	output    []slot // nil in the last stage, whose rows are free
	rowsLeft  int    // how many more output rows it may have
	depth     int
	hasFlaw   bool
}

func walterProgram(d dice, p *plan) Program {
	whole := &stage{dice: d, plan: p}
	columns := whole.randomSlots()
	rows := repeat(d.count(p.upTo(4), p.upTo(12)), func() string { return inputRow(d, columns, p.plain()) })
	firstColumns, trapRow := columns, len(rows)
	rows, trap := whole.walterEnding(rows, columns)

	var names, functions []string
	for left := d.count(1, p.upTo(4)); left > 0; left-- {
		s := &stage{dice: d, plan: p, rowsLeft: 2}
		if left > 1 {
			s.output = s.randomSlots()
		} else if p.manual { // how rows of different widths and Bools are printed rests on a ruling
			s.output = slices.Repeat([]slot{{values: walterInts}}, d.count(1, 3))
		}
		name := distinctName(&names, func() string { return whole.stageName() })
		functions = append(functions, s.function(name, columns, trap, trapRow))
		columns, trap = s.output, ""
	}
	if d.chance(15) && !p.plain() {
		functions = append(functions, (&stage{dice: d, plan: p}).function("Unused", whole.randomSlots(), "", 0))
	}
	shuffle(d, functions)
	text, pipeline := strings.Join(functions, "\n\n"), strings.Join(names, " >> ")
	source := text + "\n\nMain:\n  stdin >> " + pipeline + " >> stdout"
	if form, found := whole.fileForm(); found {
		source = whole.filledFile(form, text, pipeline, firstColumns)
	}
	return Program{Source: []byte(source + "\n"), Input: []byte(inputText(d, rows, p.plain()))}
}

func (s *stage) stageName() string {
	if s.chance(50) && !s.plain() {
		return pick(s.dice, hostileStageNames...)
	}
	return pick(s.dice, stageNames...)
}

// upTo scales a count that suits a program of full size.
func (p *plan) upTo(n int) int { return max(1, n*int(p.size+1)/int(fullSize+1)) }

// randomSlots returns at least one Int.
func (s *stage) randomSlots() []slot {
	slots := repeat(s.count(1, s.upTo(4)), func() slot { return slot{s.chance(30), pick(s.dice, s.intervals()...)} })
	slots[s.count(0, len(slots)-1)].isBool = false
	return slots
}

func (s *stage) intervals() []interval {
	if s.tame() {
		return smallIntervals
	}
	return walterIntervals
}

// sample favours the ends of an interval, and the numbers around zero.
func sample(d dice, i interval) int64 {
	return max(i.lo, pick(d, i.lo, i.hi, i.lo+1, i.hi-1, d.between(-2, 2), d.between(-9, 9), d.between(i.lo, i.hi), d.between(i.lo, i.hi)))
}

func inputRow(d dice, columns []slot, plain bool) string {
	var words []string
	for _, column := range columns {
		n := sample(d, column.values)
		switch {
		case column.isBool && plain:
			words = append(words, pick(d, "0", "1"))
		case column.isBool:
			words = append(words, pick(d, "0", "0", "0", "1", "1", "true", "false", "-7"))
		case n >= 0 && d.chance(5) && !plain:
			words = append(words, pick(d, "+", "0")+number(n).text)
		default:
			words = append(words, number(n).text)
		}
	}
	if plain {
		return strings.Join(words, " ")
	}
	if d.chance(5) {
		words = append(words, "extra")
	}
	return strings.Join(words, pick(d, " ", " ", " ", " ", "\t", "  "))
}

func inputText(d dice, rows []string, plain bool) string {
	if plain {
		return strings.Join(rows, "\n") + "\n"
	}
	lineEnd := pick(d, "\n", "\n", "\n", "\n", "\n", "\r\n", "\r")
	if d.chance(10) {
		rows = slices.Insert(rows, d.count(0, len(rows)), pick(d, "", " \t"))
	}
	return strings.Repeat("\ufeff", when(d.chance(4), 1)) + strings.Join(rows, lineEnd) + pick(d, lineEnd, lineEnd, lineEnd, "")
}

// function returns the stage's text. A trap, if there is one, runs at the end of trapRow.
func (s *stage) function(name string, columns []slot, trap string, trapRow int) string {
	var state, pattern []string
	for _, column := range columns {
		v := s.declare(column)
		v.locked = s.manual // assigning it rests on a ruling
		pattern = append(pattern, v.declaration())
	}
	for _, held := range s.randomSlots()[when(s.chance(15) && !s.manual, 1):] {
		state = append(state, s.declare(held).declaration()+" = "+s.constant(held).text+";")
	}
	s.depth = s.upTo(3)
	body := append(s.statements(s.upTo(3), s.upTo(6)), s.summary())
	if trap != "" {
		state = append(state, "seen : Int = 0;", "spare : Int = 0;")
		body = append(body, "seen = seen + 1;", ifBlock(atom("seen == "+number(int64(trapRow)).text), trap))
	}
	if s.hasFlaw {
		state = append(state, flawVariable+" : Int = 0;")
	}
	head := name + ": {}"
	if len(state) > 0 {
		head = clauses(name+": {", flow("", state...), "}")
	}
	return s.commented(head + "\n[" + strings.Join(pattern, ", ") + "] ->\n" + indent(strings.Join(body, "\n")))
}

func (s *stage) declare(held slot) *walterVariable {
	for {
		name := candidateName(s.dice, walterKeywords, s.plan)
		if name[0] >= 'a' && !slices.ContainsFunc(s.variables, func(v *walterVariable) bool { return v.name == name }) {
			v := &walterVariable{name: name, slot: held}
			s.variables = append(s.variables, v)
			return v
		}
	}
}

func (s *stage) constant(held slot) code {
	if held.isBool {
		return atom(pick(s.dice, "true", "false"))
	}
	if s.manual {
		held.values.lo = 0
	}
	return walterNumber(sample(s.dice, held.values)).code
}

func (s *stage) commented(text string) string {
	if s.chance(10) && !s.plain() {
		return pick(s.dice, "// ", "// ", "# ") + pick(s.dice, "", "", "*/ ", "/* ") + remark(s.dice) + "\n" + text
	}
	return text
}
