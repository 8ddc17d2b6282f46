package gen

import "slices"

// A compiler may drop a check or a wrapping operation where a guard makes it needless.
// The code here stands at the edge of such reasoning.

// hazard is an operation that goes wrong for some values of a variable, and a guard against those.
type hazard struct {
	typ       *valueType
	good, bad code
	guard     func(x code) code
	use       func(x code) code // gives an integer
}

// cell is a global integer and a procedure that assigns it, behind the back of a guard.
type cell struct {
	variable, setter string
}

// unknownDecl computes 0 by a loop too long for a compiler to run: the powers of 3 take 256 steps to come round modulo 257.
func (g *generator) unknownDecl() string {
	power, steps := atom("power"), atom("steps")
	pass := g.sequence(assign(power, atom("power * 3 - power * 3 / 257 * 257")), assign(steps, g.offset(steps, 1)))
	loop := g.while(g.binary(power, "<>", number(1)), pass)
	value := g.let([]string{"var power := 3", "var steps := 1"}, loop, g.binary(steps, "-", number(256)))
	g.unknown = g.reservedName("unknown")
	return hang("var "+g.unknown+" :=", value.text)
}

// opaque returns n in a form whose range is hard to know.
func (g *generator) opaque(n int64) code {
	variables := g.variables(intType)
	if g.unknown != "" && g.chance(50) {
		return g.binary(atom(g.unknown), "+", g.integer(n))
	} else if len(variables) == 0 || g.chance(50) {
		return g.integer(n)
	}
	v := pick(g.dice, variables...).code()
	return g.binary(g.binary(g.integer(n), "-", v), "+", v)
}

// probe prints an operation that may overflow, under a guard that may be just too weak or out of date.
func (g *generator) probe() code {
	h := g.overflow()
	return g.guarded(h, pick(g.dice, h.good, h.bad), g.chance(50))
}

// cliff is an operation that is plain from a last safe value, back against its direction.
type cliff struct {
	last, direction int64
	use             func(x code) code
}

func (g *generator) cliffs() []cliff {
	c := pick[int64](g.dice, 1, 1, 2, 3, 10, 65536)
	right := func(operator string, n int64) func(code) code {
		return func(x code) code { return g.binary(x, operator, number(n)) }
	}
	self := func(operator string) func(code) code {
		return func(x code) code { return g.binary(x, operator, x) }
	}
	cliffs := []cliff{
		{maxInt - c, 1, right("+", c)}, {maxInt - c, 1, right("-", -c)},
		{minInt + c, -1, right("-", c)}, {minInt + c, -1, right("+", -c)},
		{maxInt / (c + 1), 1, right("*", c+1)}, {minInt / (c + 1), -1, right("*", c+1)},
		{-(maxInt / c), -1, right("*", -c)},
		{maxInt / 2, 1, self("+")}, {46340, 1, self("*")}, {-46340, -1, self("*")},
		{c - maxInt, -1, func(x code) code { return g.binary(number(c), "-", x) }},
		{minInt + 1, -1, g.negate}, {minInt + 1, -1, right(g.divisionOperator(), -1)},
		{0, -1, right(g.divisionOperator(), 4)},
		{0, -1, func(x code) code {
			return g.binary(g.integer(minInt), g.divisionOperator(), g.offset(right("*", 2)(x), 1))
		}},
		{0, -1, func(x code) code { return g.binary(g.integer(maxInt), "-", right(g.divisionOperator(), 1+c)(x)) }},
	}
	if g.has("abs", "sqr") {
		cliffs = append(cliffs,
			cliff{minInt + 1, -1, func(x code) code { return g.offset(call("abs", x), -1) }},
			cliff{46340, 1, func(x code) code { return g.binary(call("sqr", x), "/", number(2)) }})
	}
	return cliffs
}

func (g *generator) overflow() hazard {
	c := pick(g.dice, g.cliffs()...)
	limit := c.last + c.direction*g.between(0, 1)
	guard := func(x code) code {
		test := g.bound(x, limit, c.direction)
		if g.chance(50) {
			return g.binary(g.bound(x, c.last-c.direction*g.between(0, 9), -c.direction), pick(g.dice, "&", "&", "|"), test)
		}
		return test
	}
	use := func(x code) code {
		result := c.use(x)
		if g.chance(40) { // an optimiser that assumes no overflow gets this wrong
			return g.binary(result, "/", number(2))
		}
		return result
	}
	return hazard{intType, g.opaque(c.last), g.opaque(c.last + c.direction), guard, use}
}

// bound tests, in one of many ways, that x does not pass limit in the given direction.
func (g *generator) bound(x code, limit, direction int64) code {
	atMost, below, above := "<=", "<", ">"
	if direction < 0 {
		atMost, below, above = ">=", ">", "<"
	}
	next := limit + direction
	strict := next >= minInt && next <= maxInt
	return g.choose([]option{
		{3, func() code { return g.binary(x, atMost, g.integer(limit)) }},
		{1, func() code { return g.binary(x, atMost, g.opaque(limit)) }},
		{when(strict, 3), func() code { return g.binary(x, below, g.integer(next)) }},
		{when(strict, 2), func() code { return g.binary(g.integer(next), above, x) }},
		{when(g.has("not"), 2), func() code { return call("not", g.binary(x, above, g.integer(limit))) }},
	})
}

// guarded prints a hazard's operation under its guard. If stale, the variable turns bad between the two.
func (g *generator) guarded(h hazard, start code, stale bool) code {
	if stale && h.typ == intType && g.cell != nil && g.chance(30) {
		x := atom(g.cell.variable)
		return g.sequence(assign(x, start), g.spoiled(h, x, call(g.cell.setter, h.bad)))
	}
	return g.with(h.typ, start, func(x code) code {
		switch {
		case !stale:
			return g.underGuard(h.guard(x), h.use(x))
		case g.nestedFunctions && g.chance(30):
			setter := g.freshName()
			g.declare(&symbol{name: setter})
			decl := hang("function "+setter+"() =", assign(x, h.bad).text)
			return g.let([]string{decl}, g.spoiled(h, x, call(setter)))
		}
		return g.spoiled(h, x, assign(x, h.bad))
	})
}

func (g *generator) underGuard(test, value code) code {
	other := g.intLiteral()
	return g.choose([]option{
		{3, func() code { return g.ifThen(test, g.show(intType, value)) }},
		{2, func() code { return g.show(intType, g.ifElse(test, value, other)) }},
		{1, func() code { return g.show(boolType, g.binary(test, "&", g.binary(value, ">", number(0)))) }},
		{when(g.has("not"), 1), func() code { return g.show(intType, g.ifElse(call("not", test), other, value)) }},
		{when(g.has("not"), 1), func() code {
			return g.show(boolType, g.binary(call("not", test), "|", g.binary(value, "<", number(0))))
		}},
	})
}

// spoiled puts spoil, which assigns x, somewhere between the guard and the use.
func (g *generator) spoiled(h hazard, x, spoil code) code {
	test, value := h.guard(x), h.use(x)
	shown := g.show(intType, value)
	always := g.binary(g.opaque(1), ">", number(0))
	pass := &symbol{name: g.freshName()}
	return pick(g.dice,
		g.underGuard(test, g.sequence(spoil, value)),
		g.underGuard(test, g.binary(g.sequence(spoil, number(0)), "+", value)),
		g.underGuard(g.binary(test, "&", g.sequence(spoil, always)), value),
		g.ifThen(test, g.sequence(g.ifThen(always, spoil), shown)),
		g.ifThen(test, g.sequence(g.binary(always, "&", g.sequence(spoil, always)), shown)),
		g.ifThen(test, g.forLoop(pass, number(1), number(2), g.sequence(shown, spoil))),
		g.ifThen(test, g.sequence(g.forLoop(pass, number(1), g.opaque(1), spoil), shown)),
		g.sequence(g.ifThen(test, shown), spoil, shown),
	)
}

// trap ends the program with a run-time error.
func (g *generator) trap() code {
	return g.choose([]option{
		{2, func() code { return g.show(intType, g.binary(g.failure(), pick(g.dice, "+", "*", "-"), g.failure())) }},
		{3, func() code {
			h := g.fatalHazard(0)
			return g.guarded(h, h.good, true)
		}},
		{2, func() code {
			h := g.fatalHazard(1)
			return g.guarded(h, h.bad, false)
		}},
		{when(g.heap, 2), g.badStore},
	})
}

// failure returns an integer expression that cannot be evaluated.
func (g *generator) failure() code {
	h := g.fatalHazard(0)
	return g.choose([]option{
		{when(h.typ == intType, 4), func() code { return h.use(h.bad) }},
		{when(h.typ != intType, 4), func() code { return g.with(h.typ, h.bad, h.use) }},
		{when(g.booleans, 1), func() code { return atom("error int " + g.stringLiteral().text) }},
		{when(g.booleans, 1), func() code { return call("error int ", g.stringLiteral()) }},
	})
}

// fatalHazard returns an operation that fails on the bad value. The guard lets slack values too many through.
func (g *generator) fatalHazard(slack int64) hazard {
	ranged := func(last, direction int64, use func(code) code) hazard {
		guard := func(x code) code {
			return g.binary(g.bound(x, last+direction*slack, direction), "&", g.bound(x, last, -direction))
		}
		return hazard{intType, g.opaque(last), g.opaque(last + direction), guard, use}
	}
	divide := func(x code) code { return g.binary(g.intLiteral(), g.divisionOperator(), x) }
	hazards := []hazard{ranged(1, -1, divide), ranged(-1, 1, divide)}
	for _, name := range []string{"chr", "char"} {
		if g.has(name, "ord") {
			convert := func(x code) code { return call("ord", call(name, x)) }
			hazards = append(hazards, pick(g.dice, ranged(255, 1, convert), ranged(0, -1, convert)))
		}
	}
	if g.has("expt", "intToDigit", "digitToInt") {
		hazards = append(hazards,
			ranged(0, -1, func(x code) code { return call("expt", number(2), x) }),
			ranged(9, 1, func(x code) code { return call("digitToInt", call("intToDigit", x)) }))
	}
	if g.has("substring", "size") {
		hazards = append(hazards, ranged(2, 1, func(x code) code {
			return call("size", call("substring", atom(`"abc"`), x, number(1)))
		}))
	}
	if g.heap {
		hazards = append(hazards, g.nilHazard(slack), g.nilHazard(slack),
			ranged(2, 1, g.indexOfThree), ranged(2, 1, g.indexOfThree), ranged(0, -1, g.indexOfThree))
	}
	return pick(g.dice, hazards...)
}

// linkedType returns the record type that is sure to have an integer field, and that field.
func (g *generator) linkedType() (t *valueType, selector string) {
	t = g.heapTypes()[0]
	return t, "." + t.fields[slices.IndexFunc(t.fields, func(f field) bool { return f.typ == intType })].name
}

func (g *generator) nilHazard(slack int64) hazard {
	defer g.enter()()
	g.depth = -1
	t, selector := g.linkedType()
	guard := func(x code) code {
		test := g.binary(x, "<>", atom("nil"))
		if slack > 0 {
			return g.binary(test, "|", g.opaque(1))
		}
		return test
	}
	return hazard{t, g.allocation(t), atom("nil"), guard, func(x code) code { return atom(x.text + selector) }}
}

// withThree binds a new array of three integers, of a local type.
func (g *generator) withThree(body func(array code) code) code {
	defer g.enter()()
	g.depth = -1
	t := &valueType{names: []string{"triple"}, element: intType, length: 3}
	array := &symbol{name: "three", typ: t, locked: true}
	return g.let([]string{"type triple = array of int", g.varDecl(array, g.newArray(t, number(3)))}, body(array.code()))
}

func (g *generator) indexOfThree(index code) code {
	return g.withThree(func(array code) code { return element(array, index) })
}

// badStore assigns to a place that does not exist, which is an error only after the right side has run.
func (g *generator) badStore() code {
	value := g.sequence(g.write(g.stringLiteral()), pick(g.dice, g.intLiteral(), g.failure()))
	if g.chance(50) {
		return g.withThree(func(array code) code { return assign(element(array, g.opaque(3)), value) })
	}
	t, selector := g.linkedType()
	return g.with(t, atom("nil"), func(x code) code { return assign(atom(x.text+selector), value) })
}
