package transpile

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/c"
)

var (
	zero = &c.Int{Value: 0}
	one  = &c.Int{Value: 1}
)

func boolean(b bool) c.Expr {
	if b {
		return &c.Int{Value: 1, Notation: c.Boolean}
	}
	return &c.Int{Value: 0, Notation: c.Boolean}
}

var notations = [...]c.Notation{
	ir.AsNumber: c.Decimal, ir.AsCharacter: c.Character, ir.AsTruth: c.Boolean, ir.AsLimit: c.Limit,
}

// operators gives C's own operator, and the runtime's function for where that is not proven safe.
var operators = [...]struct {
	plain  c.Op
	helper c.Expr
}{
	ir.Add: {c.Add, c.Word("bc_add")}, ir.CheckedAdd: {c.Add, c.Word("bc_checked_add")},
	ir.Sub: {c.Sub, c.Word("bc_sub")}, ir.CheckedSub: {c.Sub, c.Word("bc_checked_sub")},
	ir.Mul: {c.Mul, c.Word("bc_mul")}, ir.CheckedMul: {c.Mul, c.Word("bc_checked_mul")},
	ir.Div: {c.Div, c.Word("bc_div")}, ir.FloorDiv: {c.Div, c.Word("bc_floor_div")},
	ir.Rem: {c.Rem, c.Word("bc_rem")}, ir.FloorMod: {c.Rem, c.Word("bc_floor_mod")},
	ir.Neg: {c.Neg, c.Word("bc_neg")}, ir.CheckedNeg: {c.Neg, c.Word("bc_checked_neg")},
	ir.CheckedPow: {helper: c.Word("bc_checked_pow")},

	ir.Eq: {plain: c.Eq}, ir.Ne: {plain: c.Ne}, ir.Lt: {plain: c.Lt},
	ir.Le: {plain: c.Le}, ir.Gt: {plain: c.Gt}, ir.Ge: {plain: c.Ge},
}

func (l *lowerer) value(e ir.Expr) value {
	v := l.withinDepth(e, l.anyValue(e))
	t := e.Info().Type
	v.isBool = v.isBool || t == ir.Bool
	l.unit.usesHeap = l.unit.usesHeap || t.IsReference()
	return v
}

func (l *lowerer) withinDepth(e ir.Expr, v value) value {
	if t := e.Info().Type; v.depth > maxDepth && t != ir.Void {
		return l.save(v, nameFor(e), t)
	}
	return v
}

func (l *lowerer) anyValue(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Const:
		return value{expr: l.ints.Of(c.Int{Value: e.Value, Notation: notations[e.Spelling]})}
	case *ir.VarRef:
		return value{expr: l.lvalue(e.Var), effects: l.effects.of(e)}
	case *ir.Unary:
		if e.Op == ir.Not {
			return negation(l.condition(e.X))
		}
		return l.arithmetic(e, e.Op, e.At, l.operands(e, effects{}, e.X))
	case *ir.Binary:
		if division := remainderIdiom(e); division != nil {
			return l.arithmetic(division, ir.Rem, division.At, l.operands(e, effects{}, division.X, division.Y))
		}
		operands := l.operands(e, effects{}, e.X, e.Y)
		if e.Op.IsComparison() {
			return l.comparison(e, operands)
		}
		return l.arithmetic(e, e.Op, e.At, operands)
	case *ir.Logical:
		return l.logical(e)
	case *ir.If:
		return l.choice(e, l.temporary(nameFor(e), e.Type))
	case *ir.Let:
		return l.value(l.letPrefix(e))
	case *ir.Call:
		return l.call(e)
	case *ir.LibraryCall:
		return l.libraryCall(e)
	case *ir.ReadColumn:
		return l.readColumn(e)
	case *ir.Fail:
		return l.unreached(e)
	default:
		return l.heapValue(e)
	}
}

// unreached lowers an error that stands where a value is needed.
func (l *lowerer) unreached(e *ir.Fail) value {
	l.into(e, dropped)
	standIn := l.temporary("unreached", e.Type)
	l.emit(&c.Decl{Symbol: standIn, Init: zero}, effects{})
	return value{expr: standIn}
}

func (l *lowerer) arithmetic(e ir.Expr, op ir.Op, at source.Pos, operands []operand) value {
	var expr c.Expr
	switch {
	case l.ranges.proof(e) != plain || looksUndefined(operators[op].plain, operands):
		args := l.expressions(operands, 1)
		if op != ir.Add && op != ir.Sub && op != ir.Mul && op != ir.Neg {
			args = append(args, l.at(at))
		}
		l.unit.usesRows = l.unit.usesRows || e.Info().Type == ir.Int30
		expr = l.calls.Of(c.Call{Func: operators[op].helper, Args: args})
	case len(operands) == 1:
		expr = &c.Unary{Op: c.Neg, X: operands[0].expr}
	default:
		expr = l.binaries.Of(c.Binary{Op: operators[op].plain, X: operands[0].expr, Y: operands[1].expr})
	}
	return combine(expr, effects{flags: l.effects.failure(e)}, operands)
}

func (l *lowerer) comparison(e *ir.Binary, operands []operand) value {
	op, x, y := operators[e.Op].plain, &operands[0], &operands[1]
	if e.X.Info().Type == ir.String {
		return combine(stringComparison(op, x.expr, y.expr), effects{}, operands)
	}
	if outcome, settled := l.comparisonOutcome(op, x, y); settled {
		l.drop(x.value)
		l.drop(y.value)
		return value{expr: boolean(outcome)}
	}
	return combine(l.binaries.Of(c.Binary{Op: op, X: x.expr, Y: y.expr}), effects{}, operands)
}
