package transpile

import "bobcat/internal/lang/ir"

// maxAssumptionDepth keeps the work on a long chain of conditions linear.
const maxAssumptionDepth = 8

// assume learns from the outcome of a condition that has just been evaluated.
func (r *ranges) assume(cond ir.Expr, outcome bool, depth int) {
	if depth == 0 {
		return
	}
	switch e := cond.(type) {
	case *ir.Logical:
		if outcome == (e.Op == ir.And) {
			r.assume(e.X, outcome, depth-1)
			r.assume(e.Y, outcome, depth-1)
		}
	case *ir.Binary:
		if e.Op.IsComparison() {
			r.assumeComparison(e, outcome)
		}
	default:
		if operand := negatedBy(cond); operand != nil {
			r.assume(operand, !outcome, depth-1)
		}
	}
}

var (
	negatedComparison = [...]ir.Op{ir.Eq: ir.Ne, ir.Ne: ir.Eq, ir.Lt: ir.Ge, ir.Le: ir.Gt, ir.Gt: ir.Le, ir.Ge: ir.Lt}
	swappedComparison = [...]ir.Op{ir.Eq: ir.Eq, ir.Ne: ir.Ne, ir.Lt: ir.Gt, ir.Le: ir.Ge, ir.Gt: ir.Lt, ir.Ge: ir.Le}
)

func (r *ranges) assumeComparison(e *ir.Binary, outcome bool) {
	op := e.Op
	if !outcome {
		op = negatedComparison[op]
	}
	r.narrow(e.X, op, e.Y)
	r.narrow(e.Y, swappedComparison[op], e.X)
}

// narrow learns that "x op y" holds. Of references, only a comparison with nil tells anything.
func (r *ranges) narrow(x ir.Expr, op ir.Op, y ir.Expr) {
	_, withNil := y.(*ir.Nil)
	if ref, ok := x.(*ir.VarRef); ok && (withNil || !ref.Type.IsReference()) {
		r.learn(ref.Var, r.read(ref.Var).where(op, r.of(y)))
	}
}

// negatedBy returns x if e is "not x", and otherwise nil.
func negatedBy(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Unary:
		if e.Op == ir.Not {
			return e.X
		}
	case *ir.LibraryCall:
		if e.Func == ir.BoolNot || e.Func == ir.IntNot {
			return e.Args[0]
		}
	}
	return nil
}
