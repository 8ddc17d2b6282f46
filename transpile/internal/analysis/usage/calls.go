package usage

import (
	"math"
	"slices"

	"bobcat/internal/lang/ir"
)

// groupByCalls returns the groups of functions that call one another, each after
// the groups that it calls. It is Tarjan's algorithm for strongly connected components.
func groupByCalls(functions []Function) [][]*Function {
	const finished = math.MaxInt
	var (
		groups = make([][]*Function, 0, len(functions))
		open   []*Function
		order  = make([]int, len(functions)) // one more than the place in open
		visit  func(f *Function) int
	)
	visit = func(f *Function) int {
		if order[f.ID] != 0 {
			return order[f.ID]
		}
		open = append(open, f)
		own := len(open)
		order[f.ID] = own
		earliest := finished
		for _, callee := range f.callees {
			earliest = min(earliest, visit(callee))
		}
		if earliest < own {
			return earliest
		}
		group := slices.Clone(open[own-1:])
		for _, member := range group {
			order[member.ID] = finished
			member.Group, member.Recursive = group, earliest == own
		}
		open, groups = open[:own-1], append(groups, group)
		return finished
	}
	for i := range functions {
		visit(&functions[i])
	}
	return groups
}

// passUp lets each function take from its callees until nothing changes.
func (u *Usage) passUp(take func(caller, callee *Function) (changed bool)) {
	for _, group := range u.Groups {
		var callers map[*Function][]*Function
		if group[0].Recursive {
			callers = map[*Function][]*Function{}
		}
		for _, f := range group {
			for _, callee := range f.callees {
				if f.Recursive {
					callers[callee] = append(callers[callee], f)
				}
				take(f, callee)
			}
		}
		for changed := slices.Clip(group); len(changed) > 0; changed = changed[1:] {
			for _, caller := range callers[changed[0]] {
				if take(caller, changed[0]) {
					changed = append(changed, caller)
				}
			}
		}
	}
}

func (u *Usage) markReachable(f *Function) {
	if !f.Reachable {
		f.Reachable = true
		for _, callee := range f.callees {
			u.markReachable(callee)
		}
	}
}

func (u *Usage) markNeverReturning(mayStop bool) {
	// A long ring of functions could take a round for each; by then it is not worth knowing.
	const maxRounds = 8
	for _, group := range u.Groups {
		for _, f := range group {
			f.NeverReturns = f.Recursive || mayStop
		}
		for round, changed := 0, true; changed; round++ {
			changed = false
			for _, f := range group {
				if f.NeverReturns && (round == maxRounds || u.canComplete(f.Body)) {
					f.NeverReturns, changed = false, true
				}
			}
		}
	}
}

// canComplete reports whether some path through e has nothing that Stops.
func (u *Usage) canComplete(e ir.Expr) bool {
	switch e := e.(type) {
	case nil, *ir.While, *ir.For:
		return true
	case *ir.If:
		return u.canComplete(e.Cond) && (u.canComplete(e.Then) || u.canComplete(e.Else))
	case *ir.Logical:
		return u.canComplete(e.X)
	}
	all := !u.Stops(e)
	ir.EachChild(e, func(child ir.Expr) { all = all && u.canComplete(child) })
	return all
}

// Stops reports whether e is an error, or a call of exit or of a function that never returns.
func (u *Usage) Stops(e ir.Expr) bool {
	call, isCall := e.(*ir.Call)
	return isCall && u.Callee(call).NeverReturns || stopsProgram(e)
}

// Leaves reports whether e plainly ends by breaking or by stopping the program.
func (u *Usage) Leaves(e ir.Expr) bool {
	if let, ok := e.(*ir.Let); ok {
		e = let.Result()
	}
	_, breaks := e.(*ir.Break)
	return breaks || u.Stops(e)
}

func stopsProgram(e ir.Expr) bool {
	call, isCall := e.(*ir.LibraryCall)
	_, isFail := e.(*ir.Fail)
	return isFail || isCall && call.Func == ir.Exit
}
