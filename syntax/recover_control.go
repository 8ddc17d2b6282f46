package syntax

import "bobcat/internal/lang/diag"

// repairKeyword handles a missing `then`, `do` or `to`.
func (p *parser) repairKeyword(keyword kind, context string) {
	what := p.dialect.quote(keyword) + " " + context
	e := p.expected(what)
	switch k := p.tok.kind; {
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
	return keyword == p.firstAhead(func(k kind) bool { return p.dialect.isKeyword(k) && !k.startsValue() || k == tSemicolon })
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

// closeForm parses Hobbes's `endif` or `done`, or another closing keyword in its place.
func (p *parser) closeForm(o opening) {
	k := p.tok.kind
	if k != o.closer && p.dialect.isKeyword(k) && k.isCloser() && p.surplus(k) > 0 {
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
