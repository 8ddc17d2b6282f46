package transpile

import (
	"slices"

	"bobcat/internal/lang/ir"
)

// operand is a value among others that C would evaluate in any order.
type operand struct {
	value
	from    ir.Expr
	end     int     // of its statements, in the block
	emitted effects // by those statements
	saveAs  string  // the name of the temporary that it is waiting to be saved in
}

// operands lowers expressions so that their values can be evaluated in any order, and before
// or after later, with the result of evaluating them from left to right. One that must precede
// any that follows is saved in a temporary. The result is valid until the next lowering.
func (l *lowerer) operands(of ir.Expr, later effects, list ...ir.Expr) []operand {
	base, emitted := len(l.operandStack), l.emitted
	for _, e := range list {
		l.emitted = effects{}
		v := l.value(e)
		l.operandStack = append(l.operandStack, operand{value: v, from: e, end: len(l.block), emitted: l.emitted})
		emitted.add(l.emitted)
	}
	l.emitted = emitted
	operands := l.operandStack[base:]
	l.operandStack = l.operandStack[:base]
	firstSaved := len(operands)
	for i := len(operands) - 1; i >= 0; i-- {
		o := &operands[i]
		if o.effects.mustPrecede(later) {
			o.saveAs, firstSaved = operandName(of, i, o.from), i
		}
		later.add(o.effects)
		later.add(o.emitted)
	}
	if firstSaved < len(operands) {
		l.saveMarked(operands[firstSaved:])
	}
	return operands
}

// saveFirst saves the first of the operands.
func (l *lowerer) saveFirst(operands []operand) {
	operands[0].saveAs = nameFor(operands[0].from)
	l.saveMarked(operands)
}

// saveMarked evaluates each operand that has a name to be saved as, right after its own statements.
func (l *lowerer) saveMarked(operands []operand) {
	start := operands[0].end
	rest := slices.Clone(l.block[start:])
	l.block = l.block[:start]
	for i := range operands {
		o := &operands[i]
		l.block, rest = append(l.block, rest[:o.end-start]...), rest[o.end-start:]
		start = o.end
		if o.saveAs != "" {
			o.value, o.saveAs = l.save(o.value, o.saveAs, o.from.Info().Type), ""
		}
		o.end = len(l.block)
	}
	l.block = append(l.block, rest...)
}
