package transpile

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

// destination is where a statement puts its value.
type destination struct {
	returns bool
	target  c.Expr  // or nil
	store   effects // of assigning to target

	// compact is whether the statement should become part of a ?: if it can. It then takes no comments.
	compact bool
}

var (
	dropped  = destination{}
	returned = destination{returns: true}
)

// statement lowers e with the comments around it.
func (l *lowerer) statement(e ir.Expr, to destination) {
	span, outerLine := e.Info().Range, l.line
	l.line = l.lineAt(span.Start)
	if to.compact {
		l.into(e, to)
	} else {
		l.block = l.comments.leading(l.block, span.Start)
		from := len(l.block)
		l.into(e, to)
		l.block = l.comments.annotate(l.block, from, span.End)
	}
	l.line = outerLine
}

func (l *lowerer) into(e ir.Expr, to destination) {
	switch e := e.(type) {
	case *ir.Let:
		if result := l.letPrefix(e); result != nil {
			l.statement(result, to)
		}
		if !to.compact {
			l.block = l.comments.before(l.block, e.Range.End)
		}
	case *ir.If:
		l.ifInto(e, to)
	case *ir.Assign:
		l.assign(e)
	case *ir.While:
		l.whileLoop(e)
	case *ir.For:
		l.forLoop(e)
	case *ir.Break:
		l.emit(&c.Break{}, l.effects.of(e))
	case *ir.Fail:
		l.emit(&c.Do{X: call("bc_error", l.text(e.Message), l.at(e.At))}, l.effects.of(e))
	default:
		l.expressionInto(e, to)
	}
}

// letPrefix lowers all of a let but its last expression, which it returns. A let needs no block:
// its variables get names that clash with no other.
func (l *lowerer) letPrefix(e *ir.Let) ir.Expr {
	l.declarations(e.Decls)
	for i := range len(e.Body) - 1 {
		l.statement(e.Body[i], dropped)
	}
	return last(e)
}

func (l *lowerer) expressionInto(e ir.Expr, to destination) {
	if to.returns || to.target != nil {
		l.deliver(l.value(e), to)
		return
	}
	switch e := e.(type) {
	case *ir.Logical:
		l.droppedLogical(e)
		return
	case *ir.LibraryCall:
		if l.writesText(e) || e.Func == ir.WriteRow && len(e.Args) == 0 {
			return
		}
	}
	l.drop(l.value(e))
}

func (l *lowerer) deliver(v value, to destination) {
	if to.returns {
		l.emit(&c.Return{X: v.expr}, v.effects)
		return
	}
	v.effects.add(to.store)
	l.emit(&c.Assign{Target: to.target, Value: v.expr}, v.effects)
}

// drop evaluates v for its effects alone.
func (l *lowerer) drop(v value) {
	if !v.effects.matter() && !v.effects.has(calls|collects) {
		return
	}
	expr := v.expr
	if function, ok := expr.(*c.Call); !ok || function.Func == checkedElement {
		expr = &c.Cast{Type: voidType, X: expr}
	}
	l.emit(&c.Do{X: expr}, v.effects)
}

func (l *lowerer) assign(e *ir.Assign) {
	if target, ok := e.Target.(*ir.VarRef); ok {
		to := destination{target: l.lvalue(target.Var), store: l.effects.ofStore(target)}
		if choice, ok := e.Value.(*ir.If); ok {
			l.ifInto(choice, to)
		} else {
			l.deliver(l.value(e.Value), to)
		}
		return
	}
	l.store(e)
}

func (l *lowerer) whileLoop(e *ir.While) {
	var cond value
	body, does := l.inBlock(true, func() {
		cond = l.condition(e.Cond)
		if lastCode(l.block) != nil {
			l.emit(&c.If{Cond: negation(cond).expr, Then: []c.Stmt{&c.Break{}}}, cond.effects)
			cond = value{expr: boolean(true)}
		}
		l.guarded = false
		l.statement(e.Body, dropped)
	})
	does.add(cond.effects)
	l.emitLoop(e, &c.While{Cond: cond.expr, Body: body}, does)
}

func (l *lowerer) emitLoop(e ir.Expr, loop c.Stmt, does effects) {
	does.flags &^= breaks
	does.add(l.effects.of(e))
	l.emit(loop, does)
}

func (l *lowerer) forLoop(e *ir.For) {
	counter := l.usage.variable(e.Var)
	loop := &c.For{Var: l.declare(e.Var)}
	from, to := l.loopBounds(e, loop)
	body, does := l.inBlock(false, func() { l.statement(e.Body, dropped) })

	mayOverflow := l.ranges.proof(e) != plain
	_, isName := to.expr.(*c.Symbol)
	if counter.usedByBound || !isInvariant(to, does) || mayOverflow && !isName && to.depth > 0 {
		to = l.save(to, "last", ir.Int)
	}
	loop.Cond = &c.Binary{Op: c.Le, X: loop.Var, Y: to.expr}
	if less, ok := to.expr.(*c.Binary); ok && less.Op == c.Sub && c.Same(less.Y, one) {
		loop.Cond = &c.Binary{Op: c.Lt, X: loop.Var, Y: less.X}
	}
	if mayOverflow {
		isLast := &c.Binary{Op: c.Eq, X: loop.Var, Y: to.expr}
		if counter.assigned {
			isLast.Op = c.Ge
		}
		stop := &c.Break{Margin: c.Margin{Trailing: "or ++ could overflow"}}
		body = append(body, &c.If{Margin: c.Margin{Line: l.line}, Cond: isLast, Then: []c.Stmt{stop}})
	}
	loop.Body = body
	does.add(from.effects)
	does.add(to.effects)
	l.emitLoop(e, loop, does)
}

func (l *lowerer) loopBounds(e *ir.For, loop *c.For) (from, to value) {
	if l.usage.variable(e.Var).usedByBound {
		from = l.value(e.From)
		l.emit(&c.Decl{Symbol: loop.Var, Init: from.expr}, from.effects)
		return from, l.value(e.To)
	}
	bounds := l.operands(e, effects{}, e.From, e.To)
	loop.Init = bounds[0].expr
	return bounds[0].value, bounds[1].value
}

// isInvariant reports whether a bound is cheap, and gives the same value after a loop's body as before.
func isInvariant(bound value, body effects) bool {
	return bound.effects.flags&^reliesOnNil == 0 && !bound.effects.reads.overlaps(body.writes) && bound.depth <= 2
}
