package lower

import (
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// A check can stand inside an expression, as in BC_AT(a, i, at), or before it as a statement, which
// leaves the plain a->items[i]. This file turns the first form into the second.

// The forms of the checks, beside those that package c knows.
const (
	indexCheck    c.Word = "bc_check_index"
	checkedResult c.Word = "bc_in_range"
	rangeCheck    c.Word = "bc_check_range"
)

// maxRepeated is the size, in nodes, of the longest expression that is worth writing twice to save a temporary.
const maxRepeated = 8

// planChecks takes the checks out of o, for settle to emit, and reports whether that left it with no effect but reading.
func (o *operand) planChecks() bool {
	if o.effects.Flags != effects.Fails {
		return false
	}
	var lifter checkLifter
	plain := lifter.plain(o.expr)
	if lifter.failed {
		return false
	}
	o.expr, o.checks = plain, lifter.checks
	return true
}

type checkLifter struct {
	checks []c.Expr
	failed bool
}

// plain returns e without its checks, which it notes in the order of evaluation.
func (k *checkLifter) plain(e c.Expr) c.Expr {
	switch e := e.(type) {
	case *c.Unary:
		return &c.Unary{Op: e.Op, X: k.plain(e.X)}
	case *c.Binary:
		if e.Op == c.And || e.Op == c.Or || e.Op == c.Comma {
			return &c.Binary{Op: e.Op, X: k.plain(e.X), Y: k.unchanged(e.Y)}
		}
		return &c.Binary{Op: e.Op, X: k.plain(e.X), Y: k.plain(e.Y)}
	case *c.Member:
		return &c.Member{X: k.plain(e.X), Field: e.Field, IsDirect: e.IsDirect}
	case *c.Subscript:
		return &c.Subscript{X: k.plain(e.X), Index: k.plain(e.Index)}
	case *c.Cast:
		return &c.Cast{Type: e.Type, X: k.plain(e.X)}
	case *c.Call:
		return k.call(e)
	}
	return k.unchanged(e)
}

// unchanged takes a part that is not always evaluated, from which no check can be lifted.
func (k *checkLifter) unchanged(e c.Expr) c.Expr {
	k.failed = k.failed || c.Any(e, isImpureCall)
	return e
}

func isImpureCall(e c.Expr) bool {
	call, ok := e.(*c.Call)
	return ok && !call.IsPure
}

func (k *checkLifter) call(e *c.Call) c.Expr {
	args := make([]c.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = k.plain(arg)
	}
	switch e.Func {
	case c.CheckedElement:
		k.note(indexCheck, args[1], &c.Member{X: args[0], Field: lengthField}, args[2])
		k.failed = k.failed || looksNegative(args[1])
		return element(args[0], args[1])
	case c.CheckedRecord:
		k.note(c.NilCheck, args...)
		return args[0]
	case checkedResult:
		k.note(rangeCheck, args...)
		result, known := c.Evaluate(args[0])
		k.failed = k.failed || known && !ranges.AnyInt.Holds(result)
		return narrowProduct(args[0])
	}
	k.failed = k.failed || !e.IsPure
	return &c.Call{Func: e.Func, Args: args, IsPure: true, IsOperator: e.IsOperator}
}

func (k *checkLifter) note(check c.Word, args ...c.Expr) {
	for _, arg := range args {
		k.failed = k.failed || size(arg) > maxRepeated
	}
	k.checks = append(k.checks, c.CallOf(check, args...))
}

// size counts a call as much as it costs a reader.
func size(e c.Expr) int {
	const callSize = 2
	n := 1
	if _, isCall := e.(*c.Call); isCall {
		n = callSize
	}
	c.EachOperand(e, func(operand c.Expr) { n += size(operand) })
	return n
}

// asChecks returns the statements' expressions, if they are all checks.
func asChecks(block []c.Stmt) (checks []c.Expr, ok bool) {
	for _, s := range block {
		do, isDo := s.(*c.Do)
		if !isDo || do.Trailing != "" {
			return nil, false
		}
		if name := c.CalleeOf(do.X); name != indexCheck && name != c.NilCheck && name != rangeCheck {
			return nil, false
		}
		checks = append(checks, do.X)
	}
	return checks, true
}
