package ranges

import "bobcat/internal/lang/ir"

// A dimension is an integer that the whole run computes only once, such as the size of a grid that is read
// at the start, plus an offset. Two values of one dimension differ by their offsets, wherever each came from.
// So if every row is made with length n, an index below n needs no check in any row.
// The zero dimension says nothing.
type dimension struct {
	expr   int32 // the ID of the expression that computes it, plus 1
	offset int64
}

func (f *facts) dimensionOf(t term) dimension {
	d := f.symbols[t.symbol].dimension
	if d.expr != 0 {
		d.offset += t.offset
	}
	return d
}

// measure learns that t has dimension d, unless it has one already. It returns t.
func (f *facts) measure(t term, d dimension) term {
	if d.expr != 0 && t.symbol > noSymbol && f.symbols[t.symbol].dimension.expr == 0 {
		f.trail = append(f.trail, change{id: int32(t.symbol), symbol: f.symbols[t.symbol]})
		f.symbols[t.symbol].dimension = dimension{d.expr, d.offset - t.offset}
	}
	return t
}

// variableValue evaluates what a variable is given. That starts a dimension if it happens only once.
func (w *walker) variableValue(e ir.Expr) term {
	value := w.expr(e)
	if !w.usage.HasArrays || w.loopDepth > 0 || w.current != w.usage.Program() || e.Info().Type != ir.Int {
		return value
	}
	// n + 2 shares the symbol of n, and so its dimension, until a later walk finds that the sum may wrap.
	// A summary loses a dimension that changes between walks, so the sum gets its own symbol from the start.
	if _, isSum := e.(*ir.Binary); isSum && w.dimensionOf(value).expr != 0 {
		sum := w.fresh(w.bounds(value))
		w.order(sum, value)
		w.order(value, sum)
		value = sum
	}
	return w.measure(value, dimension{expr: e.Info().ID + 1})
}

// keep adds a value to a summary, with its dimension.
func (w *walker) keep(s *summary, t *ir.Type, value term, limits Interval) {
	w.store(s, t, w.bounds(value), w.dimensionOf(value), limits)
}

// recall returns a new value from a summary.
func (w *walker) recall(s *summary, t *ir.Type) term { return w.measured(w.fresh(w.read(s, t)), s) }

// measured gives a value that was read from a summary the dimension of all that is stored there.
func (w *walker) measured(value term, s *summary) term {
	if w.isFinal() {
		return value
	}
	return w.measure(value, s.dimension)
}
