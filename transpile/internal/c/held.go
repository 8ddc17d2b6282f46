package c

// Objects never move, so a parameter needs no root if every caller keeps its argument alive for the whole call.
// A caller does that if it passes a variable that it uses again, a global that no call can assign, a parameter
// that is itself held, or a field or an element of one of those that no call can assign. The call then counts
// as using the variable until it returns, so the caller roots it even if the later use is never reached.

// holding finds the parameters that are held. It starts from all that are passed anything, and strikes some out.
type holding struct {
	dependents map[*Symbol][]*Symbol // the parameters to which one is passed
	assigned   map[*Symbol]bool      // the places that a call may change, and the locals that change at all
	addressed  map[*Symbol]bool
}

func markHeld(u *Unit, lives []*liveness) {
	h := holding{map[*Symbol][]*Symbol{}, map[*Symbol]bool{}, map[*Symbol]bool{}}
	for _, f := range u.Functions {
		h.noteChanges(f, f == u.Entry)
	}
	var struck []*Symbol
	for _, l := range lives {
		for _, call := range l.calls {
			for i, arg := range call.Args {
				if param := call.destination(i); param.Type.IsReference {
					if param.isHeld = true; h.assigned[param] || h.addressed[param] || !h.keeps(call.live, arg, param) {
						struck = append(struck, param)
					}
				}
			}
		}
	}
	for source := range h.dependents {
		if !source.isHeld {
			struck = append(struck, source)
		}
	}
	for ; len(struck) > 0; struck = struck[1:] {
		struck = append(struck, h.dependents[struck[0]]...)
		struck[0].isHeld = false
		delete(h.dependents, struck[0])
	}
}

// noteChanges leaves out what the entry does to globals and the heap, since it waits while any call runs.
func (h *holding) noteChanges(f *Function, isEntry bool) {
	Walk(f.Body, func(s Stmt) {
		if assign, ok := s.(*Assign); ok {
			if place := placeOf(assign.Target); place != nil && place.Type.IsReference && (place.IsLocal || !isEntry) {
				h.assigned[place] = true
			}
		}
	})
	if f.LendsVariables {
		eachExpr(f.Body, func(e Expr) {
			if address, ok := e.(*Unary); ok && address.Op == AddressOf {
				h.addressed[placeOf(address)] = true
			}
		})
	}
}

// keeps reports whether the caller keeps an argument alive, or will if one of its own parameters is held.
func (h *holding) keeps(live variables, arg Expr, param *Symbol) bool {
	place := placeOf(arg)
	switch arg := arg.(type) {
	case Word:
		return true // NULL
	case *Symbol:
		switch {
		case !arg.Type.IsReference:
			return arg.Type.IsShortString
		case !arg.IsLocal:
			return !h.assigned[arg]
		case arg.bit&live == 0 || h.addressed[arg]:
			h.dependents[arg] = append(h.dependents[arg], param)
		}
		return true
	case *Member:
		return !h.assigned[place] && h.keeps(live, arg.X, param)
	case *Subscript:
		return place != nil && !h.assigned[place] && h.keeps(live, arg.X, param)
	case *Call:
		switch arg.Func {
		case StringLiteral, CharacterString, stringOfCode:
			return true
		case CheckedElement, CheckedRecord:
			return !h.assigned[place] && h.keeps(live, arg.Args[0], param)
		}
	}
	return false
}
