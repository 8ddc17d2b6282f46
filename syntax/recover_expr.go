package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// foreignOperand handles a token that starts no operand in this language.
func (p *parser) foreignOperand() Expr {
	start := p.tok.Start
	switch k := p.tok.kind; {
	case k == tNot: // the scanner has reported it
		p.next()
		p.operand()
		return p.bad(start)
	case k == tLBrace:
		return p.braces()
	case k.isDeclarator() && p.atStep() && (!p.tok.first || !p.atDeclaration()):
		return p.misplacedDeclaration()
	case k == tArray && p.dialect.bareCreation:
		p.fail(p.expected("an expression").help("declare `type row = array of int`, and make one with `row [10] of 0`"))
	case k == tTypeName && p.followedBy(tLParen):
		p.fail(errorAt(diag.ForeignSyntax, p.tok.Range, "%s is a type, and cannot be called", p.found()).
			help("`chr` turns an `int` into a `char`, and `ord` turns it back"))
	case k == tTypeName && p.followedBy(tName):
		return p.typedVariable(p.takeName().Range)
	default:
		return p.noOperand()
	}
	p.next()
	return p.bad(start)
}

// atStep reports whether a C programmer might start a statement here: not after `:=` or an operator.
// `=` is an exception, as it also starts a function's body.
func (p *parser) atStep() bool {
	return p.prevKind == tEqual || p.prevKind != tAssign && p.dialect.levels[p.prevKind] == noLevel
}

// braces parses a block in the style of C. Where braces are no tokens, the scanner has reported them.
func (p *parser) braces() Expr {
	start := p.tok.Start
	if second, third := p.peek(); !p.tok.reported && second == tName && third == tEqual {
		with := "its type"
		if p.dialect.has(tNew) {
			with = "`new` and its type"
		}
		p.fail(p.expected("an expression").help("a record is made with %s: %s", with, p.dialect.creation("point {x = 1, y = 2}")))
	} else if !p.sawBrace {
		p.sawBrace = true
		p.slip(errorAt(diag.ForeignSyntax, p.tok.Range, "braces are only for records in %s", p.dialect.title).
			help("group with parentheses, as in `%s` or `function f() = (a; b)`", strings.TrimSpace("if c then (a; b) "+p.dialect.texts[tEndif])))
	}
	p.shaken = true
	p.exprs(p.open(tRBrace), blockForm, p.expr)
	return p.bad(start)
}

// repairJuxtaposed handles a name with an operand or a brace straight after it. It returns nil
// if it cannot tell what was meant.
func (p *parser) repairJuxtaposed(name Name) Expr {
	switch k := p.tok.kind; {
	case k == tLBrace:
		if p.inHeader || !p.dialect.has(tNew) {
			return nil
		}
		p.slip(missingNew(name))
		return p.record(name.Range.Start, name)
	case name.Text == "return":
		return p.repairReturn(name)
	case name.Text == "begin":
		return p.repairBegin(name)
	case name.Text == "not":
		return p.bareCall(name)
	case k == tName && (wordOperators[p.word()] != tEOF || formEnders[p.word()] != tEOF || isElseIf(p.word())):
		return nil
	case p.dialect.extended && extensionWords[name.Text] != "" && (k == tName || k == tString):
		p.refuseExtension(name)
	case name.Text == "new" && p.dialect.bareCreation && k == tName:
		return p.repairNew(name)
	case name.Text == "function" && k == tName:
		p.log.abandon(p.noFunctions(name.Range))
	case (name.Text == "int" || name.Text == "string") && k == tName:
		return p.typedVariable(name.Range)
	case strings.HasPrefix(name.Text, "write") || name.Text == "print" || p.surplus(tRParen) > 0:
		return p.bareCall(name)
	}
	return nil
}

// repairBegin parses a block in the style of Pascal. One report is enough for the file.
func (p *parser) repairBegin(name Name) Expr {
	e := errorAt(diag.ForeignSyntax, name.Range, "%s has no `begin`", p.dialect.title).help("group with parentheses: `(a; b)`")
	if p.surplus(tEnd) <= 0 {
		p.fail(e)
		return nil
	}
	if !p.sawBegin {
		p.sawBegin = true
		p.slip(e)
	}
	p.settle(tEnd, -1)
	p.exprs(p.await(token{Range: name.Range, kind: tName}, tEnd), blockForm, p.expr)
	return p.bad(name.Range.Start)
}

func (p *parser) repairReturn(name Name) Expr {
	p.slip(errorAt(diag.ForeignSyntax, name.Range, "%s has no `return`", p.dialect.title).
		help("leave it out: the result is the value of the last expression, and `if ... else` chooses between results"))
	p.expr()
	return p.bad(name.Range.Start)
}

// bareCall handles `not x` and `writei n`.
func (p *parser) bareCall(name Name) Expr {
	if p.surplus(tRParen) > 0 {
		p.fail(p.expected("`(` after " + quoted(name.Text)))
		p.settle(tRParen, -1)
		p.exprs(p.await(p.tok, tRParen), argumentForm, p.expr)
		return p.bad(name.Range.Start)
	}
	p.slip(errorAt(diag.ForeignSyntax, name.Range, "%s needs parentheses around what follows it", quoted(name.Text)).
		help("write `%s(...)`", shortened(name.Text)))
	if p.tok.kind == tString {
		p.next()
	} else {
		p.binary(equalityLevel)
	}
	return p.bad(name.Range.Start)
}

func missingNew(name Name) *problem {
	return errorAt(diag.ForeignSyntax, name.Range, "missing `new` before %s", quoted(name.Text)).
		help("Hobbes makes records and arrays with `new`: `new point {x = 1}`, `new row [10] of 0`").insert(name.Range.Start, "new ")
}

// badTarget reports `:=`, `.` or `[` after something that does not start with a variable.
func (p *parser) badTarget(x Expr) Expr {
	start := x.Span().Start
	switch _, number := x.(*Literal); {
	case p.tok.kind == tAssign:
		p.fail(errorAt(diag.BadTarget, x.Span(), "this cannot be assigned to").
			help("the left of `:=` must name a variable; to compare, write `=`"))
	case number && p.tok.kind == tDot && p.followedBy(tInteger):
		p.fail(errorAt(diag.UnexpectedToken, p.tok.Range, "%s has no fractions", p.dialect.title).help("numbers are whole"))
	default:
		p.fail(errorAt(diag.BadTarget, p.tok.Range, "%s can only follow a variable, a field or an element", p.found()).
			help("keep the value in a variable first: `let var r := f(x) in r.a end`"))
	}
	return p.bad(start)
}

// expectSign parses `:=` or `=`, which are easily mixed up, in the construct that starts at the given place.
func (p *parser) expectSign(construct Pos, sign kind, context string) {
	if p.accept(sign) {
		return
	}
	what := p.dialect.quote(sign) + " " + context
	switch p.tok.kind {
	case tEqual:
		p.slip(errorAt(diag.UnexpectedToken, p.tok.Range, "a variable is given its value with `:=`, not `=`").
			help("write `:=`; `=` compares").replace(":="))
		p.next()
	case tAssign, tColon:
		p.slipOnce(construct, what, p.expected(what).help("write %s", p.dialect.quote(sign)).replace(p.dialect.texts[sign]))
		p.next()
	default:
		p.fail(p.missing(what).help("add %s", p.dialect.quote(sign)))
	}
}

// atBraceBody reports whether the `{` after a name starts a body in the style of C, as in
// `while i < n { ... }`, and not the fields of a record.
func (p *parser) atBraceBody() bool {
	if !p.inHeader {
		return false
	}
	second, third := p.peek()
	return second != tRBrace && (second != tName || third != tEqual && third != tColon)
}

// repairWordOperator takes `and` and its kin for operators, unless one starts a line as a call.
func (p *cursor) repairWordOperator(meant kind) bool {
	if p.tok.first && p.followedBy(tLParen, tAssign) {
		return false
	}
	e := errorAt(diag.ForeignSyntax, p.tok.Range, "%s is not an operator in %s", p.found(), p.dialect.title)
	if p.dialect.has(meant) {
		p.slip(e.help("write %s", p.dialect.quote(meant)).replace(p.dialect.texts[meant]))
	} else {
		p.slip(e.help(remainderHelp))
	}
	return true
}

// noOperand fails where an operand should start.
func (p *cursor) noOperand() Expr {
	start := p.tok.Start
	e := p.expected("an expression")
	switch {
	case strings.HasSuffix(p.text[:p.prevEnd], "--"):
		e = errorAt(diag.ForeignSyntax, between(p.prevEnd-2, p.prevEnd), "%s has no `--`", p.dialect.title).
			help("write it out, as in `n %s n - 1`", p.dialect.texts[tAssign])
	case p.prevKind == tTimes && p.tok.kind == tDivide && p.prevEnd == p.tok.Start:
		e = errorAt(diag.UnexpectedToken, between(p.prevEnd-1, p.tok.End), "this `*/` ends no comment").help("remove it, or add the `/*`")
	case p.tok.kind == tPlus:
		e.help("`+` needs a value on each side")
	case p.dialect.has(p.prevKind) && !p.prevKind.isCloser() && p.prevKind != tTypeName:
		e.help("something must follow the %s", p.dialect.quote(p.prevKind))
	}
	p.fail(e)
	p.accept(tInvalid)
	return p.bad(start)
}

// foreignPlace takes a construct of another language, with whatever selects from it or assigns to it.
func (p *parser) foreignPlace() Expr {
	place := p.foreign()
	if p.lvalue(Name{Extent: place.Extent}); p.accept(tAssign) {
		p.expr()
	}
	return p.bad(place.Range.Start)
}

// kittyCall returns the error for calling a name in Kitty, which may be a misspelt operator.
func kittyCall(name Name) *problem {
	e := errorAt(diag.ForeignSyntax, name.Range, "%s cannot be called, as Kitty has no functions", quoted(name.Text))
	meant := ""
	for _, operator := range []string{"writei", "writec", "writes", "readi", "readc"} {
		if strings.EqualFold(name.Text, operator) || meant == "" && len(name.Text) < 10 && diag.EditDistance(name.Text, operator) == 1 {
			meant = operator
		}
	}
	if meant != "" {
		return e.help("did you mean `%s`?", meant)
	}
	return e.help("only `not`, `readc`, `readi`, `writec`, `writei` and `writes` take parentheses")
}
