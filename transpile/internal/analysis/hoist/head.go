package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
)

// This file finds a loop's counters, and how many passes it has.

func (p *plan) forHead(e *ir.For) bool {
	if counter := p.use(e.Var); counter.Assigned || counter.UsedByBound {
		return false
	}
	if ranges.Same(e.To, e.To) {
		e.From = p.bound(e.From, "first_"+e.Var.Name)
	} else if !is[*ir.Const](e.From) { // the upper bound might change what the lower reads
		e.From = p.keptInHead("first_"+e.Var.Name, e.From)
	}
	p.passes = ir.Runs{Low: e.From, Stride: 1}
	if limit, ok := lessOne(e.To); ok && p.isPlain(limit) {
		limit.X = p.bound(limit.X, e.Var.Name+"_limit")
		p.passes.High, p.passes.IsStrict, p.starts = limit.X, true, p.binary(ir.Gt, limit.X, e.From)
	} else {
		if contains(e.To, p.mayWrap) {
			e.To = p.keptInHead("last_"+e.Var.Name, e.To)
		} else {
			e.To = p.bound(e.To, "last_"+e.Var.Name)
		}
		p.passes.High, p.starts = e.To, p.binary(ir.Ge, e.To, e.From)
	}
	if p.ranges.Starts(p.loop.Expr) {
		p.starts = nil
	}
	from, ok := p.progression(e.From, func(leaf ir.Expr) (progression, bool) { return progression{first: sumOf(leaf)}, true })
	p.moving[e.Var], p.inside[e.Var] = progression{from.first, sum{constant: 1}}, true
	p.findCounters(e.Body)
	return ok
}

func (p *plan) mayWrap(e ir.Expr) bool { return is[*ir.Binary](e) && !p.isPlain(e) }

func lessOne(e ir.Expr) (*ir.Binary, bool) {
	difference, ok := e.(*ir.Binary)
	if !ok || difference.Op != ir.Sub {
		return nil, false
	}
	one, ok := difference.Y.(*ir.Const)
	return difference, ok && one.Value == 1
}

// bound returns a bound in a form that may be evaluated any number of times before the loop.
func (p *plan) bound(e ir.Expr, name string) ir.Expr {
	switch {
	case p.isFixed(e) && size(e) <= maxModelSize:
		e = p.expr(e)
		for _, s := range p.steps {
			p.head = append(p.head, p.declaration(s.variable, s.expr))
		}
		p.steps, p.saved = nil, 0
		return e
	case ranges.Same(e, e) && !contains(e, p.mayFail):
		return e
	}
	return p.keptInHead(nameFor(e, name), e)
}

func (p *plan) keptInHead(name string, e ir.Expr) ir.Expr {
	v := p.variable(name, ir.Int)
	p.head = append(p.head, &ir.VarDecl{Range: p.place, Var: v, Init: e})
	return p.read(v)
}

// findCounters notes each variable that every pass moves by the same step, in one statement.
func (p *plan) findCounters(statement ir.Expr) {
	switch e := statement.(type) {
	case *ir.Let:
		for _, item := range e.Body {
			p.findCounters(item)
		}
	case *ir.Assign:
		target, isVariable := e.Target.(*ir.VarRef)
		if !isVariable || !p.isOnlyChangedHere(target.Var) || p.assignments(target.Var) != 1 {
			return
		}
		next, ok := p.progression(e.Value, func(leaf ir.Expr) (progression, bool) {
			ref, isVariable := leaf.(*ir.VarRef)
			return progression{first: sumOf(leaf)}, isVariable && (ref.Var == target.Var || p.isFixed(leaf))
		})
		first := sumOf(target)
		step := next.first.plus(-1, first)
		usesCounter := func(t term) bool {
			return contains(t.model, func(part ir.Expr) bool { return ranges.Same(part, target) })
		}
		if ok && !slices.ContainsFunc(step.terms, usesCounter) {
			p.moving[target.Var], p.stepping[target.Var] = progression{first, step}, e.Value
		}
	}
}

// whileHead takes a condition that compares a counter with a limit or with another counter. If there are to be two
// copies of the loop, more may follow after an and, since it is enough to know the most passes that there can be.
func (p *plan) whileHead(e *ir.While) bool {
	test := e.Cond
	for and, ok := test.(*ir.Logical); ok && and.Op == ir.And && p.isGuarded; and, ok = test.(*ir.Logical) {
		test = and.X
	}
	comparison, ok := test.(*ir.Binary)
	if !ok || comparison.X.Info().Type != ir.Int {
		return false
	}
	low, high := &comparison.X, &comparison.Y
	switch comparison.Op {
	case ir.Gt, ir.Ge:
		low, high = high, low
	case ir.Lt, ir.Le:
	default:
		return false
	}
	p.findCounters(e.Body)
	lowStep, hasLow := p.stepOfSide(*low)
	highStep, hasHigh := p.stepOfSide(*high)
	stride := int64(lowStep) - int64(highStep)
	if !hasLow || !hasHigh || stride < 1 || stride > ranges.AnyInt.Hi {
		return false
	}
	comparison.X = p.bound(comparison.X, "limit")
	comparison.Y = p.bound(comparison.Y, "limit")
	p.passes = ir.Runs{Low: *low, High: *high, IsStrict: comparison.Op == ir.Lt || comparison.Op == ir.Gt, Stride: int32(stride)}
	p.starts = comparison
	if test != e.Cond {
		p.endsEarly = true
		e.Cond = p.expr(e.Cond)
	}
	return true
}

// stepOfSide returns how far one side of the condition moves in each pass. It must not wrap, or the loop would go on.
func (p *plan) stepOfSide(e ir.Expr) (int32, bool) {
	ref, ok := e.(*ir.VarRef)
	if !ok || p.stepping[ref.Var] == nil {
		return 0, p.isFixed(e) && size(e) <= maxModelSize
	}
	next, ok := p.stepping[ref.Var].(*ir.Binary)
	step := p.moving[ref.Var].step
	if !ok || !step.isConstant() || !p.isPlain(next) {
		return 0, false
	}
	// A longer sum could wrap in an earlier operation, and so could the negation of the smallest integer.
	return step.constant, size(next) == 3 && int64(step.constant) != ranges.AnyInt.Lo
}
