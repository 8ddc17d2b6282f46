package ranges

import "bobcat/internal/lang/ir"

// proveRead proves that a branch's first readc cannot fail, if its condition has just found more input.
func (w *walker) proveRead(cond ir.Expr, outcome bool, branch ir.Expr) {
	const maxNodes = 32
	if branch == nil || !findsInput(cond, outcome) {
		return
	}
	allowance := maxNodes
	var visit func(e ir.Expr)
	visit = func(e ir.Expr) {
		switch e.(type) {
		case *ir.While, *ir.For:
			allowance = 0
		}
		if allowance--; allowance < 0 {
			return
		}
		ir.EachChild(e, visit)
		switch e := e.(type) {
		case *ir.LibraryCall:
			if e.Func == ir.ReadChar || e.Func == ir.ReadInt {
				w.prove(e, CannotFail, e.Func == ir.ReadChar)
				allowance = -1
			}
		case *ir.Call:
			allowance = -1
		}
	}
	visit(branch)
}

// findsInput reports whether this outcome of a condition means that eof was false, with nothing read since.
func findsInput(cond ir.Expr, outcome bool) bool {
	if operand := NegatedBy(cond); operand != nil {
		return findsInput(operand, !outcome)
	}
	switch e := cond.(type) {
	case *ir.LibraryCall:
		return e.Func == ir.EOF && !outcome
	case *ir.Logical:
		return outcome == (e.Op == ir.And) && (findsInput(e.Y, outcome) || changesNothing(e.Y) && findsInput(e.X, outcome))
	}
	return false
}

// assumeDigit learns that a variable is a digit, if the condition that has just held says so.
func (w *walker) assumeDigit(cond ir.Expr) {
	if call, ok := cond.(*ir.LibraryCall); ok && call.Func == ir.IsDigit {
		if tested, ok := call.Args[0].(*ir.VarRef); ok {
			w.narrow(w.valueOf(tested.Var), anyDigit.shifted('0'))
		}
	}
}
