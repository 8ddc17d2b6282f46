package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

const mostJoined = 32 // as BC_MOST_JOINED

// partsToJoin returns the strings that nested concats put together, in order, if one call should join them.
// Characters that a loop adds to a string stay as they are, since that is quicker.
func (l *lowerer) partsToJoin(e *ir.LibraryCall) []ir.Expr {
	if !isConcat(e) || !slices.ContainsFunc(e.Args, isConcat) {
		return nil
	}
	var parts []ir.Expr
	opened := 0
	var collect func(part ir.Expr)
	collect = func(part ir.Expr) {
		if !isConcat(part) || opened == mostJoined-1 {
			parts = append(parts, part)
			return
		}
		opened++
		ir.EachChild(part, collect)
	}
	collect(e)
	if l.inLoop && !slices.ContainsFunc(parts[1:], func(part ir.Expr) bool { return !l.isShort(part) }) {
		return nil
	}
	return parts
}

func isConcat(e ir.Expr) bool {
	call, ok := e.(*ir.LibraryCall)
	return ok && call.Func == ir.Concat
}

func (l *lowerer) join(e *ir.LibraryCall, parts []ir.Expr) value {
	operands, own := l.operands(e, noEffects, parts...), l.Effects.Of(e)
	args := slices.Insert(l.expressions(operands, 1), 0, c.Expr(&c.Int{Value: int32(len(parts))}))
	return combine(l.newCall(c.Join, args, own), own, operands)
}
