package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// builder makes new nodes, and remembers what each copy stands for, since the analyses know only the originals.
// A model is an expression that stands in no tree, and is copied wherever it is needed.
type builder struct {
	*hoister
	place   source.Range // of what goes before the loop
	origins map[int32]origin
	uses    map[*ir.Var]*usage.Variable // of the variables that are new
}

type origin struct {
	expr       ir.Expr
	isExpanded bool // it is in an accessor
}

func newBuilder(h *hoister, place source.Range) *builder {
	return &builder{h, place, map[int32]origin{}, map[*ir.Var]*usage.Variable{}}
}

func (b *builder) node(t *ir.Type) ir.Node { return b.program.NewNode(b.place, t) }

func (b *builder) constant(n int32) ir.Expr { return &ir.Const{Node: b.node(ir.Int), Value: n} }

func (b *builder) binary(op ir.Op, x, y ir.Expr) ir.Expr {
	return &ir.Binary{Node: b.node(ir.Int), Op: op, X: x, Y: y}
}

func (b *builder) read(v *ir.Var) ir.Expr { return &ir.VarRef{Node: b.node(v.Type), Var: v} }

func (b *builder) variable(name string, t *ir.Type) *ir.Var {
	v := b.program.NewVar(name, t)
	v.IsMade, b.uses[v] = true, &usage.Variable{Var: v}
	return v
}

// another returns a variable that is used as v is.
func (b *builder) another(v *ir.Var) *ir.Var {
	copied := b.program.NewVar(v.Name, v.Type)
	b.uses[copied] = b.use(v)
	return copied
}

func (b *builder) use(v *ir.Var) *usage.Variable {
	if use := b.uses[v]; use != nil {
		return use
	}
	return b.usage.Variable(v)
}

func (b *builder) declaration(v *ir.Var, init ir.Expr) ir.Decl {
	return &ir.VarDecl{Range: b.place, Var: v, Init: b.early(init)}
}

// early gives e the place before the loop, so that it takes none of the comments in the loop with it.
func (b *builder) early(e ir.Expr) ir.Expr {
	e.Info().Range = b.place
	return e
}

// renumbered returns a copy of e's own node under a new ID, with each child replaced.
func (b *builder) renumbered(e ir.Expr, with func(ir.Expr) ir.Expr) (copied ir.Expr) {
	switch e := e.(type) {
	case *ir.Assign:
		copied = &ir.Assign{Node: e.Node, Target: with(e.Target), Value: with(e.Value)}
	default:
		copied = ir.Rebuilt(e, with, nil)
	}
	old := e.Info()
	*copied.Info() = b.program.NewNode(old.Range, old.Type)
	b.origins[copied.Info().ID] = b.origins[old.ID]
	return copied
}

// copy returns a copy of a model, which declares no variable.
func (b *builder) copy(model ir.Expr) ir.Expr { return b.renumbered(model, b.copy) }

// expanded returns a copy of a loop with variables of its own, and with the body of each accessor in place of its call.
func (b *builder) expanded(loop ir.Expr, writes usage.Places) ir.Expr {
	x := expander{builder: b, writes: writes, models: map[*ir.Var]ir.Expr{}}
	return x.expr(loop)
}

type expander struct {
	*builder
	writes usage.Places
	models map[*ir.Var]ir.Expr // of what stands for a variable
	call   *ir.Call            // the outermost that is being expanded, or nil
}

func (x expander) expr(e ir.Expr) ir.Expr {
	switch original := e.(type) {
	case *ir.VarRef:
		if model := x.models[original.Var]; model != nil {
			return x.placed(x.copy(model), e)
		}
	case *ir.Binary:
		e = ranges.Simplified(original)
	case *ir.Call:
		if callee := x.usage.Callee(original); x.isAccessor(callee) {
			return x.accessor(original, callee)
		}
	case *ir.For:
		x.rename(original.Var)
	case *ir.Let:
		for _, decl := range original.Decls {
			x.rename(decl.(*ir.VarDecl).Var)
		}
	}
	model := e
	if element := asElement(e); element != nil {
		model = element
	}
	copied := x.placed(x.renumbered(model, x.expr), e)
	x.origins[copied.Info().ID] = origin{e, x.call != nil}
	switch copied := copied.(type) {
	case *ir.For:
		copied.Var = x.models[copied.Var].(*ir.VarRef).Var
	case *ir.Let:
		for _, decl := range copied.Decls {
			decl := decl.(*ir.VarDecl)
			if decl.Var = x.models[decl.Var].(*ir.VarRef).Var; x.call != nil {
				decl.Range = x.call.Range
			}
		}
	}
	return copied
}

func (x expander) rename(v *ir.Var) { x.models[v] = x.read(x.another(v)) }

// placed gives a copy its original's place in the source or, in an accessor, that of the call.
func (x expander) placed(copied, original ir.Expr) ir.Expr {
	if x.call != nil {
		original = x.call
	}
	copied.Info().Range = original.Info().Range
	return copied
}

// accessor returns a call's value. An argument is written in its parameter's place if it may be evaluated
// that late, and otherwise kept in a variable.
func (x expander) accessor(call *ir.Call, callee *usage.Function) ir.Expr {
	args := make([]ir.Expr, len(call.Args))
	for i, arg := range call.Args {
		args[i] = x.expr(arg)
	}
	if x.call == nil {
		x.call = call
	}
	mayWait := !slices.ContainsFunc(args, func(arg ir.Expr) bool { return contains(arg, is[*ir.Assign]) })
	var decls []ir.Decl
	for i, param := range callee.Params {
		if mayWait && x.isSteady(args[i]) {
			x.models[param] = args[i]
			continue
		}
		kept := x.variable(param.Name, param.Type)
		decls, x.models[param] = append(decls, &ir.VarDecl{Range: x.call.Range, Var: kept, Init: args[i]}), x.read(kept)
	}
	body := x.expr(callee.Body)
	if decls == nil {
		return body
	}
	return &ir.Let{Node: x.program.NewNode(x.call.Range, call.Type), Decls: decls, Body: []ir.Expr{body}}
}

// isSteady reports whether e is short arithmetic on variables that no call in the loop changes.
func (x expander) isSteady(e ir.Expr) bool {
	return size(e) <= maxModelSize/4 && !contains(e, func(part ir.Expr) bool {
		if ref, ok := part.(*ir.VarRef); ok {
			return x.use(ref.Var).Place&x.writes != 0
		}
		return !isArithmetic(part)
	})
}

// maxModelSize is that of the largest expression that is written more than once.
const maxModelSize = 32

func is[T ir.Expr](e ir.Expr) bool {
	_, ok := e.(T)
	return ok
}

func contains(e ir.Expr, test func(ir.Expr) bool) bool {
	found := test(e)
	ir.EachChild(e, func(child ir.Expr) { found = found || contains(child, test) })
	return found
}

func size(e ir.Expr) int {
	n := 1
	ir.EachChild(e, func(child ir.Expr) { n += size(child) })
	return n
}

// isArithmetic reports whether e's own operation is a leaf, or gives an integer from its operands and never fails.
func isArithmetic(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.VarRef:
		return true
	case *ir.Unary:
		return e.Op == ir.Neg
	case *ir.Binary:
		divisor, isConstant := e.Y.(*ir.Const)
		return e.Op == ir.Add || e.Op == ir.Sub || e.Op == ir.Mul || (e.Op == ir.Div || e.Op == ir.Rem) && isConstant && divisor.Value != 0
	case *ir.LibraryCall:
		return e.Func == ir.Size
	}
	return false
}
