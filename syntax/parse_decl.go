package syntax

import "bobcat/internal/lang/diag"

// declarations parses the declarations of a `let` or of a whole file. They stop at end, which is tIn or tEOF.
func (p *parser) declarations(functions bool, end kind) []Decl {
	wasLost, outerIndent := p.lost, p.declIndent
	p.awaited[tIn]++
	var decls []Decl
	for p.tok.kind != tIn && p.tok.kind != tEOF {
		keyword := p.tok.kind
		if !keyword.isDeclarator() {
			if end == tIn && p.atLetBody() {
				break
			}
			keyword = p.repairDeclarator(decls)
		}
		if keyword == tEOF {
			decls = p.skipToDeclaration(decls, end)
			continue
		}
		decls = append(decls, p.declaration(keyword, functions))
		p.declarationSeparator(decls[0].Span().Start)
	}
	p.awaited[tIn]--
	p.lost, p.declIndent = wasLost || p.lost && p.tok.kind != tIn, outerIndent
	return decls
}

// declaration parses a declaration of the given kind. The current token is its keyword, unless that was left out.
func (p *parser) declaration(keyword kind, functions bool) Decl {
	first := p.tok
	p.declIndent = first.indent
	if keyword == tVar {
		p.declIndent += int32(first.Start - p.margin) // after `let var a`, the next `var` is lined up with this one
	}
	if first.kind == keyword {
		p.lost = false
		if p.awaited[tIn] == 1 && (keyword == tFunction || first.first && first.indent == 0) {
			p.shaken = false // no bracket can be open around an outermost declaration
		}
		if keyword == tFunction && !functions {
			p.slip(p.localFunction())
		}
		p.next()
	}
	switch keyword {
	case tVar:
		return p.varDecl(first.Start)
	case tFunction:
		return p.funcDecl(first.Start)
	default:
		return p.typeDecl(first.Start)
	}
}

func (p *parser) declarationSeparator(list Pos) {
	rule := p.dialect.declarations
	if p.tok.kind != tSemicolon && p.tok.kind != tComma {
		if rule == alwaysSeparated && p.tok.kind == tVar {
			p.slipOnce(list, "missing", errorAt(diag.BadSeparator, p.gap(), "missing `;` before `var`").help("Kitty separates declarations with `;`").insert(p.prevEnd, ";"))
		}
		return
	}
	second, _ := p.peek()
	e := errorAt(diag.BadSeparator, p.tok.Range, "%s does not follow a declaration in %s", p.found(), p.dialect.title)
	switch {
	case rule == alwaysSeparated && second == tIn:
		p.slip(p.separatorBefore(p.tok.Range, "`in`").help("remove it: `;` goes between declarations, not after the last one"))
	case rule != neverSeparated && p.tok.kind == tSemicolon:
	case !second.isDeclarator() && second != tIn && second != tEOF:
		return // no declaration follows, so the caller has more to say
	case rule == alwaysSeparated:
		p.slipOnce(list, "separator", e.help("write `;`").replace(";"))
	case p.dialect.bareCreation && p.tok.kind == tSemicolon:
		p.slipOnce(list, "separator", e.help("remove it: Hobbes allows one, but here declarations simply follow one another").replace(""))
	default:
		p.slipOnce(list, "separator", e.help("remove it: declarations simply follow one another").replace(""))
	}
	p.next()
}

// varDecl parses the rest of
//
//	"var" id [":" Type] ":=" Exp
func (p *parser) varDecl(start Pos) *VarDecl {
	decl := &VarDecl{Name: p.name("a variable's name", tAssign, tColon)}
	if p.tok.kind != tAssign {
		decl.Type = p.annotation(tAssign, false)
	}
	if k := p.tok.kind; k == tIn || k == tSemicolon || k == tComma || k == tEOF || k.isDeclarator() {
		p.fail(errorAt(diag.UnexpectedToken, p.gap(), "the variable %s needs an initial value", quoted(decl.Name.Text)).
			help("each variable has a `var` and a value of its own: `var n := 0`"))
		decl.Init = p.bad(p.prevEnd)
	} else {
		p.expectSign(start, tAssign, "and the variable's initial value")
		decl.Init = p.definition()
	}
	decl.Extent = p.from(start)
	return decl
}

// funcDecl parses the rest of
//
//	"function" id "(" [id ":" Type {"," id ":" Type}] ")" [":" Type] "=" Exp
func (p *parser) funcDecl(start Pos) *FuncDecl {
	decl := &FuncDecl{Name: p.name("a function's name", tLParen)}
	if p.tok.kind == tLParen {
		decl.Params = p.typedNames(p.open(tRParen), parameterForm)
	} else {
		p.fail(p.expected("`(` after the function's name").help("a function with no parameters still has `()`"))
		if p.tok.kind == tName || p.tok.kind == tRParen {
			decl.Params = p.typedNames(p.await(p.tok, tRParen), parameterForm)
		}
	}
	decl.Result = p.annotation(tEqual, true)
	p.expectSign(start, tEqual, "before the function's body")
	decl.Body = p.definition()
	decl.Extent = p.from(start)
	return decl
}

// definition parses an initialiser or a function's body.
func (p *parser) definition() Expr {
	start := p.tok.Start
	x := p.expr()
	if p.lost {
		return p.spoilt(start, x)
	}
	return x
}

// annotation parses an optional `: type`. The token next should follow it, and void is whether it may be `void`.
func (p *parser) annotation(next kind, void bool) *Name {
	switch k := p.tok.kind; {
	case p.accept(tColon):
	case k == tTypeName || k == tVoid || k == tName && !p.tok.first && p.dialect.has(tType) && p.followedBy(next):
		p.slip(p.expected("`:` before the type"))
	default:
		return nil
	}
	return p.variable(p.typeName(void))
}

// typeName parses
//
//	Type = id | "int" | "bool" | "char" | "void"
func (p *parser) typeName(void bool) Name {
	switch k := p.tok.kind; {
	case k == tTypeName || k == tVoid && void:
		return p.takeName()
	case !p.dialect.has(tTypeName):
		return p.name("the name of a type")
	case k == tVoid:
		p.slip(errorAt(diag.UnexpectedToken, p.tok.Range, "only a function's result can be `void`").
			help("a variable or a parameter is an `int`, a `bool` or a `char`"))
		return Name{Extent: p.takeName().Extent}
	default:
		return p.unknownType("the types are `int`, `bool` and `char`, and `void` for no result")
	}
}

func (p *parser) typedNames(o opening, form *listForm) []TypedName {
	var names []TypedName
	for l := p.startList(o, form); l.more; p.endItem(&l, false) {
		names = append(names, p.typedName(func() Name { return p.typeName(false) }))
	}
	return names
}

// typedName parses
//
//	id ":" Type
func (p *cursor) typedName(typeName func() Name) TypedName {
	name := p.name("a name", tColon)
	if !p.accept(tColon) && (p.prevKind == tForeign || !p.repairColon(name)) {
		return TypedName{Name: name, Type: Name{Extent: p.from(p.prevEnd)}}
	}
	return TypedName{Name: name, Type: typeName()}
}

// typeDecl parses the rest of
//
//	"type" id "=" (id | "array" "of" id | "{" [id ":" id {"," id ":" id}] "}")
func (p *parser) typeDecl(start Pos) *TypeDecl {
	decl := &TypeDecl{Name: p.name("a type's name", tEqual)}
	p.expectSign(start, tEqual, "after the type's name")
	switch {
	case p.tok.kind == tLBrace:
		decl.Form, decl.Fields = RecordForm, p.typedNames(p.open(tRBrace), fieldForm)
	case p.accept(tArray):
		if !p.accept(tOf) {
			p.fail(p.expected("`of` after `array`").help("the type is `array of int`, with no size; each array gets one when it is made"))
		}
		decl.Form, decl.Of = ArrayForm, p.typeName(false)
	default:
		decl.Of = p.name("a type: a name, `array of ...` or `{...}`")
	}
	if p.lost {
		decl.spoil()
	}
	decl.Extent = p.from(start)
	return decl
}
