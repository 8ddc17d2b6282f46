package model

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	letLeaks            = Checking.mistake("a let's names outlive it", family...)
	typesLeak           = Checking.mistake("a let's types outlive it", hobbes, tiger)
	parametersLeak      = Checking.mistake("parameters outlive their function", bobcat, hobbes, tiger)
	noShadowing         = Checking.mistake("a variable cannot shadow another name", family...)
	noShadowingInOneLet = Checking.mistake("one let cannot declare a variable twice", family...)
	declaredTooEarly    = Checking.mistake("a variable is in scope in its own initialiser", family...)
	duplicateGlobals    = Checking.mistake("a global may be declared twice", bobcat)
	libraryGlobals      = Checking.mistake("a global may have a library name", bobcat)
	duplicateParameters = Checking.mistake("two parameters may share a name", bobcat, hobbes, tiger)
	duplicateFunctions  = Checking.mistake("a group may declare a function twice", hobbes, tiger)
	noMutualRecursion   = Checking.mistake("a function sees only itself and those before it", bobcat, hobbes, tiger)
	hoistedFunctions    = Checking.mistake("a variable does not end a group of functions", bobcat, hobbes, tiger)
	voidInitialisers    = Checking.mistake("an initialiser needs no value", bobcat, kitty, hobbes)
	noVoidVariables     = Checking.mistake("an initialiser needs a value", tiger)
	voidVariableIsInt   = Checking.mistake("a variable with no value is an integer", tiger)
	copiedCounter       = Checking.mistake("a copy of the loop variable cannot be assigned", tiger)
	tenFunctions        = Checking.mistake("the library has only Appel's ten functions", tiger)
	charFunction        = Checking.mistake("the library has both char and chr", hobbes, tiger)
	reservedExtras      = Checking.mistake("the five extra functions cannot be redeclared", tiger)
	untypedNil          = Checking.mistake("var a := nil is allowed", hobbes, tiger)
	anyInitialiser      = Checking.mistake("an initialiser is not checked against the declared type", bobcat, hobbes, tiger, walter)
	initialiserDecides  = Checking.mistake("a variable takes its initialiser's type, not the declared one", hobbes, tiger)
	anyResult           = Checking.mistake("a body is not checked against the result type", bobcat, hobbes, tiger)
	valuedProcedures    = Checking.mistake("a procedure's body may have a value", bobcat, hobbes, tiger)
	breakInFunction     = Checking.mistake("break may stand in a function inside a loop", hobbes, tiger)
)

var libraries = [...][]ir.Builtin{
	bobcat: ir.BobcatLibrary, kitty: ir.KittyLibrary, hobbes: ir.HobbesLibrary, walter: nil, tiger: ir.TigerLibrary,
}

// extras are the functions that Tiger has beyond Appel's ten.
var extras = []ir.Builtin{ir.PrintI, ir.PrintInt, ir.PrintErr, ir.Strcmp, ir.Streq}

func isExtra(name string) bool {
	return slices.ContainsFunc(extras, func(f ir.Builtin) bool { return ir.Library[f].Name == name })
}

func (r *run) library() []ir.Builtin {
	if r.makes(charFunction) {
		return append(slices.Clone(libraries[r.language]), ir.StringChar, ir.StringChr)
	}
	return libraries[r.language]
}

var predeclaredTypes = [...]map[string]*ir.Type{
	bobcat: {"int": ir.Int, "bool": ir.Bool, "char": ir.Char, "void": ir.Void},
	hobbes: {"int": ir.Int, "string": ir.String},
	tiger:  {"int": ir.Int, "string": ir.String},
	walter: {"Int": ir.Int, "Bool": ir.Bool},
}

func (c *checker) predeclare() {
	for _, builtin := range c.library() {
		if slices.Contains(extras, builtin) && c.makes(tenFunctions) {
			continue
		}
		f := ir.Library[builtin]
		c.names = c.names.with(c.fold(f.Name), symbol{typ: f.Result, params: f.Params, isFunction: true})
	}
	for name, t := range predeclaredTypes[c.language] {
		c.types = c.types.with(name, t)
	}
}

func nameOfTyped(t syntax.TypedName) string { return t.Name.Text }

func nameOf[D syntax.Decl](d D) string {
	switch d := syntax.Decl(d).(type) {
	case *syntax.VarDecl:
		return d.Name.Text
	case *syntax.FuncDecl:
		return d.Name.Text
	default:
		return d.(*syntax.TypeDecl).Name.Text
	}
}

// globals returns those that count. In one variant, a library function wins over a global of its name.
func (c *checker) globals(decls []syntax.Decl) []syntax.Decl {
	return slices.DeleteFunc(distinct(c, decls, nameOf, duplicateGlobals), func(d syntax.Decl) bool {
		taken := c.names.find(nameOf(d)) != nil
		c.require(!taken, libraryGlobals)
		return taken && c.variant == 1
	})
}

func (c *checker) let(e *syntax.Let) *ir.Type {
	names, types := c.names, c.types
	c.declareAll(e.Decls)
	t := c.sequence(e.Body)
	if !c.makes(letLeaks) {
		c.names = names
	}
	if !c.makes(typesLeak) {
		c.types = types
	}
	return t
}

func (c *checker) declareAll(decls []syntax.Decl) {
	for i := 0; i < len(decls); {
		switch d := decls[i].(type) {
		case *syntax.VarDecl:
			c.refuse(slices.ContainsFunc(decls[:i], func(earlier syntax.Decl) bool { return nameOf(earlier) == d.Name.Text }), noShadowingInOneLet)
			c.declareVariable(d)
			i++
		case *syntax.FuncDecl:
			group := leading[*syntax.FuncDecl](decls[i:])
			i += len(group)
			c.declareFunctions(group, c.hoisted(decls[i:]))
		default:
			group := leading[*syntax.TypeDecl](decls[i:])
			i += len(group)
			c.declareTypes(group)
		}
	}
}

// hoisted returns the functions among the rest of a let that a group wrongly sees.
func (r *run) hoisted(rest []syntax.Decl) (later []*syntax.FuncDecl) {
	for _, d := range rest {
		switch d := d.(type) {
		case *syntax.TypeDecl:
			return later
		case *syntax.FuncDecl:
			if r.makes(hoistedFunctions) {
				later = append(later, d)
			}
		}
	}
	return later
}

func (c *checker) declareVariable(d *syntax.VarDecl) {
	c.noteName("variable", d.Name.Text)
	c.refuse(c.names.find(d.Name.Text) != nil, noShadowing)
	if c.names.find(d.Name.Text) == nil && c.makes(declaredTooEarly) {
		c.names = c.names.with(d.Name.Text, symbol{typ: ir.Int})
	}
	t := c.expr(d.Init)
	c.refuse(t == ir.Void, noVoidVariables)
	if t == ir.Void && d.Type == nil && c.makes(voidVariableIsInt) {
		t = ir.Int
	}
	if d.Type == nil {
		c.require(t != ir.NilType, untypedNil)
		c.require(t != ir.Void || c.in(tiger), voidInitialisers)
	} else {
		declared := c.typeNamed(*d.Type)
		c.require(declared != ir.Void, voidInitialisers)
		if trusted := c.match(t, declared, anyInitialiser); !c.makes(initialiserDecides) {
			t = trusted
		}
	}
	c.names = c.names.with(d.Name.Text, symbol{typ: t, isCounter: c.isCounter(d.Init) && c.makes(copiedCounter)})
}

func (c *checker) declareFunctions(group, later []*syntax.FuncDecl) {
	if c.in(hobbes, tiger) {
		group = distinct(c, group, nameOf, duplicateFunctions)
	}
	if len(group) > 1 && c.makes(noMutualRecursion) {
		for i := range group {
			c.declareFunctions(group[i:i+1], nil)
		}
		return
	}
	for _, f := range slices.Concat(later, group) {
		c.noteName("function", f.Name.Text)
		c.refuse(isExtra(f.Name.Text), reservedExtras)
		c.names = c.names.with(f.Name.Text, c.signature(f))
	}
	if c.bodies(group) {
		c.bodies(group) // the earlier functions see the new result too
	}
}

// bodies reports whether a function has taken its body's type for its result, as one variant does.
func (c *checker) bodies(group []*syntax.FuncDecl) (retyped bool) {
	names := c.names
	for _, f := range group {
		if t := c.body(f); c.variant > 0 && t != c.signature(f).typ {
			names.find(f.Name.Text).typ, retyped = t, true
		}
	}
	return retyped
}

func (c *checker) signature(f *syntax.FuncDecl) symbol {
	s := symbol{typ: ir.Void, params: c.typesOf(f.Params), isFunction: true}
	if f.Result != nil {
		s.typ = c.typeNamed(*f.Result)
	}
	return s
}

func (c *checker) typesOf(names []syntax.TypedName) (types []*ir.Type) {
	for _, n := range names {
		types = append(types, c.typeNamed(n.Type))
	}
	return types
}

func (c *checker) declareEach(variables []syntax.TypedName) {
	for _, v := range variables {
		c.noteName("parameter", v.Name.Text)
		c.names = c.names.with(v.Name.Text, symbol{typ: c.typeNamed(v.Type)})
	}
}

func (c *checker) body(f *syntax.FuncDecl) *ir.Type {
	names, inLoop, counter := c.names, c.inLoop, c.counter
	c.declareEach(distinct(c, f.Params, nameOfTyped, duplicateParameters))
	c.inLoop, c.counter = inLoop && c.makes(breakInFunction), ""
	result, forgotten := c.signature(f).typ, anyResult
	if result == ir.Void {
		forgotten = valuedProcedures
	}
	result = c.expect(f.Body, result, forgotten)
	c.inLoop, c.counter = inLoop, counter
	if !c.makes(parametersLeak) {
		c.names = names
	}
	return result
}
