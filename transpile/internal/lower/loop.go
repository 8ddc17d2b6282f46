package lower

import (
	"math"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// whileLoop keeps in the loop's head as much of the condition as needs no statement.
func (l *lowerer) whileLoop(e *ir.While) {
	var cond value
	body, does := l.inBlock(true, func() {
		var rest clause
		cond, rest = l.conjunction(e.Cond)
		if c.LastCode(l.block) != nil {
			l.breakUnless(cond)
			cond = value{expr: boolean(true)}
		}
		if rest.block != nil {
			l.block = append(l.block, rest.block...)
			l.emitted.Add(rest.emitted)
			l.breakUnless(rest.value)
		}
		l.guarded, l.inLoop = false, true
		l.statement(e.Body, dropped)
	})
	// C lets no compiler assume that a loop with a constant condition ends, but it may assume so of one around it.
	if l.Ranges.MayIdle(e) && (!c.IsConstant(cond.expr) || l.Ranges.IsInSilentLoop(e)) {
		body = l.keptEndless(body)
	}
	does.Add(cond.effects)
	l.emitLoop(e, &c.While{Cond: cond.expr, Body: body}, does)
}

func (l *lowerer) breakUnless(cond value) {
	l.emit(&c.If{Cond: negation(cond).expr, Then: []c.Stmt{&c.Break{}}}, cond.effects)
}

// keptEndless marks the body of a loop that C11 would let a compiler assume to end.
func (l *lowerer) keptEndless(body []c.Stmt) []c.Stmt {
	return append([]c.Stmt{&c.Do{Margin: c.Margin{Line: l.line}, X: c.CallOf("BC_MAY_LOOP_FOREVER")}}, body...)
}

func (l *lowerer) emitLoop(e ir.Expr, loop c.Stmt, does effects.Effects) {
	does.Flags &^= effects.Breaks
	does.Add(l.Effects.Of(e))
	l.emit(loop, does)
}

func (l *lowerer) forLoop(e *ir.For) {
	from, to := l.loopBounds(e)
	loop := &c.For{Var: l.declare(e.Var), Init: from.expr, Bound: to.expr, Op: c.Le, IsMacro: l.mayOverflow(e)}
	body, does := l.inBlock(false, func() { l.inLoop = true; l.loopBody(e, loop.Var) })
	if loop.Body = body; l.Ranges.MayIdle(e) {
		loop.Body = l.keptEndless(body)
	}
	less, _ := to.expr.(*c.Binary)
	switch {
	case l.Ranges.Proof(e) != ranges.Plain && !l.Usage.Variable(e.Var).Used && c.Same(from.expr, one):
		// Only the number of passes matters, and counting them from 0 cannot overflow.
		loop.Init, loop.Op, loop.IsMacro = zero, c.Lt, false
	case !loop.IsMacro && less != nil && less.Op == c.Sub && c.Same(less.Y, one):
		loop.Op, loop.Bound = c.Lt, less.X
	}
	if !loop.IsMacro && !isInvariant(to, does) {
		loop.Last = &c.Symbol{Name: "last_" + e.Var.Name, Type: c.Int32, Generated: true}
		if loop.Op == c.Lt {
			loop.Last.Name = e.Var.Name + "_limit"
		}
	}
	does.Add(from.effects)
	does.Add(to.effects)
	l.emitLoop(e, loop, does)
}

// mayOverflow reports whether C's own loop might increment the counter at the largest integer.
// Unchecked C takes the risk, unless the bound is known to be that or the body assigns the counter.
func (l *lowerer) mayOverflow(e *ir.For) bool {
	if l.Ranges.Proof(e) == ranges.Plain {
		return false
	}
	return !l.Unchecked || l.Ranges.Of(e.To).Lo == math.MaxInt32 || l.Usage.Variable(e.Var).Assigned
}

func (l *lowerer) loopBounds(e *ir.For) (from, to value) {
	counter := l.Usage.Variable(e.Var)
	if !counter.UsedByBound {
		bounds := l.operands(e, noEffects, e.From, e.To)
		return bounds[0].value, bounds[1].value
	}
	// Until the loop starts, another variable stands for its counter.
	from = l.value(e.From)
	if counter.InFrame() {
		l.emit(&c.Assign{Target: l.lvalue(e.Var), Value: from.expr}, from.effects)
	} else {
		first := l.declare(e.Var)
		first.Name, first.Generated = "first_"+e.Var.Name, true
		l.emit(&c.Decl{Symbol: first, Init: from.expr}, from.effects)
	}
	from = value{expr: l.lvalue(e.Var)}
	if to = l.value(e.To); counter.Assigned || counter.InFrame() { // either way, what the bound reads may change
		to = l.save(to, "last_"+e.Var.Name, e.To)
	}
	return from, to
}

// loopBody keeps a counter that nested functions reach through the frame in step with the loop's own.
func (l *lowerer) loopBody(e *ir.For, own *c.Symbol) {
	counter := l.Usage.Variable(e.Var)
	if counter.InFrame() {
		l.emit(&c.Assign{Target: l.lvalue(e.Var), Value: own}, noEffects)
	}
	l.statement(e.Body, dropped)
	if counter.InFrame() && counter.Assigned {
		l.emit(&c.Assign{Target: own, Value: l.lvalue(e.Var)}, noEffects)
	}
	spellOutLastStep(l.block, own)
}

// spellOutLastStep ends a body with i += 1 in place of i++, which clang would take for a slip.
func spellOutLastStep(body []c.Stmt, counter *c.Symbol) {
	switch last := c.LastCode(body).(type) {
	case *c.Assign:
		last.IsSpeltOut = last.Target == counter
	case *c.Step:
		if last.Target == counter {
			sum := &c.Binary{Op: last.Op, X: counter, Y: one}
			body[slices.Index(body, c.Stmt(last))] = &c.Assign{Margin: last.Margin, Target: counter, Value: sum, IsSpeltOut: true}
		}
	}
}

// isInvariant reports whether a bound is cheap, and gives the same value after a loop's body as before.
func isInvariant(bound value, body effects.Effects) bool {
	return bound.effects.Flags == 0 && !body.Disturb(bound.effects) && size(bound.expr) <= 2*maxRepeated
}
