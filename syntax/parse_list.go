package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// A listForm describes a kind of list.
type listForm struct {
	items     string // what it holds, for messages
	separator kind
	// steps is whether the other items are still worth checking after a bad one. They are in (a; ?; c),
	// but not in f(a, ?, c), where it is no longer sure which parameter c is for.
	steps bool
	// loose is whether separators may be repeated, and may stand first and last.
	loose bool
	// terminated is whether one separator may stand last.
	terminated bool
}

var (
	sequenceForm    = &listForm{items: "expressions", separator: tSemicolon, steps: true}
	blockForm       = &listForm{items: "statements", separator: tSemicolon, steps: true, loose: true}
	argumentForm    = &listForm{items: "arguments", separator: tComma}
	parameterForm   = &listForm{items: "parameters", separator: tComma}
	fieldForm       = &listForm{items: "fields", separator: tComma}
	columnForm      = &listForm{items: "columns", separator: tComma}
	initialiserForm = &listForm{items: "variables", separator: tSemicolon, steps: true, terminated: true}
)

// A list is one that is being parsed:
//
//	for l := p.startList(...); l.more; p.endItem(&l, false) { parse an item }
type list struct {
	opening
	*listForm
	more    bool // an item follows
	count   int
	damaged bool // an item failed, and so the whole list counts as failed when it ends
}

func (p *cursor) startList(o opening, form *listForm) list {
	if form == fieldForm || form == parameterForm || form == initialiserForm {
		p.namesFrom = o.Start
	}
	l := list{opening: o, listForm: form, damaged: p.lost}
	p.skipExtraSeparators(&l)
	p.continueList(&l)
	return l
}

// exprs parses a list of expressions, up to and including its closer.
func (p *cursor) exprs(o opening, form *listForm, item func() Expr) []Expr {
	mark := len(p.pending)
	for l := p.startList(o, form); l.more; {
		start := p.tok.Start
		x := item()
		end := max(start, p.prevEnd)
		if !p.endItem(&l, form.loose && p.endsInBlock(x)) {
			x = &Bad{Extent{between(start, end)}, x}
		}
		if len(p.pending) == cap(p.pending) {
			p.pending = slices.Grow(p.pending, len(p.pending)) // append's smaller steps copy a long list five times
		}
		p.pending = append(p.pending, x)
	}
	items := p.slabs.lists.Take(len(p.pending) - mark)
	copy(items, p.pending[mark:])
	p.pending = p.pending[:mark]
	return items
}

// endsInBlock reports whether x, which has just been parsed, needs no separator in a loose list.
func (p *cursor) endsInBlock(x Expr) bool {
	switch x.(type) {
	case *If, *Sequence:
		return p.prevKind.isCloser() || p.prevKind == tForeign
	default:
		return p.prevKind == tRBrace || p.prevKind == tForeign
	}
}

// endItem parses the separator or the closer after an item, and reports whether the item had no failure.
// An item that is already separated, such as a Walter block, needs no separator.
func (p *cursor) endItem(l *list, separated bool) (sound bool) {
	l.count++
	p.limitList(l)
	if !p.lost && !separated && !p.atSeparator(l) && !p.atCloser(l) {
		separated = p.repairSeparator(l)
	}
	if sound = !p.lost; !sound {
		l.damaged = l.damaged || !l.steps
		p.skipUntil(func() bool { return p.atSeparator(l) || p.atCloser(l) || p.atListEnd(l) })
		p.lost = !p.atSeparator(l) && !p.atCloser(l)
	}
	switch {
	case p.atSeparator(l):
		p.takeSeparator(l)
	case !separated || !sound:
		p.endList(l)
		return sound
	}
	p.continueList(l)
	return sound
}

func (p *cursor) continueList(l *list) {
	k := p.tok.kind
	l.more = k.startsExpr() && p.dialect.has(tLet) || k == tVar || !p.atCloser(l) && !p.pastCloser(l.closer)
	if !l.more {
		p.endList(l)
	} else if l.steps && p.tok.first && p.tok.indent <= l.indent {
		p.suspect(l.opening)
	}
}

func (p *cursor) endList(l *list) {
	l.more = false
	if l.closer != tEOF {
		p.finish(l.opening, l.steps)
	}
	p.lost = p.lost || l.damaged
}

func (p *cursor) atSeparator(l *list) bool {
	return p.tok.kind == l.separator || p.tok.kind == tComma && p.dialect.commaSequences
}

// atCloser takes the next declaration for the end of a list that has no brackets.
func (p *cursor) atCloser(l *list) bool {
	return p.tok.kind == l.closer || l.closer == tEOF && p.grammar.atDeclaration()
}

func (p *cursor) takeSeparator(l *list) {
	separator := p.tok
	p.next()
	p.skipExtraSeparators(l)
	if p.tok.kind != l.closer || l.loose || l.terminated {
		return
	}
	if l.count == 1 && l.steps && l.closer == tRParen && p.dialect.loneSemicolon {
		return
	}
	p.slip(p.separatorBefore(separator.Range, p.found()).
		help("remove it: %s goes between %s, not after the last one", p.dialect.quote(separator.kind), l.items))
}

func (p *cursor) skipExtraSeparators(l *list) {
	if !l.loose && p.atSeparator(l) {
		p.slip(errorAt(diag.BadSeparator, p.tok.Range, "there is nothing before this %s", p.found()).
			help("remove it, or add what is missing"))
		l.damaged = l.damaged || !l.steps
	}
	for p.atSeparator(l) {
		p.next()
	}
}
