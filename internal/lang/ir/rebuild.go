package ir

import (
	"fmt"
	"slices"

	"bobcat/internal/lang/source"
)

// A pass that changes a program makes a new tree, in a copy of the Program from which it takes new IDs.

// NewNode returns a Node with a new ID.
func (p *Program) NewNode(span source.Range, t *Type) Node {
	p.ExprCount++
	return Node{ID: p.ExprCount - 1, Range: span, Type: t}
}

// NewVar returns a variable with a new ID.
func (p *Program) NewVar(name string, t *Type) *Var {
	p.VarCount++
	return &Var{ID: p.VarCount - 1, Name: name, Type: t}
}

// Rebuilt returns a copy of e, under the same ID, with each child replaced by with(child) in the order of evaluation.
// The target of an Assign is no value, so its own children are replaced instead.
// The bodies of a Let's functions go through withBody. Calls still point at the original functions,
// so a pass must know a function by its ID.
func Rebuilt(e Expr, with, withBody func(Expr) Expr) Expr {
	switch e := e.(type) {
	case *Const:
		return new(*e)
	case *Text:
		return new(*e)
	case *Nil:
		return new(*e)
	case *VarRef:
		return new(*e)
	case *Break:
		return new(*e)
	case *HostValue:
		return new(*e)
	case *ReadColumn:
		return new(*e)
	case *Fail:
		return new(*e)
	case *Select:
		return &Select{e.Node, e.At, with(e.Record), e.Field}
	case *Index:
		return &Index{e.Node, e.At, with(e.Array), with(e.Index), e.IsInRange}
	case *Assign:
		return &Assign{e.Node, Rebuilt(e.Target, with, withBody), with(e.Value)}
	case *Unary:
		return &Unary{e.Node, e.At, e.Op, with(e.X)}
	case *Binary:
		return &Binary{e.Node, e.At, e.Op, with(e.X), with(e.Y)}
	case *Logical:
		return &Logical{e.Node, e.Op, with(e.X), with(e.Y)}
	case *If:
		copied := &If{Node: e.Node, Cond: with(e.Cond), Then: with(e.Then)}
		if e.Else != nil {
			copied.Else = with(e.Else)
		}
		return copied
	case *While:
		return &While{e.Node, with(e.Cond), with(e.Body), e.IsHost}
	case *For:
		return &For{e.Node, e.Var, with(e.From), with(e.To), with(e.Body)}
	case *Let:
		return &Let{e.Node, rebuiltDecls(e.Decls, with, withBody), rebuiltAll(e.Body, with)}
	case *Call:
		return &Call{e.Node, e.Func, rebuiltAll(e.Args, with)}
	case *LibraryCall:
		return &LibraryCall{e.Node, e.At, e.Func, rebuiltAll(e.Args, with), e.IsInRange}
	case *NewRecord:
		return &NewRecord{e.Node, rebuiltAll(e.Fields, with)}
	case *NewArray:
		return &NewArray{e.Node, e.At, with(e.Length), with(e.Init)}
	case *Runs:
		copied := &Runs{e.Node, with(e.Low), with(e.High), e.IsStrict, e.Stride, slices.Clone(e.Runs)}
		for i := range copied.Runs {
			r := &copied.Runs[i]
			if r.Array, r.First, r.Step = with(r.Array), with(r.First), with(r.Step); r.Column != nil {
				r.Column = with(r.Column)
			}
		}
		return copied
	}
	panic(fmt.Sprintf("ir: unknown expression %T", e))
}

func rebuiltAll(list []Expr, with func(Expr) Expr) []Expr {
	copied := make([]Expr, len(list))
	for i, item := range list {
		copied[i] = with(item)
	}
	return copied
}

func rebuiltDecls(decls []Decl, with, withBody func(Expr) Expr) []Decl {
	decls = slices.Clone(decls)
	for i, decl := range decls {
		switch decl := decl.(type) {
		case *VarDecl:
			decls[i] = &VarDecl{decl.Range, decl.Var, with(decl.Init)}
		case *Func:
			copied := *decl
			copied.Body = withBody(decl.Body)
			decls[i] = &copied
		}
	}
	return decls
}
