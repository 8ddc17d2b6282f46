package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// The members of every array's struct.
const (
	lengthField c.Word = "length"
	itemsField  c.Word = "items"
)

// heapValue lowers what makes or reads a string, record or array.
func (l *lowerer) heapValue(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Text:
		return value{expr: l.pureCall(c.StringLiteral, l.text(e.Value)), depth: 1}
	case *ir.Nil:
		return value{expr: null}
	case *ir.NewRecord:
		return l.newRecord(e)
	case *ir.NewArray:
		return l.newArray(e)
	default:
		return l.access(e, l.operands(e, noEffects, operandsOf(e)...), l.Effects.Of(e))
	}
}

// operandsOf returns the record of a field, or the array and index of an element.
func operandsOf(access ir.Expr) []ir.Expr {
	if index, ok := access.(*ir.Index); ok {
		return []ir.Expr{index.Array, index.Index}
	}
	return []ir.Expr{access.(*ir.Select).Record}
}

func (l *lowerer) newRecord(e *ir.NewRecord) value {
	fields := l.operands(e, noEffects, e.Fields...)
	args := []c.Expr{l.structure(e.Type).tag}
	for i, f := range e.Type.Fields {
		args = append(args, &c.Designated{Field: l.field(e.Type, f), X: fields[i].expr})
	}
	if len(fields) == 0 {
		args = append(args, zero)
	}
	own := l.Effects.Of(e)
	return combine(l.newCall(c.Word("BC_NEW"), args, own), own, fields)
}

func (l *lowerer) newArray(e *ir.NewArray) value {
	maker := c.NewIntArray
	if e.Type.Elem == ir.String {
		maker = "bc_new_string_array"
	} else if e.Type.Elem.IsReference() {
		maker = "bc_new_array"
	}
	operands, own := l.operands(e, noEffects, e.Length, e.Init), l.Effects.Of(e)
	call := l.newCall(maker, l.withPosition(own, e.At, l.expressions(operands, 1)...), own)
	call.IsLong, call.Array = true, l.structure(e.Type).tag
	return combine(call, own, operands)
}

// store lowers an assignment to a field or element, whose check comes after the value.
func (l *lowerer) store(e *ir.Assign) {
	list, own := operandsOf(e.Target), l.Effects.OfStore(e)
	if step, ok := e.Value.(*ir.Binary); ok && isStepByOne(step) && ranges.Same(e.Target, step.X) {
		// The one check is that of the reading, which comes first.
		own.Add(l.Effects.Of(step.X))
		l.step(step, l.access(step.X, l.operands(e, noEffects, list...), own))
		return
	}
	operands, n := l.operands(e, noEffects, append(list, e.Value)...), len(list)
	if check := own.Check(); operands[n].effects.MustPrecede(&check) {
		operands[n].precede(check, operandName(e, n, e.Value))
		l.settle(operands)
	}
	stored := operands[n].value
	target := l.access(e.Target, operands[:n], own)
	target.effects.Add(l.Effects.Of(e))
	l.deliver(stored, destination{target: target.expr, store: target.effects})
	l.noteChangedRows(e.Target)
}

func isStepByOne(e *ir.Binary) bool {
	by, ok := e.Y.(*ir.Const)
	return ok && by.Value == 1 && (e.Op == ir.Add || e.Op == ir.Sub)
}

var steppers = [...]c.Word{ir.Add: "bc_increment", ir.Sub: "bc_decrement"}

// step adds 1 to a place or takes 1 from it, evaluating the place once.
func (l *lowerer) step(e *ir.Binary, place value) {
	place.effects.Add(l.Effects.Of(e))
	if l.Unchecked || l.Ranges.Proof(e) == ranges.Plain {
		l.emit(&c.Step{Target: place.expr, Op: operators[e.Op]}, place.effects)
	} else {
		l.emit(&c.Do{X: c.CallOf(steppers[e.Op], c.Address(place.expr))}, place.effects)
	}
}

// access returns a field or element as an lvalue, with the check that it needs.
func (l *lowerer) access(e ir.Expr, operands []operand, own effects.Effects) value {
	index, isElement := e.(*ir.Index)
	// C compilers warn of an index that they can see is negative, even where it is never reached.
	isChecked := own.Has(effects.Fails) || isElement && looksNegative(operands[1].expr)
	base := &operands[0]
	for isChecked && (!isRepeatable(base.value) || base.effects.Has(effects.Fails) && l.statementsAreFree()) {
		l.evaluateFirst(operands, 0)
	}
	if isElement {
		if isChecked {
			return combine(c.CallOf(c.CheckedElement, base.expr, operands[1].expr, l.at(index.At)), own, operands)
		}
		return combine(element(base.expr, operands[1].expr), own, operands)
	}

	selection := e.(*ir.Select)
	if isChecked && l.statementsAreFree() {
		check := own.Check()
		check.Add(base.effects)
		l.emit(&c.Do{X: c.CallOf(c.NilCheck, base.expr, l.at(selection.At))}, check)
		isChecked, own = false, own.Checked()
	}
	record := base.expr
	if isChecked {
		record = c.CallOf(c.CheckedRecord, record, l.at(selection.At))
	}
	return combine(&c.Member{X: record, Field: l.field(selection.Record.Info().Type, selection.Field)}, own, operands)
}

func element(array, index c.Expr) c.Expr {
	return &c.Subscript{X: &c.Member{X: array, Field: itemsField}, Index: index}
}

// isRepeatable reports whether a macro may evaluate v twice. Each level of such macros doubles the text.
func isRepeatable(v value) bool {
	const maxCheckedDepth = 2
	if v.effects.Has(effects.Calls | effects.DoesIO | effects.Collects) {
		return false
	}
	return v.depth <= maxCheckedDepth || !v.effects.Has(effects.Fails) && size(v.expr) <= maxRepeated
}
