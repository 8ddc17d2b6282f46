package checker

import (
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// CheckLibrary is Check for a file whose outermost functions a C program will call, through transpile.Library.
// The file needs no main, and nothing need call those functions. A program's body is checked, and then left out.
func CheckLibrary(f *syntax.File) (*Program, syntax.Diagnostics) {
	if f.Language == syntax.Kitty || f.Language == syntax.Walter {
		return Check(f) // neither has functions that can be exported, as transpile.Library will say
	}
	c := newChecker(f)
	c.program.IsLibrary = true
	switch let, isLet := f.Body.(*syntax.Let); {
	case len(f.Decls) > 0:
		c.program.Body = c.libraryLet(c.wholeFile(), f.Decls, nil, true)
	case isLet:
		c.program.Body = c.libraryLet(let.Range, let.Decls, let.Body, f.TopLet)
	default:
		c.program.Body = c.file(f)
	}
	return c.finish(f)
}

func (c *checker) libraryLet(r syntax.Range, decls []syntax.Decl, body []syntax.Expr, global bool) ir.Expr {
	outer := c.openScope()
	let := &ir.Let{Node: c.node(r, ir.Void), Decls: c.decls(decls, global)}
	for _, d := range let.Decls {
		if v, ok := d.(*ir.VarDecl); ok && len(body) == 0 {
			v.Var.Global = global
		}
	}
	for _, declared := range c.values.stack[outer.values:] {
		declared.used = declared.used || declared.kind == function
	}
	kept := *c.program
	c.block(r, nil, body)
	c.program.VarCount, c.program.FuncCount = kept.VarCount, kept.FuncCount // every ID below a count must be in use
	c.closeScope(outer)
	if c.voidVariables {
		c.eraseVoidVariables(let)
	}
	return let
}
