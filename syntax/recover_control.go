package syntax

import "bobcat/internal/lang/diag"

// repairKeyword handles a missing `then`, `do` or `to`.
func (p *parser) repairKeyword(keyword kind, context string) {
	what := p.dialect.quote(keyword) + " " + context
	e := p.expected(what)
	switch k := p.tok.kind; {
	case k == tLBrace && keyword != tTo:
	case p.keywordComesLater(keyword):
		if k.isCloser() {
			p.failStrayCloser()
		}
		p.fail(e)
		p.skipUntil(func() bool { return p.tok.kind == keyword })
		p.next()
	case k == tColon || k == tThen || k == tDo || k == tComma:
		p.slip(e.help("write %s", p.dialect.quote(keyword)).fix(p.tok.Range, p.padded(p.dialect.texts[keyword])))
		p.next()
	case p.atWord("downto"):
		p.slip(e.help("a `for` loop only counts up; count down with `while`"))
		p.next()
	case k.startsExpr():
		p.slip(p.missing(what).help("add %s", p.dialect.quote(keyword)).insert(p.prevEnd, " "+p.dialect.texts[keyword]+p.spaceIfTouching()))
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

// skipSpareEnd handles an `end` that was meant to close an `if` or a loop: the file has more of them
// than `let`s, and this one is indented further than the innermost `let`, or is an `end if` or the like.
func (p *parser) skipSpareEnd() {
	if p.tok.kind != tEnd || p.dialect.closedForms {
		return
	}
	if indented := p.tok.first && p.tok.indent > p.letIndent; !indented && !p.followedBy(tIf, tWhile, tFor) || p.surplus(tEnd) <= 0 {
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
		p.slip(p.separatorBefore(p.tok.Range, p.dialect.quote(closer)).
			help("remove it: `;` goes between expressions, not after the last one"))
		p.next()
		return first
	}
	p.failOutOfStep(errorAt(diag.BadSeparator, p.tok.Range, "a branch or a loop's body is one expression, but more follows here").
		help("put several in parentheses: `(a; b)`"))
	p.skipUntil(func() bool { return p.tok.kind == closer || p.tok.kind == tElse || p.pastCloser(closer) })
	return p.bad(first.Span().Start)
}

func (p *cursor) skipSemicolonBeforeElse(help string) {
	if p.tok.kind == tSemicolon && p.followedBy(tElse) {
		p.slip(p.separatorBefore(p.tok.Range, "`else`").help("%s", help))
		p.next()
	}
}

// foreignElseIf returns the error for `elif` and its kin.
func (p *cursor) foreignElseIf() *problem {
	e := errorAt(diag.ForeignSyntax, p.tok.Range, "%s has no %s", p.dialect.title, p.found())
	if p.dialect.closedForms {
		return e.help("write `else if`, and end each `if` with an `endif` of its own")
	}
	return e.help("write `else if`").replace("else if")
}
