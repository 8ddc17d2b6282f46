package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
	"bobcat/transpile/internal/c"
)

// gcc turns 1 + f(n) into a loop with a signed total, even if the sum was unsigned, and then assumes that the
// total never wraps. BC_RECURSIVE stops that, but also stops plain tail calls from becoming loops.
// So a function has the mark only if the result of a recursive call might reach arithmetic.

// recursionMark returns the mark with a space before it, or nothing. Functions that call
// one another are marked alike, since gcc may inline one into another.
func (l *lowerer) recursionMark(f *usage.Function) c.Word {
	if !f.Recursive || f.Result != ir.Int || l.Unchecked {
		return ""
	}
	leader := &l.functions[f.Group[0].ID]
	if leader.groupMark == nil {
		mark := c.Word("")
		if slices.ContainsFunc(f.Group, func(member *usage.Function) bool { return l.computesWithRecursion(member.Body, f, false) }) {
			mark = " BC_RECURSIVE"
		}
		leader.groupMark = &mark
	}
	return *leader.groupMark
}

// computesWithRecursion reports whether e calls a function of f's group and uses the result other than
// to return it, test it or pass it back to the group. isOperand is whether e's own value is used in such another way.
func (l *lowerer) computesWithRecursion(e ir.Expr, f *usage.Function, isOperand bool) bool {
	call, isCall := e.(*ir.Call)
	isRecursive := isCall && l.Usage.Callee(call).Group[0] == f.Group[0]
	if isRecursive && isOperand && e.Info().Type == ir.Int {
		return true
	}
	found := false
	ir.EachChild(e, func(child ir.Expr) {
		childIsOperand := !isRecursive
		switch e := e.(type) {
		case *ir.If:
			childIsOperand = isOperand && child != e.Cond
		case *ir.Logical:
			childIsOperand = isOperand // either side may give the value
		case *ir.Binary:
			childIsOperand = !e.Op.IsComparison()
		case *ir.Let:
			childIsOperand = isOperand || child != e.Result()
		}
		found = found || l.computesWithRecursion(child, f, childIsOperand)
	})
	return found
}
