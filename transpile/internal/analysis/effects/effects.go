// Package effects finds what each operation may do beside giving a value, and so which may change places.
package effects

import "bobcat/transpile/internal/analysis/usage"

// Effects is what evaluating something may do beside giving a value.
type Effects struct {
	Flags Flags
	lasts bool // it writes to a place that a library keeps after an error
	// The first check in it that teaches the range analysis something, and the last check on
	// which a proof in it rests; see ranges.Checks.
	check, reliedOn int32
	reads, writes   places
}

// Flags are the effects other than reading and writing.
type Flags uint8

// The flags.
const (
	DoesIO   Flags = 1 << iota
	Fails          // may stop with a run-time error
	Hangs          // may loop or recurse without end
	Breaks         // may leave the loop around it
	Calls          // calls a function of the program, so it should not be repeated
	Collects       // may run the garbage collector
	Detaches       // may give a reference that nothing else holds

	visible = DoesIO | Fails
)

// places is a set of the things that can change.
type places struct {
	local  uint64 // variables that only their own function sees; past 64 they share bits
	shared usage.Places
}

func (p places) overlaps(q places) bool { return p.local&q.local != 0 || p.shared&q.shared != 0 }

func (p places) union(q places) places { return places{p.local | q.local, p.shared | q.shared} }

// Add includes other in e.
func (e *Effects) Add(other Effects) {
	e.Flags |= other.Flags
	e.lasts = e.lasts || other.lasts
	if e.check == 0 || other.check != 0 && other.check < e.check {
		e.check = other.check
	}
	e.reliedOn = max(e.reliedOn, other.reliedOn)
	e.reads = e.reads.union(other.reads)
	e.writes = e.writes.union(other.writes)
}

// Has reports whether e has any of the flags.
func (e Effects) Has(flags Flags) bool { return e.Flags&flags != 0 }

// Writes reports whether e may change a variable or the heap.
func (e Effects) Writes() bool { return e.writes != places{} }

// Matter reports whether anyone could tell if the evaluation were left out.
func (e Effects) Matter() bool { return e.Has(visible|Hangs|Breaks) || e.Writes() }

// Disturb reports whether e may change what other reads.
func (e Effects) Disturb(other Effects) bool { return e.writes.overlaps(other.reads) }

// Checked returns what is left of e once all that could fail in it has been checked beforehand.
func (e Effects) Checked() Effects {
	e.Flags &^= Fails
	e.check = 0
	return e
}

// Check returns the part of a store's effects that comes before anything is written.
func (e Effects) Check() Effects {
	e.reads, e.writes, e.lasts = places{}, places{}, false
	return e
}

// MustPrecede reports whether evaluating later first, or during e, could make a difference.
func (e *Effects) MustPrecede(later *Effects) bool {
	switch {
	case e.writes.overlaps(later.reads.union(later.writes)), e.reads.overlaps(later.writes):
		return true // one changes what the other uses
	case later.Has(Breaks) && e.Matter():
		return true // the break would skip e
	case e.lasts && later.Has(visible), e.Has(visible) && later.lasts:
		return true // the next call of the library can tell whether the write came before the error
	case e.Flags == 0:
		return false // as most operands do, e only reads
	case e.Has(visible) && later.Has(visible|Hangs), e.Has(Hangs) && later.Has(visible):
		return true // output and errors must come in order, and only if what comes before them ends
	case e.check != 0 && later.reliedOn >= e.check:
		return true // later has dropped a check of its own, because one in e has passed
	}
	// One may give a reference that only C's own temporary holds, while the other collects.
	return e.Has(Collects) && later.Has(Collects|Detaches) || e.Has(Detaches) && later.Has(Collects)
}
