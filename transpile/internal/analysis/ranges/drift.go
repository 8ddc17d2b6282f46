package ranges

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// A loop also makes progress by a step of a field, an element or a global, even in a callee, if all that it stores
// in that place goes the same way. It need not be the same record each time, since there are only so many.

// drift is the places that some code may raise, and those that it may lower.
type drift struct {
	rising, falling usage.Places
}

func (d drift) oneWay() usage.Places { return d.rising ^ d.falling }

// drifts summarises each function. Its slices are by Func ID.
type drifts struct {
	*walker
	of    []drift
	steps []usage.Places // that every call steps
}

func (w *walker) findDrifts() *drifts {
	d := &drifts{w, make([]drift, len(w.usage.Functions)), make([]usage.Places, len(w.usage.Functions))}
	for _, group := range w.usage.Groups {
		if group[0].Writes == 0 {
			continue
		}
		var all drift
		for _, f := range group {
			d.add(&all, f.Body)
			d.steps[f.ID] = d.stepsOf(f.Body)
		}
		for _, f := range group {
			d.of[f.ID] = all
		}
	}
	return d
}

func (d *drifts) add(all *drift, e ir.Expr) {
	ir.EachChild(e, func(child ir.Expr) { d.add(all, child) })
	switch e := e.(type) {
	case *ir.Call:
		all.rising, all.falling = all.rising|d.of[e.Func.ID].rising, all.falling|d.of[e.Func.ID].falling
	case *ir.Assign:
		place, how := d.change(e)
		if how&rises != 0 {
			all.rising |= place
		}
		if how&falls != 0 {
			all.falling |= place
		}
	}
}

// stepsOf returns the places that every path through e surely changes.
func (d *drifts) stepsOf(e ir.Expr) (places usage.Places) {
	switch e := e.(type) {
	case nil, *ir.While, *ir.For:
		return 0
	case *ir.If:
		return d.stepsOf(e.Cond) | d.stepsOf(e.Then)&d.stepsOf(e.Else)
	case *ir.Logical:
		return d.stepsOf(e.X)
	}
	if _, isCall := e.(*ir.Call); !isCall && d.usage.Stops(e) {
		return ^usage.Places(0) // no path goes on
	}
	ir.EachChild(e, func(child ir.Expr) { places |= d.stepsOf(child) })
	return places | d.ownSteps(e)
}

func (d *drifts) ownSteps(e ir.Expr) usage.Places {
	switch e := e.(type) {
	case *ir.Call:
		return d.steps[e.Func.ID]
	case *ir.Assign:
		if place, how := d.change(e); how&stays == 0 {
			return place
		}
	}
	return 0
}

// change returns the place that an assignment stores in, and how it may move what is there.
func (d *drifts) change(e *ir.Assign) (place usage.Places, how moves) {
	switch target := e.Target.(type) {
	case *ir.VarRef:
		v := d.usage.Variable(target.Var)
		if !v.IsGlobal() { // a call may make a new one
			return v.Place, anyMove
		}
		return v.Place, d.nodes[e.ID].moves
	case *ir.Select:
		place = d.usage.FieldPlace(target.Field)
	case *ir.Index:
		place = d.usage.ElementPlace(target.Array.Info().Type)
	}
	switch step, ok := constantStep(e); {
	case !ok || step == 0 || d.Proof(e.Value) != Plain:
		return place, anyMove
	case step > 0:
		return place, rises
	}
	return place, falls
}
