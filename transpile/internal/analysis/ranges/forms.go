package ranges

import (
	"slices"

	"bobcat/internal/lang/ir"
)

// NegatedBy returns x if e is "not x", and otherwise nil.
func NegatedBy(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Unary:
		if e.Op == ir.Not {
			return e.X
		}
	case *ir.LibraryCall:
		if e.Func == ir.BoolNot || e.Func == ir.IntNot {
			return e.Args[0]
		}
	}
	return nil
}

// Simplified returns e in the form that is analysed and translated, under the same ID. A language with no %
// says "a - a / b * b", which becomes a % b; and "c + a - a / b * b" becomes c + a % b.
func Simplified(e *ir.Binary) *ir.Binary {
	if e.Op != ir.Sub {
		return e
	}
	division := roundedDown(e.Y)
	if division == nil {
		return e
	}
	// Of the two copies of b, only the one that is evaluated first can fail.
	divisor := e.Y.(*ir.Binary).X
	if divisor == ir.Expr(division) {
		divisor = division.Y
	}
	if Same(division.X, e.X) {
		return &ir.Binary{Node: e.Node, At: division.At, Op: ir.Rem, X: e.X, Y: divisor}
	}
	if sum, ok := e.X.(*ir.Binary); ok && sum.Op == ir.Add && Same(division.X, sum.Y) {
		remainder := &ir.Binary{Node: sum.Node, At: division.At, Op: ir.Rem, X: sum.Y, Y: divisor}
		return &ir.Binary{Node: e.Node, At: sum.At, Op: ir.Add, X: sum.X, Y: remainder}
	}
	return e
}

// roundedDown returns the division in "a / b * b".
func roundedDown(e ir.Expr) *ir.Binary {
	product, ok := e.(*ir.Binary)
	if !ok || product.Op != ir.Mul {
		return nil
	}
	for _, factors := range [][2]ir.Expr{{product.X, product.Y}, {product.Y, product.X}} {
		division, ok := factors[0].(*ir.Binary)
		if ok && division.Op == ir.Div && Same(division.Y, factors[1]) && changesNothing(division.X) {
			return division
		}
	}
	return nil
}

func changesNothing(e ir.Expr) bool { return Same(e, e) }

// Same reports whether a and b are one small expression that changes nothing, so that
// once it has been evaluated it gives the same value again and cannot fail.
func Same(a, b ir.Expr) bool {
	const maxDepth = 4
	return same(a, b, maxDepth)
}

func same(a, b ir.Expr, depth int) bool {
	switch a := a.(type) {
	case *ir.VarRef:
		b, ok := b.(*ir.VarRef)
		return ok && a.Var == b.Var
	case *ir.Const:
		b, ok := b.(*ir.Const)
		return ok && a.Value == b.Value
	case *ir.Nil:
		_, ok := b.(*ir.Nil)
		return ok
	case *ir.Select:
		b, ok := b.(*ir.Select)
		return ok && depth > 0 && a.Field == b.Field && same(a.Record, b.Record, depth-1)
	case *ir.Index:
		b, ok := b.(*ir.Index)
		return ok && depth > 0 && same(a.Array, b.Array, depth-1) && same(a.Index, b.Index, depth-1)
	case *ir.Binary:
		b, ok := b.(*ir.Binary)
		return ok && depth > 0 && a.Op == b.Op && same(a.X, b.X, depth-1) && same(a.Y, b.Y, depth-1)
	case *ir.LibraryCall:
		b, ok := b.(*ir.LibraryCall)
		return ok && depth > 0 && a.Func == b.Func && ir.Library[a.Func].Traits == 0 &&
			slices.EqualFunc(a.Args, b.Args, func(x, y ir.Expr) bool { return same(x, y, depth-1) })
	case *ir.Text:
		b, ok := b.(*ir.Text)
		return ok && a.Value == b.Value
	}
	return false
}
