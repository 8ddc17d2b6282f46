package hoist

import (
	"cmp"
	"slices"
	"strconv"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
)

// This file finds what does not change in a loop, and moves it before the loop in the right order.

// isFixed reports whether e changes nothing, and has the same value in every pass.
func (p *plan) isFixed(e ir.Expr) bool {
	return !contains(e, func(part ir.Expr) bool {
		if ref, ok := part.(*ir.VarRef); ok {
			_, isMoving := p.moving[ref.Var]
			return isMoving || !p.isOnlyChangedHere(ref.Var) || p.assignments(ref.Var) > 0
		}
		return !isArithmetic(part) && (!isAccess(part) || p.isWritten(part))
	})
}

func (p *plan) isVariableBefore(e ir.Expr) bool { return is[*ir.VarRef](e) && p.isFixed(e) }

// isOnlyChangedHere reports whether v is there before the loop, and no call in the loop assigns it.
func (p *plan) isOnlyChangedHere(v *ir.Var) bool {
	isBefore := p.uses[v] == nil || slices.ContainsFunc(p.kept, func(k keptValue) bool { return k.variable == v })
	return isBefore && p.use(v).Place&p.loop.Writes == 0
}

func (p *plan) assignments(v *ir.Var) (count int) {
	for _, e := range p.loop.Assignments {
		if p.usage.Assigned(e).Var == v {
			count++
		}
	}
	return count
}

func (p *plan) effectsOf(e ir.Expr) effects.Effects {
	if original := p.origins[e.Info().ID].expr; original != nil {
		return p.effects.Of(original)
	}
	return effects.Effects{}
}

func (p *plan) mayFail(e ir.Expr) bool { return p.effectsOf(e).Has(effects.Fails) }

func (p *plan) isPlain(e ir.Expr) bool {
	original := p.origins[e.Info().ID].expr
	return original != nil && p.ranges.Proof(original) == ranges.Plain
}

func (p *plan) mayMove() bool { return p.isGuarded || !p.mayBeSkipped }

// keep returns a variable before the loop that holds a fixed value, or nil if the value cannot be read there.
// The variable is v, unless that is nil.
func (p *plan) keep(e ir.Expr, v *ir.Var) *ir.Var {
	known := p.keptAs(e)
	switch {
	case known != nil && v == nil:
		p.saved += p.checksIn(e)
		return known
	case known == nil && !p.mayMove() && contains(e, isAccess), size(p.spelledOut(e)) > maxModelSize:
		return nil
	case v == nil:
		v = p.variable(nameFor(e, "item"), e.Info().Type)
	}
	init := p.withKept(e)
	p.assumeApart(e)
	p.addStep(step{init, v})
	p.kept, p.saved = append(p.kept, keptValue{v, e}), p.saved+p.checksIn(init)
	return v
}

func (p *plan) keptAs(e ir.Expr) *ir.Var {
	for _, k := range p.kept {
		if ranges.Same(k.model, e) && !is[*ir.Const](e) && !is[*ir.VarRef](e) {
			return k.variable
		}
	}
	return nil
}

// withKept returns a copy of e that uses the variables which already hold parts of it.
func (p *plan) withKept(e ir.Expr) ir.Expr {
	if v := p.keptAs(e); v != nil {
		return p.read(v)
	}
	return p.renumbered(e, p.withKept)
}

// spelledOut returns a copy of e that uses none of the steps' variables.
func (p *plan) spelledOut(e ir.Expr) ir.Expr {
	if ref, ok := e.(*ir.VarRef); ok {
		if i := slices.IndexFunc(p.steps, func(s step) bool { return s.variable == ref.Var }); i >= 0 {
			return p.spelledOut(p.steps[i].expr)
		}
	}
	return p.renumbered(e, p.spelledOut)
}

func (p *plan) checksIn(e ir.Expr) (count int) {
	if p.mayFail(e) {
		count++
	}
	ir.EachChild(e, func(child ir.Expr) { count += p.checksIn(child) })
	return count
}

// checkOnce has an access checked before the loop. The next analysis then proves the one in the loop.
func (p *plan) checkOnce(inLoop, before ir.Expr) {
	p.origins[before.Info().ID] = p.origins[inLoop.Info().ID]
	if p.saved++; !slices.ContainsFunc(p.steps, func(s step) bool { return ranges.Same(s.expr, before) }) {
		p.addStep(step{expr: before})
	}
}

// addStep keeps the order of errors. The runs are checked after all the steps, so those that come earlier in the pass
// than a step that might fail first have their first index checked by steps of their own.
func (p *plan) addStep(s step) {
	if !p.isGuarded && contains(s.expr, p.mayFailEarly) {
		for ; p.tried < len(p.runs); p.tried++ {
			p.steps = append(p.steps, step{expr: p.firstOf(p.runs[p.tried])})
		}
	}
	contains(s.expr, func(part ir.Expr) bool { p.noteCheck(part); return false })
	p.steps = append(p.steps, s)
}

func (p *plan) noteCheck(e ir.Expr) {
	switch from := p.origins[e.Info().ID]; {
	case from.isExpanded && p.mayFail(e):
		p.firstCheck = 1 // an accessor numbers its own checks, so suspect them all
	case from.expr != nil && p.firstCheck == 0:
		p.firstCheck, _ = p.ranges.Checks(from.expr)
	}
}

// mayFailEarly reports whether e's own operation might fail, if the runs' checks had not passed before it.
func (p *plan) mayFailEarly(e ir.Expr) bool {
	if !is[*ir.Index](e) || p.mayFail(e) {
		return p.mayFail(e) // no index tells whether a record is nil
	}
	from := p.origins[e.Info().ID]
	_, reliedOn := p.ranges.Checks(from.expr)
	return from.isExpanded || p.firstCheck != 0 && reliedOn >= p.firstCheck
}

// needsItsTurn reports whether e might fail in a loop that has no pass. Even a proven index may rest on there being one.
func (p *plan) needsItsTurn(e ir.Expr) bool {
	return contains(e, is[*ir.Index]) || contains(e, p.mayFail)
}

// nameFor gives grid[i - 1] as grid_before_i, m.cells as m_cells, and y * width as y_offset.
func nameFor(e ir.Expr, otherwise string) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var.Name
	case *ir.Select:
		return nameFor(e.Record, "item") + "_" + e.Field.Name
	case *ir.Index:
		return nameFor(e.Array, "items") + "_" + cmp.Or(indexName(e.Index), "item")
	case *ir.Binary:
		if name := cmp.Or(indexName(e.X), indexName(e.Y)); e.Op == ir.Mul && name != "" {
			return name + "_offset"
		} else if e.Op == ir.Mul {
			return "offset"
		}
	}
	return otherwise
}

func indexName(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var.Name
	case *ir.Const:
		return strconv.Itoa(int(max(e.Value, 0)))
	case *ir.Binary:
		if ref, ok := e.X.(*ir.VarRef); ok && e.Op == ir.Sub {
			return "before_" + ref.Var.Name
		} else if ok && e.Op == ir.Add {
			return "after_" + ref.Var.Name
		}
	}
	return ""
}
