package ranges

import (
	"math"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// summary is all that is ever stored in one place.
type summary struct {
	values  Interval
	readers readers
	growths uint8 // after it was read
}

// variable is the summary of a variable or a field.
type variable struct {
	summary
	// limits spans what it is compared with, which is where a counter is likely to stop.
	limits       Interval
	limitChanges uint8
	merging      moves // while merged runs
}

var unstored = variable{summary: summary{values: none}, limits: none}

// readers is the head of a list in walker.readings.
type readers int32

type reading struct {
	function int32
	next     readers
}

// subscribe notes that the current walk is out of date once these readers are told of a change.
func (w *walker) subscribe(list *readers) {
	if *list == 0 || w.readings[*list].function != w.current.ID {
		w.readings = append(w.readings, reading{w.current.ID, *list})
		*list = readers(len(w.readings) - 1)
	}
}

func (w *walker) notify(list *readers) {
	for ; *list != 0; *list = w.readings[*list].next {
		w.walkAgain(&w.usage.Functions[w.readings[*list].function])
	}
}

func (w *walker) walkAgain(f *usage.Function) {
	if state := &w.functions[f.ID]; !state.isOutOfDate && !state.isFinal {
		state.isOutOfDate = true
		w.outOfDate++
		if w.isFinishing {
			w.pending = append(w.pending, f)
		}
	}
}

func (w *walker) isFinal() bool { return w.functions[w.current.ID].isFinal }

func (w *walker) read(s *summary, t *ir.Type) Interval {
	all := AllOf(t)
	if w.isFinal() {
		return all
	}
	if s.values != all {
		w.subscribe(&s.readers)
	}
	return s.values
}

// patience is how often a summary may grow by just what is stored. After that it grows in leaps.
const patience = 3

// keep adds a value to a summary.
func (w *walker) keep(s *summary, t *ir.Type, value term, limits Interval) {
	w.store(s, t, w.bounds(value), limits)
}

// recall returns a new value from a summary.
func (w *walker) recall(s *summary, t *ir.Type) term { return w.fresh(w.read(s, t)) }

func (w *walker) store(s *summary, t *ir.Type, values, limits Interval) {
	if values.Within(s.values) {
		return
	}
	grown := s.values.join(values)
	if s.readers != 0 && !s.values.isEmpty() {
		if s.growths >= patience {
			grown = widened(s.values, grown, limits).clip(AllOf(t))
		} else {
			s.growths++
		}
	}
	s.values = grown
	w.notify(&s.readers)
}

// widened moves each end that has grown out to the next place where it might stay.
func widened(before, after, limits Interval) Interval {
	wide := after
	if after.Hi > before.Hi {
		wide.Hi = math.MaxInt32
		for _, stop := range [...]int64{limits.Hi, limits.Hi + 1} {
			if stop >= after.Hi {
				wide.Hi = min(wide.Hi, stop)
			}
		}
	}
	if after.Lo < before.Lo {
		wide.Lo = math.MinInt32
		for _, stop := range [...]int64{0, -1, limits.Lo, limits.Lo - 1} {
			if stop <= after.Lo {
				wide.Lo = max(wide.Lo, stop)
			}
		}
	}
	return wide
}

// noteLimit records that e is compared with these values.
func (w *walker) noteLimit(e ir.Expr, values Interval) {
	var v *variable
	switch e := e.(type) {
	case *ir.VarRef:
		v = &w.variables[e.Var.ID]
	case *ir.Select:
		v = &w.record(e.Record.Info().Type).fields[e.Field.Index]
	default:
		return
	}
	// A value that changes while the summaries settle would move the limit at each walk.
	if v.limitChanges < maxLimitChanges && !values.Within(v.limits) {
		v.limits = v.limits.join(values)
		v.limitChanges++
	}
}

const maxLimitChanges = 6

// relations are the orderings that hold among values that are always stored together: the inputs of
// a function, or the fields of a record that nothing assigns. They let a length travel with its array.
type relations struct {
	holding []relation
	isSet   bool
	readers readers
}

// relation says that value x is at most value y plus excess.
type relation struct {
	x, y   int
	excess int64
}

const (
	maxRelated = 12
	// Only near orderings are worth keeping, and each can then change only a few times.
	minExcess, maxExcess = -2, 1
)

// relate weakens or drops each relation that these values do not satisfy. The first call starts from
// all the candidates, for which it needs the type of each value.
func (w *walker) relate(r *relations, values []term, typeOf func(i int) *ir.Type) {
	changed := !r.isSet
	if !r.isSet {
		r.holding, r.isSet = candidates(len(values), typeOf), true
	}
	kept := r.holding[:0]
	for _, each := range r.holding {
		if excess := w.excess(values[each.x], values[each.y]); excess > each.excess {
			each.excess, changed = excess, true
		}
		if each.excess <= maxExcess {
			kept = append(kept, each)
		}
	}
	if r.holding = kept; changed {
		w.notify(&r.readers)
	}
}

// candidates returns every ordering among the first few integers and arrays, if there is an array. A nil type is passed over.
func candidates(count int, typeOf func(i int) *ir.Type) (all []relation) {
	var related []int
	hasArray := false
	for i := 0; i < count && len(related) < maxRelated; i++ {
		if t := typeOf(i); t != nil && (t == ir.Int || t.Kind == ir.KindArray) {
			related, hasArray = append(related, i), hasArray || t != ir.Int
		}
	}
	for _, x := range related {
		for _, y := range related {
			if x != y && hasArray {
				all = append(all, relation{x, y, minExcess})
			}
		}
	}
	return all
}

// holding returns the relations that the current walk may assume.
func (w *walker) holding(r *relations) []relation {
	if w.isFinal() || r.isSet && len(r.holding) == 0 {
		return nil
	}
	w.subscribe(&r.readers)
	return r.holding
}
