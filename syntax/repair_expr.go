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

// atStep reports whether C would allow a statement here, rather than need an operand.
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
		p.fail(errorAt(diag.ForeignSyntax, name.Range, "%s has no `begin`", p.dialect.title).help("group with parentheses: `(a; b)`"))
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

func (p *parser) repairReturn(name Name) Expr {
	p.slip(errorAt(diag.ForeignSyntax, name.Range, "%s has no `return`", p.dialect.title).
		help("leave it out: the result is the value of the last expression, and `if ... else` chooses between results"))
	p.expr()
	return p.bad(name.Range.Start)
}

// bareCall handles `not x` and `writei n`.
func (p *parser) bareCall(name Name) Expr {
	e := errorAt(diag.ForeignSyntax, name.Range, "%s needs parentheses around what follows it", quoted(name.Text)).
		help("write `%s(...)`", shortened(name.Text))
	if p.surplus(tRParen) > 0 {
		p.fail(p.expected("`(` after " + quoted(name.Text)))
		p.settle(tRParen, -1)
		p.exprs(p.await(p.tok, tRParen), argumentForm, p.expr)
		return p.bad(name.Range.Start)
	}
	p.slip(e)
	if p.tok.kind == tString {
		p.next()
	} else {
		p.binary(equalityLevel)
	}
	return p.bad(name.Range.Start)
}

func missingNew(name Name) *problem {
	return errorAt(diag.ForeignSyntax, name.Range, "missing `new` before %s", quoted(name.Text)).
		help("Hobbes makes records and arrays with `new`: `new point {x = 1}`, `new row [10] of 0`")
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

// expectSign parses `:=` or `=`, which are easily mixed up.
func (p *parser) expectSign(sign kind, context string) {
	if p.accept(sign) {
		return
	}
	what := p.dialect.quote(sign) + " " + context
	switch p.tok.kind {
	case tEqual:
		p.slip(errorAt(diag.UnexpectedToken, p.tok.Range, "a variable is given its value with `:=`, not `=`").
			help("write `:=`; `=` compares"))
		p.next()
	case tAssign, tColon:
		p.slip(p.expected(what).help("write %s", p.dialect.quote(sign)))
		p.next()
	default:
		p.fail(p.missing(what))
	}
}

// repairKeyword handles a missing `then`, `do` or `to`.
func (p *parser) repairKeyword(keyword kind, context string) {
	what := p.dialect.quote(keyword) + " " + context
	e := p.expected(what)
	switch k := p.tok.kind; {
	case k == tLBrace && keyword != tTo:
	case p.keywordComesLater(keyword):
		if k.isCloser() {
			p.failStray("")
		}
		p.fail(e)
		p.skipUntil(func() bool { return p.tok.kind == keyword })
		p.next()
	case k == tColon || k == tThen || k == tDo || k == tComma:
		p.slip(e.help("write %s", p.dialect.quote(keyword)))
		p.next()
	case p.atWord("downto"):
		p.slip(e.help("a `for` loop only counts up; count down with `while`"))
		p.next()
	case k.startsExpr():
		p.slip(p.missing(what).help("add %s", p.dialect.quote(keyword)))
	default:
		p.fail(e)
	}
}

func (p *parser) keywordComesLater(keyword kind) bool {
	if p.tok.kind == tSemicolon {
		return p.followedBy(keyword)
	}
	return keyword == p.firstAhead(func(k kind) bool { return k.isKeyword() && !k.startsValue() || k == tSemicolon })
}

// foreignFor handles the loops of C and Python, and skips their headers.
func (p *parser) foreignFor(opener token, form column) Expr {
	p.fail(errorAt(diag.ForeignSyntax, opener.Range, "this is not the form of a `for` loop in %s", p.dialect.title).
		help("write `for i := 1 to 10 do ...`, which includes both bounds"))
	if p.tok.kind == tName {
		p.next()
		p.next()
	}
	p.skipUntil(func() bool { return p.tok.kind == tDo || p.tok.kind == tColon || p.tok.kind == tLBrace || p.tok.first })
	if p.accept(tDo) || p.accept(tColon) || p.tok.kind == tLBrace || p.tok.kind.startsExpr() {
		p.loopBody(opener, form)
	}
	return p.bad(opener.Start)
}

// skipForeignEnder handles `endif` and its kin in a language whose forms have no end.
// It returns whether one has been reported, which is enough for a whole ladder.
func (p *parser) skipForeignEnder(form kind, reported bool) bool {
	p.skipSpareEnd()
	if !p.atForeignEnder() || formEnders[p.word()] != form {
		return reported
	}
	if !reported {
		p.slip(p.foreignEnder())
	}
	p.next()
	return true
}

// atForeignEnder leaves out a variable or a function that only has such a name.
func (p *cursor) atForeignEnder() bool {
	return p.tok.kind == tName && !p.dialect.closedForms && p.dialect.has(tThen) &&
		formEnders[p.word()] != tEOF && !p.followedBy(tAssign, tLParen, tLBracket, tDot)
}

func (p *cursor) foreignEnder() *problem {
	e := errorAt(diag.ForeignSyntax, p.tok.Range, "%s has no %s", p.dialect.title, p.found())
	if word := p.word(); dialects[Hobbes].lookUp(word) != tName {
		e.Message = quoted(word) + " is Hobbes, not " + p.dialect.title
	}
	return e.help("remove it: `if` and the loops need no end, and several expressions go in parentheses")
}

// skipSpareEnd handles an `end` that is indented as no `let`'s, in a file that has one too many.
func (p *parser) skipSpareEnd() {
	if p.tok.kind != tEnd || p.dialect.closedForms || !p.tok.first || p.tok.indent <= p.letIndent || p.surplus(tEnd) <= 0 {
		return
	}
	p.slip(errorAt(diag.UnexpectedToken, p.tok.Range, "this `end` has nothing to close").help("%s", p.strayCloserHelp()))
	p.settle(tEnd, -1)
	if p.next(); !p.tok.first && (p.tok.kind == tIf || p.tok.kind == tWhile || p.tok.kind == tFor) {
		p.next()
	}
}

// closeForm parses Hobbes's `endif` or `done`, for which people write other words.
func (p *parser) closeForm(o opening) {
	k := p.tok.kind
	if k != o.closer && (k.isKeyword() && k.isCloser() && p.surplus(k) > 0 || k == tName && formEnders[p.word()] != tEOF) {
		closer := p.dialect.quote(o.closer)
		p.slip(errorAt(diag.ForeignSyntax, p.tok.Range, "this %s ends with %s, not %s", quoted(p.text[o.Start:o.End]), closer, p.found()).
			note(o.Range, "it starts here").help("write %s", closer))
		p.settle(k, -1)
		p.settle(o.closer, 1)
		p.awaited[o.closer]--
		if p.next(); p.tok.kind == o.kind && !p.tok.first {
			p.next() // `end if`
			p.settle(o.closer, 1)
		}
		return
	}
	p.close(o)
}

// repairBareSequence handles `then a; b endif`, where first is a.
func (p *parser) repairBareSequence(first Expr, closer kind) Expr {
	if p.followedBy(closer) {
		p.slip(errorAt(diag.BadSeparator, p.tok.Range, "`;` cannot come just before %s", p.dialect.quote(closer)).
			help("remove it: `;` goes between expressions, not after the last one"))
		p.next()
		return first
	}
	p.failOutOfStep(errorAt(diag.BadSeparator, p.tok.Range, "a branch or a loop's body is one expression, but more follows here").
		help("put several in parentheses: `(a; b)`"))
	p.skipUntil(func() bool { return p.tok.kind == closer || p.tok.kind == tElse || p.pastCloser(closer) })
	return p.bad(first.Span().Start)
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
