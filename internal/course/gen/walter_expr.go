package gen

import (
	"slices"
	"strings"
)

// term is an Int expression that cannot fail, and the values that it may have.
type term struct {
	code
	values interval
}

var walterLevels = map[string]level{
	"&&": orLevel, "||": orLevel, "==": equalityLevel, "!=": equalityLevel,
	"<": compareLevel, "<=": compareLevel, ">": compareLevel, ">=": compareLevel,
	"+": sumLevel, "-": sumLevel, "*": productLevel, "/": productLevel, "%": productLevel, "^": powerLevel,
}

// binary treats a negation as open: it binds like a sum, but may stand bare as a right operand.
func (s *stage) binary(x code, operator string, y code) code {
	if s.manual { // the guide gives no precedence
		return code{text: infix(x.atLeast(atomLevel).text, operator, y.atLeast(atomLevel).text)}
	}
	l := walterLevels[operator]
	x = x.atLeast(l)
	if y.open && (l == sumLevel || l == productLevel) {
		return code{text: infix(x.text, operator, y.text), level: sumLevel}
	}
	return code{text: infix(x.text, operator, y.atLeast(l+1).text), level: l}
}

func negative(x code) code {
	if !x.open {
		x = x.atLeast(productLevel)
	}
	return code{text: minus(x.text), level: sumLevel, open: true}
}

func not(x code) code { return code{text: beside("!", x.atLeast(unaryLevel).text), level: unaryLevel} }

func walterNumber(n int64) term {
	if digits, isNegative := strings.CutPrefix(number(n).text, "-"); isNegative {
		return term{negative(atom(digits)), interval{n, n}}
	}
	return term{number(n), interval{n, n}}
}

func (v *walterVariable) term() term { return term{atom(v.name), v.values} }

func (s *stage) variablesOf(isBool bool) []*walterVariable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v *walterVariable) bool { return v.isBool != isBool })
}

func (s *stage) value(held slot) code {
	if held.isBool {
		return s.condition(s.upTo(3))
	}
	return s.fit(s.term(s.upTo(3)), held.values).code
}

// fit brings x into an interval that holds zero and the numbers just above it.
func (s *stage) fit(x term, into interval) term {
	if into.holds(x.values) {
		return x
	}
	if x = s.natural(x); s.manual {
		return term{s.binary(x.code, "%", number(into.hi)), interval{0, into.hi - 1}}
	}
	if divisor := x.values.magnitude()/into.hi + 1; into.lo == -into.hi && s.chance(30) && divisor <= walterMax {
		return term{s.binary(x.code, "/", number(divisor)), into}
	}
	modulus := s.between(into.hi/2+1, into.hi)
	if into.lo <= -modulus && s.chance(30) {
		return term{s.binary(x.code, "%", walterNumber(-modulus).code), interval{1 - modulus, 0}}
	}
	return term{s.binary(x.code, "%", number(modulus)), interval{0, modulus - 1}}
}

func (s *stage) term(depth int) term {
	depth -= s.count(1, 2)
	switch roll := s.count(1, 20); {
	case depth < 0 && roll <= 14:
		return pick(s.dice, s.variablesOf(false)...).term()
	case depth < 0:
		return walterNumber(sample(s.dice, pick(s.dice, s.intervals()...)))
	case roll <= 11:
		return s.arithmetic(s.term(depth), pick(s.dice, "+", "-", "*"), s.term(depth))
	case roll <= 16:
		return s.quotient(s.term(depth), s.divisor(depth))
	case roll <= 18:
		return s.negation(s.term(depth))
	}
	return s.power(depth)
}

// arithmetic shrinks the larger operand until the result is sure to be an Int.
func (s *stage) arithmetic(x term, operator string, y term) term {
	values := x.values.times(y.values)
	switch operator {
	case "+":
		values = x.values.plus(y.values)
	case "-":
		values = x.values.plus(y.values.negated())
	}
	small := interval{-20000, 20000}
	switch {
	case walterInts.holds(values):
		return term{s.binary(x.code, operator, y.code), values}
	case x.values.magnitude() > y.values.magnitude():
		return s.arithmetic(s.fit(x, small), operator, y)
	}
	return s.arithmetic(x, operator, s.fit(y, small))
}

// negatable keeps x from the smallest Int, which has no opposite.
func (s *stage) negatable(x term) term { return s.fit(x, interval{-walterMax, walterMax}) }

func (s *stage) negation(x term) term {
	x = s.negatable(x)
	return term{negative(s.prefixed(x.code)), x.values.negated()}
}

func (s *stage) divisor(depth int) term {
	if s.manual {
		return walterNumber(s.between(1, 9))
	}
	if s.chance(60) {
		return walterNumber(pick[int64](s.dice, 1, 2, 2, 3, 4, 7, 10, -1, -2, -3, -8))
	}
	x := s.fit(s.term(depth), interval{0, 9})
	if s.chance(50) {
		return s.arithmetic(x, "+", walterNumber(1))
	}
	return s.arithmetic(x, "-", walterNumber(10))
}

// quotient divides by a term that is not zero.
func (s *stage) quotient(x, y term) term {
	x = s.natural(x)
	if s.chance(40) {
		return term{s.binary(x.code, "%", y.code), interval{min(y.values.lo+1, 0), max(y.values.hi-1, 0)}}
	}
	if y.values.lo > 0 {
		return term{s.binary(x.code, "/", y.code), interval{min(x.values.lo, 0), max(x.values.hi, 0)}}
	}
	x = s.negatable(x)
	return term{s.binary(x.code, "/", y.code), interval{min(-x.values.hi, 0), max(-x.values.lo, 0)}}
}

func (s *stage) power(depth int) term {
	base := s.fit(s.term(depth), interval{-20, 20})
	if s.manual {
		return term{s.binary(base.code, "^", number(s.between(1, 3))), interval{-8000, 8000}}
	}
	x := s.binary(base.code, "^", s.fit(s.term(depth), interval{0, 3}).code)
	if s.chance(20) {
		return term{s.binary(x, "^", number(2)), interval{0, 8000 * 8000}}
	}
	return term{x, interval{-8000, 8000}}
}

func (s *stage) condition(depth int) code {
	depth -= s.count(1, 2)
	flags := s.variablesOf(true)
	nested := depth >= 0
	relations, connectives := []string{"<", "<=", ">", ">=", "==", "!="}, []string{"&&", "&&", "||", "||", "==", "!="}
	if s.manual {
		relations, connectives = relations[:5], connectives[:4]
	}
	return s.choose([]option{
		{1, func() code { return atom(pick(s.dice, "true", "false")) }},
		{when(len(flags) > 0, 5), func() code { return atom(pick(s.dice, flags...).name) }},
		{8, func() code {
			return s.binary(s.term(depth+1).code, pick(s.dice, relations...), s.term(depth).code)
		}},
		{when(nested, 7), func() code {
			return s.binary(s.condition(depth), pick(s.dice, connectives...), s.condition(depth))
		}},
		{when(nested, 2), func() code { return not(s.prefixed(s.condition(depth))) }},
		{when(nested && !s.manual, 1), s.shortCircuit},
	})
}

// shortCircuit divides only where its left operand has ruled out zero.
func (s *stage) shortCircuit() code {
	v := atom(pick(s.dice, s.variablesOf(false)...).name)
	test := s.binary(s.binary(number(100), "/", v), "<", number(s.between(0, 9)))
	if s.chance(50) {
		return s.binary(s.binary(v, "!=", number(0)), "&&", test)
	}
	return s.binary(s.binary(v, "==", number(0)), "||", test)
}
