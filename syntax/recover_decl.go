package syntax

import "bobcat/internal/lang/diag"

// guessDeclaration returns the keyword of the declaration that the text here resembles, or
// tEOF, and whether the text could be nothing else.
func (p *parser) guessDeclaration() (keyword kind, sure bool) {
	switch second, third := p.peek(); {
	case p.tok.kind != tName:
		return tEOF, false
	case second == tLParen:
		after := p.afterParameters()
		if after == tEOF {
			return tEOF, false
		}
		return tFunction, after != tEqual
	case second == tAssign || second == tColon:
		return tVar, second == tColon
	case second == tEqual && p.dialect.has(tType) && (third == tLBrace || third == tArray):
		return tType, true
	case second == tEqual:
		return tVar, false
	default:
		return tEOF, false
	}
}

// afterParameters tells a heading from a call, at the name before its `(`. For a heading it
// returns the token that gives it away, which is `:`, `=` or `{`. For a call it returns tEOF.
func (p *parser) afterParameters() (after kind) {
	p.lookAhead(func(ahead *scanner) {
		ahead.next()
		ahead.next()
		ahead.skipUntil(func() bool { return ahead.tok.kind == tRParen || ahead.tok.kind == tColon })
		if ahead.tok.kind == tRParen {
			ahead.next()
		}
		if k := ahead.tok.kind; k == tColon || k == tEqual || k == tLBrace {
			after = k
		}
	})
	return after
}

// atLetBody reports whether the declarations of a `let` are over although no `in` has come.
func (p *parser) atLetBody() bool {
	if _, sure := p.guessDeclaration(); sure || p.surplus(tEnd) > 0 {
		return false
	}
	next := p.firstAhead(func(k kind) bool { return k == tIn || k == tEnd || k.isDeclarator() })
	return next == tEnd || next == tEOF || p.lacks(tIn)
}

// repairDeclarator reports a declaration whose keyword is missing, and returns that keyword, or tEOF.
func (p *parser) repairDeclarator(decls []Decl) kind {
	keyword, sure := p.guessDeclaration()
	_, afterFunction := p.continued(decls).(*FuncDecl)
	if !p.dialect.has(keyword) || !sure && (p.lost || keyword == tVar && afterFunction) {
		return tEOF
	}
	forms := map[kind]string{tVar: "var n := 0", tFunction: "function f(n: int): int = n + 1", tType: "type row = array of int"}
	p.fail(errorAt(diag.UnexpectedToken, p.tok.Range, "missing %s before %s", p.dialect.quote(keyword), p.found()).
		help("the form is `%s`", forms[keyword]))
	return keyword
}

// skipToDeclaration reports and skips text that is no declaration. It may have been meant as
// a part of the last one, so that one's definition becomes a Bad.
func (p *parser) skipToDeclaration(decls []Decl, end kind) []Decl {
	first, last := p.tok, p.continued(decls)
	p.failAmongDeclarations(last, end)
	p.next()
	p.skipUntil(func() bool {
		k := p.tok.kind
		return k.isDeclarator() || k == tIn || k == tEnd && end == tIn && p.surplus(tEnd) <= 0 && p.lacks(tIn)
	})
	switch last := last.(type) {
	case *VarDecl:
		last.Init = &Bad{Extent{last.Init.Span()}, last.Init}
	case *FuncDecl:
		last.Body = &Bad{Extent{last.Body.Span()}, last.Body}
	case *TypeDecl:
		last.spoil()
	}
	if last == nil || first.kind == tName && first.first {
		return append(decls, p.bad(first.Start))
	}
	return decls
}

// continued returns the last declaration if the indentation shows that the current token is still part of it, or nil.
func (p *parser) continued(decls []Decl) Decl {
	if len(decls) == 0 || p.tok.first && p.tok.indent <= p.declIndent && !p.tok.kind.isCloser() {
		return nil
	}
	return decls[len(decls)-1]
}

func (p *parser) failAmongDeclarations(last Decl, end kind) {
	what := "a declaration"
	if end == tIn {
		what += " or `in`"
	}
	function, afterFunction := last.(*FuncDecl)
	switch k := p.tok.kind; {
	case afterFunction && function.Name.Text != "" && (k == tSemicolon || k.startsExpr()):
		e, _ := p.moreFollows("the body of " + quoted(function.Name.Text))
		p.failOutOfStep(e)
	case p.overrunHere() != nil:
		p.failOutOfStep(p.overrunError(p.overrunHere()))
	case k == tSemicolon:
		p.fail(errorAt(diag.BadSeparator, p.tok.Range, "expected %s, but found `;`", what).help("remove it"))
	case k.startsExpr() && last == nil && end == tEOF:
		p.failOutOfStep(p.expected(what).help("in a file of declarations, the code to run goes in `function main() = ...`"))
	default:
		p.failStray(what)
	}
}

// misplacedDeclaration parses a declaration that stands where an expression should.
func (p *parser) misplacedDeclaration() Expr {
	first := p.tok
	e := errorAt(diag.UnexpectedToken, first.Range, "%s can only stand between `let` and `in`", p.found()).
		help("write `let %s ... in ... end` around the code that uses it", p.word())
	if first.kind == tFunction {
		e.Code = diag.MisplacedFunction
	}
	if first.kind == tFunction && !p.dialect.localFunctions {
		e = p.localFunction()
	}
	p.fail(e)
	if p.surplus(tEnd) > 0 {
		p.settle(tEnd, -1)
		return p.letFrom(p.await(first, tEnd), p.declarations(true, tIn))
	}
	outer := p.declIndent
	decl := p.declaration(first.kind, true)
	p.declIndent = outer
	return p.impliedLet(decl)
}

func (p *parser) localFunction() *problem {
	return errorAt(diag.MisplacedFunction, p.tok.Range, "functions are global in %s, so none can be declared here", p.dialect.title).
		help("move it to the top level of the program")
}

// impliedLet wraps a declaration that stands among expressions in a Let, with the expressions after it as the body.
// That is the scope which it would have in C.
func (p *parser) impliedLet(decl Decl) Expr {
	var body []Expr
	for p.tok.kind == tSemicolon && !p.lacks(tRParen) {
		if second, _ := p.peek(); !second.startsExpr() && second != tVar && second != tTypeName {
			break
		}
		p.next()
		p.lost = false
		body = append(body, p.definition())
	}
	start := decl.Span().Start
	return &Let{Extent: p.from(start), Decls: []Decl{decl}, Body: append(body, p.bad(p.prevEnd))}
}

// unknownType reports a token that is none of a language's type keywords.
func (p *cursor) unknownType(help string) Name {
	if p.tok.kind != tName {
		p.fail(p.expected("a type").help("%s", help))
		return Name{Extent: p.from(p.tok.Start)}
	}
	e := errorAt(diag.UnexpectedToken, p.tok.Range, "%s is not a type in %s", p.found(), p.dialect.title).help("%s", help)
	if meant := p.dialect.habits.Type(p.word()); p.dialect.lookUp(meant) == tTypeName {
		e.help("write `%s`: %s", meant, help)
	}
	start := p.margin
	if p.awaited[tRBrace]+p.awaited[tRBracket] > 0 { // among Walter's variables or columns
		start = p.namesFrom
	}
	p.slipOnce(start, "type name", e)
	return Name{Extent: p.takeName().Extent}
}

// spoil makes the type an alias of nothing, which the checker takes as invalid.
func (d *TypeDecl) spoil() { d.Form, d.Of, d.Fields = AliasForm, Name{Extent: d.Name.Extent}, nil }

// atDeclaration reports whether the next declaration starts here. A `var` that is indented further than
// the current declaration is taken for a misplaced one inside it.
func (p *parser) atDeclaration() bool {
	if !p.tok.kind.isDeclarator() || p.declIndent < 0 {
		return false
	}
	return p.tok.indent <= p.declIndent
}
