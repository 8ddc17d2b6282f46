package syntax

import (
	"bobcat/internal/lang/diag"
)

// A cursor is what the two parsers share: tokens, errors, brackets, lists and operators.
//
// Errors come in two kinds. After a slip the parser knows what was meant, and builds that.
// After a failure it is lost: it reports nothing until the list or the declarations around
// it find their next item, and the item that failed becomes a Bad.
type cursor struct {
	scanner
	grammar grammar
	slabs   slabs
	pending []Expr // the items so far of every list that is open

	nesting, links, failures int

	lost bool
	// shaken starts with lost, but lasts until the next outermost declaration. The parser may have miscounted
	// brackets in what it skipped, so meanwhile it does not report those that seem missing or extra.
	shaken    bool
	awaited   [kindCount]int32 // how many of the open forms wait for each token
	suspects  [kindCount]token // by closer; see suspect
	surpluses *[kindCount]int  // see surplus
	namesFrom Pos              // where the latest list of fields, parameters or columns starts
	overruns  []overrun        // those that have had a warning
	lookedAt  int              // bytes that looking ahead has read
	peeked    struct {
		from          Pos
		second, third kind
	}
}

// A grammar is the part of a parser that a cursor calls back.
type grammar interface {
	operand() Expr
	// atDeclaration reports whether a declaration starts here, and so ends any open bracket.
	atDeclaration() bool
}

func (p *cursor) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

// from returns the extent from start to the end of the last token that was taken.
func (p *cursor) from(start Pos) Extent { return Extent{between(start, max(start, p.prevEnd))} }

// takeName takes the token, whatever it is, as a name.
func (p *cursor) takeName() Name {
	name := Name{Extent{p.tok.Range}, p.word()}
	p.next()
	return name
}

// name parses a name, which an error would call what. A keyword that stands before one of the followers, as in
// `var end := 1`, was meant as a name. That ends the file, since each use of it would be one more error.
func (p *cursor) name(what string, followers ...kind) Name {
	if p.tok.kind == tName {
		return p.takeName()
	}
	if p.tok.kind == tForeign {
		return Name{Extent: p.takeName().Extent}
	}
	missing := Name{Extent: p.from(p.tok.Start)}
	if p.dialect.isKeyword(p.tok.kind) && p.followedBy(followers...) {
		p.log.abandon(errorAt(diag.UnexpectedToken, p.tok.Range, "%s is a keyword, so it cannot be %s", p.found(), what).
			help("choose another name"))
	}
	e := p.expected(what)
	if p.tok.kind == tInteger {
		e.help("a name starts with a letter")
	}
	p.fail(e)
	p.accept(tInvalid)
	return missing
}

// literal takes the token as a constant.
func (p *cursor) literal(k LiteralKind, value int64) Expr {
	node := p.slabs.literals.New()
	node.Range, node.Kind, node.Value = p.tok.Range, k, value
	p.next()
	return node
}

func (p *cursor) integer() Expr {
	if p.number > p.dialect.maxInteger {
		p.slip(p.integerTooLarge(p.tok.Range))
		p.number = 1
	}
	return p.literal(IntLiteral, p.number)
}

// atSmallestInteger reports whether the token is the literal that may only follow a minus.
func (p *cursor) atSmallestInteger() bool {
	return p.tok.kind == tInteger && p.number > p.dialect.maxInteger
}

func (p *cursor) variable(name Name) *Name {
	node := p.slabs.names.New()
	*node = name
	return node
}

func (p *cursor) assignment(target, value Expr) Expr {
	node := p.slabs.assigns.New()
	node.Extent, node.Target, node.Value = p.from(target.Span().Start), target, value
	return node
}

func (p *cursor) sequenceOf(start Pos, items []Expr) *Sequence {
	node := p.slabs.sequences.New()
	node.Extent, node.Items = p.from(start), items
	return node
}
