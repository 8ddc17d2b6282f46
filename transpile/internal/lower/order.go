package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/c"
)

// operand is a value among others that C would evaluate in any order.
type operand struct {
	value
	from    ir.Expr
	end     int             // of its statements, in the block
	emitted effects.Effects // by those statements

	// What settle is to do right after those statements: one of these, or nothing.
	saveAs string
	checks []c.Expr

	saved *c.Symbol // the temporary that settle put it in
}

// operands lowers the operands of an expression. C may then evaluate their values in any order, among themselves
// and against the effects in later, and the outcome is still that of left to right.
// The slice is valid until the next lowering.
func (l *lowerer) operands(of ir.Expr, later effects.Effects, list ...ir.Expr) []operand {
	base, emitted := len(l.operandStack), l.emitted
	for _, e := range list {
		l.emitted = noEffects
		v := l.value(e)
		l.operandStack = append(l.operandStack, operand{value: v, from: e, end: len(l.block), emitted: l.emitted})
		emitted.Add(l.emitted)
	}
	l.emitted = emitted
	operands := l.operandStack[base:]
	l.operandStack = l.operandStack[:base]

	unsettled := false
	for i := len(operands) - 1; i >= 0; i-- {
		o := &operands[i]
		if o.effects.MustPrecede(&later) {
			o.precede(later, operandName(of, i, o.from))
			unsettled = true
		}
		later.Add(o.effects)
		later.Add(o.emitted)
		later.Add(l.Effects.RelianceOf(o.from))
	}
	if unsettled {
		finishSeries(of, operands)
	}
	if later.Has(effects.Collects) && l.finishCollections(of, operands) || unsettled {
		l.settle(operands)
	}
	return operands
}

// precede plans to make o independent of later. If only its checks are in the way, they become statements.
// Otherwise it is saved in a temporary of this name.
func (o *operand) precede(later effects.Effects, name string) {
	if rest := o.effects.Checked(); rest.MustPrecede(&later) || !o.planChecks() {
		o.saveAs = name
	}
}

// finishSeries keeps a series of arguments or fields that read input alike: if one is saved, so is the next.
func finishSeries(of ir.Expr, operands []operand) {
	_, isCall := of.(*ir.Call)
	_, isRecord := of.(*ir.NewRecord)
	for i := 1; i < len(operands) && (isCall || isRecord); i++ {
		before, o := &operands[i-1], &operands[i]
		if before.saveAs != "" && o.effects.Has(effects.DoesIO) && c.CalleeOf(o.expr) != nil && c.CalleeOf(before.expr) != nil {
			o.saveAs = operandName(of, i, o.from)
		}
	}
}

// finishCollections plans to save each operand that collects while a temporary holds an earlier one.
// That temporary then need not be a root during the operation itself, which may be a long call.
// In a return, any local reference counts as such a temporary, since a function drops its roots before it returns.
func (l *lowerer) finishCollections(of ir.Expr, operands []operand) (planned bool) {
	readers, isHeld := 0, false
	reads := func(o *operand) int {
		if l.returns && c.Any(o.expr, isLocalReference) {
			return 1
		}
		return 0
	}
	for i := range operands {
		readers += reads(&operands[i])
	}
	for i := range operands {
		o := &operands[i]
		if o.effects.Has(effects.Collects) && (isHeld || readers > reads(o)) {
			o.saveAs, planned = operandName(of, i, o.from), true
		}
		_, isSymbol := o.expr.(*c.Symbol)
		_, isNamed := o.from.(*ir.VarRef)
		isHeld = isHeld || o.from.Info().Type.IsReference() && (o.saveAs != "" || isSymbol && !isNamed)
	}
	return planned
}

func isLocalReference(e c.Expr) bool {
	variable, ok := e.(*c.Symbol)
	return ok && variable.IsLocal && variable.Type.IsReference
}

// evaluateFirst puts what operand i does into statements, so that the rest of it may be repeated or
// stand inside a call. The operands before it are already independent of it. Callers repeat this until
// the operand is plain enough, so one with no check to lift is saved.
func (l *lowerer) evaluateFirst(operands []operand, i int) {
	if o := &operands[i]; !o.planChecks() || len(o.checks) == 0 {
		o.saveAs = nameFor(o.from)
	}
	l.settle(operands)
}

// settle carries out the plan for each operand, right after that operand's own statements.
func (l *lowerer) settle(operands []operand) {
	start := operands[0].end
	rest := slices.Clone(l.block[start:])
	l.block = l.block[:start]
	for i := range operands {
		o := &operands[i]
		l.block, rest = append(l.block, rest[:o.end-start]...), rest[o.end-start:]
		start = o.end
		if o.saveAs != "" {
			o.value = l.saveOperand(o)
			o.saved = o.expr.(*c.Symbol)
		} else if o.checks != nil {
			for _, check := range o.checks {
				l.emit(&c.Do{X: check}, o.effects)
			}
			o.effects = o.effects.Checked()
		}
		o.saveAs, o.checks, o.end = "", nil, len(l.block)
	}
	l.block = append(l.block, rest...)
}

// saveOperand keeps a long sum in one running total, rather than in a new temporary for each term.
func (l *lowerer) saveOperand(o *operand) value {
	if o.chain == nil || o.chain.total == nil {
		return l.save(o.value, o.saveAs, o.from)
	}
	total := o.chain.total
	total.Name, total.Const, total.Value = "total", false, nil
	l.emit(&c.Assign{Target: total, Value: o.expr}, o.effects)
	return value{expr: total}
}
