package transpile

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

// libraryCall uses C's own operator where one does the job, and otherwise the runtime's function.
func (l *lowerer) libraryCall(e *ir.LibraryCall) value {
	if operand := negatedBy(e); operand != nil {
		return negation(l.condition(operand))
	}
	if known := l.ranges.of(e); e.Func == ir.StringOrd && known.isExact() {
		return value{expr: &c.Int{Value: int32(known.lo), Notation: c.Character}}
	}
	args := l.operands(e, effects{}, e.Args...)
	switch {
	case e.Func == ir.Ord:
		return args[0].value
	case e.Func == ir.Chr && l.ranges.proof(e) == plain:
		return args[0].wrapped(&c.Cast{Type: byteType, X: args[0].expr})
	case (e.Func == ir.BoolAnd || e.Func == ir.BoolOr) && !args[1].effects.matter():
		return connective(e.Func == ir.BoolAnd, args[0].value, args[1].value)
	}
	declared, own, list := &ir.Library[e.Func], l.effects.of(e), l.expressions(args, 1)
	if declared.Traits&ir.MayFail != 0 {
		list = append(list, l.at(e.At))
	}
	l.unit.usesRows = l.unit.usesRows || e.Func == ir.NextRow || e.Func == ir.WriteRow
	return combine(l.newCall(c.Word(declared.CName), list, own), own, args)
}

// writesText lowers e if it writes a literal, in pieces that C accepts.
func (l *lowerer) writesText(e *ir.LibraryCall) bool {
	if e.Func != ir.WriteText && e.Func != ir.Print {
		return false
	}
	text, isLiteral := e.Args[0].(*ir.Text)
	if !isLiteral {
		return false
	}
	write := c.Word(ir.Library[ir.WriteText].CName)
	for piece := range slices.Chunk([]byte(text.Value), c.MaxStringLength) {
		l.emit(&c.Do{X: call(write, &c.String{Value: string(piece)})}, l.effects.of(e))
	}
	return true
}

// text returns a string literal, or an array at file scope if it is too long for one.
func (l *lowerer) text(s string) c.Expr {
	if len(s) <= c.MaxStringLength {
		return &c.String{Value: s}
	}
	bytes := &c.List{Items: make([]c.Expr, 0, len(s)+1)}
	for _, b := range []byte(s + "\x00") {
		bytes.Items = append(bytes.Items, &c.Char{Value: b})
	}
	array := &c.Symbol{Name: "long_text", Type: &c.Type{Name: "char"}, Const: true, Generated: true}
	l.unit.declarations = append(l.unit.declarations, &c.Decl{Symbol: array, Init: bytes, Static: true, IsArray: true})
	return array
}

func (l *lowerer) readColumn(e *ir.ReadColumn) value {
	read := c.Word("bc_int_column")
	if e.Type == ir.Bool {
		read = "bc_bool_column"
	}
	return value{expr: call(read, l.text(e.Name), l.at(e.At)), effects: l.effects.of(e), depth: 1}
}
