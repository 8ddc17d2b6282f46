// Package sanity checks the invariants of a typed tree, on which every pass and back end relies.
package sanity

import (
	"fmt"
	"slices"

	"bobcat/internal/lang/ir"
)

// Check returns the first invariant that p breaks, or nil.
func Check(p *ir.Program) error {
	c := checker{program: p, nodes: make([]bool, p.ExprCount), functions: make([]bool, p.FuncCount), vars: make([]varState, p.VarCount)}
	c.expr(p.Body)
	return c.err
}

type varState uint8

const (
	undeclared varState = iota
	inScope
	outOfScope
)

type checker struct {
	program          *ir.Program
	nodes, functions []bool     // by ID: whether it has been seen
	vars             []varState // by ID
	inLoop           bool
	err              error
}

func (c *checker) require(holds bool, e ir.Expr, fault string) bool {
	if !holds && c.err == nil {
		c.err = fmt.Errorf("%T %+v: %s", e, *e.Info(), fault)
	}
	return holds
}

// isFirst marks an ID as seen, and reports whether it was in range and new.
func isFirst(seen []bool, id int32) bool {
	if id < 0 || int(id) >= len(seen) || seen[id] {
		return false
	}
	seen[id] = true
	return true
}

func (c *checker) expr(e ir.Expr) {
	n := e.Info()
	if !c.require(isFirst(c.nodes, n.ID), e, "its ID is out of range or stands twice") ||
		!c.require(n.Type != nil && n.Type != ir.Invalid, e, "it has no type") {
		return
	}
	c.require(n.Range.Start <= n.Range.End && int(n.Range.End) <= len(c.program.Source.Text), e, "it lies outside the source")
	c.require(isWellTyped(e), e, "its parts have the wrong types")
	switch e := e.(type) {
	case *ir.VarRef:
		c.require(e.Var.Global || c.vars[e.Var.ID] == inScope, e, "its variable is out of scope")
	case *ir.Break:
		c.require(c.inLoop, e, "it is outside any loop")
	case *ir.While:
		c.inside(true, e.Cond, e.Body)
	case *ir.For:
		c.expr(e.From)
		defer c.declare(e, e.Var)()
		c.expr(e.To)
		c.inside(true, e.Body)
	case *ir.Let:
		c.let(e)
	default:
		ir.EachChild(e, c.expr)
	}
}

func (c *checker) inside(inLoop bool, parts ...ir.Expr) {
	inLoop, c.inLoop = c.inLoop, inLoop
	for _, part := range parts {
		c.expr(part)
	}
	c.inLoop = inLoop
}

// declare returns the function that ends the variable's scope.
func (c *checker) declare(in ir.Expr, v *ir.Var) (end func()) {
	if !c.require(int(v.ID) < len(c.vars) && c.vars[v.ID] == undeclared, in, "the ID of "+v.Name+" is out of range or stands twice") {
		return func() {}
	}
	c.require(v.Type != ir.Void, in, v.Name+" has no value")
	c.vars[v.ID] = inScope
	return func() { c.vars[v.ID] = outOfScope }
}

func (c *checker) let(e *ir.Let) {
	for _, decl := range e.Decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			c.expr(decl.Init)
			c.require(decl.Var.Type == decl.Init.Info().Type, e, decl.Var.Name+" starts with a value of another type")
			defer c.declare(e, decl.Var)()
		case *ir.Func:
			c.function(e, decl)
		}
	}
	for _, item := range e.Body {
		c.expr(item)
	}
}

func (c *checker) function(in ir.Expr, f *ir.Func) {
	c.require(isFirst(c.functions, f.ID), in, "the ID of "+f.Name+" is out of range or stands twice")
	c.require(f.Body.Info().Type == f.Result, in, "the body of "+f.Name+" has another type than its result")
	for _, param := range f.Params {
		defer c.declare(in, param)()
	}
	for _, static := range f.Statics {
		c.expr(static.Init)
		defer c.declare(in, static.Var)()
	}
	c.inside(false, f.Body)
}

func isWellTyped(e ir.Expr) bool {
	typeOf := func(e ir.Expr) *ir.Type { return e.Info().Type }
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Type == e.Var.Type
	case *ir.Select:
		return e.Type == e.Field.Type && slices.Contains(typeOf(e.Record).Fields, e.Field)
	case *ir.Index:
		return e.Type == typeOf(e.Array).Elem && typeOf(e.Index) == ir.Int
	case *ir.Assign:
		return e.Type == ir.Void && typeOf(e.Target) == typeOf(e.Value)
	case *ir.Binary:
		return typeOf(e.X) == typeOf(e.Y) && (e.Op.IsComparison() || e.Type == typeOf(e.X))
	case *ir.If:
		return e.Type == typeOf(e.Then) && (e.Else == nil && e.Type == ir.Void || e.Else != nil && e.Type == typeOf(e.Else))
	case *ir.Let:
		return e.Type == ir.Void || len(e.Body) > 0 && e.Type == typeOf(e.Result())
	case *ir.Call:
		return e.Type == e.Func.Result && slices.EqualFunc(e.Args, e.Func.Params, func(arg ir.Expr, p *ir.Var) bool { return typeOf(arg) == p.Type })
	case *ir.NewRecord:
		return slices.EqualFunc(e.Fields, e.Type.Fields, func(value ir.Expr, f *ir.Field) bool { return typeOf(value) == f.Type })
	case *ir.NewArray:
		return typeOf(e.Length) == ir.Int && typeOf(e.Init) == e.Type.Elem
	}
	return true
}
