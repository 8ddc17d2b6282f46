package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// With no word to close an `if` or a loop, the usual slip is to leave out the parentheses around
// its body. The program may well be valid, and only the indentation shows what was meant:
//
//	while i < n do          if a then
//	  print(s);               if b then c
//	  i := i + 1            else d

// A column is where a token stands on its line. Editors differ on the width of a tab, so two
// tokens are lined up only if the same number of tabs indents them.
type column struct{ width, tabs int32 }

func (s *scanner) column() column { return column{s.tok.indent + int32(s.tok.Start-s.margin), s.tabs} }

func (c column) rightOf(other column) bool { return c.width > other.width && c.tabs >= other.tabs }

// An overrun is text that is indented as a part of a body, although the body has ended.
type overrun struct {
	lead token // the `then`, `else` or `do` before the body
	cut  Pos   // the `;` that ends the body, or the rest if even that is missing
	rest Range
}

// An outdentedElse stands to the left of the `if` that takes it.
type outdentedElse struct {
	at, owner Range
	column    column
	end       Pos // of the owner's whole ladder
}

// openBody parses a branch or a loop's body that no word closes. Its `if`, `while` or `for` stands at form.
func (p *parser) openBody(form column) Expr {
	lead := token{Range: between(p.prevEnd-Pos(len(p.dialect.texts[p.prevKind])), p.prevEnd), kind: p.prevKind}
	first, start, line := p.tok.first, p.column(), p.margin
	x := p.expr()
	if !p.dialect.readsIndentation || p.lost || !start.rightOf(form) || !p.dialect.has(lead.kind) {
		return x
	}
	next := p.silentCopy()
	if p.tok.kind == tSemicolon {
		next.next()
	} else if !p.tok.first {
		return x
	}
	linedUp, sharesLine := next.tok.first && next.column() == start, first && next.margin == line
	if next.tok.kind.startsExpr() && (linedUp || sharesLine) {
		p.warnOverrun(overrun{lead: lead, cut: p.tok.Start, rest: next.tok.Range}, start)
	}
	return x
}

// warnOverrun extends o over all that is indented as far as its body, and warns of it.
func (p *parser) warnOverrun(o overrun, body column) {
	if p.overrunHere() != nil || len(p.overruns) == maxDiagnostics {
		return
	}
	p.lookAhead(func(ahead *scanner) {
		ahead.skipUntil(func() bool {
			k := ahead.tok.kind
			return k.isCloser() || k.isDeclarator() || k == tIn || ahead.tok.first && body.rightOf(ahead.column())
		})
		o.rest.End = max(o.rest.End, ahead.prevEnd)
	})
	p.overruns = append(p.overruns, o)
	// The first note must point at the keyword: the checker reads that, to give the same advice for errors of its own.
	p.warn(warningAt(diag.MisleadingIndentation, o.rest, "this is indented as a part of %s, but is outside it", o.body()).
		note(o.lead.Range, "only one expression follows this %s", p.dialect.quote(o.lead.kind)).
		help("%s; or, if it belongs outside, indent it less", p.parenthesesCure(o.lead.kind)))
}

func (o *overrun) body() string {
	if o.lead.kind == tDo {
		return "the loop's body"
	}
	return "the branch"
}

func (p *cursor) parenthesesCure(lead kind) string {
	return "put all the steps in parentheses: `" + p.dialect.texts[lead] + " (a; b)`"
}

// overrunHere returns the overrun that is cut off at the token, or nil.
func (p *cursor) overrunHere() *overrun {
	if last := len(p.overruns) - 1; last >= 0 && p.overruns[last].cut == p.tok.Start {
		return &p.overruns[last]
	}
	return nil
}

// blameOverrun gives e the advice to put the overrun in parentheses, and withdraws the warning that said the same.
func (p *cursor) blameOverrun(e *problem, o *overrun) *problem {
	p.log.withdrawWarning(o.rest)
	return e.note(o.lead.Range, "going by the indentation, several steps were meant to follow this %s", p.dialect.quote(o.lead.kind)).
		help("%s", p.parenthesesCure(o.lead.kind))
}

// blameOverrunBefore applies blameOverrun to the error for a stray token, if an overrun ends just before that
// token and its body follows one of the given keywords.
func (p *cursor) blameOverrunBefore(e *problem, leads ...kind) *problem {
	for i, o := range slices.Backward(p.overruns) {
		if slices.Contains(leads, o.lead.kind) && o.rest.Start < p.tok.Start && p.prevEnd <= o.rest.End {
			return p.blameOverrun(e, &p.overruns[i])
		}
	}
	return e
}

const moreFollowsMessage = "%s is one expression, but more follows here"

// overrunError is the error for an overrun where no sequence surrounds the body, so that the rest can belong to nothing.
func (p *cursor) overrunError(o *overrun) *problem {
	return p.blameOverrun(errorAt(diag.BadSeparator, p.tok.Range, moreFollowsMessage, o.body()), o)
}

// moreFollows returns the error for a `;` or an expression that follows whole, such as "a program", which must be
// one expression. inner is whether the error blames a branch or a loop at the end of whole instead.
func (p *parser) moreFollows(whole string) (e *problem, inner bool) {
	if o := p.overrunHere(); o != nil {
		return p.overrunError(o), true
	}
	if p.tok.kind == tSemicolon && !p.dialect.closedForms &&
		p.firstAhead(func(k kind) bool { return k == tElse || k == tIf || k == tIn || k.isCloser() || k.isDeclarator() }) == tElse {
		return errorAt(diag.BadSeparator, p.tok.Range, moreFollowsMessage, "the branch").help("%s", p.parenthesesCure(tThen)), true
	}
	return errorAt(diag.BadSeparator, p.tok.Range, moreFollowsMessage, whole).
		help("put several in parentheses, with `;` between them: `(a; b)`"), false
}

// checkDanglingElse is called at the end of an outer `if` that has no `else`. It warns if an inner `if` took
// an `else` that is lined up with the outer one.
func (p *parser) checkDanglingElse(outer Range, at column) {
	e := p.outdented
	if !p.dialect.readsIndentation || e.end != p.prevEnd || e.column != at {
		return
	}
	p.outdented = outdentedElse{}
	p.warn(warningAt(diag.MisleadingIndentation, e.at, "this `else` is lined up with an outer `if`, but belongs to the nearest").
		note(e.owner, "it belongs to this `if`").note(outer, "and not to this one").
		help("put the inner `if` in parentheses: `if a then (if b then c) else d`; or indent the `else` further"))
}
