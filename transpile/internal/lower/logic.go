package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// condition lowers e where only whether it is 0 matters.
func (l *lowerer) condition(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Logical:
		return l.joined(e, l.condition(e.X), l.rightSide(e))
	case *ir.Let:
		return l.condition(l.letPrefix(e))
	}
	return l.truthOf(l.value(e), e)
}

// truthOf compares v with 0 wherever C programmers do, or compilers would take the bare form for a slip.
func (l *lowerer) truthOf(v value, e ir.Expr) value {
	if e.Info().Type == ir.Bool {
		return v
	}
	switch expr := v.expr.(type) {
	case *c.Symbol:
		if expr.Value == nil {
			return v
		}
	case *c.Member, *c.Subscript:
		return v
	case *c.Call:
		if _, isUsers := expr.Func.(*c.Symbol); isUsers || expr.Func == c.CheckedElement {
			return v
		}
	case *c.Unary:
		if expr.Op == c.Deref {
			return v
		}
	}
	return asBoolean(v)
}

// negation returns a value that is 1 if the condition v is 0, and otherwise 0.
func negation(v value) value {
	switch expr := v.expr.(type) {
	case *c.Binary:
		if expr.Op.IsComparison() {
			v.expr = &c.Binary{Op: expr.Op.Negated(), X: expr.X, Y: expr.Y}
			return v
		}
	case *c.Unary:
		if expr.Op == c.Not && (value{expr: expr.X}).isBoolean() {
			v.expr = expr.X
			return v
		}
	}
	return v.wrapped(&c.Unary{Op: c.Not, X: v.expr})
}

// logical lowers an and or an or whose value is needed.
func (l *lowerer) logical(e *ir.Logical) value {
	if l.Ranges.Of(e).Within(ranges.ZeroOrOne) {
		return l.condition(e)
	}
	var cond, settled value
	switch e.Op {
	case ir.And:
		cond, settled = l.condition(e.X), value{expr: zero}
	case ir.Or:
		cond, settled = l.condition(e.X), value{expr: one}
	default:
		settled = l.value(e.X)
		if settled.depth > 0 || settled.effects.Flags != 0 {
			settled = l.save(settled, nameFor(e.X), e.X)
		}
		cond = l.truthOf(settled, e.X)
	}
	result := l.temporary("chosen", e)
	rest, does := l.inBlock(true, func() { l.statement(e.Y, destination{target: result, compact: true}) })
	does.Add(cond.effects)
	does.Add(l.Effects.Of(e))
	statement := &c.If{Cond: cond.expr, Then: []c.Stmt{&c.Assign{Target: result, Value: settled.expr}}, Else: rest}
	if e.Op == ir.And {
		statement.Then, statement.Else = statement.Else, statement.Then
	}
	return l.chosen(statement, does, result)
}

// clause is a condition that is not always evaluated, with the statements that it needs.
type clause struct {
	value
	block   []c.Stmt // nil if it needs none
	emitted effects.Effects
}

func (k *clause) all() effects.Effects {
	all := k.emitted
	all.Add(k.effects)
	return all
}

func (l *lowerer) rightSide(e *ir.Logical) (right clause) {
	right.block, right.emitted = l.inBlock(true, func() { right.value = l.condition(e.Y) })
	if c.LastCode(right.block) == nil {
		l.block, right.block = append(l.block, right.block...), nil
	}
	return right
}

// conjunction lowers a condition. If that is "x & y" and y needs statements, it returns the two apart.
func (l *lowerer) conjunction(e ir.Expr) (cond value, rest clause) {
	and, ok := e.(*ir.Logical)
	if !ok || and.Op != ir.And {
		return l.condition(e), clause{}
	}
	left, right := l.condition(and.X), l.rightSide(and)
	if right.block != nil {
		return left, right
	}
	return l.joined(and, left, right), clause{}
}

// returnLogical returns early if the left side settles the result and the right needs statements.
func (l *lowerer) returnLogical(e *ir.Logical) {
	left, right := l.condition(e.X), l.rightSide(e)
	if right.block == nil {
		l.deliver(l.joined(e, left, right), returned)
		return
	}
	settles, result := negation(left), boolean(false)
	if e.Op != ir.And {
		settles, result = left, boolean(true)
	}
	l.emit(&c.If{Cond: settles.expr, Then: []c.Stmt{&c.Return{X: result}}}, left.effects)
	l.block = append(l.block, right.block...)
	l.emitted.Add(right.emitted)
	l.deliver(asBoolean(right.value), returned)
}

// joined returns an and or an or as 1 or 0.
func (l *lowerer) joined(e *ir.Logical, left value, right clause) value {
	const maxChecksInline = 4
	if checks, ok := asChecks(right.block); ok && len(checks) <= maxChecksInline {
		y := right.value
		if checks != nil {
			y = asBoolean(y)
			first := checks[0]
			for _, next := range append(checks[1:], y.expr) {
				first = l.binary(c.Comma, first, next)
			}
			y = value{expr: first, effects: right.all(), depth: y.depth + maxChecksInline, isBool: true}
		}
		v := connective(e.Op == ir.And, left, y)
		v.effects.Add(l.Effects.Of(e))
		l.keepShallow(&v, e)
		return v
	}
	result := &c.Symbol{Name: nameFor(e), Type: c.Bool, Generated: true}
	l.emit(&c.Decl{Symbol: result, Init: left.expr}, left.effects)
	settle := &c.Assign{Target: result, Value: right.expr}
	l.emit(&c.If{Cond: needsRight(e, value{expr: result}), Then: append(right.block, settle)}, right.all())
	return value{expr: result, isBool: true}
}

func (l *lowerer) droppedLogical(e *ir.Logical) {
	x := l.condition(e.X)
	rest, does := l.inBlock(false, func() { l.statement(e.Y, dropped) })
	if rest == nil {
		l.drop(x)
		return
	}
	does.Add(x.effects)
	l.emit(&c.If{Cond: needsRight(e, x), Then: rest}, does)
}

// needsRight returns the condition on which e's right operand is evaluated.
func needsRight(e *ir.Logical, left value) c.Expr {
	if e.Op == ir.And {
		return left.expr
	}
	return negation(left).expr
}

// connective returns x && y or x || y. It folds a literal operand away if it can, since tcc miscompiles some of those.
func connective(isAnd bool, x, y value) value {
	for i, pair := range [][2]value{{x, y}, {y, x}} {
		literal, isLiteral := c.Literal(pair[0].expr)
		other := pair[1]
		switch {
		case !isLiteral:
		case (literal != 0) == isAnd:
			return asBoolean(other)
		case i == 0 || !other.effects.Matter():
			return value{expr: boolean(!isAnd)}
		}
	}
	expr := &c.Binary{Op: c.Or, X: x.expr, Y: y.expr}
	if isAnd {
		expr.Op = c.And
	}
	v := x.wrapped(expr)
	v.include(&y)
	if outcome, ok := overlapOutcome(expr); ok {
		return value{expr: boolean(outcome)}
	}
	return v
}

// asBoolean returns a value that is 1 if the condition v holds, and otherwise 0.
func asBoolean(v value) value {
	if literal, ok := c.Literal(v.expr); ok {
		return value{expr: boolean(literal != 0)}
	}
	if v.isBoolean() {
		return v
	}
	return v.wrapped(&c.Binary{Op: c.Ne, X: v.expr, Y: zero})
}

// isBoolean reports whether v's C type or form makes it 0 or 1.
func (v value) isBoolean() bool {
	return v.isBool || c.IsBoolean(v.expr) || c.CalleeOf(v.expr) == c.StringEquality
}
