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
	case k == tLBrace || k == tBegin: // read as a block, so that the slips inside it are found too
		p.slip(p.expected("an expression"))
		p.shaken = p.shaken || k == tLBrace
		p.exprs(p.open(p.dialect.closerOf(k)), blockForm, p.expr)
		return p.bad(start)
	case k.isDeclarator() && p.atStep() && (!p.tok.first || !p.atDeclaration()):
		return p.misplacedDeclaration()
	default:
		return p.noOperand()
	}
}

// atStep reports whether a C programmer might start a statement here. That is anywhere but after `:=` or an
// operator. It may be after `=`, which also starts a function's body.
func (p *parser) atStep() bool {
	return p.prevKind == tEqual || p.prevKind != tAssign && p.dialect.levels[p.prevKind] == noLevel
}

// repairCall parses a call whose `(` is missing.
func (p *parser) repairCall(name Name) Expr {
	p.fail(p.expected("`(` after "+quoted(name.Text)).help("add it: write `%s(...)`", diag.Shortened(name.Text)))
	p.settle(tRParen, -1)
	p.exprs(p.await(p.tok, tRParen), argumentForm, p.expr)
	return p.bad(name.Range.Start)
}

// checkBareCreation reports a record or an array that is made with no `new`, if the language has that word.
func (p *parser) checkBareCreation(name Name) {
	if !p.dialect.bareCreation {
		p.slip(errorAt(diag.ForeignSyntax, name.Range, "missing `new` before %s", quoted(name.Text)).
			help("Hobbes makes records and arrays with `new`: `new point {x = 1}`, `new row [10] of 0`").insert(name.Range.Start, "new "))
	}
}

// badTarget reports `:=`, `.` or `[` after something that does not start with a variable.
func (p *parser) badTarget(x Expr) Expr {
	if p.tok.kind == tAssign {
		p.fail(errorAt(diag.BadTarget, x.Span(), "this cannot be assigned to").
			help("the left of `:=` must name a variable; to compare, write `=`"))
	} else {
		p.fail(errorAt(diag.BadTarget, p.tok.Range, "%s can only follow a variable, a field or an element", p.found()).
			help("keep the value in a variable first: `let var r := f(x) in r.a end`"))
	}
	return p.bad(x.Span().Start)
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
		p.slipOnce(construct, "sign", p.expected(what).help("write %s", p.dialect.quote(sign)).replace(p.dialect.texts[sign]))
		p.next()
	default:
		p.fail(p.missing(what).help("add %s", p.dialect.quote(sign)))
	}
}

// noOperand fails where an operand should start.
func (p *cursor) noOperand() Expr {
	start := p.tok.Start
	e := p.expected("an expression")
	if p.dialect.has(p.prevKind) && !p.prevKind.isCloser() && p.prevKind != tTypeName {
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
