package checker

import (
	"fmt"
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/plural"
	"bobcat/syntax"
)

// call checks Func(Args). [funApp]
func (c *checker) call(e *syntax.Call) ir.Expr {
	c.noteValue(&e.Func)
	var callee *symbol
	if !c.damaged(e.Range) { // after a syntax error, this may not have been meant as a call
		callee = c.callee(&e.Func)
	}
	if callee == nil && c.types.lookup(e.Func.Text) != nil { // in point(x = 1), x is no variable
		c.noteUnparsed(&syntax.Bad{Extent: e.Extent})
		return c.invalid(e.Range)
	}
	args := c.exprs(e.Args)
	if callee == nil || !c.arguments(e, callee, args) {
		return c.invalid(e.Range)
	}
	if callee.kind == libraryFunction {
		return c.libraryCall(e.Range, callee.builtin, args)
	}
	return &ir.Call{Node: c.node(e.Range, callee.function.Result), Func: callee.function, Args: args}
}

func (c *checker) libraryCall(r syntax.Range, builtin ir.Builtin, args []ir.Expr) ir.Expr {
	return &ir.LibraryCall{Node: c.node(r, ir.Library[builtin].Result), At: r.Start, Func: builtin, Args: args}
}

// callee returns the function with this name, or nil.
func (c *checker) callee(name *syntax.Name) *symbol {
	s := c.values.lookup(name.Text)
	switch {
	case s == nil:
		c.unknownFunction(name)
	case isFunction(s):
		s.used = s.used || !s.pending
		return s
	case s.kind != doubtful:
		c.notAFunction(name, s)
	}
	return nil
}

func (c *checker) notAFunction(name *syntax.Name, s *symbol) {
	f := c.errorf(name.Range, diag.NotAFunction, "%s is a variable, not a function", quote(name.Text))
	c.noteDeclaration(f, s)
	switch {
	case s.shadowed != nil && isFunction(s.shadowed):
		f.help("the variable hides the function %s, so give the variable another name", quote(name.Text))
	case s.variable.Type.Kind == ir.KindArray:
		f.help("an element of an array is written with square brackets: `%s[...]`", diag.Shortened(name.Text))
	default:
		f.help("leave out the parentheses; or, if an operator or a `;` is missing before them, add it")
	}
}

// arguments checks the arguments against the parameters, and reports whether their numbers agree.
func (c *checker) arguments(e *syntax.Call, callee *symbol, args []ir.Expr) bool {
	if want := callee.arity(); want != len(args) {
		f := c.errorf(e.Range, diag.ArgumentCount, "%s takes %s, but this call has %s",
			quote(e.Func.Text), plural.OrNo(want, "argument"), plural.OrNo(len(args), "argument"))
		c.noteDeclaration(f, callee).help("call it as `%s`", c.usage(callee))
		switch {
		case callee.kind != libraryFunction:
		case callee.builtin == ir.ReadInt:
			f.help("its argument is the result when there is no number to read, as in `readi(0)`")
		case len(args) > want && slices.Contains(printingBuiltins, callee.builtin):
			f.help("print one at a time, with a call for each: `%s`", c.usage(callee))
		case len(args) > want && callee.builtin == ir.Concat:
			f.help("join two at a time: `concat(concat(a, b), c)`")
		}
		return false
	}
	for i, arg := range args {
		if !fits(arg, callee.paramType(i)) {
			c.wrongArgument(callee, i, arg)
		}
	}
	return true
}

var printingBuiltins = []ir.Builtin{ir.WriteInt, ir.WriteChar, ir.Print, ir.PrintI, ir.PrintInt}

func (c *checker) wrongArgument(callee *symbol, i int, arg ir.Expr) {
	demand := quote(callee.slot.name) + " takes"
	if callee.arity() > 1 {
		demand = fmt.Sprintf("argument %d of %s must be", i+1, quote(callee.slot.name))
	}
	f := c.mismatch(arg, callee.paramType(i), diag.TypeMismatch, demand)
	if callee.kind == function {
		param := c.headings[callee.function.ID].Params[i]
		f.note(spanOf(param), "the parameter %s is declared here", quote(param.Name.Text))
		return
	}
	text := c.excerpt(arg.Info().Range)
	switch printer, ok := c.printers[typeOf(arg)]; {
	case ok && slices.Contains(printingBuiltins, callee.builtin):
		f.help("to print %s, write `%s`; to convert it, %s", c.a(typeOf(arg)), fill(printer, text), f.Help)
	case callee.builtin == ir.Size && typeOf(arg).Kind == ir.KindArray:
		f.help("an array does not tell its length, so keep that in a variable")
	case callee.builtin == ir.Print && typeOf(arg) == ir.Int:
		f.help("print a number digit by digit: %s", f.Help)
	}
}

func (s *symbol) arity() int {
	if s.kind == libraryFunction {
		return len(ir.Library[s.builtin].Params)
	}
	return len(s.function.Params)
}

func (s *symbol) paramType(i int) *ir.Type {
	if s.kind == libraryFunction {
		return ir.Library[s.builtin].Params[i]
	}
	return s.function.Params[i].Type
}

// usage shows how a function is called: expt(int, int), or area(width: int).
func (c *checker) usage(s *symbol) string {
	if s.kind == function {
		return c.signature(s.function)
	}
	return s.slot.name + "(" + listOf(s.arity(), func(i int) string { return s.paramType(i).Name }) + ")"
}

func (c *checker) signature(f *ir.Func) string {
	params := c.headings[f.ID].Params
	return diag.Shortened(f.Name) + "(" + listOf(len(params), func(i int) string {
		return diag.Shortened(params[i].Name.Text) + ": " + diag.Shortened(params[i].Type.Text)
	}) + ")"
}

// withResult shows f's heading with a result type.
func (c *checker) withResult(f *ir.Func, result *ir.Type) string {
	name := diag.Shortened(result.Name)
	if result == ir.NilType {
		name = "TYPE"
	}
	return "`function " + c.signature(f) + ": " + name + " = ...`"
}

func (c *checker) noteDeclaration(f *finding, s *symbol) *finding {
	if s.kind == libraryFunction || s.kind == predeclaredType {
		return f
	}
	return f.note(s.at, "%s is declared here", quote(s.slot.name))
}

func spanOf(t syntax.TypedName) syntax.Range {
	return syntax.Range{Start: t.Name.Range.Start, End: max(t.Name.Range.End, t.Type.Range.End)}
}
