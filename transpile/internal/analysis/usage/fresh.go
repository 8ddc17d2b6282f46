package usage

import "bobcat/internal/lang/ir"

// IsNewerArray reports whether two variables that are both in scope hold different arrays,
// because neither is ever assigned, and the first was given a new one after the second had its own.
func (u *Usage) IsNewerArray(v, than *Variable) bool {
	const maxDepth = 4
	return !v.Assigned && !than.Assigned && v.order > than.order && u.isNew(v.init, maxDepth)
}

// isNew reports whether e's value is an array that is made while e is evaluated.
func (u *Usage) isNew(e ir.Expr, depth int) bool {
	switch e := e.(type) {
	case *ir.NewArray:
		return true
	case *ir.Call:
		return depth > 0 && u.isNew(u.Callee(e).Body, depth-1)
	case *ir.Let:
		result := e.Result()
		if ref, ok := result.(*ir.VarRef); ok && u.Variable(ref.Var).declaredIn == e && !u.Variable(ref.Var).Assigned {
			result = u.Variable(ref.Var).init
		}
		return depth > 0 && u.isNew(result, depth-1)
	}
	return false
}
