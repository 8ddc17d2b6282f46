package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// libraryCall uses C's own operator where one does the job, and otherwise the runtime's function.
func (l *lowerer) libraryCall(e *ir.LibraryCall) value {
	if operand := ranges.NegatedBy(e); operand != nil {
		return negation(l.condition(operand))
	}
	if e.Func == ir.StringOrd {
		if text, ok := e.Args[0].(*ir.Text); ok && text.Value != "" {
			return value{expr: c.FirstCode(text.Value)}
		}
	}
	if parts := l.partsToJoin(e); parts != nil {
		return l.join(e, parts)
	}
	args, own, isSafe := l.operands(e, noEffects, e.Args...), l.Effects.Of(e), l.Ranges.Proof(e) != ranges.Unproven
	switch {
	case e.Func == ir.Ord:
		return args[0].value
	case e.Func == ir.Length:
		return combine(&c.Member{X: args[0].expr, Field: lengthField}, own, args)
	case e.Func == ir.Chr && isSafe:
		return combine(&c.Cast{Type: byteType, X: args[0].expr}, own, args)
	case (e.Func == ir.StringChar || e.Func == ir.StringChr) && isSafe && !looksOutside(args[0].expr, ranges.AnyByte):
		return combine(l.pureCall(c.CharacterString, args[0].expr), own, args)
	case e.Func == ir.Substring && isSafe && c.Same(args[2].expr, one):
		return combine(l.pureCall(c.CharacterString, l.pureCall(byteOfString, args[0].expr, args[1].expr)), own, args)
	case e.Func == ir.StringOrd:
		return combine(l.codeOf(args[0].expr), own, args)
	case e.Func == ir.Print && l.isCharacter(&args[0]):
		return combine(l.newCall(libraryName(ir.WriteChar), []c.Expr{c.CodeOf(args[0].expr)}, own), own, args)
	case e.Func == ir.Concat && l.inLoop && l.isCharacter(&args[1]): // it is inlined, so it is slow to compile
		return combine(l.newCall(c.Append, []c.Expr{args[0].expr, c.CodeOf(args[1].expr)}, own), own, args)
	case (e.Func == ir.BoolAnd || e.Func == ir.BoolOr) && !args[1].effects.Matter():
		return connective(e.Func == ir.BoolAnd, args[0].value, args[1].value)
	}
	list := l.expressions(args, 1)
	list = l.withPosition(own, e.At, list...)
	l.unit.UsesRows = l.unit.UsesRows || e.Func == ir.NextRow || e.Func == ir.WriteRow
	if e.Func == ir.WriteRow && len(list) > c.MaxArguments {
		row := &c.List{Type: &c.Type{Name: c.Int32.Name + "[]"}, Items: list}
		return combine(c.CallOf("bc_write_row", row, &c.Int{Value: int32(len(list))}), own, args)
	}
	return combine(l.newCall(libraryName(e.Func), list, own), own, args)
}

func (l *lowerer) readColumn(e *ir.ReadColumn) value {
	read := c.Word("bc_int_column")
	if e.Type == ir.Bool {
		read = "bc_bool_column"
	}
	return value{expr: c.CallOf(read, l.withPosition(l.Effects.Of(e), e.At, l.text(e.Name))...), effects: l.Effects.Of(e), depth: 1}
}
