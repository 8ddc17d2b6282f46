package gen

import (
	"math"
	"strings"
)

// This file spells the forms of Bobcat, Kitty, Hobbes and Tiger.

func (g *generator) levelOf(operator string) level {
	switch operator {
	case "|":
		return orLevel
	case "&":
		return g.andLevel
	case "+", "-":
		return sumLevel
	case "*", "/", "%":
		return productLevel
	}
	return compareLevel
}

func (g *generator) binary(x code, operator string, y code) code {
	l := g.levelOf(operator)
	x = g.operand(x)
	if x.open || x.level < l || x.level == compareLevel && l == compareLevel {
		x = x.parenthesized()
	}
	y = g.lastOperand(y, l+1)
	return code{text: infix(x.text, operator, y.text), level: l, open: y.open}
}

// lastOperand parenthesizes an operand with nothing after it, where an open keyword form may stand bare.
func (g *generator) lastOperand(x code, l level) code {
	if x = g.operand(x); x.level == keywordLevel && g.endIf == "" && g.chance(50) {
		return x
	}
	return x.atLeast(l)
}

func (g *generator) negate(x code) code {
	x = g.lastOperand(x, unaryLevel)
	return code{text: minus(x.text), level: unaryLevel, open: x.open}
}

// integer spells n, wrapped to 32 bits.
func (g *generator) integer(n int64) code {
	n = int64(int32(n))
	switch {
	case n == math.MaxInt32 && g.constants && g.chance(80):
		return atom("maxint")
	case n == math.MinInt32 && g.constants && g.chance(80):
		return atom("minint")
	}
	return number(n)
}

func (g *generator) truth(value bool) code {
	spellings := map[bool][2]string{false: {"0", "false"}, true: {"1", "true"}}[value]
	return atom(spellings[when(g.constants, 1)])
}

func assign(target, value code) code {
	return code{text: hang(target.text+" :=", value.text), open: true, dangling: value.dangling}
}

func (g *generator) sequence(items ...code) code {
	if len(items) == 1 {
		return items[0]
	}
	return atom(beside("(", flow(g.separator, texts(items)...), ")"))
}

func (g *generator) let(decls []string, body ...code) code {
	if len(body) == 0 {
		return atom(clauses("let", strings.Join(decls, g.declSeparator+"\n"), "in end"))
	}
	return atom(clauses("let", strings.Join(decls, g.declSeparator+"\n"), "in", flow(g.separator, texts(body)...), "end"))
}

// keywordForm lays out an if or a loop, which is open where the language has no word to close it.
func keywordForm(closer string, dangling bool, parts ...string) code {
	if closer != "" {
		return atom(clauses(append(parts, closer)...))
	}
	return code{text: clauses(parts...), open: true, dangling: dangling}
}

func (g *generator) ifThen(cond, then code) code {
	return keywordForm(g.endIf, true, beside("if ", cond.text, " then"), g.thenBranch(then).text)
}

func (g *generator) ifElse(cond, then, otherwise code) code {
	then, otherwise = g.thenBranch(then), g.reached(otherwise)
	if then.dangling {
		then = then.parenthesized()
	}
	head := beside("if ", cond.text, " then")
	if g.endIf == "" && strings.HasPrefix(otherwise.text, "if ") && !fits(otherwise.text) {
		return code{text: clauses(head, then.text) + "\nelse " + otherwise.text, open: true, dangling: otherwise.dangling}
	}
	return keywordForm(g.endIf, otherwise.dangling, head, then.text, "else", otherwise.text)
}

func (g *generator) while(cond, body code) code {
	return keywordForm(g.done, body.dangling, beside("while ", cond.text, " do"), g.reached(body).text)
}

func (g *generator) forLoop(index *symbol, from, to, body code) code {
	head := beside("for ", index.name, " := ", infix(from.text, "to", to.text), " do")
	return keywordForm(g.done, body.dangling, head, g.reached(body).text)
}

// varDecl declares a variable, from here to the end of the current context.
func (g *generator) varDecl(v *symbol, init code) string {
	head := "var " + v.name
	if g.typed && v.typ != voidType && (init.text == "nil" || g.chance(25)) {
		head += ": " + g.typeName(v.typ)
	}
	g.declare(v)
	return hang(head+" :=", init.text)
}

// with binds a value to a new variable that only body's own code assigns.
func (g *generator) with(t *valueType, init code, body func(v code) code) code {
	defer g.enter()()
	v := &symbol{name: g.freshName(), typ: t, locked: true}
	return g.let([]string{g.varDecl(v, init)}, body(v.code()))
}
