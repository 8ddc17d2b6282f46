package gen

import (
	"fmt"
	"slices"
	"strings"
)

func (s *stage) statements(lo, hi int) []string {
	return repeat(s.count(lo, hi), func() string { return s.commented(s.planted(s.statement())) })
}

func (s *stage) statement() string {
	s.depth--
	defer func() { s.depth++ }()
	targets := s.unlocked()
	text := func(build func() string) func() code { return func() code { return atom(build()) } }
	return s.choose([]option{
		{when(len(targets) == 0 || s.chance(20) && !s.plain(), 1), func() code { return atom(";") }},
		{when(len(targets) > 0, 9), text(func() string { return s.assignment(pick(s.dice, targets...)) })},
		{when(s.output == nil || s.rowsLeft > 0, 4), text(s.row)},
		{when(s.depth > 0, 4), text(s.conditional)},
		{when(s.depth > 0 && !s.tame(), 3), text(s.guarded)},
		{when(s.depth > 0 && s.chance(30) && !s.plain(), 1), text(func() string { return beside("(", flow("", s.statements(1, 2)...), ");") })},
	}).text
}

func (s *stage) unlocked() []*walterVariable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v *walterVariable) bool { return v.locked })
}

func (s *stage) assignment(v *walterVariable) string {
	if s.chance(4) {
		return v.name + " = " + v.name + ";"
	}
	return beside(v.name, " = ", s.value(v.slot).text, ";")
}

func rowOf(columns ...code) string { return beside("[", flow(",", texts(columns)...), "];") }

func (s *stage) row() string {
	s.rowsLeft--
	slots := s.output
	if slots == nil {
		slots = s.randomSlots()[when(s.chance(10) && !s.plain(), 1):]
	}
	return rowOf(s.values(slots)...)
}

func (s *stage) values(slots []slot) []code {
	columns := make([]code, len(slots))
	for i, column := range slots {
		columns[i] = s.value(column)
	}
	return columns
}

// summary returns a row that shows every variable, or as many as the next stage's pattern has room for.
func (s *stage) summary() string {
	var columns []code
	for _, v := range s.variables {
		columns = append(columns, atom(v.name))
	}
	if s.output == nil {
		return rowOf(columns...)
	}
	sum := walterNumber(s.between(-9, 9))
	for _, v := range s.variablesOf(false) {
		sum = s.arithmetic(sum, pick(s.dice, "+", "-"), v.term())
	}
	return s.rowWith(sum)
}

// rowWith returns a row that has x in one column.
func (s *stage) rowWith(x term) string {
	if s.output == nil {
		return rowOf(x.code)
	}
	columns := s.values(s.output)
	i := slices.IndexFunc(s.output, func(column slot) bool { return !column.isBool })
	columns[i] = s.fit(x, s.output[i].values).code
	return rowOf(columns...)
}

func braces(statements ...string) string {
	if len(statements) == 0 {
		return "{}"
	}
	return "{\n" + indent(strings.Join(statements, "\n")) + "\n}"
}

func ifBlock(cond code, statements ...string) string {
	return beside("if (", cond.text, ") ") + braces(statements...)
}

func (s *stage) conditional() string {
	text := ifBlock(s.condition(3), s.statements(when(s.chance(95) || s.plain(), 1), 2)...)
	for s.chance(25) && !s.plain() {
		text += " else " + ifBlock(s.condition(2), s.statements(1, 2)...)
	}
	if s.chance(50) {
		text += " else " + braces(s.statements(1, 2)...)
	}
	return text
}

// guarded uses a variable under a test that is exactly strong enough.
func (s *stage) guarded() string {
	v := pick(s.dice, s.variablesOf(false)...)
	c := pick[int64](s.dice, 1, 1, 2, 7, 1000)
	type edge struct {
		safe interval
		use  func(x term) term
	}
	by := func(operator string, n int64) func(term) term {
		return func(x term) term { return s.arithmetic(x, operator, walterNumber(n)) }
	}
	divisor := func(x term) term { return s.quotient(s.term(2), x) }
	e := pick(s.dice,
		edge{interval{walterMin, walterMax - c}, by("+", c)},
		edge{interval{walterMin + c, walterMax}, by("-", c)},
		edge{interval{walterMin / (c + 1), walterMax / (c + 1)}, by("*", c+1)},
		edge{interval{-23170, 23170}, func(x term) term { return s.arithmetic(x, "*", x) }},
		edge{interval{walterMin + 1, walterMax}, s.negation},
		edge{interval{1, walterMax}, divisor},
		edge{interval{walterMin, -1}, divisor},
	)
	narrowed := interval{max(v.values.lo, e.safe.lo), min(v.values.hi, e.safe.hi)}
	if narrowed.lo > narrowed.hi {
		return s.conditional()
	}
	test := s.inside(atom(v.name), e.safe)
	defer func(saved walterVariable) { *v = saved }(*v)
	v.values, v.locked = narrowed, true
	return ifBlock(test, append(s.statements(0, 1), s.keep(e.use(v.term())))...)
}

// keep returns a statement that puts x where it will be seen.
func (s *stage) keep(x term) string {
	targets := slices.DeleteFunc(s.unlocked(), func(v *walterVariable) bool { return v.isBool })
	if len(targets) == 0 || s.output == nil {
		s.rowsLeft--
		return s.rowWith(x)
	}
	v := pick(s.dice, targets...)
	return beside(v.name, " = ", s.fit(x, v.values).text, ";")
}

// inside tests that x is in an interval, which leaves out some Int.
func (s *stage) inside(x code, i interval) code {
	compare := func(operator string, n int64) code { return s.binary(x, operator, walterNumber(n).code) }
	above := pick(s.dice, compare(">=", i.lo), compare(">", i.lo-1), not(compare("<", i.lo)))
	below := pick(s.dice, compare("<=", i.hi), compare("<", i.hi+1), not(compare(">", i.hi)))
	switch {
	case i.lo == walterMin:
		return below
	case i.hi == walterMax:
		return above
	}
	return s.binary(above, "&&", below)
}

// trap fails, under a guard that is too weak or out of date. The variable seen is positive.
func (s *stage) trap() string {
	t := pick(s.dice, []struct {
		good, bad         int64
		guard, weak, fail string
	}{
		{1, 0, "spare > 0", "spare >= 0", "7 / spare"},
		{-1, 0, "spare != 0", "spare < 1", "7 % spare"},
		{0, -1, "spare >= 0", "spare > -2", "2 ^ spare"},
		{0, walterMax, "spare < 536870911", "spare <= 536870911", "spare + 1"},
		{0, walterMin, "spare > -536870912", "spare < 0", "-spare"},
		{0, walterMin, "spare > -536870912", "spare != 0", "spare / -1"},
		{0, 23171, "spare >= 0 && spare < 23171", "spare >= 0 && spare <= 23171", "spare * spare"},
		{0, 29, "spare >= 0 && spare < 29", "spare >= 0 && spare <= 29", "2 ^ spare + 1 / (spare - 29)"},
	}...)
	set := func(n int64) string { return fmt.Sprintf("spare = seen / seen * %d;", n) }
	use := "spare = " + t.fail + ";"
	return pick(s.dice,
		set(t.bad)+"\n"+ifBlock(atom(t.weak), use),
		set(t.good)+"\n"+ifBlock(atom(t.guard), set(t.bad), use),
		set(t.good)+"\n"+ifBlock(atom(t.guard), ifBlock(atom("seen > 0"), set(t.bad)), use),
	)
}
