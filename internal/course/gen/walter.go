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
	walterInts      = interval{walterMin, walterMax}
	walterIntervals = []interval{{-9, 9}, {-100, 100}, {0, 50}, {-20000, 20000}, walterInts, walterInts}
	walterKeywords  = strings.Fields("Bool Int if else Main stdin stdout true false")
	stageNames      = strings.Fields("Sum Delay Filter Mix Scale Split Count Tally EOF NULL FILE INT32_MAX BC_WRITE_ROW Program State Row_2")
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
	variables []*walterVariable
	output    []slot // nil in the last stage, whose rows are free
	rowsLeft  int    // how many more output rows it may have
	depth     int
}

func walterProgram(d dice) Program {
	columns := randomSlots(d)
	rows := repeat(d.count(4, 12), func() string { return inputRow(d, columns) })
	fails, trapRow := d.chance(failingPercent), 0
	if fails && d.chance(70) {
		trapRow = len(rows)
	} else if fails {
		rows = append(rows, pick(d, "536870912", "-536870913", "x", "1.5", "3,4", "-"))
	}

	var names, functions []string
	for left := d.count(1, 4); left > 0; left-- {
		s := &stage{dice: d, rowsLeft: 2}
		if left > 1 {
			s.output = randomSlots(d)
		}
		name := distinctName(&names, func() string { return pick(d, stageNames...) })
		functions = append(functions, s.function(name, columns, trapRow))
		columns, trapRow = s.output, 0
	}
	if d.chance(15) {
		functions = append(functions, (&stage{dice: d}).function("Unused", randomSlots(d), 0))
	}
	shuffle(d, functions)
	source := strings.Join(functions, "\n\n") + "\n\nMain:\n  stdin >> " + strings.Join(names, " >> ") + " >> stdout\n"
	return Program{Source: []byte(source), Input: []byte(inputText(d, rows))}
}

// randomSlots returns at least one Int.
func randomSlots(d dice) []slot {
	slots := repeat(d.count(1, 4), func() slot { return slot{d.chance(30), pick(d, walterIntervals...)} })
	slots[d.count(0, len(slots)-1)].isBool = false
	return slots
}

// sample favours the ends of an interval, and the numbers around zero.
func sample(d dice, i interval) int64 {
	return max(i.lo, pick(d, i.lo, i.hi, i.lo+1, i.hi-1, d.between(-2, 2), d.between(-9, 9), d.between(i.lo, i.hi), d.between(i.lo, i.hi)))
}

func inputRow(d dice, columns []slot) string {
	var words []string
	for _, column := range columns {
		n := sample(d, column.values)
		switch {
		case column.isBool:
			words = append(words, pick(d, "0", "0", "0", "1", "1", "true", "false", "-7"))
		case n >= 0 && d.chance(5):
			words = append(words, pick(d, "+", "0")+number(n).text)
		default:
			words = append(words, number(n).text)
		}
	}
	if d.chance(5) {
		words = append(words, "extra")
	}
	return strings.Join(words, pick(d, " ", " ", " ", " ", "\t", "  "))
}

func inputText(d dice, rows []string) string {
	lineEnd := pick(d, "\n", "\n", "\n", "\n", "\n", "\r\n")
	if d.chance(10) {
		rows = slices.Insert(rows, d.count(0, len(rows)), "")
	}
	return strings.Join(rows, lineEnd) + pick(d, lineEnd, lineEnd, lineEnd, "")
}

// function returns the stage's text. If trapRow is not 0, the stage fails at the end of that row.
func (s *stage) function(name string, columns []slot, trapRow int) string {
	var state, pattern []string
	for _, column := range columns {
		pattern = append(pattern, s.declare(column).declaration())
	}
	for _, held := range randomSlots(s.dice)[when(s.chance(15), 1):] {
		state = append(state, s.declare(held).declaration()+" = "+s.constant(held).text+";")
	}
	s.depth = 3
	body := append(s.statements(3, 6), s.summary())
	if trapRow > 0 {
		state = append(state, trapState...)
		body = append(append(body, countRows()...), ifBlock(atom("seen == "+number(int64(trapRow)).text), s.ending()))
	}
	head := name + ": {}"
	if len(state) > 0 {
		head = clauses(name+": {", flow("", state...), "}")
	}
	return s.commented(head + "\n[" + strings.Join(pattern, ", ") + "] ->\n" + indent(strings.Join(body, "\n")))
}

func (s *stage) declare(held slot) *walterVariable {
	for {
		name := candidateName(s.dice, walterKeywords)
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
	return walterNumber(sample(s.dice, held.values)).code
}

func (s *stage) commented(text string) string {
	if s.chance(10) {
		return pick(s.dice, "// ", "// ", "# ") + pick(s.dice, "", "", "*/ ", "/* ") + remark(s.dice) + "\n" + text
	}
	return text
}
