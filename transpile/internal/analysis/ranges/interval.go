package ranges

import (
	"math"

	"bobcat/internal/lang/ir"
)

// Interval is the values from Lo to Hi. For an array or a string it bounds the length;
// for a record, 0 stands for nil and 1 for any other.
type Interval struct {
	Lo, Hi int64
}

// far is beyond any sum of two integers, and sums of a few such numbers do not overflow.
const far = 1 << 40

// Some intervals.
var (
	ZeroOrOne = Interval{0, 1}
	AnyByte   = Interval{0, math.MaxUint8}
	AnyInt    = Interval{math.MinInt32, math.MaxInt32}

	none      = Interval{far, -far} // what code that is never reached computes
	notNil    = Exactly(1)
	anyDigit  = Interval{0, 9}
	anyLength = Interval{0, math.MaxInt32}
	byteOrEnd = Interval{-1, math.MaxUint8}
)

// Exactly returns the interval of one value.
func Exactly(n int64) Interval { return Interval{n, n} }

// AllOf returns every value of a type.
func AllOf(t *ir.Type) Interval {
	switch t.Kind {
	case ir.KindInt30:
		return Interval{ir.MinInt30, ir.MaxInt30}
	case ir.KindBool, ir.KindRecord:
		return ZeroOrOne
	case ir.KindChar:
		return AnyByte
	case ir.KindString, ir.KindArray:
		return anyLength
	default:
		return AnyInt
	}
}

// Within reports whether every value of a is in b.
func (a Interval) Within(b Interval) bool { return b.Lo <= a.Lo && a.Hi <= b.Hi }

// Holds reports whether n is in a.
func (a Interval) Holds(n int64) bool { return a.Lo <= n && n <= a.Hi }

// IsExact reports whether a has one value.
func (a Interval) IsExact() bool { return a.Lo == a.Hi }

func (a Interval) isEmpty() bool { return a.Lo > a.Hi }

func (a Interval) join(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

func (a Interval) clip(b Interval) Interval {
	if both := (Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi)}); !both.isEmpty() {
		return both
	}
	return none
}

func (a Interval) shifted(by int64) Interval {
	if a.isEmpty() {
		return none
	}
	return Interval{a.Lo + by, a.Hi + by}
}

// The arithmetic below is exact. Its operands are not empty and have at most 32 bits, so nothing overflows.

func (a Interval) negated() Interval { return Interval{-a.Hi, -a.Lo} }

func (a Interval) plus(b Interval) Interval { return Interval{a.Lo + b.Lo, a.Hi + b.Hi} }

func (a Interval) times(b Interval) Interval {
	p, q, r, s := a.Lo*b.Lo, a.Lo*b.Hi, a.Hi*b.Lo, a.Hi*b.Hi
	return Interval{min(p, q, r, s), max(p, q, r, s)}
}

func (a Interval) magnitude() Interval { return Interval{max(a.Lo, -a.Hi, 0), max(-a.Lo, a.Hi)} }

// over is division that truncates, by any value of b but 0.
func (a Interval) over(b Interval) Interval {
	quotients := none
	for _, side := range [...]Interval{b.clip(Interval{-far, -1}), b.clip(Interval{1, far})} {
		if !side.isEmpty() {
			p, q, r, s := a.Lo/side.Lo, a.Lo/side.Hi, a.Hi/side.Lo, a.Hi/side.Hi
			quotients = quotients.join(Interval{min(p, q, r, s), max(p, q, r, s)})
		}
	}
	return quotients
}

// remainder has the sign of a, and is smaller than b.
func (a Interval) remainder(b Interval) Interval {
	if a.IsExact() && b.IsExact() && b.Lo != 0 {
		return Exactly(a.Lo % b.Lo)
	}
	largest := max(b.magnitude().Hi-1, 0)
	return Interval{max(min(a.Lo, 0), -largest), min(max(a.Hi, 0), largest)}
}

// power returns a to the power of b, or something beyond 32 bits where that is unknown.
func (a Interval) power(b Interval) Interval {
	if a.Lo < 1 {
		return Interval{-far, far}
	}
	raise := func(base, exponent int64) int64 {
		result := int64(1)
		for ; exponent > 0 && base > 1 && result <= math.MaxInt32; exponent-- {
			result *= base
		}
		return result
	}
	return Interval{raise(a.Lo, b.Lo), raise(a.Hi, b.Hi)}
}
