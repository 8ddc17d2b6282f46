package ranges

import (
	"math"

	"bobcat/internal/lang/ir"
)

func (w *walker) unary(e *ir.Unary, x term) term {
	if e.Op == ir.Not {
		return w.fresh(ZeroOrOne)
	}
	values := w.bounds(x)
	if !values.isEmpty() {
		values = values.negated()
	}
	return w.fresh(w.fitted(e, values))
}

// fitted returns e's values, given its exact ones, and proves e if they fit. One that does not fit
// wraps in an Int, and is an error in an Int30.
func (w *walker) fitted(e ir.Expr, exact Interval) Interval {
	t := e.Info().Type
	w.prove(e, CannotFail, t == ir.Int)
	w.prove(e, Plain, exact.Within(AllOf(t)))
	if t == ir.Int30 {
		return exact.clip(AllOf(t))
	}
	return wrapped(exact)
}

func wrapped(exact Interval) Interval {
	switch {
	case exact.Within(AnyInt):
		return exact
	case exact.IsExact():
		return Exactly(int64(int32(exact.Lo)))
	}
	return AnyInt
}

func (w *walker) binary(e *ir.Binary) term {
	x, y := w.expr(e.X), w.expr(e.Y)
	a, b := w.bounds(x), w.bounds(y)
	switch {
	case e.Op.IsComparison():
		return w.fresh(ZeroOrOne)
	case a.isEmpty() || b.isEmpty():
		// A divisor that is never reached may be 0, and a C compiler that sees so would warn.
		w.prove(e, Plain, e.Op != ir.CheckedPow && (!isDivision(e.Op) || !b.isEmpty() && !b.Holds(0)))
		return nothing
	}
	switch e.Op {
	case ir.Add, ir.CheckedAdd:
		return w.sum(e, x, y)
	case ir.Sub, ir.CheckedSub:
		return w.difference(e, x, y)
	case ir.Mul, ir.CheckedMul:
		return w.product(e, x, y)
	case ir.Div:
		w.proveDivision(e, x, y)
		return w.quotient(x, y)
	case ir.Rem:
		w.proveDivision(e, x, y)
		return w.remainder(x, y)
	case ir.FloorDiv, ir.FloorMod:
		return w.flooringDivision(e, a, b)
	default:
		w.prove(e, CannotFail, b.Lo >= 0 && a.power(b).Within(AllOf(e.Type)))
		return w.fresh(a.power(b).clip(AllOf(e.Type)))
	}
}

func isDivision(op ir.Op) bool {
	return op == ir.Div || op == ir.Rem || op == ir.FloorDiv || op == ir.FloorMod
}

func (w *walker) sum(e *ir.Binary, x, y term) term {
	a, b := w.bounds(x), w.bounds(y)
	values := w.fitted(e, a.plus(b))
	switch {
	case w.Proof(e) != Plain:
		return w.computed(e.Op, x, y, values)
	case b.IsExact():
		return x.plus(b.Lo)
	case a.IsExact():
		return y.plus(a.Lo)
	}
	sum := w.computed(e.Op, x, y, values)
	w.liesBetween(sum, x, b)
	w.liesBetween(sum, y, a)
	return sum
}

func (w *walker) difference(e *ir.Binary, x, y term) term {
	a, b := w.bounds(x), w.bounds(y)
	exact := Interval{-w.excess(y, x), w.excess(x, y)}.clip(a.plus(b.negated()))
	if division := roundedDown(e.X); division != nil && Same(division.X, e.Y) {
		exact = b.remainder(w.Of(division.Y)).negated()
	}
	values := w.fitted(e, exact)
	switch {
	case w.Proof(e) != Plain:
		return w.computed(e.Op, x, y, values)
	case b.IsExact():
		// The values may be in range only because x is ordered against y, which x's own bounds do not show.
		w.narrow(x.plus(-b.Lo), values)
		return x.plus(-b.Lo)
	}
	difference := w.computed(e.Op, x, y, values)
	w.liesBetween(difference, x, b.negated())
	return difference
}

// liesBetween takes t to be base plus one of the steps. If those all have one sign, it learns which side of base t is on.
func (w *walker) liesBetween(t, base term, steps Interval) {
	if steps.Lo >= 0 {
		w.order(base.plus(steps.Lo), t)
	}
	if steps.Hi <= 0 {
		w.order(t, base.plus(steps.Hi))
	}
}

func (w *walker) product(e *ir.Binary, x, y term) term {
	a, b := w.bounds(x), w.bounds(y)
	exact := a.times(b)
	if x == y {
		exact = a.magnitude().times(a.magnitude())
	}
	// a / b * b lies between 0 and a, provided that the division does not overflow.
	if division := roundedDown(e); division != nil && w.Proof(division) == Plain {
		exact = exact.clip(w.recorded(division.X).join(Exactly(0)))
	}
	product := w.computed(e.Op, x, y, w.fitted(e, exact))
	if w.Proof(e) == Plain && min(a.Lo, b.Lo) >= 1 {
		w.order(x.plus(b.Lo-1), product)
		w.order(y.plus(a.Lo-1), product)
	}
	return product
}

func (w *walker) proveDivision(e *ir.Binary, x, y term) {
	a, b := w.bounds(x), w.bounds(y)
	w.prove(e, CannotFail, w.isNonzero(y))
	w.prove(e, Plain, w.isNonzero(y) && (!a.Holds(math.MinInt32) || !b.Holds(-1)))
}

func (w *walker) quotient(x, y term) term {
	a, b := w.bounds(x), w.bounds(y)
	if b == Exactly(0) {
		// Ordering x against an impossible quotient would make x impossible too, and so prove anything of it.
		return nothing
	}
	quotient := w.computed(ir.Div, x, y, wrapped(a.over(b)))
	if a.Lo >= 0 && b.Lo >= 0 {
		w.order(quotient, x)
	}
	if b.Lo >= 2 && w.isNonzero(x) {
		w.smaller(quotient, x)
	}
	return quotient
}

func (w *walker) remainder(x, y term) term {
	a, b := w.bounds(x), w.bounds(y)
	remainder := w.smaller(w.fresh(a.remainder(b)), y)
	if b.Lo >= 1 {
		w.order(remainder, y.plus(-1))
	}
	return remainder
}

func (w *walker) flooringDivision(e *ir.Binary, a, b Interval) term {
	if b.Lo <= 0 {
		return w.fresh(AllOf(e.Type))
	}
	w.prove(e, CannotFail, true)
	w.prove(e, Plain, a.Lo >= 0)
	if e.Op == ir.FloorMod {
		return w.fresh(Interval{0, b.Hi - 1})
	}
	quotient := a.over(b)
	if a.Lo < 0 {
		quotient.Lo--
	}
	return w.fresh(quotient.clip(AllOf(e.Type)))
}
