package ranges

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// moves is how an assignment may change its variable.
type moves uint8

const (
	rises moves = 1 << iota
	falls
	stays
	grows // may fail to come nearer to 0, or to the end of its list

	eitherWay = rises | falls
	anyMove   = rises | falls | stays | grows
	isKnown   = anyMove + 1
)

// move is one or more assignments to a variable.
type move struct {
	variable *usage.Variable
	moves    moves
}

// known returns v's value, if this walk knows it.
func (w *walker) known(v *usage.Variable) (term, bool) {
	b := w.bindings[v.ID]
	if v.Assigned && b.since <= w.forgotten {
		return b.term, false
	}
	if v.AssignedElsewhere {
		return b.term, w.isCurrent(b, v.Place)
	}
	return b.term, b.since != 0
}

func (w *walker) valueOf(v *ir.Var) term {
	value, ok := w.known(w.usage.Variable(v))
	if !ok {
		value = w.anyValueOf(v)
		w.setValue(v, value)
	}
	return value
}

func (w *walker) anyValueOf(v *ir.Var) term {
	return w.recall(&w.variables[v.ID].summary, v.Type)
}

func (w *walker) setValue(v *ir.Var, value term) { w.bind(v.ID, binding{value, w.clock}) }

func (w *walker) mayHold(v *ir.Var, values Interval) {
	w.store(&w.variables[v.ID].summary, v.Type, values, w.variables[v.ID].limits)
}

func (w *walker) define(v *ir.Var, value term) {
	w.keep(&w.variables[v.ID].summary, v.Type, value, w.variables[v.ID].limits)
	w.setValue(v, value)
}

func (w *walker) assign(e *ir.Assign) {
	target, ok := e.Target.(*ir.VarRef)
	if !ok {
		w.storeInHeap(e)
		return
	}
	v, value := w.usage.Variable(target.Var), w.expr(e.Value)
	assumed, seen := &w.nodes[e.ID].moves, w.movement(v, value)
	if w.usage.Descends(e.Value, v.Var) {
		seen &^= grows
	}
	if w.loopDepth > 0 && seen&^*assumed&eitherWay != 0 {
		w.walkAgain(w.current)
	}
	*assumed |= seen
	if w.loopDepth > 0 && isStep(e) {
		w.variables[v.ID].growths = patience // it would only take one more step at each walk
	}
	w.moved = append(w.moved, move{v, seen})
	w.define(v.Var, value)
}

func (w *walker) movement(v *usage.Variable, to term) moves {
	if w.bounds(to).isEmpty() {
		return isKnown // it is not reached
	}
	from, ok := w.known(v)
	if !ok {
		return isKnown | anyMove
	}
	seen := isKnown | anyMove
	if to.offset == 0 && from.offset == 0 && from.symbol > noSymbol && w.symbols[to.symbol].smallerThan == from.symbol {
		seen &^= grows
	}
	if v.Type.IsReference() {
		return seen
	}
	up, down := w.excess(to, from), w.excess(from, to)
	if up <= 0 {
		seen &^= rises
	}
	if down <= 0 {
		seen &^= falls
	}
	if up < 0 || down < 0 {
		seen &^= stays
	}
	return seen
}

// isStep reports whether an assignment is x := x + y or x := x - y.
func isStep(e *ir.Assign) bool {
	sum, ok := e.Value.(*ir.Binary)
	return ok && (sum.Op == ir.Add || sum.Op == ir.Sub || sum.Op == ir.CheckedAdd || sum.Op == ir.CheckedSub) && Same(e.Target, sum.X)
}

// assumedMoves returns how an assignment that the walk has yet to reach is taken to move. If it
// turns out to move otherwise, the function is walked again.
func (w *walker) assumedMoves(e *ir.Assign) moves {
	assumed := &w.nodes[e.ID].moves
	if w.isFinal() {
		*assumed |= isKnown | eitherWay
	}
	if *assumed == 0 {
		*assumed = isKnown | eitherWay
		if value, ok := e.Value.(*ir.Binary); ok && (value.Op == ir.Add || value.Op == ir.Mul) {
			*assumed &^= falls
		} else if ok && (value.Op == ir.Sub || value.Op == ir.Div) {
			*assumed &^= rises
		}
	}
	return *assumed
}

// merged returns the moves with each variable once. It reuses their memory.
func (w *walker) merged(list []move) []move {
	merged := list[:0]
	for _, m := range list {
		if v := &w.variables[m.variable.ID]; v.merging == 0 {
			merged = append(merged, m)
		}
		w.variables[m.variable.ID].merging |= m.moves
	}
	for i, m := range merged {
		v := &w.variables[m.variable.ID]
		merged[i].moves, v.merging = v.merging, 0
	}
	return merged
}

// maxMoves is the most variables that a join looks at one by one. Each branch or loop around them
// joins them again, so without a limit the cost would be their number times their depth.
const maxMoves = 200

// outdateSince outdates the assignments in moved from this index on, and leaves each variable there once.
func (w *walker) outdateSince(start int) {
	list := w.merged(w.moved[start:])
	if len(list) > maxMoves {
		list = nil
		w.forgetAssigned()
	}
	w.moved = w.moved[:start+len(list)]
	w.outdate(list)
}

// forgetAssigned forgets the value of every variable that is ever assigned. No undo brings one back.
func (w *walker) forgetAssigned() {
	w.forgotten = w.clock
	w.clock++
}

// outdate learns that these assignments may have happened, any number of times. A variable
// that they only raise or only lower keeps its old value as a bound.
func (w *walker) outdate(list []move) {
	for _, m := range list {
		old, ok := w.known(m.variable)
		switch {
		case !ok:
		case m.moves&eitherWay == eitherWay:
			w.bind(m.variable.ID, binding{})
		default:
			value := w.anyValueOf(m.variable.Var)
			if m.moves&rises == 0 {
				w.order(value, old)
			}
			if m.moves&falls == 0 {
				w.order(old, value)
			}
			w.setValue(m.variable.Var, value)
		}
	}
}
