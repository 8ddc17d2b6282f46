package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// destination is where a statement puts its value.
type destination struct {
	returns bool
	target  c.Expr          // or nil
	store   effects.Effects // of assigning to target

	// compact is whether the statement should become part of a ?: if it can. It then takes no comments.
	compact bool
}

var (
	dropped  = destination{}
	returned = destination{returns: true}
)

// statement lowers e with the comments around it.
func (l *lowerer) statement(e ir.Expr, to destination) {
	span, outerLine, outerReturns := e.Info().Range, l.line, l.returns
	l.line, l.returns = l.lineAt(span.Start), false
	if to.compact {
		l.into(e, to)
	} else {
		l.block = l.comments.leading(l.block, span.Start)
		from := len(l.block)
		l.into(e, to)
		l.block = l.comments.annotate(l.block, from, span.End)
	}
	l.line, l.returns = outerLine, outerReturns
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
		if !e.IsHost {
			l.whileLoop(e)
		}
	case *ir.For:
		l.forLoop(e)
	case *ir.Break:
		l.emit(&c.Break{}, l.Effects.Of(e))
	case *ir.Fail:
		l.emit(&c.Do{X: c.CallOf("bc_error", l.withPosition(l.Effects.Of(e), e.At, l.text(e.Message))...)}, l.Effects.Of(e))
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
	return e.Result()
}

func (l *lowerer) expressionInto(e ir.Expr, to destination) {
	if logical, ok := e.(*ir.Logical); ok && to.returns && !to.compact && l.Ranges.Of(e).Within(ranges.ZeroOrOne) {
		l.returnLogical(logical)
		return
	}
	if to.returns || to.target != nil {
		l.returns = to.returns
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
	v.effects.Add(to.store)
	if l.Unchecked {
		if rest := addedTo(to.target, v.expr); rest != nil {
			v.expr = l.binary(c.Add, to.target, rest) // the same, since it wraps
		}
	}
	l.emit(l.assigns.Of(c.Assign{Target: to.target, Value: v.expr}), v.effects)
}

// addedTo returns a - b if sum is target + a - b, which can then be written with +=; and otherwise nil.
func addedTo(target, sum c.Expr) c.Expr {
	last, ok := sum.(*c.Binary)
	switch {
	case !ok || !last.Op.IsAdditive():
		return nil
	case last.Op == c.Add && c.Same(last.X, target):
		return last.Y
	}
	rest := addedTo(target, last.X)
	if rest == nil {
		return nil
	}
	regrouped := &c.Binary{Op: last.Op, X: rest, Y: last.Y}
	if looksOutside(regrouped, ranges.AnyInt) {
		return nil
	}
	return regrouped
}

// drop evaluates v for its effects alone.
func (l *lowerer) drop(v value) {
	if !v.effects.Matter() && !v.effects.Has(effects.Calls|effects.Collects) {
		return
	}
	if read := (operand{value: v}); read.planChecks() && len(read.checks) > 0 {
		for _, check := range read.checks {
			l.emit(&c.Do{X: check}, v.effects)
		}
		return
	}
	expr := v.expr
	if function, ok := expr.(*c.Call); !ok || function.Func == c.CheckedElement || function.IsPure {
		expr = &c.Cast{Type: c.Void, X: expr}
	}
	l.emit(&c.Do{X: expr}, v.effects)
}

func (l *lowerer) assign(e *ir.Assign) {
	target, ok := e.Target.(*ir.VarRef)
	if !ok {
		l.store(e)
		return
	}
	to := destination{target: l.lvalue(target.Var), store: l.Effects.OfStore(e)}
	to.store.Add(l.Effects.Of(e))
	switch source := e.Value.(type) {
	case *ir.If:
		l.ifInto(source, to)
		return
	case *ir.Binary:
		if isStepByOne(source) && ranges.Same(target, source.X) {
			l.step(source, value{expr: to.target, effects: to.store})
			return
		}
	}
	l.deliver(l.value(e.Value), to)
}
