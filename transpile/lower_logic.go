package transpile

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

// condition lowers e where only whether it is 0 matters.
func (l *lowerer) condition(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Logical:
		return l.withinDepth(e, l.shortCircuit(e))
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
		if _, isUsers := expr.Func.(*c.Symbol); isUsers || expr.Func == checkedElement {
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
	if l.ranges.of(e).within(zeroOrOne) {
		return l.shortCircuit(e)
	}
	var cond, settled value
	switch e.Op {
	case ir.And:
		cond, settled = l.condition(e.X), value{expr: zero}
	case ir.Or:
		cond, settled = l.condition(e.X), value{expr: one}
	default:
		settled = l.value(e.X)
		if settled.depth > 0 || settled.effects.flags != 0 {
			settled = l.save(settled, nameFor(e.X), e.X.Info().Type)
		}
		cond = l.truthOf(settled, e.X)
	}
	result := l.temporary("chosen", e.Type)
	rest, does := l.inBlock(true, func() { l.statement(e.Y, destination{target: result, compact: true}) })
	does.add(cond.effects)
	statement := &c.If{Cond: cond.expr, Then: []c.Stmt{&c.Assign{Target: result, Value: settled.expr}}, Else: rest}
	if e.Op == ir.And {
		statement.Then, statement.Else = statement.Else, statement.Then
	}
	return l.chosen(statement, does, result)
}

// shortCircuit lowers an and or an or to 1 or 0.
func (l *lowerer) shortCircuit(e *ir.Logical) value {
	x := l.condition(e.X)
	var y value
	rest, does := l.inBlock(true, func() { y = l.condition(e.Y) })
	if lastCode(rest) == nil {
		l.block = append(l.block, rest...)
		return connective(e.Op == ir.And, x, y)
	}
	holds := l.temporary("holds", ir.Bool)
	l.emit(&c.Decl{Symbol: holds, Init: x.expr}, x.effects)
	does.add(y.effects)
	l.emit(&c.If{Cond: needsRight(e, value{expr: holds}), Then: append(rest, &c.Assign{Target: holds, Value: y.expr})}, does)
	return value{expr: holds, isBool: true}
}

func (l *lowerer) droppedLogical(e *ir.Logical) {
	x := l.condition(e.X)
	rest, does := l.inBlock(false, func() { l.statement(e.Y, dropped) })
	if rest == nil {
		l.drop(x)
		return
	}
	does.add(x.effects)
	l.emit(&c.If{Cond: needsRight(e, x), Then: rest}, does)
}

// needsRight returns the condition on which e's right operand is evaluated.
func needsRight(e *ir.Logical, left value) c.Expr {
	if e.Op == ir.And {
		return left.expr
	}
	return negation(left).expr
}

// connective returns x && y or x || y, with no literal operand that can go: tcc miscompiles some of those.
func connective(isAnd bool, x, y value) value {
	for i, pair := range [][2]value{{x, y}, {y, x}} {
		literal, isLiteral := c.Literal(pair[0].expr)
		other := pair[1]
		switch {
		case !isLiteral:
		case (literal != 0) == isAnd:
			return asBoolean(other)
		case i == 0 || !other.effects.matter():
			return value{expr: boolean(!isAnd)}
		}
	}
	expr := &c.Binary{Op: c.Or, X: x.expr, Y: y.expr}
	if isAnd {
		expr.Op = c.And
	}
	v := x.wrapped(expr)
	v.include(y)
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
func (v value) isBoolean() bool { return v.isBool || c.IsBoolean(v.expr) || isStringEquality(v.expr) }
