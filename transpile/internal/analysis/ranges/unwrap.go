package ranges

import "bobcat/internal/lang/ir"

// anyIndex is what an index that is in range may be.
var anyIndex = Interval{0, anyLength.Hi - 1}

// unwrap takes an expression that has just been walked, and values that it is known to be among. A sum that wrapped
// would lie 2^32 away from its exact value, so if the values leave no room for that, it is Plain. That in turn
// bounds its operands: where i + j is an index and i is not negative, j is below the largest integer.
func (w *walker) unwrap(e ir.Expr, values Interval) {
	if changesNothing(e) {
		w.unwrapPart(e, values)
	}
}

func (w *walker) unwrapPart(e ir.Expr, values Interval) {
	if ref, ok := e.(*ir.VarRef); ok {
		w.narrow(w.valueOf(ref.Var), values)
	}
	sum, ok := e.(*ir.Binary)
	if !ok || Simplified(sum) != sum || sum.Op != ir.Add && sum.Op != ir.Sub || values.isEmpty() {
		return
	}
	x, y := w.Of(sum.X), w.Of(sum.Y)
	if sum.Op == ir.Sub {
		y = y.negated()
	}
	const turn = 1 << 32
	if exact := x.plus(y); exact.Hi >= values.Lo+turn || exact.Lo <= values.Hi-turn {
		return
	}
	w.prove(sum, Plain, true)
	w.unwrapPart(sum.X, values.plus(y.negated()).clip(x))
	if y = values.plus(x.negated()).clip(y); sum.Op == ir.Sub && !y.isEmpty() {
		y = y.negated()
	}
	w.unwrapPart(sum.Y, y)
}
