package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
	"bobcat/transpile/internal/c"
)

// gcc turns 1 + f(n) into a loop with a signed total, even if the sum was unsigned, and then assumes that the
// total never wraps. BC_RECURSIVE stops that, but also stops plain tail calls from becoming loops.
// So a function has the mark only if it computes with the result of a recursive call.
// Inlining can turn f(0, f(n)) into 1 + f(n) too. There bc_opaque hides the inner call, and the outer stays a tail call.

// recursion is what a group of functions that call one another does with the integers that those calls give.
// They are marked alike, since gcc may inline one into another.
type recursion struct {
	computes   bool
	passedBack map[*ir.Call]bool
}

// resultUse is what becomes of a value.
type resultUse uint8

const (
	returnedOrTested resultUse = iota
	passedBack                 // as an argument of a recursive call
	computedWith
)

// recursionMark returns the mark with a space before it, or nothing.
func (l *lowerer) recursionMark(f *usage.Function) c.Word {
	if f.Result == ir.Int && l.recursionOf(f).computes {
		return " BC_RECURSIVE"
	}
	return ""
}

// hiddenIfPassedBack takes a call and its C.
func (l *lowerer) hiddenIfPassedBack(e *ir.Call, call c.Expr) c.Expr {
	if r := l.recursionOf(l.Usage.Callee(e)); r.passedBack[e] && !r.computes {
		return l.pureCall(c.Word("bc_opaque"), call)
	}
	return call
}

func (l *lowerer) recursionOf(f *usage.Function) recursion {
	if !f.Recursive || l.Unchecked {
		return recursion{}
	}
	leader := &l.functions[f.Group[0].ID]
	if leader.recursion == nil {
		leader.recursion = &recursion{passedBack: map[*ir.Call]bool{}}
		for _, member := range f.Group {
			l.findRecursion(leader.recursion, f, member.Body, returnedOrTested)
		}
	}
	return *leader.recursion
}

// findRecursion notes in r each call in e of a function of f's group. use is that of e's own value.
func (l *lowerer) findRecursion(r *recursion, f *usage.Function, e ir.Expr, use resultUse) {
	call, isCall := e.(*ir.Call)
	isRecursive := isCall && l.Usage.Callee(call).Group[0] == f.Group[0]
	if isRecursive && call.Type == ir.Int {
		r.computes, r.passedBack[call] = r.computes || use == computedWith, use == passedBack
	}
	ir.EachChild(e, func(child ir.Expr) {
		childUse := computedWith
		switch e := e.(type) {
		case *ir.Call:
			if isRecursive {
				childUse = passedBack
			}
		case *ir.If:
			if childUse = use; child == e.Cond {
				childUse = returnedOrTested
			}
		case *ir.Logical:
			childUse = use // either side may give the value
		case *ir.Binary:
			if e.Op.IsComparison() {
				childUse = returnedOrTested
			}
		case *ir.Let:
			if child == e.Result() {
				childUse = use
			}
		}
		l.findRecursion(r, f, child, childUse)
	})
}
