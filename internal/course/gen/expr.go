package gen

import (
	"slices"

	"bobcat/syntax"
)

var comparisons = []string{"<", "<=", "=", "<>", ">=", ">"}

// value returns an expression of type t that ends and cannot fail. It is never a bare nil.
func (g *generator) value(t *valueType) code {
	if t == voidType {
		return g.statement()
	}
	return g.planted(g.soundValue(t))
}

func (g *generator) soundValue(t *valueType) code {
	defer g.enter()()
	g.work += g.passes
	g.depth -= g.count(1, 2)
	if g.depth < 0 {
		return g.leaf(t)
	}
	if g.size < withControl {
		return g.choose(g.operations(t))
	}
	return g.choose(append(g.operations(t), []option{
		{3, func() code { return g.leaf(t) }},
		{2, func() code { return g.conditional(t) }},
		{when(!g.calm, 4), func() code { return g.sequence(g.effect(), g.value(t)) }},
		{1, func() code { return g.sequence(g.statement(), g.value(t)) }},
		{1, func() code { return g.block(t) }},
		{when(g.heap, 5), func() code { return g.load(t) }},
		g.callOption(t, false, 8),
		g.callOption(t, true, 4),
	}...))
}

func (g *generator) int() code  { return g.value(intType) }
func (g *generator) bool() code { return g.value(boolType) }

func (g *generator) operations(t *valueType) []option {
	if !g.manual {
		return g.operationsOn(t)
	}
	return []option{{25, func() code {
		defer g.inAnyOrder()()
		return g.choose(g.operationsOn(t))
	}}}
}

func (g *generator) operationsOn(t *valueType) []option {
	switch t {
	case intType:
		return g.intOperations()
	case boolType:
		return g.boolOperations()
	case charType:
		return g.charOperations()
	case stringType:
		return g.stringOperations()
	}
	return []option{{12, func() code { return g.allocation(t) }}}
}

func (g *generator) leaf(t *valueType) code {
	if variables := g.variables(t); len(variables) > 0 && g.chance(65) {
		return g.nearby(variables).code()
	}
	switch t {
	case intType:
		return g.intLiteral()
	case boolType:
		if g.chance(80) {
			return g.binary(g.leaf(intType), pick(g.dice, comparisons...), g.leaf(intType))
		}
		return g.truth(g.chance(50))
	case charType:
		return g.charLiteral()
	case stringType:
		return g.stringLiteral()
	}
	return g.allocation(t)
}

func (g *generator) conditional(t *valueType) code {
	cond, then := g.bool(), g.value(t)
	if g.chance(25) {
		return g.ifElse(cond, then, g.ifElse(g.bool(), g.value(t), g.value(t)))
	}
	if g.manualIn(syntax.Hobbes) {
		return g.ifElse(cond, then, g.value(t))
	}
	return g.ifElse(cond, then, g.valueOrNil(t))
}

func (g *generator) intOperations() []option {
	return []option{
		{14, func() code { return g.binary(g.int(), pick(g.dice, "+", "+", "-", "-", "*"), g.int()) }},
		{7, g.quotient},
		{2, func() code { return g.negate(g.int()) }},
		{1, g.identity},
		{when(!g.calm && !g.plain(), 3), g.race},
		{when(!g.booleans && !g.manual, 4), func() code { return g.choose(g.boolOperations()) }},
		{when(g.heap && g.manual, 3), func() code { return g.comparison(g.anyType()) }},
		{when(g.has("expt") && !g.plain(), 1), func() code { return call("expt", g.int(), g.within(0, pick[int64](g.dice, 3, 40))) }},
		{when(g.has("digitToInt", "chr"), 1), func() code { return call("digitToInt", call("chr", g.within('0', '9'))) }},
		{when(g.canRead("readi"), 3), func() code { return call("readi", g.int()) }},
		{when(g.canRead("getchar", "ord"), 2), func() code { return call("ord", call("getchar")) }},
		{when(g.canRead("readc") && !g.booleans, 2), func() code { return call("readc") }},
	}
}

func (g *generator) canRead(names ...string) bool { return g.reads && !g.calm && g.has(names...) }

func (g *generator) divisionOperator() string {
	if g.remainder && g.chance(40) {
		return "%"
	}
	return "/"
}

// quotient divides by something that is not zero.
func (g *generator) quotient() code {
	if g.plain() {
		return g.naturalQuotient()
	}
	operator := g.divisionOperator()
	odd := func() code { return g.binary(g.binary(g.int(), "*", number(2)), pick(g.dice, "+", "-"), number(1)) }
	guarded := func(d code) code {
		test := g.binary(d, pick(g.dice, "<>", "<>", ">", "<"), number(0))
		return g.ifElse(test, g.binary(g.int(), operator, d), g.leaf(intType))
	}
	return g.choose([]option{
		{5, func() code {
			return g.binary(g.int(), operator, number(pick[int64](g.dice, 2, 2, 3, 4, 7, 10, 256, 1, -1, -2, -3, -8)))
		}},
		{2, func() code { return g.binary(g.int(), operator, odd()) }},
		{1, func() code { return g.binary(g.int(), operator, g.within(1, 9)) }},
		{1, func() code { return g.binary(g.int(), operator, g.within(-5, -1)) }},
		{2, func() code { return g.with(intType, g.int(), guarded) }},
	})
}

// identity tempts a compiler to fold an operand away, with its effects.
func (g *generator) identity() code {
	x, operator, constant := g.int(), pick(g.dice, "*", "*", "+", "-"), number(g.between(0, 1))
	if g.chance(50) {
		return g.binary(constant, operator, x)
	}
	return g.binary(x, operator, constant)
}

// race reads a variable in one operand and assigns it in the other.
func (g *generator) race() code {
	targets := slices.DeleteFunc(g.assignable(), func(s *symbol) bool { return s.typ != intType })
	if len(targets) == 0 {
		return g.int()
	}
	v := g.nearby(targets).code()
	operands := []code{v, g.sequence(assign(v, g.int()), pick(g.dice, v, g.leaf(intType)))}
	shuffle(g.dice, operands)
	return g.binary(operands[0], pick(g.dice, "+", "-", "*"), operands[1])
}

// within returns an integer from lo to hi, which must be small.
func (g *generator) within(lo, hi int64) code {
	defer g.enter()()
	g.depth--
	literal := func() code { return number(pick(g.dice, lo, hi, g.between(lo, hi))) }
	bounded := g.visible(func(s *symbol) bool { return s.bounds != nil && interval{lo, hi}.holds(*s.bounds) })
	clamp := func(v code) code {
		return g.ifElse(g.binary(g.binary(v, ">=", number(lo)), "&", g.binary(v, "<=", number(hi))), v, literal())
	}
	remainder := func() code {
		radius := (hi - lo) / 2
		return g.offset(g.binary(g.int(), "%", number(radius+1)), lo+radius)
	}
	nested := g.depth >= 0 && g.size >= withControl
	return g.choose([]option{
		{5, literal},
		{when(len(bounded) > 0, 8), func() code { return g.nearby(bounded).code() }},
		{when(nested && g.remainder && !g.manual && hi-lo >= 2, 4), remainder},
		{when(nested, 1), func() code { return g.with(intType, g.int(), clamp) }},
		{when(nested, 1), func() code { return g.ifElse(g.bool(), literal(), literal()) }},
		{when(nested && !g.calm, 3), func() code { return g.sequence(g.effect(), literal()) }},
	})
}

func (g *generator) offset(x code, by int64) code {
	switch {
	case by > 0:
		return g.binary(x, "+", number(by))
	case by < 0:
		return g.binary(x, "-", number(-by))
	}
	return x
}

func (g *generator) boolOperations() []option {
	return []option{
		{9, func() code { return g.comparison(intType) }},
		{4, func() code { return g.comparison(g.anyType()) }},
		{8, func() code { return g.binary(g.bool(), pick(g.dice, "&", "|"), g.bool()) }},
		{when(!g.tame(), 2), g.tautology},
		{when(!g.booleans, 4), g.int},
		{when(g.manualIn(syntax.Kitty), 2), func() code { return call("not", g.comparison(intType)) }},
		{when(g.canRead("eof"), 1), func() code { return call("eof") }},
	}
}

func (g *generator) comparison(t *valueType) code {
	if t == boolType && g.manual { // which of true and false is less rests on a ruling
		return g.binary(g.bool(), pick(g.dice, "=", "<>"), g.bool())
	}
	if t.printer != "" {
		return g.binary(g.value(t), pick(g.dice, "=", "<>"), g.valueOrNil(t))
	}
	return g.binary(g.value(t), pick(g.dice, comparisons...), g.value(t))
}

// tautology returns a condition whose value a C compiler can see, and would warn about.
func (g *generator) tautology() code {
	x, operator := g.leaf(pick(g.dice, g.scalars...)), pick(g.dice, comparisons...)
	return g.choose([]option{
		{2, func() code { return g.binary(x, operator, x) }},
		{2, func() code { return g.binary(g.int(), operator, g.integer(pick[int64](g.dice, minInt, maxInt))) }},
		{2, func() code { return g.binary(g.bool(), pick(g.dice, "&", "|"), g.truth(g.chance(50))) }},
		{1, func() code { return g.binary(g.bool(), operator, g.truth(g.chance(50))) }},
		{1, func() code { return g.binary(g.truth(false), "&", g.binary(g.failure(), operator, g.leaf(intType))) }},
		{when(g.booleans, 1), func() code { return g.binary(g.value(charType), operator, atom(pick(g.dice, `'\000'`, `'\255'`))) }},
	})
}

func (g *generator) charOperations() []option {
	return []option{
		{4, g.charLiteral},
		{when(g.has("chr"), 4), func() code { return call("chr", g.character()) }},
		{when(g.has("intToDigit"), 2), func() code { return call("intToDigit", g.within(0, 9)) }},
		{when(g.canRead("eof", "readc"), 5), func() code { return g.ifElse(call("eof"), g.charLiteral(), call("readc")) }},
	}
}

// stringOperations add only a short piece at a time, so that no loop can double a string.
func (g *generator) stringOperations() []option {
	return []option{
		{4, g.shortString},
		{when(g.has("concat"), 5), func() code { return call("concat", g.value(stringType), g.shortString()) }},
		{when(g.has("concat"), 5), func() code { return call("concat", g.shortString(), g.value(stringType)) }},
		{when(g.has("substring", "size"), 2), func() code { return g.with(stringType, g.value(stringType), g.tail) }},
	}
}

func (g *generator) shortString() code {
	return g.choose([]option{
		{3, g.stringLiteral},
		{when(g.has(g.chr), 2), func() code { return call(g.chr, g.character()) }},
		{when(g.canRead("getchar"), 3), func() code { return call("getchar") }},
		{when(g.has("substring", "concat"), 3), func() code {
			return call("substring", call("concat", g.value(stringType), atom(`"wxyz"`)), g.within(0, 1), g.within(int64(when(g.manual, 1)), 3))
		}},
	})
}

func (g *generator) tail(s code) code {
	size := call("size", s)
	return g.ifElse(g.binary(size, ">", number(int64(when(g.manual, 1)))), call("substring", s, number(1), g.offset(size, -1)), s)
}
