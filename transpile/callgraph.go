package transpile

import (
	"math"
	"slices"

	"bobcat/internal/lang/ir"
)

// groupByCalls returns the groups of functions that call one another, each after
// the groups that it calls. It is Tarjan's algorithm for strongly connected components.
func groupByCalls(functions []function) [][]*function {
	const finished = math.MaxInt
	var (
		groups [][]*function
		open   []*function
		order  = make([]int, len(functions)) // one more than the place in open
		visit  func(f *function) int
	)
	visit = func(f *function) int {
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
			member.group, member.recursive = group, earliest == own
		}
		open, groups = open[:own-1], append(groups, group)
		return finished
	}
	for i := range functions {
		visit(&functions[i])
	}
	return groups
}

// findEndless returns the recursive functions that have no way to return.
func findEndless(u *usage) map[*function]bool {
	// A long ring of functions could take a round for each; by then it is not worth knowing.
	const maxRounds = 8
	endless := map[*function]bool{}
	for _, group := range u.groups {
		if !group[0].recursive {
			continue
		}
		for _, f := range group {
			endless[f] = true
		}
		for round, changed := 0, true; changed; round++ {
			changed = false
			for _, f := range group {
				if endless[f] && (round == maxRounds || canComplete(u, f.Body, endless)) {
					delete(endless, f)
					changed = true
				}
			}
		}
	}
	return endless
}

// canComplete reports whether some path through e neither stops the program nor calls an endless function.
func canComplete(u *usage, e ir.Expr, endless map[*function]bool) bool {
	completes := func(e ir.Expr) bool { return e == nil || canComplete(u, e, endless) }
	switch e := e.(type) {
	case *ir.If:
		return completes(e.Cond) && (completes(e.Then) || completes(e.Else))
	case *ir.Logical:
		return completes(e.X)
	case *ir.While, *ir.For:
		return true
	case *ir.Call:
		if endless[u.callee(e)] {
			return false
		}
	}
	all := !stopsProgram(e)
	ir.EachChild(e, func(child ir.Expr) { all = all && completes(child) })
	return all
}

func stopsProgram(e ir.Expr) bool {
	call, isCall := e.(*ir.LibraryCall)
	_, isFail := e.(*ir.Fail)
	return isFail || isCall && call.Func == ir.Exit
}
