package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// operators gives C's own operator for each operation that has one.
var operators = [...]c.Op{
	ir.Add: c.Add, ir.Sub: c.Sub, ir.Mul: c.Mul, ir.Div: c.Div, ir.Rem: c.Rem, ir.Neg: c.Neg,
	ir.CheckedAdd: c.Add, ir.CheckedSub: c.Sub, ir.CheckedMul: c.Mul, ir.FloorDiv: c.Div, ir.FloorMod: c.Rem,
	ir.CheckedNeg: c.Neg,
	ir.Eq:         c.Eq, ir.Ne: c.Ne, ir.Lt: c.Lt, ir.Le: c.Le, ir.Gt: c.Gt, ir.Ge: c.Ge,
}

// helpers gives the runtime's function for each operation, for where C's own operator will not do.
var helpers = [...]c.Expr{
	ir.Add: c.Word("bc_add"), ir.Sub: c.Word("bc_sub"), ir.Mul: c.Word("bc_mul"), ir.Neg: c.Word("bc_neg"),
	ir.Div: c.Word("bc_div"), ir.Rem: c.Word("bc_rem"),
	ir.FloorDiv: c.Word("bc_floor_div"), ir.FloorMod: c.Word("bc_floor_mod"), ir.CheckedPow: c.Word("bc_checked_pow"),
}

// The divisions that take chains as operands, and those that round down and need no check.
var (
	wideDivisions      = [...]c.Expr{ir.Div: c.Word("bc_int_div"), ir.Rem: c.Word("bc_int_rem")}
	uncheckedDivisions = [...]c.Expr{ir.FloorDiv: c.Word("bc_div_down"), ir.FloorMod: c.Word("bc_mod_down")}
)

// isArithmeticCall reports whether e is a call that stands for an operator of the source.
func isArithmeticCall(e c.Expr) bool {
	call, ok := e.(*c.Call)
	return ok && call.IsOperator
}

// operation is arithmetic whose operands have been lowered.
type operation struct {
	node     ir.Expr
	op       ir.Op
	at       source.Pos
	own      effects.Effects
	operands []operand
}

func (l *lowerer) arithmetic(e ir.Expr, op ir.Op, at source.Pos, operands ...ir.Expr) value {
	o := operation{e, op, at, l.Effects.Of(e), l.operands(e, noEffects, operands...)}
	switch {
	case l.isPlain(&o):
		v := combine(l.infix(operators[op], o.operands), o.own, o.operands)
		l.continueTotal(&v, &o)
		return v
	case op == ir.Div || op == ir.Rem:
		return l.truncatingDivision(&o)
	case e.Info().Type == ir.Int:
		return l.wrapping(&o)
	}
	l.unit.UsesRows = true
	if op == ir.FloorDiv || op == ir.FloorMod || op == ir.CheckedPow {
		return l.checkedCall(&o)
	}
	return l.checkedInfix(&o)
}

// isPlain reports whether the operation is to be C's own.
func (l *lowerer) isPlain(o *operation) bool {
	isPlain := l.Ranges.Proof(o.node) == ranges.Plain
	if l.Unchecked && !isPlain {
		switch o.op {
		case ir.FloorDiv, ir.FloorMod, ir.CheckedPow:
		case ir.Div, ir.Rem:
			isPlain = !l.dividesSmallestByMinusOne(o)
		default:
			isPlain = true
		}
	}
	return isPlain && !l.looksUndefined(operators[o.op], o.operands)
}

// dividesSmallestByMinusOne reports whether the program plainly means to make the one division that -fwrapv does not define.
func (l *lowerer) dividesSmallestByMinusOne(o *operation) bool {
	x, y := l.Ranges.Of(o.operands[0].from), l.Ranges.Of(o.operands[1].from)
	smallest := ranges.AnyInt.Lo
	return x.Holds(smallest) && y.Holds(-1) && (x.Hi < 0 || y.Hi < 0 || y.Lo == -1)
}

func (l *lowerer) infix(op c.Op, operands []operand) c.Expr {
	if len(operands) == 1 {
		return &c.Unary{Op: op, X: operands[0].expr}
	}
	return l.binary(op, operands[0].expr, operands[1].expr)
}

// operatorCall returns the value of a call that stands for the operation.
func (l *lowerer) operatorCall(o *operation, name c.Expr, args []c.Expr) value {
	call := l.newCall(name, args, o.own)
	call.IsOperator = true
	return combine(call, o.own, o.operands)
}

// unnest evaluates first each operand that would be one arithmetic call directly inside another.
func (l *lowerer) unnest(o *operation) {
	for i := range o.operands {
		for isArithmeticCall(o.operands[i].expr) && !o.operands[i].wraps() && !l.Unchecked {
			l.computeFirst(o, i)
		}
	}
}

// computeFirst saves an operand in a temporary, which reads better than computing it once for a check and
// again for its value. Where a statement would break up a condition, it lifts only the checks if it can.
func (l *lowerer) computeFirst(o *operation, i int) {
	if !l.statementsAreFree() {
		l.evaluateFirst(o.operands, i)
		return
	}
	o.operands[i].saveAs = nameFor(o.operands[i].from)
	l.settle(o.operands)
}

func (l *lowerer) truncatingDivision(o *operation) value {
	l.unnest(o)
	name, args := helpers[o.op], l.expressions(o.operands, 1)
	for i := range o.operands {
		if o.operands[i].wraps() {
			name, args[i] = wideDivisions[o.op], l.unnarrowed(&o.operands[i])
		}
	}
	return l.operatorCall(o, name, l.withPosition(o.own, o.at, args...))
}

// checkedCall lowers the operations on an Int30 that C has no operator for.
func (l *lowerer) checkedCall(o *operation) value {
	l.unnest(o)
	args := l.expressions(o.operands, 1)
	if o.op == ir.CheckedPow || o.own.Has(effects.Fails) || l.looksUndefined(c.Div, o.operands) {
		return l.operatorCall(o, helpers[o.op], l.withPosition(o.own, o.at, args...))
	}
	return l.operatorCall(o, uncheckedDivisions[o.op], args)
}

// checkedInfix lowers a sum, difference, product or negation whose result must be in range. Its operands
// have 30 bits, so only a product needs more than C's own 32.
func (l *lowerer) checkedInfix(o *operation) value {
	for i := range o.operands {
		if c.Any(o.operands[i].expr, isRangeChecked) {
			l.computeFirst(o, i)
		}
	}
	exact := l.infix(operators[o.op], o.operands)
	if product, ok := exact.(*c.Binary); ok && o.op == ir.CheckedMul {
		widen(product)
	}
	v := l.operatorCall(o, checkedResult, []c.Expr{exact, l.at(o.at)})
	l.continueTotal(&v, o)
	return v
}

func isRangeChecked(e c.Expr) bool { return c.CalleeOf(e) == checkedResult }

// narrowProduct undoes the widening of a product that has been checked.
func narrowProduct(e c.Expr) c.Expr {
	switch e := e.(type) {
	case *c.Binary:
		return &c.Binary{Op: e.Op, X: narrowProduct(e.X), Y: narrowProduct(e.Y)}
	case *c.Cast:
		return e.X
	case *c.Int:
		if e.Notation == c.Long {
			return &c.Int{Value: e.Value}
		}
	}
	return e
}
