package syntax

import "bobcat/internal/diag"

// guessDeclaration returns the keyword of the declaration that the text here resembles, or
// tEOF, and whether the text could be nothing else.
func (p *parser) guessDeclaration() (keyword kind, sure bool) {
	k := p.tok.kind
	if k != tName && k != tTypeName && k != tVoid {
		return tEOF, false
	}
	switch second, third := p.peek(); {
	case second == tName && third == tLParen && (k != tName || p.atFunctionHeader(2)):
		return tFunction, true
	case second == tName && (third == tAssign || third == tEqual || third == tColon) && !p.atWord("return not"):
		return tVar, true
	case k != tName:
		return tEOF, false
	case second == tLParen && p.atFunctionHeader(1):
		return tFunction, third != tRParen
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

// atFunctionHeader reports whether the `(` that is so many tokens ahead starts parameters, not arguments.
func (p *parser) atFunctionHeader(distance int) bool {
	return p.lookAhead(func(ahead *scanner) bool {
		for range distance + 1 {
			ahead.next()
		}
		ahead.skipUntil(func() bool { return ahead.tok.kind == tRParen || ahead.tok.kind == tColon })
		if ahead.tok.kind == tRParen {
			ahead.next()
		}
		return ahead.tok.kind == tColon || ahead.tok.kind == tEqual || ahead.tok.kind == tLBrace
	})
}

// atLetBody reports whether the declarations of a `let` are over although no `in` has come.
func (p *parser) atLetBody() bool {
	if _, sure := p.guessDeclaration(); sure || p.surplus(tEnd) > 0 {
		return false
	}
	return p.lookAhead(func(ahead *scanner) bool {
		ahead.skipUntil(func() bool { k := ahead.tok.kind; return k == tIn || k == tEnd || k.isDeclarator() })
		return ahead.tok.kind == tEnd || ahead.tok.kind == tEOF || p.lacks(tIn)
	})
}

// repairDeclarator reports a declaration whose keyword is missing or foreign, and returns that keyword, or tEOF.
func (p *parser) repairDeclarator() kind {
	keyword, sure := p.guessDeclaration()
	if keyword == tEOF || !sure && (p.lost || p.declIndent >= 0 && p.tok.indent > p.declIndent) {
		return tEOF
	}
	if !p.dialect.has(keyword) {
		p.log.abandon(errorAt(diag.MisplacedFunction, p.tok.Range, "%s has no functions", p.dialect.title).
			help("Bobcat has them: give the file the extension `.bob`"))
		return tEOF
	}
	forms := map[kind]string{tVar: "var n := 0", tFunction: "function f(n: int): int = n + 1", tType: "type row = array of int"}
	e := errorAt(diag.UnexpectedToken, p.tok.Range, "missing %s before %s", p.dialect.quote(keyword), p.found()).
		help("the form is `%s`", forms[keyword])
	if p.followedBy(tName) {
		e.Code, e.Message = diag.ForeignSyntax, "this declaration starts with "+p.dialect.quote(keyword)+", not "+p.found()
		p.next()
	}
	p.fail(e)
	return keyword
}

// skipLeadingType handles `var int n`.
func (p *parser) skipLeadingType() {
	if (p.tok.kind == tTypeName || p.tok.kind == tVoid) && p.followedBy(tName) {
		p.fail(errorAt(diag.ForeignSyntax, p.tok.Range, "the type comes after the name in %s", p.dialect.title).
			help("write `var n: int := 0` or `function f(): int = 0`"))
		p.next()
	}
}

// skipToDeclaration reports and skips text that is no declaration. It may have been meant as
// a part of the last one, so that one is spoilt.
func (p *parser) skipToDeclaration(decls []Decl, end kind) []Decl {
	start := p.tok.Start
	continues := !p.tok.first || p.tok.indent > p.declIndent || p.tok.kind.isCloser()
	var last Decl
	if continues && len(decls) > 0 {
		last = decls[len(decls)-1]
	}
	p.failAmongDeclarations(last, end)
	p.next()
	p.skipUntil(func() bool {
		k := p.tok.kind
		return k.isDeclarator() || k == tIn || k == tEnd && end == tIn && p.surplus(tEnd) <= 0 && p.lacks(tIn)
	})
	switch last := last.(type) {
	case *VarDecl:
		last.Init = &Bad{Extent{last.Init.Span()}}
	case *FuncDecl:
		last.Body = &Bad{Extent{last.Body.Span()}}
	case *TypeDecl:
		last.spoil()
	default:
		return append(decls, p.bad(start))
	}
	return decls
}

func (p *parser) failAmongDeclarations(last Decl, end kind) {
	what := "a declaration"
	if end == tIn {
		what += " or `in`"
	}
	function, afterFunction := last.(*FuncDecl)
	switch k := p.tok.kind; {
	case afterFunction && (k == tSemicolon || k.startsExpr()):
		p.failOutOfStep(errorAt(diag.BadSeparator, p.tok.Range, "the body of %s is one expression, but more follows here", quoted(function.Name.Text)).
			help("put several in parentheses, with `;` between them: `(a; b)`"))
	case k == tSemicolon:
		p.fail(errorAt(diag.BadSeparator, p.tok.Range, "expected %s, but found `;`", what).help("remove it"))
	case k.startsExpr() && last == nil && end == tEOF:
		p.failOutOfStep(p.expected(what).help("in a file of declarations, the code to run goes in `function main() = ...`"))
	default:
		p.failStray(what)
	}
}

// misplacedDeclarations parses declarations that stand where an expression should, as if a `let` held them.
func (p *parser) misplacedDeclarations() Expr {
	first := p.tok
	e := errorAt(diag.UnexpectedToken, first.Range, "%s can only stand between `let` and `in`", p.found()).
		help("write `let %s ... in ... end` around the code that uses it", p.word())
	if first.kind == tFunction && !p.dialect.localFunctions {
		e = errorAt(diag.MisplacedFunction, first.Range, "functions are global in %s, so none can be declared here", p.dialect.title).
			help("move it to the top level of the program")
	}
	p.fail(e)
	if p.surplus(tEnd) > 0 {
		p.settle(tEnd, -1)
		return p.letFrom(p.await(first, tEnd), p.declarations(true, tIn))
	}
	// The scope that was meant is not known, so every use of the name would be one more error.
	p.log.abandoned = true
	p.next()
	return p.bad(first.Start)
}
