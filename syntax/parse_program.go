package syntax

import "bobcat/internal/lang/diag"

// A parser parses Bobcat, Kitty, Hobbes or Tiger, as its dialect says.
type parser struct {
	*cursor
	declIndent int32         // of the innermost declaration, or -1
	letIndent  int32         // of the innermost `let`, or -1
	keptString bool          // a string has been reported where a value should stand
	outdented  outdentedElse // the last one
}

func newParser(c *cursor) *parser {
	p := &parser{cursor: c, declIndent: -1, letIndent: -1}
	c.grammar = p
	return p
}

// parseProgram parses
//
//	Program = Decl {Decl} | "let" {Decl} "in" Exps "end" | Exp
//
// where only Bobcat has the first two forms.
func parseProgram(c *cursor, file *File) {
	p := newParser(c)
	switch {
	case p.dialect.globals && p.tok.kind == tLet:
		file.Body, file.TopLet = p.let(true), true
	case p.dialect.globals && p.startsGlobals():
		p.globals(file)
	case p.dialect.extended && p.tok.kind.isDeclarator() && p.onlyDeclarationsFollow():
		p.refuseDeclarationsOnly()
	default:
		file.Body = p.programBody()
	}
	if p.tok.kind != tEOF {
		p.failTrailing()
	}
}

func (p *parser) startsGlobals() bool {
	if p.tok.kind.isDeclarator() {
		return true
	}
	meant, sure := p.guessDeclaration()
	return meant != tEOF && (sure || p.surplus(tFunction) > 0)
}

func (p *parser) globals(file *File) {
	first := p.tok
	decls := p.declarations(true, tEOF)
	if p.tok.kind != tIn {
		file.Decls = decls
		return
	}
	p.failOutOfStep(errorAt(diag.UnexpectedToken, p.tok.Range, "this `in` belongs to no `let`").
		note(first.Range, "the declarations start here").help("put `let` before them"))
	body := p.exprs(p.open(tEnd), sequenceForm, p.expr)
	file.Body, file.TopLet = &Let{Extent: p.from(first.Start), Decls: decls, Body: body}, true
}

func (p *parser) programBody() Expr {
	start := p.tok.Start
	body := p.expr()
	if p.lost {
		return p.spoilt(start, body)
	}
	if p.tok.kind != tSemicolon && !p.tok.kind.startsExpr() || p.shaken {
		return body
	}
	if p.tok.kind == tSemicolon && p.followedBy(tEOF) {
		return body
	}
	e, inner := p.moreFollows("a program")
	p.slip(e)
	if inner || p.surplus(tRParen) > 0 || p.surplus(tEnd) > 0 || !p.accept(tSemicolon) && !p.tok.first {
		p.lost = true
		return p.spoilt(start, body)
	}
	rest := p.exprs(opening{closer: tEOF}, blockForm, p.expr)
	return p.sequenceOf(start, append([]Expr{body}, rest...))
}
