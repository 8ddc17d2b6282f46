package usage

import (
	"slices"

	"bobcat/internal/lang/ir"
)

// A constant has one value in every call, so it can stand at file scope, where C makes it an enumerator. It does if
// another function uses it, if it stands beside or goes into one that does, or if it is one of a series 0, 1, 2.

// placeConstants takes the lets and their variables in the order of the source.
// It works backwards, since lifting a constant lifts the earlier ones that it is computed from.
func (u *Usage) placeConstants(lets []*ir.Let, declarations []*ir.VarDecl) {
	for _, decl := range declarations {
		v := u.Variable(decl.Var)
		v.isConstant = !v.Assigned && !v.IsMade && !v.Type.IsReference() && u.isConstant(decl.Init)
	}
	for _, let := range slices.Backward(lets) {
		for end := len(let.Decls); end > 0; {
			start := end
			for start > 0 && u.constantOf(let.Decls[start-1]) != nil {
				start--
			}
			if start == end {
				end--
				u.liftOperandsOfGlobal(let.Decls[end])
				continue
			}
			u.placeRun(let.Decls[start:end])
			end = start
		}
	}
}

func (u *Usage) isConstant(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return true
	case *ir.VarRef:
		return u.Variable(e.Var).isConstant
	case *ir.Unary:
		return u.isConstant(e.X)
	case *ir.Binary:
		return u.isConstant(e.X) && u.isConstant(e.Y)
	}
	return false
}

func (u *Usage) constantOf(decl ir.Decl) *Variable {
	if decl, ok := decl.(*ir.VarDecl); ok && u.Variable(decl.Var).isConstant {
		return u.Variable(decl.Var)
	}
	return nil
}

// placeRun takes constants that are declared one after another.
func (u *Usage) placeRun(run []ir.Decl) {
	isNeeded := func(decl ir.Decl) bool { v := u.constantOf(decl); return v.Captured || v.IsGlobal() }
	if isSeries(run) || slices.ContainsFunc(run, isNeeded) {
		for _, decl := range run {
			u.constantOf(decl).isLifted = true
			u.liftOperands(decl.(*ir.VarDecl).Init)
		}
	}
}

func isSeries(run []ir.Decl) bool {
	const leastInSeries = 3
	for i, decl := range run[:min(len(run), leastInSeries)] {
		if n, ok := decl.(*ir.VarDecl).Init.(*ir.Const); !ok || int(n.Value) != i {
			return false
		}
	}
	return len(run) >= leastInSeries
}

func (u *Usage) liftOperandsOfGlobal(decl ir.Decl) {
	if decl, ok := decl.(*ir.VarDecl); ok && u.Variable(decl.Var).IsGlobal() && u.isConstant(decl.Init) {
		u.liftOperands(decl.Init)
	}
}

func (u *Usage) liftOperands(e ir.Expr) {
	if operand, ok := e.(*ir.VarRef); ok {
		u.Variable(operand.Var).isLifted = true
	}
	ir.EachChild(e, u.liftOperands)
}
