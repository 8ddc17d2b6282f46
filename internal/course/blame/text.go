package blame

import (
	"slices"

	"bobcat/internal/course/model"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// faultyToken returns the token or comment with a lexical error. One that is never closed runs to the end of the file.
func (p *program) faultyToken(d diag.Diagnostic) syntax.Range {
	r := d.Range
	for t := range p.Tokens() {
		if t.Range.Start <= d.Range.Start && d.Range.Start < t.Range.End {
			r = hull(r, t.Range)
		}
	}
	return p.upToStop(r, model.Scanning)
}

// faultyPhrase returns the text from the form in which a syntax error stands to the first token that cannot go on from there.
func (p *program) faultyPhrase(d diag.Diagnostic) syntax.Range {
	r := d.Range
	if p.stoppedIn == model.Parsing {
		r = hull(p.upToStop(r, model.Parsing), p.tokenBefore(p.stop)) // after which something may be missing
	}
	if d.Code == diag.Unclosed {
		for _, opener := range d.Notes {
			r = hull(r, opener.Range)
		}
	}
	for _, n := range slices.Backward(p.around(syntax.Range{Start: d.Range.Start, End: d.Range.Start})) {
		switch n.(type) {
		case *syntax.Bad, *syntax.Name, *syntax.Literal, *syntax.String:
			continue
		case *syntax.FuncDecl, *syntax.Stage:
			if d.Code != diag.MisplacedFunction { // the error is in its head
				return hull(r, byteAt(n.Span().Start))
			}
		}
		if !isList(n) {
			r = hull(r, n.Span())
		}
		break
	}
	return r
}

// upToStop extends the first error of a part, which is the only one that a plain implementation meets.
func (p *program) upToStop(r syntax.Range, part model.Part) syntax.Range {
	if p.stoppedIn != part {
		return r
	}
	p.stoppedIn = ""
	return hull(r, byteAt(p.stop))
}

func (p *program) tokenBefore(at syntax.Pos) syntax.Range {
	before := byteAt(at)
	for t := range p.Tokens() {
		if t.Range.Start < at && t.Class != syntax.CommentToken {
			before = t.Range
		}
	}
	return before
}
