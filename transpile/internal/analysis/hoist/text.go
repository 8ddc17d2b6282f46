package hoist

import "bobcat/internal/lang/ir"

// substring(s, i, 1) is how the languages index a string. While a loop is being planned it is written s[i],
// which no other pass knows, so that all that is done for arrays is done for strings too.

// asElement returns s[i] for substring(s, i, 1), and nil for anything else.
func asElement(e ir.Expr) *ir.Index {
	call, ok := e.(*ir.LibraryCall)
	if !ok || call.Func != ir.Substring {
		return nil
	}
	if count, ok := call.Args[2].(*ir.Const); !ok || count.Value != 1 {
		return nil
	}
	return &ir.Index{Node: call.Node, At: call.At, Array: call.Args[0], Index: call.Args[1]}
}

// withSubstrings undoes asElement throughout e.
func (b *builder) withSubstrings(e ir.Expr) ir.Expr {
	e = ir.Rebuilt(e, b.withSubstrings, nil)
	element, ok := e.(*ir.Index)
	if !ok || element.Array.Info().Type != ir.String {
		return e
	}
	args := []ir.Expr{element.Array, element.Index, b.constant(1)}
	return &ir.LibraryCall{Node: element.Node, At: element.At, Func: ir.Substring, Args: args, IsInRange: element.IsInRange}
}

func elementType(t *ir.Type) *ir.Type {
	if t == ir.String {
		return t
	}
	return t.Elem
}
