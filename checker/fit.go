package checker

import "bobcat/internal/lang/ir"

func typeOf(e ir.Expr) *ir.Type { return e.Info().Type }

// isValue reports whether t is known to be the type of a value.
func isValue(t *ir.Type) bool { return t != ir.Void && t != ir.Invalid }

func isComposite(t *ir.Type) bool { return t.Kind == ir.KindRecord || t.Kind == ir.KindArray }

func hasValue(e ir.Expr) bool { return isValue(typeOf(e)) }

func isConstant(e ir.Expr, value int32) bool {
	constant, ok := e.(*ir.Const)
	return ok && constant.Value == value && constant.Type != ir.Invalid
}

// fits reports whether e may stand where the type is wanted. A nil that fits is given that record type.
func fits(e ir.Expr, want *ir.Type) bool {
	got := typeOf(e)
	if got == ir.NilType && want.Kind == ir.KindRecord {
		settleNil(e, want)
		return true
	}
	return got == want || got == ir.Invalid || want == ir.Invalid
}

// settleNil gives the record type to e, and to every nil that can be e's value.
func settleNil(e ir.Expr, record *ir.Type) {
	for {
		e.Info().Type = record
		switch outer := e.(type) {
		case *ir.If:
			settleNil(outer.Then, record)
			e = outer.Else
		case *ir.Let:
			e = outer.Body[len(outer.Body)-1]
		default:
			return
		}
	}
}

// tail returns the part of a sequence or a let that gives its value.
func tail(e ir.Expr) ir.Expr {
	for {
		let, ok := e.(*ir.Let)
		if !ok || len(let.Body) == 0 {
			return e
		}
		e = let.Body[len(let.Body)-1]
	}
}
