package transpile

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

const (
	checkedElement c.Word = "BC_AT"
	stringEquality c.Word = "bc_equal"
)

// heapValue lowers what makes or reads a string, record or array.
func (l *lowerer) heapValue(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Text:
		return value{expr: call("BC_STR", l.text(e.Value)), depth: 1}
	case *ir.Nil:
		return value{expr: c.Word("NULL")}
	case *ir.Select:
		return l.access(e, l.operands(e, effects{}, e.Record), l.effects.of(e))
	case *ir.Index:
		return l.access(e, l.operands(e, effects{}, e.Array, e.Index), l.effects.of(e))
	case *ir.NewRecord:
		return l.newRecord(e)
	default:
		return l.newArray(e.(*ir.NewArray))
	}
}

func (l *lowerer) newRecord(e *ir.NewRecord) value {
	fields := l.operands(e, effects{}, e.Fields...)
	args := []c.Expr{l.structure(e.Type).tag}
	for i, f := range e.Type.Fields {
		args = append(args, &c.Designated{Field: l.field(f), X: fields[i].expr})
	}
	if len(fields) == 0 {
		args = append(args, zero)
	}
	own := l.effects.of(e)
	return combine(l.newCall(c.Word("BC_NEW"), args, own), own, fields)
}

func (l *lowerer) newArray(e *ir.NewArray) value {
	maker := c.Word("bc_new_int_array")
	if e.Type.Elem.IsReference() {
		maker = "bc_new_array"
	}
	operands, own := l.operands(e, effects{}, e.Length, e.Init), l.effects.of(e)
	return combine(l.newCall(maker, append(l.expressions(operands, 1), l.at(e.At)), own), own, operands)
}

// store lowers an assignment to a field or element, whose check comes after the value.
func (l *lowerer) store(e *ir.Assign) {
	var list []ir.Expr
	ir.EachChild(e.Target, func(operand ir.Expr) { list = append(list, operand) })
	operands := l.operands(e, effects{}, append(list, e.Value)...)
	own, n := l.effects.ofStore(e.Target), len(list)
	if operands[n].effects.mustPrecede(effects{flags: own.flags}) {
		l.saveFirst(operands[n:])
	}
	stored := operands[n].value
	target := l.access(e.Target, operands[:n], own)
	l.deliver(stored, destination{target: target.expr, store: target.effects})
}

// access returns a field or element as an lvalue, with the check that it needs.
func (l *lowerer) access(e ir.Expr, operands []operand, own effects) value {
	isChecked := l.ranges.proof(e) != plain
	if isChecked && !isRepeatable(operands[0].value) {
		l.saveFirst(operands)
	}
	base := operands[0].expr
	if index, ok := e.(*ir.Index); ok {
		if isChecked {
			return combine(call(checkedElement, base, operands[1].expr, l.at(index.At)), own, operands)
		}
		return combine(&c.Subscript{X: &c.Member{X: base, Field: c.Word("items")}, Index: operands[1].expr}, own, operands)
	}
	selection := e.(*ir.Select)
	_, isName := selection.Record.(*ir.VarRef)
	switch {
	case isChecked && isName && (!l.guarded || len(l.block) > 0):
		l.emit(&c.Do{X: call("bc_check_nil", base, l.at(selection.At))}, effects{flags: fails, reads: operands[0].effects.reads})
		own.flags = reliesOnNil
	case isChecked:
		base = call("BC_NOT_NIL", base, l.at(selection.At))
	}
	return combine(&c.Member{X: base, Field: l.field(selection.Field)}, own, operands)
}

// isRepeatable reports whether a macro may evaluate v twice. Each level of such macros doubles the text.
func isRepeatable(v value) bool {
	return v.depth <= 2 && !v.effects.has(calls|doesIO|collects)
}

func stringComparison(op c.Op, x, y c.Expr) c.Expr {
	switch op {
	case c.Eq:
		return call(stringEquality, x, y)
	case c.Ne:
		return &c.Unary{Op: c.Not, X: call(stringEquality, x, y)}
	default:
		return &c.Binary{Op: op, X: call("bc_compare", x, y), Y: zero}
	}
}

func isStringEquality(e c.Expr) bool {
	comparison, ok := e.(*c.Call)
	return ok && comparison.Func == stringEquality
}
