package lower

import (
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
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
	l.emit(l.ifStatement(e, to))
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
	if l.Usage.Leaves(e.Then) || l.Usage.Leaves(e.Else) {
		// Later operands may be safe only because that branch was not taken, and only a statement is sure to run before them.
		return l.assignedBy(statement, does, result)
	}
	return l.chosen(statement, does, result)
}

func (l *lowerer) chosen(statement *c.If, does effects.Effects, result *c.Symbol) value {
	if v, ok := asConditional(statement); ok {
		v.effects = does
		return v
	}
	return l.assignedBy(statement, does, result)
}

func (l *lowerer) assignedBy(statement *c.If, does effects.Effects, result *c.Symbol) value {
	l.emit(&c.Decl{Symbol: result}, noEffects)
	l.emit(statement, does)
	return value{expr: result}
}

// ifStatement emits any statements that the condition needs, and returns the if itself.
func (l *lowerer) ifStatement(e *ir.If, to destination) (*c.If, effects.Effects) {
	var cond value
	var rest clause
	if e.Else == nil {
		cond, rest = l.conjunction(e.Cond)
	} else {
		cond = l.condition(e.Cond)
	}
	then, does := l.inBlock(to.compact, func() { l.statement(e.Then, to) })
	if rest.block != nil {
		rest.block = append(rest.block, &c.If{Margin: c.Margin{Line: l.line}, Cond: rest.expr, Then: then})
		then = rest.block
		does.Add(rest.all())
	}
	does.Add(cond.effects)
	does.Add(l.Effects.Of(e))
	statement := &c.If{Cond: cond.expr, Then: then}
	if e.Else != nil {
		var elseDoes effects.Effects
		statement.Else, elseDoes = l.elseBranch(e.Else, to)
		does.Add(elseDoes)
	}
	return statement, does
}

func (l *lowerer) elseBranch(e ir.Expr, to destination) ([]c.Stmt, effects.Effects) {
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
	if holds, isLiteral := c.Literal(s.Cond); isLiteral && holds != 0 {
		return then, true
	} else if isLiteral {
		return otherwise, true
	}
	if c.SameLiteral(then.expr, otherwise.expr) {
		return then, !c.Any(s.Cond, isCall) // tcc miscompiles x ? 0 : 0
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

func depthOf(e c.Expr) (depth int32) {
	c.EachOperand(e, func(operand c.Expr) { depth = max(depth, 1+depthOf(operand)) })
	return depth
}

func isCall(e c.Expr) bool {
	_, ok := e.(*c.Call)
	return ok
}
