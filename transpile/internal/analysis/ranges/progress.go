package ranges

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// A loop cannot idle if each pass makes progress: it leaves the loop, acts on the world, or takes a step
// of which only so many are possible. Those are the steps of a variable that the whole loop only raises,
// only lowers, or only brings nearer to 0 or nil.

// progress judges the passes of one loop.
type progress struct {
	*walker
	loop *usage.Loop // nil if only acts count
	acts []bool      // by Func ID: whether every call acts on the world

	drifts *drifts      // nil until a loop needs them
	oneWay usage.Places // that the loop only raises or only lowers
}

func (w *walker) findIdleLoops() {
	w.idleLoops = map[ir.Expr]bool{}
	p := progress{walker: w, acts: make([]bool, len(w.usage.Functions))}
	for _, group := range w.usage.Groups {
		for _, f := range group {
			p.acts[f.ID] = p.isMadeBy(f.Body)
		}
	}
	for _, loop := range w.usage.Loops() {
		p.loop, p.oneWay = loop, 0
		if p.mayIdle(loop.Expr) && (!p.findOneWay() || p.mayIdle(loop.Expr)) {
			w.idleLoops[loop.Expr] = true
		}
	}
	if len(w.idleLoops) > 0 {
		p.loop, p.oneWay = nil, 0
		p.findLoopsInSilentOnes()
	}
}

// findOneWay reports whether the loop changes any place in only one direction.
func (p *progress) findOneWay() bool {
	if p.loop.Writes == 0 {
		return false
	}
	if p.drifts == nil {
		p.drifts = p.findDrifts()
	}
	var all drift
	p.drifts.add(&all, p.loop.Expr)
	p.oneWay = all.oneWay()
	return p.oneWay != 0
}

// findLoopsInSilentOnes goes from each caller to its callees.
func (p *progress) findLoopsInSilentOnes() {
	p.inSilentLoops = map[ir.Expr]bool{}
	calledSilently := map[*usage.Function]bool{} // by the first of the group
	var visit func(e ir.Expr, isSilent bool)
	visit = func(e ir.Expr, isSilent bool) {
		switch e := e.(type) {
		case *ir.Call:
			if isSilent {
				calledSilently[p.usage.Callee(e).Group[0]] = true
			}
		case *ir.While:
			if p.idleLoops[e] {
				p.inSilentLoops[e] = isSilent
			} else {
				isSilent = isSilent || !p.isMadeBy(e.Cond) && !p.isMadeBy(e.Body)
			}
		case *ir.For:
			isSilent = isSilent || !p.isMadeBy(e.Body)
		}
		ir.EachChild(e, func(child ir.Expr) { visit(child, isSilent) })
	}
	for _, group := range slices.Backward(p.usage.Groups) {
		// A silent loop in a group may call the group.
		for isDone := false; !isDone; {
			isSilent := calledSilently[group[0]]
			for _, f := range group {
				visit(f.Body, isSilent)
			}
			isDone = isSilent == calledSilently[group[0]]
		}
	}
}

func (p *progress) mayIdle(e ir.Expr) bool {
	if loop, ok := e.(*ir.For); ok && !p.usage.Variable(loop.Var).Assigned {
		return false
	}
	for _, assignment := range p.loop.Assignments {
		p.variables[p.usage.Assigned(assignment).ID].merging |= p.nodes[assignment.ID].moves
	}
	defer func() {
		for _, assignment := range p.loop.Assignments {
			p.variables[p.usage.Assigned(assignment).ID].merging = 0
		}
	}()
	if loop, ok := e.(*ir.While); ok {
		return !p.isMadeBy(loop.Cond) && !p.isMadeBy(loop.Body)
	}
	loop := e.(*ir.For)
	if counter := p.usage.Variable(loop.Var); isWatched(counter, p.loop) && p.variables[counter.ID].merging&falls == 0 {
		return false
	}
	p.variables[loop.Var.ID].merging = anyMove // the loop itself raises it too
	defer func() { p.variables[loop.Var.ID].merging = 0 }()
	return !p.isMadeBy(loop.Body)
}

// isWatched reports whether the loop's own assignments are all that change a variable from pass to pass.
func isWatched(v *usage.Variable, loop *usage.Loop) bool {
	return loop != nil && v.Outlives(loop) && (!v.AssignedElsewhere || v.Place&loop.Writes == 0)
}

// isMadeBy reports whether every path through e makes progress.
func (p *progress) isMadeBy(e ir.Expr) bool {
	switch e := e.(type) {
	case nil, *ir.Const, *ir.VarRef, *ir.While: // a break in a While's condition leaves only that loop
		return false
	case *ir.Break, *ir.Fail, *ir.ReadColumn, *ir.NewRecord, *ir.NewArray:
		return true
	case *ir.Binary:
		return p.isMadeBy(e.X) || p.isMadeBy(e.Y)
	case *ir.If:
		return p.isMadeBy(e.Cond) || p.isMadeBy(e.Then) && p.isMadeBy(e.Else)
	case *ir.Logical:
		return p.isMadeBy(e.X)
	case *ir.For:
		return p.isMadeBy(e.From) || p.isMadeBy(e.To)
	case *ir.LibraryCall:
		if ir.Library[e.Func].Traits&ir.DoesIO != 0 && !writesNothing(e) {
			return true
		}
	case *ir.Call:
		if p.acts[e.Func.ID] {
			return true
		}
	case *ir.Assign:
		if target, ok := e.Target.(*ir.VarRef); ok && p.isStep(p.usage.Variable(target.Var), p.nodes[e.ID].moves) {
			return true
		}
	}
	made := p.oneWay != 0 && p.drifts.ownSteps(e)&p.oneWay != 0
	ir.EachChild(e, func(child ir.Expr) { made = made || p.isMadeBy(child) })
	return made
}

func (p *progress) isStep(v *usage.Variable, own moves) bool {
	all := p.variables[v.ID].merging
	return isWatched(v, p.loop) && (all&grows == 0 || all&eitherWay != eitherWay && own&stays == 0)
}

// writesNothing reports whether a call writes an empty literal or row.
func writesNothing(e *ir.LibraryCall) bool {
	if len(e.Args) == 0 {
		return e.Func == ir.WriteRow
	}
	text, ok := e.Args[0].(*ir.Text)
	return ok && text.Value == ""
}
