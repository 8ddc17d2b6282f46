package gen

// statement returns an expression that has no value.
func (g *generator) statement() code { return g.planted(g.soundStatement()) }

func (g *generator) soundStatement() code {
	defer g.enter()()
	g.work += g.passes
	g.depth--
	if g.depth <= 0 || g.size < withControl {
		return g.effect()
	}
	result := g.choose([]option{
		{16, g.effect},
		{3, func() code { return g.ifThen(g.bool(), g.body()) }},
		{4, func() code { return g.conditional(voidType) }},
		{when(g.heap && g.endIf == "" && !g.manual, 1), g.danglingElse},
		{3, func() code { return g.block(voidType) }},
		{1, func() code { return g.sequence(g.value(g.anyType()), g.effect()) }},
		{when(g.mayLoop(), 6), g.loop},
		{when(g.mayLoop() && !g.calm && g.depth >= 3 && !g.tame(), 4), g.probe},
	})
	result.text = g.commented(result.text)
	return result
}

// danglingElse nests two ifs that have one else between them. Only parentheses can give it to the outer one.
func (g *generator) danglingElse() code {
	outer, inner, then, otherwise := g.bool(), g.bool(), g.effect(), g.effect()
	if g.chance(70) {
		return g.ifThen(outer, g.ifElse(inner, then, otherwise))
	}
	return g.ifElse(outer, g.ifThen(inner, then), otherwise)
}

func (g *generator) statements(lo, hi int) []code { return repeat(g.count(lo, hi), g.statement) }

func (g *generator) body() code { return g.sequence(g.statements(1, 2)...) }

// effect returns a simple statement, which does something if anything can be done here.
func (g *generator) effect() code {
	targets := g.assignable()
	return g.choose([]option{
		{when(len(targets) == 0 || g.chance(10), 1), func() code { return atom("()") }},
		{when(len(targets) > 0, 12), func() code { return g.assignment(g.nearby(targets)) }},
		{when(!g.calm, 7), func() code { return g.showValue(g.anyType()) }},
		{when(!g.calm, 2), func() code { return g.write(g.stringLiteral()) }},
		{when(!g.calm && !g.booleans && g.has("writec"), 1), g.writeCode},
		{when(!g.calm && g.has("flush") && g.chance(30), 1), func() code { return call("flush") }},
		{when(!g.calm && g.has("print_err"), 1), g.sidePrint},
		{when(!g.calm && g.heap, 7), g.store},
		{when(g.breaks && g.inLoop, 3), func() code { return g.ifThen(g.bool(), atom("break")) }},
		g.callOption(voidType, false, 8),
	})
}

// writeCode prints the character that an integer stands for, which may be any integer.
func (g *generator) writeCode() code {
	if g.plain() {
		return call("writec", g.character())
	}
	return call("writec", g.int())
}

// sidePrint prints by one of Tiger's further functions, which a variable may have hidden.
func (g *generator) sidePrint() code {
	if name := pick(g.dice, "printi", "print_int"); g.has(name) && g.chance(70) {
		return call(name, g.int())
	}
	return call("print_err", g.value(stringType))
}

func (g *generator) assignment(v *symbol) code {
	switch {
	case g.chance(4), v.typ == voidType && g.depth <= 0:
		return assign(v.code(), v.code())
	case v.solid:
		return assign(v.code(), g.allocation(v.typ))
	case v.typ == intType && g.chance(50):
		defer g.inAnyOrder()()
		return assign(v.code(), g.binary(v.code(), pick(g.dice, "+", "-"), g.int()))
	}
	return assign(v.code(), g.valueOrNil(v.typ))
}

// block returns a let, which mostly shows its variables before they go.
func (g *generator) block(t *valueType) code {
	defer g.enter()()
	outer := len(g.scope)
	decls := repeat(g.count(1, 2), func() string { return g.variable(g.localName(), g.anyType()) })
	if g.voidVariables && g.chance(30) {
		decls = append(decls, g.variable(g.localName(), voidType))
		if g.chance(50) {
			decls = append(decls, g.variable(g.localName(), g.anyType()))
		}
	}
	if g.nestedFunctions && g.depth >= 2 && g.chance(60) {
		decls = append(decls, g.functionGroup(g.count(1, 2), g.localName)...)
	}
	body := append(g.statements(when(t == voidType, 1), 2), g.exercise(g.scope[outer:])...)
	if t != voidType {
		body = append(body, g.value(t))
	} else if !g.calm && g.chance(85) {
		body = append(body, g.showVariables(g.scope[outer:])...)
	}
	if len(body) == 0 && g.manual {
		body = []code{atom("()")}
	}
	return g.let(decls, body...)
}

func (g *generator) variable(name string, t *valueType) string {
	v := &symbol{name: name, typ: t, solid: t.record && g.chance(50)}
	if v.solid {
		return g.commented(g.varDecl(v, g.allocation(t)))
	}
	return g.commented(g.varDecl(v, g.valueOrNil(t)))
}

// write prints a string literal.
func (g *generator) write(text code) code {
	if g.heap {
		return call("print", text)
	}
	return call("writes", text)
}

func (g *generator) showValue(t *valueType) code { return g.show(t, g.value(t)) }

// show prints a value of any type.
func (g *generator) show(t *valueType, x code) code {
	g.work += g.passes * 5
	switch {
	case t == voidType:
		return x
	case t == stringType:
		return call("print", x)
	case t.printer != "":
		g.work += g.passes * 50
		return call(t.printer, x, number(2))
	case t == charType && g.has("writec"):
		return call("writec", x)
	case t == charType:
		return g.show(boolType, g.binary(x, "<", atom("'a'")))
	case t == boolType && g.booleans:
		return g.ifElse(x, g.write(atom(`"T"`)), g.write(atom(`"F"`)))
	}
	return call(g.showInt, x)
}

func (g *generator) showVariables(symbols []*symbol) []code {
	var shown []code
	for _, s := range symbols {
		if s.typ != nil && g.lookup(s.name) == s {
			shown = append(shown, g.sequence(g.write(atom(`" `+s.name+`="`)), g.show(s.typ, s.code())))
		}
	}
	return shown
}
