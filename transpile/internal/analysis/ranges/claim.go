package ranges

import "bobcat/internal/lang/ir"

// A claim is what a condition says if it holds: x op y. The zero claim says nothing.
type claim struct {
	op   ir.Op
	x, y term
	// ofFirstByte is whether x is the first byte of a string that may be longer, and y a one-byte string's.
	ofFirstByte bool
}

var (
	negatedComparison = [...]ir.Op{ir.Eq: ir.Ne, ir.Ne: ir.Eq, ir.Lt: ir.Ge, ir.Le: ir.Gt, ir.Gt: ir.Le, ir.Ge: ir.Lt}
	swappedComparison = [...]ir.Op{ir.Eq: ir.Eq, ir.Ne: ir.Ne, ir.Lt: ir.Gt, ir.Le: ir.Ge, ir.Gt: ir.Lt, ir.Ge: ir.Le}
	// "ab" > "a" and "ab" <> "a", though their first bytes are equal.
	firstByteComparison = [...]ir.Op{ir.Eq: ir.Eq, ir.Lt: ir.Lt, ir.Le: ir.Le, ir.Gt: ir.Ge, ir.Ge: ir.Ge}
)

func (c claim) negated() claim {
	c.op = negatedComparison[c.op]
	return c
}

// claimOf evaluates a condition.
func (w *walker) claimOf(cond ir.Expr) claim {
	e, ok := cond.(*ir.Binary)
	if !ok || !e.Op.IsComparison() {
		return claim{op: ir.Ne, x: w.expr(cond), y: zero}
	}
	outer := w.begin(e)
	c := claim{op: e.Op, x: w.expr(e.X), y: w.expr(e.Y)}
	w.end(e, w.fresh(ZeroOrOne), outer)
	switch e.X.Info().Type.Kind {
	case ir.KindString:
		if literal, ok := e.X.(*ir.Text); ok {
			return w.stringClaim(swappedComparison[e.Op], c.y, literal)
		} else if literal, ok := e.Y.(*ir.Text); ok {
			return w.stringClaim(e.Op, c.x, literal)
		}
		return claim{}
	case ir.KindRecord, ir.KindArray:
		if e.X.Info().Type.Kind == ir.KindArray || c.x != zero && c.y != zero {
			return claim{} // only a comparison with nil tells anything
		}
	default:
		w.noteLimit(e.X, w.bounds(c.y))
		w.noteLimit(e.Y, w.bounds(c.x))
	}
	return c
}

func (w *walker) stringClaim(op ir.Op, s term, literal *ir.Text) claim {
	switch len(literal.Value) {
	case 0:
		return claim{op: op, x: s, y: zero}
	case 1:
		return claim{op, w.firstByte(s), zero.plus(int64(literal.Value[0])), w.bounds(s).Hi > 1}
	}
	return claim{}
}

func (w *walker) assume(c claim) {
	if c.ofFirstByte {
		c.op = firstByteComparison[c.op]
	}
	switch c.op {
	case ir.Lt:
		w.order(c.x, c.y.plus(-1))
	case ir.Le:
		w.order(c.x, c.y)
	case ir.Gt:
		w.order(c.y, c.x.plus(-1))
	case ir.Ge:
		w.order(c.y, c.x)
	case ir.Eq:
		w.order(c.x, c.y)
		w.order(c.y, c.x)
	case ir.Ne:
		w.differs(c.x, c.y)
		w.differs(c.y, c.x)
	}
}

func (w *walker) differs(x, y term) {
	if w.excess(x, y) == 0 {
		w.order(x, y.plus(-1))
	} else if y == zero && x.offset == 0 && !w.isNonzero(x) && x.symbol != zeroSymbol {
		w.revise(x.symbol).isNonzero = true
	}
}
