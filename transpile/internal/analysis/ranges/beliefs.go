package ranges

import "bobcat/internal/lang/ir"

// Beliefs are what a walk takes to be true just after an expression. They are valid only during the call of the witness.
type Beliefs struct {
	walker *walker
	value  term
}

// tell keeps the witness's questions from counting as facts that the expression relies on.
func (w *walker) tell(e ir.Expr, value term) {
	reliedOn := w.reliedOn
	w.witness(e, Beliefs{w, value})
	w.reliedOn = reliedOn
}

// Values returns the bounds of the expression, and whether it is known not to be 0.
func (b Beliefs) Values() (values Interval, isNonzero bool) {
	return b.walker.bounds(b.value), b.walker.isNonzero(b.value)
}

// About returns the bounds of a variable, and of the expression less the variable, if the walk knows the variable.
func (b Beliefs) About(v *ir.Var) (values, difference Interval, ok bool) {
	w := b.walker
	t, ok := w.known(w.usage.Variable(v))
	if !ok {
		return none, none, false
	}
	return w.bounds(t), Interval{-w.excess(t, b.value), w.excess(b.value, t)}, true
}
