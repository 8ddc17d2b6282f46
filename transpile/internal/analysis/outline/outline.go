// Package outline moves the code that is too deep or too long for a C compiler into functions of its own.
//
// C compilers limit nesting (clang to 256 braces), and their optimisers take far more than linear time
// over a very long function. No program that a person writes goes so far.
package outline

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

const (
	// MaxNesting is the deepest that code may lie, as a sum of NestingInside.
	MaxNesting = 100 * blockWeight
	// MaxSequence is the longest sequence that stays in one piece.
	MaxSequence = 400
	// Name is that of each function that Apply adds. No function of the source has it.
	Name = ""

	blockWeight = 10
	partLength  = 50
)

// NestingInside weighs how much deeper in C's blocks a child may stand than its parent.
func NestingInside(parent, child ir.Expr) int {
	switch parent := parent.(type) {
	case *ir.If:
		if next, ok := child.(*ir.If); ok && child == parent.Else && needsNoStatement(next.Cond, 4) {
			return 1 // an "else if" opens no block, but compilers still recurse on it
		}
		if child != parent.Cond {
			return blockWeight
		}
	case *ir.Logical:
		if child == parent.Y {
			return blockWeight
		}
	case *ir.While:
		return blockWeight
	case *ir.For:
		if child == parent.Body {
			return blockWeight
		}
	}
	return 0
}

// needsNoStatement reports whether e is shallow and plainly becomes one C expression.
func needsNoStatement(e ir.Expr, depth int) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.Text, *ir.VarRef:
		return true
	case *ir.Binary:
		cannotFail := e.Op <= ir.Mul || e.Op.IsComparison()
		return depth > 0 && cannotFail && needsNoStatement(e.X, depth-1) && needsNoStatement(e.Y, depth-1)
	case *ir.Logical:
		return depth > 0 && e.Op != ir.OrElse && needsNoStatement(e.X, depth-1) && needsNoStatement(e.Y, depth-1)
	}
	return false
}

// outliner copies a program, moving what is too deep or too long into nested functions.
type outliner struct {
	program *ir.Program
	breaks  map[ir.Expr]bool // holds a break of a loop outside it
}

// Apply returns a copy of p that is within the limits.
func Apply(p *ir.Program) *ir.Program {
	o := outliner{program: new(*p), breaks: map[ir.Expr]bool{}}
	o.program.Body = o.body(p.Body)
	return o.program
}

func (o *outliner) body(e ir.Expr) ir.Expr {
	o.findBreaks(e)
	return o.expr(e, 0)
}

func (o *outliner) findBreaks(e ir.Expr) bool {
	_, found := e.(*ir.Break)
	_, isWhile := e.(*ir.While)
	loop, isFor := e.(*ir.For)
	ir.EachChild(e, func(child ir.Expr) {
		if o.findBreaks(child) && !isWhile && (!isFor || child != loop.Body) {
			found = true
		}
	})
	if found {
		o.breaks[e] = true
	}
	return found
}

func (o *outliner) expr(e ir.Expr, nesting int) ir.Expr {
	if nesting > MaxNesting && !o.breaks[e] && !needsNoStatement(e, 1) {
		return o.inFunction(o.expr(e, 0))
	}
	if let, ok := e.(*ir.Let); ok && len(let.Body) > MaxSequence {
		inside := func(child ir.Expr) ir.Expr { return o.expr(child, nesting) }
		return &ir.Let{Node: let.Node, Decls: o.decls(let.Decls, inside), Body: append(o.parts(let, inside), inside(let.Result()))}
	}
	return o.rebuild(e, func(child ir.Expr) ir.Expr {
		if child == nil {
			return nil
		}
		return o.expr(child, nesting+NestingInside(e, child))
	})
}

// parts returns all of a long let's body but its last item, as calls wherever no break is in the way.
func (o *outliner) parts(let *ir.Let, with func(ir.Expr) ir.Expr) (body []ir.Expr) {
	for items := range slices.Chunk(let.Body[:len(let.Body)-1], partLength) {
		part := rebuildAll(items, with)
		if slices.ContainsFunc(items, func(item ir.Expr) bool { return o.breaks[item] }) {
			body = append(body, part...)
			continue
		}
		span := source.Range{Start: items[0].Info().Range.Start, End: items[len(items)-1].Info().Range.End}
		body = append(body, o.inFunction(&ir.Let{Node: o.node(span, ir.Void), Body: part}))
	}
	return body
}

// inFunction returns: let function continued() = e in continued() end.
func (o *outliner) inFunction(e ir.Expr) ir.Expr {
	span, t := e.Info().Range, e.Info().Type
	f := &ir.Func{ID: o.program.FuncCount, Name: Name, Range: span, Result: t, Body: e}
	o.program.FuncCount++
	return &ir.Let{Node: o.node(span, t), Decls: []ir.Decl{f}, Body: []ir.Expr{&ir.Call{Node: o.node(span, t), Func: f}}}
}

func (o *outliner) node(span source.Range, t *ir.Type) ir.Node {
	o.program.ExprCount++
	return ir.Node{ID: o.program.ExprCount - 1, Range: span, Type: t}
}

func rebuildAll(list []ir.Expr, with func(ir.Expr) ir.Expr) []ir.Expr {
	copied := make([]ir.Expr, len(list))
	for i, item := range list {
		copied[i] = with(item)
	}
	return copied
}

// rebuild returns a copy of e with each child replaced. Calls still point
// at the original functions, which is why the passes know a function by its ID.
func (o *outliner) rebuild(e ir.Expr, with func(ir.Expr) ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Select:
		return &ir.Select{Node: e.Node, At: e.At, Record: with(e.Record), Field: e.Field}
	case *ir.Index:
		return &ir.Index{Node: e.Node, At: e.At, Array: with(e.Array), Index: with(e.Index)}
	case *ir.Assign:
		return &ir.Assign{Node: e.Node, Target: o.rebuild(e.Target, with), Value: with(e.Value)}
	case *ir.Unary:
		return &ir.Unary{Node: e.Node, At: e.At, Op: e.Op, X: with(e.X)}
	case *ir.Binary:
		return &ir.Binary{Node: e.Node, At: e.At, Op: e.Op, X: with(e.X), Y: with(e.Y)}
	case *ir.Logical:
		return &ir.Logical{Node: e.Node, Op: e.Op, X: with(e.X), Y: with(e.Y)}
	case *ir.If:
		return &ir.If{Node: e.Node, Cond: with(e.Cond), Then: with(e.Then), Else: with(e.Else)}
	case *ir.While:
		return &ir.While{Node: e.Node, Cond: with(e.Cond), Body: with(e.Body)}
	case *ir.For:
		return &ir.For{Node: e.Node, Var: e.Var, From: with(e.From), To: with(e.To), Body: with(e.Body)}
	case *ir.Let:
		return &ir.Let{Node: e.Node, Decls: o.decls(e.Decls, with), Body: rebuildAll(e.Body, with)}
	case *ir.Call:
		return &ir.Call{Node: e.Node, Func: e.Func, Args: rebuildAll(e.Args, with)}
	case *ir.LibraryCall:
		return &ir.LibraryCall{Node: e.Node, At: e.At, Func: e.Func, Args: rebuildAll(e.Args, with)}
	case *ir.NewRecord:
		return &ir.NewRecord{Node: e.Node, Fields: rebuildAll(e.Fields, with)}
	case *ir.NewArray:
		return &ir.NewArray{Node: e.Node, At: e.At, Length: with(e.Length), Init: with(e.Init)}
	}
	return e
}

func (o *outliner) decls(decls []ir.Decl, with func(ir.Expr) ir.Expr) []ir.Decl {
	decls = slices.Clone(decls)
	for i, decl := range decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			decls[i] = &ir.VarDecl{Range: decl.Range, Var: decl.Var, Init: with(decl.Init)}
		case *ir.Func:
			copied := *decl
			copied.Body = o.body(decl.Body)
			decls[i] = &copied
		}
	}
	return decls
}
