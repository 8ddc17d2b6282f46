package transpile

import (
	"strings"

	"bobcat/internal/ir"
	"bobcat/transpile/internal/c"
)

// ifInto lowers an if as a statement, or as a ?: where that reads better.
func (l *lowerer) ifInto(e *ir.If, to destination) {
	if !to.compact && l.prefersConditional(e, to) {
		to.compact = true
		statement, does := l.ifStatement(e, to)
		if v, ok := asConditional(statement); ok {
			l.deliver(value{expr: v.expr, effects: does}, to)
		} else {
			l.emit(statement, does)
		}
		return
	}
	statement, does := l.ifStatement(e, to)
	l.emit(statement, does)
	_, isLadder := e.Else.(*ir.If)
	if to.returns && !to.compact && !isLadder && len(statement.Then)+len(statement.Else) > 2 {
		// The first branch returns early, so the second needs no else.
		l.block, statement.Else = append(l.block, statement.Else...), nil
	}
}

// prefersConditional reports whether the source has a choice between two values on one line.
func (l *lowerer) prefersConditional(e *ir.If, to destination) bool {
	const longestLine = 100
	_, isLadder := e.Else.(*ir.If)
	text := l.source.Slice(e.Range)
	return (to.returns || to.target != nil) && !isLadder && len(text) <= longestLine && !strings.Contains(text, "\n")
}

// choice lowers an if that has a value. If it can be no ?:, the value is result, declared and assigned.
func (l *lowerer) choice(e *ir.If, result *c.Symbol) value {
	statement, does := l.ifStatement(e, destination{target: result, compact: true})
	return l.chosen(statement, does, result)
}

func (l *lowerer) chosen(statement *c.If, does effects, result *c.Symbol) value {
	if v, ok := asConditional(statement); ok {
		v.effects = does
		return v
	}
	l.emit(&c.Decl{Symbol: result}, effects{})
	l.emit(statement, does)
	return value{expr: result}
}

// ifStatement emits any statements that the condition needs, and returns the if itself.
func (l *lowerer) ifStatement(e *ir.If, to destination) (*c.If, effects) {
	cond := l.condition(e.Cond)
	then, does := l.inBlock(to.compact, func() { l.statement(e.Then, to) })
	does.add(cond.effects)
	statement := &c.If{Cond: cond.expr, Then: then}
	if e.Else != nil {
		var elseDoes effects
		statement.Else, elseDoes = l.elseBranch(e.Else, to)
		does.add(elseDoes)
	}
	return statement, does
}

func (l *lowerer) elseBranch(e ir.Expr, to destination) ([]c.Stmt, effects) {
	next, isLadder := e.(*ir.If)
	if !isLadder {
		return l.inBlock(to.compact, func() { l.statement(e, to) })
	}
	// Comments wait for the branch itself, so that they do not part "else" from "if".
	return l.inBlock(true, func() {
		l.line = l.lineAt(next.Range.Start)
		l.emit(l.ifStatement(next, to))
	})
}

// asConditional returns the ?: that gives what each branch of an if assigns or returns,
// if that is all they do.
func asConditional(s *c.If) (value, bool) {
	then, ok := soleValue(s.Then)
	if !ok {
		return value{}, false
	}
	otherwise, ok := soleValue(s.Else)
	if !ok {
		return value{}, false
	}
	depth := 1 + max(depthOf(s.Cond), then.depth, otherwise.depth)
	return value{expr: &c.Conditional{Cond: s.Cond, Then: then.expr, Else: otherwise.expr}, depth: depth}, depth <= maxDepth
}

// soleValue relies on a block's last statement being the one that delivers its value.
func soleValue(block []c.Stmt) (value, bool) {
	if len(block) != 1 {
		return value{}, false
	}
	switch s := block[0].(type) {
	case *c.Assign:
		return value{expr: s.Value, depth: depthOf(s.Value)}, true
	case *c.Return:
		return value{expr: s.X, depth: depthOf(s.X)}, true
	case *c.If:
		return asConditional(s)
	}
	return value{}, false
}

func depthOf(e c.Expr) (depth int) {
	c.EachOperand(e, func(operand c.Expr) { depth = max(depth, 1+depthOf(operand)) })
	return depth
}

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
	case *c.Int:
		return value{expr: boolean(expr.Value != 0)}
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
	if c.IsBoolean(v.expr) || isStringEquality(v.expr) {
		return v
	}
	return v.wrapped(&c.Binary{Op: c.Ne, X: v.expr, Y: zero})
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
		if expr.Op == c.Not && (c.IsBoolean(expr.X) || isStringEquality(expr.X)) {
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
	return value{expr: holds}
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

func connective(isAnd bool, x, y value) value {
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
