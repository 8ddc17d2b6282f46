package transpile

import (
	"math"

	"bobcat/internal/lang/ir"
)

// interval is the values from lo to hi, and is never empty. For an array or a string it bounds
// the length; for a record, 0 stands for nil and 1 for any other.
type interval struct {
	lo, hi int64
}

var (
	zeroOrOne = interval{0, 1}
	notNil    = exactly(1)
	anyByte   = interval{0, math.MaxUint8}
	anyDigit  = interval{0, 9}
	anyInt    = interval{math.MinInt32, math.MaxInt32}
	anyLength = interval{0, math.MaxInt32}
)

func exactly(n int64) interval { return interval{n, n} }

// allOf returns every value of a type.
func allOf(t *ir.Type) interval {
	switch t.Kind {
	case ir.KindInt30:
		return interval{ir.MinInt30, ir.MaxInt30}
	case ir.KindBool, ir.KindRecord:
		return zeroOrOne
	case ir.KindChar:
		return anyByte
	case ir.KindString, ir.KindArray:
		return anyLength
	default:
		return anyInt
	}
}

func (a interval) within(b interval) bool { return b.lo <= a.lo && a.hi <= b.hi }

func (a interval) holds(n int64) bool { return a.lo <= n && n <= a.hi }

func (a interval) isExact() bool { return a.lo == a.hi }

func (a interval) join(b interval) interval { return interval{min(a.lo, b.lo), max(a.hi, b.hi)} }

// clip returns the part of a within b. If there is none, the code that asks is never reached, and
// any answer is sound; a is the one that keeps constants, which C compilers check even there, true.
func (a interval) clip(b interval) interval {
	if a.hi < b.lo || b.hi < a.lo {
		return a
	}
	return interval{max(a.lo, b.lo), min(a.hi, b.hi)}
}

// The arithmetic is exact: operands have at most 32 bits, so nothing here overflows.

func (a interval) negated() interval { return interval{-a.hi, -a.lo} }

func (a interval) plus(b interval) interval { return interval{a.lo + b.lo, a.hi + b.hi} }

func (a interval) times(b interval) interval {
	return exactly(a.lo * b.lo).join(exactly(a.lo * b.hi)).join(exactly(a.hi * b.lo)).join(exactly(a.hi * b.hi))
}

func (a interval) magnitude() interval {
	return interval{max(a.lo, -a.hi, 0), max(-a.lo, a.hi)}
}

// over is division that truncates.
func (a interval) over(b interval) interval {
	if b.holds(0) {
		return a.join(a.negated())
	}
	return exactly(a.lo / b.lo).join(exactly(a.lo / b.hi)).join(exactly(a.hi / b.lo)).join(exactly(a.hi / b.hi))
}

// remainder has the sign of a, and is smaller than b.
func (a interval) remainder(b interval) interval {
	if a.isExact() && b.isExact() && b.lo != 0 {
		return exactly(a.lo % b.lo)
	}
	largest := max(b.magnitude().hi-1, 0)
	return interval{max(min(a.lo, 0), -largest), min(max(a.hi, 0), largest)}
}

// where returns the values x of a for which "x op y" can hold, with y in b.
func (a interval) where(op ir.Op, b interval) interval {
	switch {
	case op == ir.Eq:
		return a.clip(b)
	case op == ir.Le:
		return a.clip(interval{math.MinInt64, b.hi})
	case op == ir.Ge:
		return a.clip(interval{b.lo, math.MaxInt64})
	case op == ir.Lt, op == ir.Ne && b == exactly(a.hi):
		return a.clip(interval{math.MinInt64, b.hi - 1})
	case op == ir.Gt, op == ir.Ne && b == exactly(a.lo):
		return a.clip(interval{b.lo + 1, math.MaxInt64})
	}
	return a
}
