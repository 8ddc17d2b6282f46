package transpile

import (
	"math"

	"bobcat/internal/lang/ir"
)

// This file bounds the result of each operation from the bounds of its operands.

func (r *ranges) unary(e *ir.Unary, x interval) interval {
	if e.Op == ir.Not {
		return zeroOrOne
	}
	return r.arithmetic(e, x.negated())
}

func (r *ranges) binary(e *ir.Binary, x, y interval) interval {
	if division := remainderIdiom(e); division != nil {
		r.prove(e, cannotFail, true)
		return x.remainder(r.of(division.Y))
	}
	switch e.Op {
	case ir.Add, ir.CheckedAdd:
		return r.arithmetic(e, x.plus(y))
	case ir.Sub, ir.CheckedSub:
		return r.arithmetic(e, x.plus(y.negated()))
	case ir.Mul, ir.CheckedMul:
		return r.arithmetic(e, x.times(y))
	case ir.Div, ir.Rem:
		return r.truncatingDivision(e, x, y)
	case ir.FloorDiv, ir.FloorMod:
		return r.flooringDivision(e, x, y)
	case ir.CheckedPow:
		return allOf(e.Type)
	default:
		return zeroOrOne
	}
}

// remainderIdiom returns the division in "a - a / b * b", which is how a language with no % says a % b.
func remainderIdiom(e *ir.Binary) *ir.Binary {
	product, ok := e.Y.(*ir.Binary)
	if e.Op != ir.Sub || !ok || product.Op != ir.Mul {
		return nil
	}
	for _, factors := range [][2]ir.Expr{{product.X, product.Y}, {product.Y, product.X}} {
		division, ok := factors[0].(*ir.Binary)
		if ok && division.Op == ir.Div && sameLeaf(division.X, e.X) && sameLeaf(division.Y, factors[1]) {
			return division
		}
	}
	return nil
}

// sameLeaf reports whether a and b are one variable or one constant.
func sameLeaf(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.VarRef:
		b, ok := b.(*ir.VarRef)
		return ok && a.Var == b.Var
	case *ir.Const:
		b, ok := b.(*ir.Const)
		return ok && a.Value == b.Value
	}
	return false
}

// arithmetic takes the exact result. One that does not fit wraps in an Int and is an error in an Int30.
func (r *ranges) arithmetic(e ir.Expr, exact interval) interval {
	t := e.Info().Type
	r.prove(e, cannotFail, t == ir.Int)
	r.prove(e, plain, exact.within(allOf(t)))
	if t == ir.Int30 {
		return exact.clip(allOf(t))
	}
	return exact
}

func (r *ranges) truncatingDivision(e *ir.Binary, x, y interval) interval {
	r.prove(e, cannotFail, !y.holds(0))
	r.prove(e, plain, !y.holds(0) && (!x.holds(math.MinInt32) || !y.holds(-1)))
	if e.Op == ir.Div {
		return x.over(y)
	}
	return x.remainder(y)
}

func (r *ranges) flooringDivision(e *ir.Binary, x, y interval) interval {
	if y.lo <= 0 {
		return allOf(e.Type)
	}
	r.prove(e, cannotFail, true)
	r.prove(e, plain, x.lo >= 0)
	if e.Op == ir.FloorMod {
		return interval{0, y.hi - 1}
	}
	quotient := x.over(y)
	if x.lo < 0 {
		quotient.lo--
	}
	return quotient
}

// operation bounds a call, an access or an allocation whose operands have been evaluated.
func (r *ranges) operation(e ir.Expr) interval {
	switch e := e.(type) {
	case *ir.Select:
		r.prove(e, plain, r.of(e.Record) == notNil)
		if record, ok := e.Record.(*ir.VarRef); ok {
			r.learn(record.Var, notNil)
		}
	case *ir.Index:
		r.prove(e, plain, r.of(e.Index).within(interval{0, r.of(e.Array).lo - 1}))
	case *ir.NewRecord:
		return notNil
	case *ir.NewArray:
		r.prove(e, cannotFail, r.of(e.Length).within(anyLength))
		return r.of(e.Length).clip(anyLength)
	case *ir.Call:
		callee := r.usage.callee(e)
		if r.seesAllCalls && !callee.recursive {
			for i, arg := range e.Args {
				r.mayHold(callee.Params[i], r.of(arg))
			}
		}
		if result := r.results[callee.ID]; result.isSet {
			return result.interval
		}
	case *ir.LibraryCall:
		return r.libraryCall(e)
	}
	return allOf(e.Info().Type)
}

func (r *ranges) libraryCall(e *ir.LibraryCall) interval {
	var x interval
	if len(e.Args) > 0 {
		x = r.of(e.Args[0])
	}
	switch e.Func {
	case ir.Abs:
		return x.magnitude()
	case ir.Sqr:
		return x.magnitude().times(x.magnitude())
	case ir.Ord, ir.Size:
		return x
	case ir.BoolToInt, ir.IntNot:
		return zeroOrOne
	case ir.DigitToInt:
		return anyDigit
	case ir.ReadByte:
		return interval{-1, anyByte.hi}
	case ir.StringOrd:
		if text, ok := e.Args[0].(*ir.Text); ok && text.Value != "" {
			return exactly(int64(text.Value[0]))
		}
		return interval{-1, anyByte.hi}
	case ir.Expt:
		r.prove(e, cannotFail, r.of(e.Args[1]).lo >= 0)
	case ir.Chr:
		r.prove(e, plain, x.within(anyByte))
		return x
	case ir.StringChar:
		r.prove(e, cannotFail, x.within(anyByte))
	case ir.IntToDigit:
		r.prove(e, cannotFail, x.within(anyDigit))
	}
	return allOf(e.Type)
}
