package gen

const (
	maxInt = 1<<31 - 1
	minInt = -1 << 31

	loopPasses = 5 // the most that one loop makes
)

func (g *generator) mayLoop() bool { return g.passes <= loopPasses }

func (g *generator) loop() code {
	return g.choose([]option{
		{5, g.countedLoop}, {when(!g.tame(), 2), g.edgeLoop}, {1, g.movingBoundLoop}, {when(!g.readOnlyIndex && !g.manual, 1), g.rewoundLoop}, {5, g.whileLoop},
	})
}

// enterLoop makes the current context the inside of a loop.
func (g *generator) enterLoop() {
	g.passes *= loopPasses
	g.inLoop = true
}

// loopOver returns a for loop. The last statements of its body, which may assign the variable, come from finish.
func (g *generator) loopOver(index *symbol, from code, to func() code, finish func(i code) []code) code {
	defer g.enter()()
	if g.boundSeesIndex && !g.manual {
		g.declare(&symbol{name: index.name, typ: intType, locked: true})
	}
	last := to()
	index.typ, index.locked = intType, true
	g.declare(index)
	g.enterLoop()
	body := g.statements(1, 2)
	if !g.calm && g.chance(50) {
		body = append(body, g.show(intType, g.offset(index.code(), g.between(-1, 1))))
	}
	return g.forLoop(index, from, last, g.sequence(append(body, finish(index.code())...)...))
}

func (g *generator) countedLoop() code {
	lo := pick[int64](g.dice, 0, 0, 0, 1, -2)
	hi := lo + g.between(1, loopPasses-1)
	index := &symbol{name: g.localName(), bounds: &interval{lo, hi}}
	bound := func(lo, hi int64) code {
		defer g.inAnyOrder()()
		return g.within(lo, hi)
	}
	return g.loopOver(index, bound(lo, lo+1), func() code { return bound(hi-2, hi) }, func(i code) []code {
		if g.chance(80) || g.manual && !g.readOnlyIndex {
			return nil
		}
		if g.readOnlyIndex {
			return []code{g.hiddenIndex(i)}
		}
		return []code{g.ifThen(g.bool(), assign(i, pick(g.dice, g.offset(i, 1), g.offset(i, 2), g.integer(maxInt))))}
	})
}

// hiddenIndex assigns a copy that has the name of a loop's variable, which must leave the loop as it is.
func (g *generator) hiddenIndex(i code) code {
	body := []code{assign(i, g.offset(i, 2))}
	if !g.calm {
		body = append(body, g.show(intType, i))
	}
	return g.let([]string{"var " + i.text + " := " + i.text}, body...)
}

// edgeLoop runs up to the largest integer or from the smallest, where one step too many wraps.
func (g *generator) edgeLoop() code {
	hi := pick[int64](g.dice, maxInt, maxInt, maxInt-1, minInt+2)
	last := func() code { return g.opaque(hi) }
	return g.loopOver(&symbol{name: g.localName()}, g.opaque(hi-g.between(0, 2)), last, func(i code) []code {
		if g.chance(75) || g.readOnlyIndex {
			return nil
		}
		return []code{assign(i, g.integer(maxInt))}
	})
}

// movingBoundLoop changes the variable that gave the upper bound.
func (g *generator) movingBoundLoop() code {
	return g.with(intType, g.within(1, 3), func(bound code) code {
		return g.loopOver(&symbol{name: g.freshName()}, number(0), func() code { return bound }, func(code) []code {
			return []code{assign(bound, g.offset(bound, pick[int64](g.dice, -1, -2, 1)))}
		})
	})
}

// rewoundLoop sets its variable back, once, to below the lower bound.
func (g *generator) rewoundLoop() code {
	return g.with(intType, number(0), func(rewound code) code {
		return g.loopOver(&symbol{name: g.freshName()}, number(1), func() code { return number(2) }, func(i code) []code {
			rewind := g.sequence(assign(rewound, number(1)), assign(i, number(-2)))
			return []code{g.ifThen(g.binary(rewound, "=", number(0)), rewind)}
		})
	})
}

// whileLoop counts its passes, in the body or in the condition.
func (g *generator) whileLoop() code {
	start := pick[int64](g.dice, 0, 0, 0, -3, maxInt-loopPasses, minInt+loopPasses)
	if g.tame() {
		start = 0
	}
	direction := pick[int64](g.dice, 1, -1)
	return g.with(intType, g.integer(start), func(counter code) code {
		g.enterLoop()
		g.inLoop = !g.manual // a break in a condition rests on a ruling
		step := assign(counter, g.offset(counter, direction))
		limit := g.integer(start + direction*g.between(1, loopPasses))
		test := g.binary(counter, pick(g.dice, "<>", map[int64]string{1: "<", -1: ">"}[direction]), limit)
		if g.chance(40) {
			test = g.binary(test, "&", g.binary(g.bool(), "|", g.bool()))
		}
		g.inLoop = true
		return g.choose([]option{
			{3, func() code { return g.while(test, g.sequence(append(g.statements(1, 2), step)...)) }},
			{2, func() code { return g.while(g.sequence(step, test), g.body()) }},
			{when(!g.manual, 1), func() code {
				return g.while(g.with(intType, g.int(), func(code) code { return g.sequence(step, test) }), g.body())
			}},
			{when(g.breaks, 2), func() code {
				return g.while(g.truth(true), g.sequence(step, g.ifElse(test, g.body(), atom("break"))))
			}},
		})
	})
}
