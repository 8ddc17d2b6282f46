// Package checker resolves the names and checks the types of a parsed program, in any of the
// languages, and gives the typed program that the back ends read.
//
// A program is checked in one walk. What differs between the languages is data, in a dialect.
// Whatever has had an error gets the invalid type, which fits everywhere, so that one slip gives
// one error. A file with syntax errors is checked too, for the slips that are clear of them.
//
// A name in brackets in a comment, such as [funApp], is a typing rule of the Bobcat manual.
package checker

import (
	"maps"
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// Program is a valid program, with its names resolved and its types known.
type Program = ir.Sealed

// Check returns the typed program for f, or nil if f has any error.
// The diagnostics are the parser's and the checker's together, in source order.
func Check(f *syntax.File) (*Program, syntax.Diagnostics) {
	c := newChecker(f)
	c.program.Body = c.file(f)
	return c.finish(f)
}

func (c *checker) finish(f *syntax.File) (*Program, syntax.Diagnostics) {
	list := c.diagnostics(f.Diagnostics)
	if list.HasErrors() {
		return nil, list
	}
	c.program.Comments = make([]ir.Comment, len(f.Comments))
	for i, comment := range f.Comments {
		c.program.Comments[i] = ir.Comment(comment)
	}
	return ir.Seal(c.program), list
}

type checker struct {
	*dialect
	reporter
	speller
	program *ir.Program
	notes   *notebook // or nil

	values, types namespace
	declLists     [][]syntax.Decl // of the lets around this point, outermost first
	inLoop        bool            // there is a loop around this point, in the current function
	outsideLoop   bool            // there is a loop around the current function
	stage         *stage          // the Walter function being checked
	stages        []*stage

	fields    map[fieldKey]*ir.Field
	typeAt    map[*ir.Type]syntax.Range // where each record and array type is named
	valueless map[ir.Expr]*symbol       // for each use of a variable with no value, that variable
	headings  []heading                 // by the function's ID

	spine    []*syntax.Binary // a stack of the operators that wait for their left operand
	branches []ir.Expr        // a buffer that each if reuses
	slabs    slabs
}

func newChecker(f *syntax.File) *checker {
	c := &checker{
		dialect:   &dialects[f.Language],
		reporter:  newReporter(f),
		program:   &ir.Program{Source: f.Source},
		values:    newNamespace(),
		types:     newNamespace(),
		fields:    map[fieldKey]*ir.Field{},
		valueless: map[ir.Expr]*symbol{},
		typeAt:    map[*ir.Type]syntax.Range{},
	}
	for _, builtin := range c.library {
		c.values.declare(ir.Library[builtin].Name, symbol{kind: libraryFunction, builtin: builtin})
	}
	for _, name := range slices.Sorted(maps.Keys(c.typeNames)) {
		c.types.declare(name, symbol{kind: predeclaredType, typ: c.typeNames[name]})
	}
	return c
}

func (c *checker) file(f *syntax.File) ir.Expr {
	switch {
	case f.Stream != nil:
		return c.stream(f.Stream)
	case len(f.Decls) > 0:
		return c.declarationList(f.Decls)
	case f.Body == nil:
		return c.invalid(c.wholeFile())
	}
	var body ir.Expr
	if let, ok := f.Body.(*syntax.Let); ok && f.TopLet {
		body = c.distrustIfDamaged(c.let(let, true))
	} else {
		body = c.expr(f.Body)
	}
	if !c.voidProgram {
		c.dropValue(body)
	} else if hasValue(body) { // [globalLet]
		c.unwantedValue(body, "the program")
	}
	return body
}

// declarationList checks a Bobcat program that stands for: let decls in main() end.
func (c *checker) declarationList(decls []syntax.Decl) ir.Expr {
	outer := c.openScope()
	let := &ir.Let{Node: c.node(c.wholeFile(), ir.Void), Decls: c.decls(decls, true)}
	for _, d := range let.Decls {
		if v, ok := d.(*ir.VarDecl); ok {
			v.Var.Global = true
		}
	}
	end := syntax.Range{Start: let.Range.End, End: let.Range.End}
	let.Body = []ir.Expr{&ir.Call{Node: c.node(end, ir.Void), Func: c.mainFunction(decls)}}
	c.closeScope(outer)
	return let
}

func (c *checker) mainFunction(decls []syntax.Decl) *ir.Func {
	main := c.values.lookup("main")
	if main == nil {
		c.missingMain(decls)
		return nil
	}
	main.used = true
	switch {
	case main.kind == doubtful:
	case main.kind != function:
		c.errorf(main.at, diag.BadMain, "`main` must be a function, but this is a variable").
			help("the program starts by calling it: `function main() = ...`")
	case len(main.function.Params) > 0:
		c.errorf(main.at, diag.BadMain, "`main` must have no parameters").
			help("write `function main() = ...`, and get input with `readi` or `readc`")
	case isValue(main.function.Result):
		c.errorf(main.at, diag.BadMain, "`main` must give no value, but it is declared to give %s", c.a(main.function.Result)).
			help("write `function main() = ...`, and print the result instead")
	}
	return main.function
}

func (c *checker) missingMain(decls []syntax.Decl) {
	if c.hasSyntaxErrors() {
		return
	}
	last := declaredName(decls[len(decls)-1])
	e := c.errorf(last.Range, diag.MissingMain, "the program's declarations end here, and none is the function `main`")
	e.help("a list of declarations runs by calling `main`, so add: `function main() = ...`")
	if near := c.nearest("main", c.values.names(isOwnFunction)); near != "" {
		e.note(c.values.lookup(near).at, "did you mean to name this one `main`?").help("write `function main() = ...`, not %s", quote(near))
	}
}

func (c *checker) wholeFile() syntax.Range {
	return syntax.Range{End: syntax.Pos(len(c.source.Text))}
}

// node gives a new expression its ID.
func (c *checker) node(r syntax.Range, t *ir.Type) ir.Node {
	c.program.ExprCount++
	return ir.Node{Range: r, Type: t, ID: c.program.ExprCount - 1}
}

// invalid stands for an expression whose error has been reported.
func (c *checker) invalid(r syntax.Range) ir.Expr {
	return &ir.Const{Node: c.node(r, ir.Invalid)}
}
