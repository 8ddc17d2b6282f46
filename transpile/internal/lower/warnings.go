package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// C compilers warn of an operation whose form settles its outcome. This file finds those forms,
// so that the C can say it another way. Operations that merely happen to be settled stay.

// comparisonOutcome returns the outcome of "x op y" if it compares a value with itself,
// or a character or truth value with a constant at or past the end of its range.
func (l *lowerer) comparisonOutcome(op c.Op, x, y *operand) (outcome, settled bool) {
	if c.Same(x.expr, y.expr) {
		return c.Apply(op, 0, 0) != 0, true
	}
	if outcome, settled = l.outcomeAtLimit(op, x, y); settled {
		return outcome, true
	}
	swapped, _ := op.Swapped()
	return l.outcomeAtLimit(swapped, y, x)
}

func (l *lowerer) outcomeAtLimit(op c.Op, narrow, constant *operand) (outcome, settled bool) {
	values, ok := l.narrowRange(narrow)
	if !ok {
		return false, false
	}
	k, ok := c.Evaluate(constant.expr)
	if bounds := l.Ranges.Of(constant.from); !ok && bounds.IsExact() {
		k, ok = bounds.Lo, true
	}
	atLow := c.Apply(op, values.Lo, k)
	nearest := min(max(k, values.Lo), values.Hi)
	return atLow != 0, ok && atLow == c.Apply(op, values.Hi, k) && atLow == c.Apply(op, nearest, k)
}

// narrowRange returns the range of an operand that a C compiler may see as narrower than an int.
func (l *lowerer) narrowRange(o *operand) (ranges.Interval, bool) {
	if _, isLiteral := o.expr.(*c.Int); isLiteral {
		return ranges.Interval{}, false
	}
	bounds, passesOn := l.Ranges.Of(o.from), passesNarrownessOn(o.from)
	if o.isBoolean() || passesOn && bounds.Within(ranges.ZeroOrOne) {
		return ranges.ZeroOrOne, true
	}
	return ranges.AnyByte, isCharacter(o.from) || passesOn && bounds.Within(ranges.AnyByte)
}

// isCharacter goes by e's form, since code that is never reached has no bounds.
func isCharacter(e ir.Expr) bool {
	call, ok := e.(*ir.LibraryCall)
	return e.Info().Type == ir.Char || ok && call.Func == ir.Ord
}

// passesNarrownessOn reports whether e's C may have the narrow type of one of its operands.
func passesNarrownessOn(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.If, *ir.Let, *ir.Logical:
		return true
	case *ir.Binary:
		return e.Op == ir.Div || ranges.Simplified(e).Op == ir.Rem
	case *ir.LibraryCall:
		return e.Func == ir.Ord
	}
	return false
}

// comparableWith returns x, cast if both are enumerators, since they may belong to different enums.
func comparableWith(x, y c.Expr) c.Expr {
	if isEnumerator(x) && isEnumerator(y) {
		return &c.Cast{Type: c.Int32, X: x}
	}
	return x
}

func isEnumerator(e c.Expr) bool {
	if choice, ok := e.(*c.Conditional); ok {
		return isEnumerator(choice.Then) && isEnumerator(choice.Else)
	}
	symbol, ok := e.(*c.Symbol)
	return ok && symbol.IsEnumerator
}

// overlapOutcome returns the outcome of two comparisons of one value with constants,
// such as x < 1 && x > 5, if it is always the same.
func overlapOutcome(e *c.Binary) (outcome, settled bool) {
	left, ok := asThreshold(e.X)
	if !ok {
		return false, false
	}
	right, ok := asThreshold(e.Y)
	if !ok || !c.Same(left.subject, right.subject) {
		return false, false
	}
	at := func(x int64) int64 {
		return c.Apply(e.Op, c.Apply(left.op, x, left.constant), c.Apply(right.op, x, right.constant))
	}
	first := at(left.constant)
	for _, x := range []int64{left.constant - 1, left.constant + 1, right.constant - 1, right.constant, right.constant + 1} {
		if at(x) != first {
			return false, false
		}
	}
	return first != 0, true
}

// threshold is: subject op constant.
type threshold struct {
	subject  c.Expr
	op       c.Op
	constant int64
}

func asThreshold(e c.Expr) (threshold, bool) {
	comparison, ok := e.(*c.Binary)
	if !ok || !comparison.Op.IsComparison() {
		return threshold{}, false
	}
	if k, ok := c.Literal(comparison.Y); ok {
		return threshold{comparison.X, comparison.Op, k}, true
	}
	if k, ok := c.Literal(comparison.X); ok {
		swapped, _ := comparison.Op.Swapped()
		return threshold{comparison.Y, swapped, k}, true
	}
	return threshold{}, false
}

// looksUndefined reports whether a C compiler would see the operation divide by zero or overflow.
// One that is proven safe can, in code that is never reached.
func (l *lowerer) looksUndefined(op c.Op, operands []operand) bool {
	evaluate := c.Evaluate
	if l.Unchecked { // where more of the arithmetic is in plain sight
		evaluate = c.EvaluateCancelling
	}
	x, y := operands[0].expr, operands[len(operands)-1].expr
	last, known := evaluate(y)
	switch {
	case !known && !l.Unchecked:
		return false
	case op == c.Neg:
		return known && !ranges.AnyInt.Holds(-last)
	case op == c.Div || op == c.Rem:
		first, isFirstKnown := evaluate(x)
		return known && (last == 0 || isFirstKnown && !ranges.AnyInt.Holds(first/last))
	case l.Unchecked:
		result, isKnown := evaluate(&c.Binary{Op: op, X: x, Y: y})
		return isKnown && !ranges.AnyInt.Holds(result)
	}
	first, known := evaluate(x)
	return known && !ranges.AnyInt.Holds(c.Apply(op, first, last))
}

// looksOutside reports whether a C compiler would see that e is not among these values.
func looksOutside(e c.Expr, values ranges.Interval) bool {
	n, known := c.EvaluateCancelling(e)
	return known && !values.Holds(n)
}

func looksNegative(index c.Expr) bool {
	return looksOutside(index, ranges.Interval{Lo: 0, Hi: ranges.AnyInt.Hi})
}

// mayCancel reports whether e both adds and subtracts one variable. A compiler may see that such a value
// is constant where we do not; were it declared const, looksUndefined would miss what the compiler finds.
func mayCancel(e c.Expr) bool {
	var added, subtracted []*c.Symbol
	var visit func(e c.Expr, negated bool)
	visit = func(e c.Expr, negated bool) {
		switch e := e.(type) {
		case *c.Symbol:
			if negated {
				subtracted = append(subtracted, e)
			} else {
				added = append(added, e)
			}
		case *c.Unary:
			visit(e.X, negated != (e.Op == c.Neg))
		case *c.Binary:
			visit(e.X, negated)
			visit(e.Y, negated != (e.Op == c.Sub))
		}
	}
	visit(e, false)
	return slices.ContainsFunc(subtracted, func(s *c.Symbol) bool { return slices.Contains(added, s) })
}
