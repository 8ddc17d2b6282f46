package syntax

import "bobcat/internal/lang/diag"

// foreignList groups the slips in one list, so that `(a; b)` for `(a: int, b: int)` is one error.
const foreignList = "list"

// atListEnd reports whether the list has run past the place of its missing closer.
func (p *cursor) atListEnd(l *list) bool {
	k := p.tok.kind
	return p.pastCloser(l.closer) || (k == tSemicolon || k == tComma) && p.lacks(l.closer)
}

// repairSeparator reports a token that follows an item and is neither a separator nor the closer. If the
// closer seems to be missing, it leaves that for endList to report. It returns whether another item follows.
func (p *cursor) repairSeparator(l *list) bool {
	separator := p.dialect.quote(l.separator)
	switch k := p.tok.kind; {
	case p.atListEnd(l), !l.steps && p.lacks(l.closer) && (p.tok.first || !k.startsValue()) && !p.tok.reported:
		return false
	case p.overrunHere() != nil:
		p.fail(p.overrunError(p.overrunHere()))
	case k == tSemicolon || k == tComma:
		p.repairWrongSeparator(l)
		return true
	case k.startsExpr() || k == tVar && l.steps || k == tLBracket && l.loose:
		return p.repairMissingSeparator(l)
	case l.closer == tEOF:
		p.failStray(separator)
	default:
		p.failStray(separator + " or " + p.dialect.quote(l.closer))
	}
	return false
}

func (p *cursor) repairWrongSeparator(l *list) {
	separator := p.dialect.quote(l.separator)
	e := errorAt(diag.BadSeparator, p.tok.Range, "%s are separated by %s, not %s", l.items, separator, p.found()).
		help("write %s", separator).replace(p.dialect.texts[l.separator])
	if p.followedBy(l.closer) {
		e = p.separatorBefore(p.tok.Range, p.dialect.quote(l.closer)).help("remove it")
	}
	p.slipOnce(l.Start, foreignList, e)
	p.next()
}

func (p *cursor) repairMissingSeparator(l *list) bool {
	l.damaged = l.damaged || l.listForm == argumentForm // it may as well be an operator that is missing
	separator := p.dialect.quote(l.separator)
	e := errorAt(diag.BadSeparator, p.gap(), "missing %s before %s", separator, p.found()).
		help("%s are separated by %s", l.items, separator)
	if p.tok.first || p.followedBy(tColon, tAssign) || l.steps && p.text[p.prevEnd-1] == ')' && p.followedBy(tLParen) {
		p.slip(e.insert(p.prevEnd, p.dialect.texts[l.separator]))
	} else {
		e.Message = "missing an operator or " + separator + " before " + p.found()
		p.fail(e)
	}
	return !p.lost
}

// separatorBefore returns the error for a separator that stands just before next, which is quoted.
func (p *cursor) separatorBefore(separator Range, next string) *problem {
	return errorAt(diag.BadSeparator, separator, "%s cannot come just before %s", quoted(p.text[separator.Start:separator.End]), next).replace("")
}
