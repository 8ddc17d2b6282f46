package syntax

import (
	"bobcat/internal/lang/diag"
)

// slip reports an error that the parser repairs. It reports nothing while the parser is lost, or if the scanner
// has already reported the same token.
func (p *cursor) slip(e *problem) {
	if p.wouldReport(e) {
		p.log.report(e)
	}
}

// fail reports an error that the parser cannot repair.
func (p *cursor) fail(e *problem) {
	p.slip(e)
	p.lost, p.shaken = true, true
	if p.failures++; p.failures > maxFailures {
		p.log.abandoned = true
	}
}

// failOutOfStep is like fail, but reports nothing if an earlier failure may have left the brackets miscounted.
func (p *cursor) failOutOfStep(e *problem) {
	p.lost = p.lost || p.shaken
	p.fail(e)
}

func (p *cursor) warn(warning *problem) {
	if !p.lost {
		p.log.report(warning)
	}
}

func (p *cursor) expected(what string) *problem {
	at := p.tok.Range
	if p.tok.kind == tEOF || p.tok.kind == tMain || p.tok.kind.isDeclarator() {
		at = p.gap()
	}
	return errorAt(diag.UnexpectedToken, at, "expected %s, but found %s", what, p.found())
}

// missing is like expected, but points at the gap where the token was left out.
func (p *cursor) missing(what string) *problem {
	e := p.expected(what)
	e.Range = p.gap()
	return e
}

// gap returns the place for a missing token: straight after the last one, if that ends its line.
func (p *cursor) gap() Range {
	if p.tok.first && p.prevEnd > 0 || p.tok.kind == tEOF {
		return between(p.prevEnd, p.prevEnd)
	}
	return p.tok.Range
}

func (p *cursor) found() string {
	switch p.tok.kind {
	case tEOF:
		return "the end of the file"
	case tString:
		return "a string"
	default:
		return quoted(p.word())
	}
}

// spaceIfTouching returns a space if the token follows the last one directly.
func (p *cursor) spaceIfTouching() string {
	if p.prevEnd == p.tok.Start {
		return " "
	}
	return ""
}

// padded returns a word that can take the place of the token without joining its neighbours.
func (p *cursor) padded(word string) string {
	if wordBytes[p.byteAt(p.tok.End)] {
		word += " "
	}
	return p.spaceIfTouching() + word
}

// bad returns a Bad for the text from start up to the last token that was taken.
func (p *cursor) bad(start Pos) *Bad { return &Bad{Extent: p.from(start)} }

// spoilt returns a Bad that keeps the parser's best guess at the text, in which an editor can still find names.
func (p *cursor) spoilt(start Pos, partial Expr) *Bad { return &Bad{p.from(start), partial} }

// foreign takes a construct of another language, which has been reported.
func (p *cursor) foreign() *Bad { return &Bad{Extent: p.takeName().Extent} }

// slipOnce is like slip, but the repeats of the named slip in the construct that begins at start are one error.
func (p *cursor) slipOnce(start Pos, slip string, e *problem) {
	if p.wouldReport(e) {
		p.log.reportIn(construct{start, slip}, e)
	}
}

func (p *cursor) wouldReport(e *problem) bool {
	return !p.lost && (!p.tok.reported || e.Range.End < p.tok.Start)
}
