package interp

import (
	"bytes"
	"fmt"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

// Go makes the calls in an expression from left to right, which is the order that operands need.

func (c *compiler) unary(e *ir.Unary) eval {
	m, x := c.m, c.operand(e.X)
	switch e.Op {
	case ir.Neg:
		return func() value { return number(-x.get().num) }
	case ir.CheckedNeg:
		return func() value { return m.int30(e.At, -int64(x.get().num)) }
	case ir.Not:
		return func() value { return truth(x.get().num == 0) }
	}
	panic(unknownOperator(e.Op))
}

func (c *compiler) logical(e *ir.Logical) eval {
	x, y := c.expr(e.X), c.expr(e.Y)
	switch e.Op {
	case ir.And:
		return func() value {
			if x().num == 0 {
				return number(0)
			}
			return y()
		}
	case ir.Or:
		return func() value {
			if x().num != 0 {
				return number(1)
			}
			return y()
		}
	case ir.OrElse:
		return func() value {
			if v := x(); v.num != 0 {
				return v
			}
			return y()
		}
	}
	panic(unknownOperator(e.Op))
}

func (c *compiler) binary(e *ir.Binary) eval {
	x, y := c.operand(e.X), c.operand(e.Y)
	switch t := e.X.Info().Type; {
	case t.Kind == ir.KindString:
		return compareTexts(e.Op, x, y)
	case t.IsReference():
		return compareIdentities(e.Op, x, y)
	case e.Op.IsComparison():
		return compareNumbers(e.Op, x, y)
	}
	return c.m.arithmetic(e, x, y)
}

func compareNumbers(op ir.Op, x, y operand) eval {
	switch op {
	case ir.Eq:
		return func() value { return truth(x.get().num == y.get().num) }
	case ir.Ne:
		return func() value { return truth(x.get().num != y.get().num) }
	case ir.Lt:
		return func() value { return truth(x.get().num < y.get().num) }
	case ir.Le:
		return func() value { return truth(x.get().num <= y.get().num) }
	case ir.Gt:
		return func() value { return truth(x.get().num > y.get().num) }
	case ir.Ge:
		return func() value { return truth(x.get().num >= y.get().num) }
	}
	panic(unknownOperator(op))
}

func compareTexts(op ir.Op, x, y operand) eval {
	return compareNumbers(op, operand{eval: orderOfTexts(x, y)}, operand{cell: new(number(0))})
}

// orderOfTexts gives -1, 0 or 1, as x comes before y, equals it or comes after it.
//
//go:noinline
func orderOfTexts(x, y operand) eval {
	return func() value { return number(int32(bytes.Compare(x.get().bytes(), y.get().bytes()))) }
}

func compareIdentities(op ir.Op, x, y operand) eval {
	if op == ir.Eq {
		return func() value { return truth(x.get().ref == y.get().ref) }
	}
	return func() value { return truth(x.get().ref != y.get().ref) }
}

// arithmetic relies on Go's int32, which wraps and truncates as the languages' 32-bit integers do,
// even when the smallest is divided by -1. The checked operators work on Walter's 30-bit Int.
func (m *machine) arithmetic(e *ir.Binary, x, y operand) eval {
	switch e.Op {
	case ir.Add:
		return func() value { return number(x.get().num + y.get().num) }
	case ir.Sub:
		return func() value { return number(x.get().num - y.get().num) }
	case ir.Mul:
		return func() value { return number(x.get().num * y.get().num) }
	case ir.Div:
		return func() value { return number(x.get().num / m.divisor(e.At, y.get().num)) }
	case ir.Rem:
		return func() value { return number(x.get().num % m.divisor(e.At, y.get().num)) }
	case ir.CheckedAdd:
		return func() value { return m.int30(e.At, int64(x.get().num)+int64(y.get().num)) }
	case ir.CheckedSub:
		return func() value { return m.int30(e.At, int64(x.get().num)-int64(y.get().num)) }
	case ir.CheckedMul:
		return func() value { return m.int30(e.At, int64(x.get().num)*int64(y.get().num)) }
	case ir.FloorDiv:
		return func() value { return m.int30(e.At, int64(floorDiv(x.get().num, m.divisor(e.At, y.get().num)))) }
	case ir.FloorMod:
		return func() value { return number(floorMod(x.get().num, m.divisor(e.At, y.get().num))) }
	case ir.CheckedPow:
		return func() value { return m.checkedPow(e.At, x.get().num, y.get().num) }
	}
	panic(unknownOperator(e.Op))
}

func (m *machine) divisor(at source.Pos, n int32) int32 {
	if n == 0 {
		panic(m.errorAt(at, "division by zero"))
	}
	return n
}

func isInt30(n int64) bool { return ir.MinInt30 <= n && n <= ir.MaxInt30 }

func (m *machine) int30(at source.Pos, n int64) value {
	if !isInt30(n) {
		panic(m.errorAt(at, "the result is outside Int's range, %d to %d", ir.MinInt30, ir.MaxInt30))
	}
	return number(int32(n))
}

func floorMod(a, b int32) int32 {
	r := a % b
	if r != 0 && (r < 0) != (b < 0) {
		r += b
	}
	return r
}

func floorDiv(a, b int32) int32 { return (a - floorMod(a, b)) / b }

func (m *machine) checkedPow(at source.Pos, base, exponent int32) value {
	if exponent < 0 {
		panic(m.errorAt(at, "the exponent %d is negative", exponent))
	}
	if -1 <= base && base <= 1 {
		return number(wrappingPow(base, exponent))
	}
	result := number(1)
	for range exponent { // any other base leaves the range within 30 passes
		result = m.int30(at, int64(result.num)*int64(base))
	}
	return result
}

func wrappingPow(base, exponent int32) int32 {
	result := int32(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result *= base
		}
		base *= base
	}
	return result
}

func unknownOperator(op ir.Op) string { return fmt.Sprintf("interp: unknown operator %d", op) }
