package lower

import (
	"math"
	"math/bits"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// Sums, differences and products wrap to the same 32 bits whether or not each step does. So a lone operation
// that may overflow is a call, bc_add(a, b), and several are computed in 64 bits and narrowed once:
// bc_int(a + (int64_t)b * c). A part is narrowed on its own only where 64 bits might not be enough.

const narrowing c.Word = "bc_int"

// chain describes a value that is a sum, difference, product or negation.
type chain struct {
	wraps bool            // its expression is a call
	op    ir.Op           // the last
	exact ranges.Interval // before wrapping
	// total is the temporary that its first terms were saved in, and that nothing else uses.
	total *c.Symbol
}

func (v *value) wraps() bool { return v.chain != nil && v.chain.wraps }

func (l *lowerer) wrapping(o *operation) value {
	x, y := &o.operands[0], &o.operands[len(o.operands)-1]
	// Each operand that wraps is taken in 64 bits, unless the result might then need more.
	wideX, wideY := x.wraps(), y.wraps()
	exact, fits := exactResult(o.op, l.span(x, wideX), l.span(y, wideY))
	for !fits {
		if wideY && (!wideX || magnitude(y.chain.exact) >= magnitude(x.chain.exact)) {
			wideY = false
		} else {
			wideX = false
		}
		exact, fits = exactResult(o.op, l.span(x, wideX), l.span(y, wideY))
	}
	// What must be narrowed, and is more than a lone operation, reads better on a line of its own.
	for i, isWide := range []bool{wideX, wideY}[:len(o.operands)] {
		if !isWide && hasCall(o.operands[i].expr, isNarrowing) && l.statementsAreFree() {
			l.computeFirst(o, i)
		}
	}

	var v value
	if !hasCall(x.expr, isArithmeticCall) && !hasCall(y.expr, isArithmeticCall) {
		v = l.operatorCall(o, helpers[o.op], l.expressions(o.operands, 0))
	} else {
		v = l.operatorCall(o, narrowing, append(l.arguments.Take(1)[:0], l.wideOperation(o, wideX, wideY)))
	}
	v.chain = l.chains.Of(chain{wraps: true, op: o.op, exact: exact})
	l.continueTotal(&v, o)
	return v
}

// hasCall reports whether e is a call of some kind, or arithmetic on one.
func hasCall(e c.Expr, isOfKind func(c.Expr) bool) bool {
	switch e := e.(type) {
	case *c.Binary:
		return hasCall(e.X, isOfKind) || hasCall(e.Y, isOfKind)
	case *c.Unary:
		return hasCall(e.X, isOfKind)
	}
	return isOfKind(e)
}

func isNarrowing(e c.Expr) bool {
	name := c.CalleeOf(e)
	return name == narrowing || name == wideDivisions[ir.Div] || name == wideDivisions[ir.Rem]
}

// continueTotal notes that arithmetic starts with a temporary that holds its first terms.
func (l *lowerer) continueTotal(v *value, o *operation) {
	total := o.operands[0].saved
	if first := o.operands[0].chain; first != nil {
		total = first.total
	}
	if total == nil || total.Type != c.Int32 {
		return
	}
	if v.chain == nil {
		v.chain = l.chains.New()
	}
	v.chain.total = total
}

func (l *lowerer) span(o *operand, wide bool) ranges.Interval {
	if wide {
		return o.chain.exact
	}
	return l.Ranges.Of(o.from)
}

// wideOperation returns the operation in 64 bits.
func (l *lowerer) wideOperation(o *operation, wideX, wideY bool) c.Expr {
	x := o.operands[0].expr
	if wideX {
		x = l.unnarrowed(&o.operands[0])
	}
	if o.op == ir.Neg {
		if !wideX {
			x = widened(x)
		}
		return &c.Unary{Op: c.Neg, X: x}
	}
	result := l.binary(operators[o.op], x, o.operands[1].expr)
	if wideY {
		result.Y = l.unnarrowed(&o.operands[1])
	} else if !wideX {
		widen(result)
	}
	return result
}

// unnarrowed returns the 64-bit form of an operand that wraps.
func (l *lowerer) unnarrowed(o *operand) c.Expr {
	call := o.expr.(*c.Call)
	switch {
	case call.Func == narrowing:
		return call.Args[0]
	case o.chain.op == ir.Neg:
		return &c.Unary{Op: c.Neg, X: widened(call.Args[0])}
	}
	result := l.binary(operators[o.chain.op], call.Args[0], call.Args[1])
	widen(result)
	return result
}

// widen makes an operation on 32-bit operands one in 64 bits, through the operand where that reads best.
func widen(e *c.Binary) {
	_, isLiteral := e.X.(*c.Int)
	if e.Op == c.Mul && isDecimal(e.Y) || isLiteral && !isDecimal(e.X) || needsBrackets(e.X) && !needsBrackets(e.Y) {
		e.Y = widened(e.Y)
	} else {
		e.X = widened(e.X)
	}
}

// needsBrackets reports whether e must be widened as a whole. A division by a variable is slower in 64 bits.
func needsBrackets(e c.Expr) bool {
	switch e := e.(type) {
	case *c.Binary:
		return !e.Op.IsArithmetic() || (e.Op == c.Div || e.Op == c.Rem) && !isDecimal(e.Y)
	case *c.Conditional:
		return true
	}
	return false
}

// widened returns a 32-bit expression with a 64-bit type.
func widened(e c.Expr) c.Expr {
	inner, isBinary := e.(*c.Binary)
	switch {
	case isDecimal(e):
		return &c.Int{Value: e.(*c.Int).Value, Notation: c.Long}
	case !isBinary || needsBrackets(e):
		return &c.Cast{Type: wideType, X: e}
	case inner.Op == c.Mul && isDecimal(inner.Y):
		return &c.Binary{Op: c.Mul, X: inner.X, Y: widened(inner.Y)}
	default:
		return &c.Binary{Op: inner.Op, X: widened(inner.X), Y: inner.Y}
	}
}

func isDecimal(e c.Expr) bool {
	n, ok := e.(*c.Int)
	return ok && n.Notation == c.Decimal && n.Value != math.MinInt32
}

func magnitude(a ranges.Interval) uint64 { return uint64(max(-a.Lo, a.Hi)) }

// exactResult returns the values of "x op y", or of -x, and whether they are all within ±(2^63 - 1).
func exactResult(op ir.Op, x, y ranges.Interval) (exact ranges.Interval, fits bool) {
	switch op {
	case ir.Neg:
		return ranges.Interval{Lo: -x.Hi, Hi: -x.Lo}, true
	case ir.Sub:
		return exactResult(ir.Add, x, ranges.Interval{Lo: -y.Hi, Hi: -y.Lo})
	case ir.Add:
		fits = (y.Hi <= 0 || x.Hi <= math.MaxInt64-y.Hi) && (y.Lo >= 0 || x.Lo >= -math.MaxInt64-y.Lo)
		return ranges.Interval{Lo: x.Lo + y.Lo, Hi: x.Hi + y.Hi}, fits
	}
	high, low := bits.Mul64(magnitude(x), magnitude(y))
	p, q, r, s := x.Lo*y.Lo, x.Lo*y.Hi, x.Hi*y.Lo, x.Hi*y.Hi
	return ranges.Interval{Lo: min(p, q, r, s), Hi: max(p, q, r, s)}, high == 0 && low <= math.MaxInt64
}
