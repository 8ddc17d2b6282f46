package model

import "bobcat/syntax"

var (
	localFunctions     = Parsing.mistake("a local let may declare functions", bobcat)
	declarationEnds    = Parsing.mistake("; may follow a declaration", bobcat, kitty, tiger)
	noDeclarationEnds  = Parsing.mistake("; may not follow a declaration", hobbes)
	optionalSeparators = Parsing.mistake("declarations need no ; between them", kitty)
	letNeedsNothing    = Parsing.mistake("a let needs no declaration", kitty)
	letNeedsSomething  = Parsing.mistake("a let needs a declaration", bobcat, hobbes, tiger)
	equalsDeclares     = Parsing.mistake("var takes = as well as :=", family...)
	voidVariables      = Parsing.mistake("a parameter may be void", bobcat)
	noExplicitVoid     = Parsing.mistake("a result type cannot be void", bobcat)
)

func (p *parser) declarations(global bool) (decls []syntax.Decl) {
	for p.at("var", "function", "type") {
		p.require(!p.at("function") || global || p.in(hobbes, tiger), localFunctions)
		decls = append(decls, p.declaration())
		p.separator()
	}
	p.require(len(decls) > 0 || !p.in(kitty), letNeedsNothing)
	p.refuse(len(decls) == 0, letNeedsSomething)
	return decls
}

func (p *parser) separator() {
	if p.accept(";") {
		p.refuse(true, noDeclarationEnds)
		p.require(p.in(hobbes) || p.in(kitty) && p.at("var"), declarationEnds)
	} else {
		p.require(!p.in(kitty) || !p.at("var"), optionalSeparators)
	}
}

func (p *parser) declaration() syntax.Decl {
	switch keyword, name := p.next().kind, p.name(); keyword {
	case "var":
		d := &syntax.VarDecl{Name: name, Type: p.annotation()}
		p.require(p.expect(":=", "=").kind == ":=", equalsDeclares)
		d.Init = p.expr()
		return d
	case "function":
		return &syntax.FuncDecl{Name: name, Params: list(p, "(", p.typedName, ")"), Result: p.annotation(), Body: p.after("=")}
	default:
		return p.typeDeclaration(name)
	}
}

func (p *parser) typeDeclaration(name syntax.Name) syntax.Decl {
	p.types = append(p.types, name.Text)
	switch p.expect("="); {
	case p.at("{"):
		return &syntax.TypeDecl{Name: name, Form: syntax.RecordForm, Fields: list(p, "{", p.typedName, "}")}
	case p.accept("array"):
		p.expect("of")
		return &syntax.TypeDecl{Name: name, Form: syntax.ArrayForm, Of: p.name()}
	default:
		return &syntax.TypeDecl{Name: name, Form: syntax.AliasForm, Of: p.name()}
	}
}

func (p *parser) annotation() *syntax.Name {
	if !p.accept(":") {
		return nil
	}
	p.refuse(p.at("void"), noExplicitVoid)
	return new(p.typeName())
}

func (p *parser) typedName() syntax.TypedName {
	name := p.name()
	p.expect(":")
	p.require(!p.at("void"), voidVariables)
	return syntax.TypedName{Name: name, Type: p.typeName()}
}

func (p *parser) typeName() syntax.Name {
	if p.in(hobbes, tiger) {
		return p.name()
	}
	return syntax.Name{Text: p.expect("int", "bool", "char", "void", "Int", "Bool").kind}
}
