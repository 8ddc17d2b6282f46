package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

const null c.Word = "NULL"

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

func (l *lowerer) value(e ir.Expr) value {
	v := l.anyValue(e)
	l.keepShallow(&v, e)
	t := e.Info().Type
	v.isBool = v.isBool || t == ir.Bool
	l.unit.UsesHeap = l.unit.UsesHeap || t.IsReference()
	return v
}

func (l *lowerer) keepShallow(v *value, e ir.Expr) {
	if v.depth > maxDepth && e.Info().Type != ir.Void {
		*v = l.saveOperand(&operand{value: *v, from: e, saveAs: nameFor(e)})
	}
}

func (l *lowerer) anyValue(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Const:
		return value{expr: l.ints.Of(c.Int{Value: e.Value, Notation: notations[e.Spelling]})}
	case *ir.VarRef:
		return value{expr: l.lvalue(e.Var), effects: l.Effects.OfReading(e.Var)}
	case *ir.Unary:
		if e.Op == ir.Not {
			return negation(l.condition(e.X))
		}
		return l.arithmetic(e, e.Op, e.At, e.X)
	case *ir.Binary:
		if e.Op.IsComparison() {
			return l.comparison(e)
		}
		e = ranges.Simplified(e)
		return l.arithmetic(e, e.Op, e.At, e.X, e.Y)
	case *ir.Logical:
		return l.logical(e)
	case *ir.If:
		return l.choice(e, l.temporary(nameFor(e), e))
	case *ir.Let:
		return l.value(l.letPrefix(e))
	case *ir.Call:
		return l.call(e)
	case *ir.LibraryCall:
		return l.libraryCall(e)
	case *ir.ReadColumn:
		return l.readColumn(e)
	case *ir.Runs:
		return l.runs(e)
	case *ir.Fail:
		return l.unreached(e)
	default:
		return l.heapValue(e)
	}
}

// unreached lowers an error that stands where a value is needed.
func (l *lowerer) unreached(e *ir.Fail) value {
	l.into(e, dropped)
	standIn := l.temporary("unreached", e)
	l.emit(&c.Decl{Symbol: standIn, Init: zero}, noEffects)
	return value{expr: standIn}
}

func (l *lowerer) comparison(e *ir.Binary) value {
	operands, own := l.operands(e, noEffects, e.X, e.Y), l.Effects.Of(e)
	op, x, y := operators[e.Op], &operands[0], &operands[1]
	if e.X.Info().Type == ir.String {
		return combine(l.stringComparison(op, x, y), own, operands)
	}
	if test := l.emptinessTest(op, x, y); test != nil {
		return combine(test, own, operands)
	}
	if outcome, settled := l.comparisonOutcome(op, x, y); settled {
		l.drop(x.value)
		l.drop(y.value)
		return value{expr: boolean(outcome)}
	}
	return combine(l.binary(op, comparableWith(x.expr, y.expr), y.expr), own, operands)
}
