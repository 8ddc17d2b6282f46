package transpile

import "bobcat/internal/lang/ir"

// effects is what evaluating something may do beside giving a value.
type effects struct {
	flags         effectFlags
	reads, writes places
}

type effectFlags uint16

const (
	doesIO      effectFlags = 1 << iota
	fails                   // may stop with a run-time error
	hangs                   // may loop or recurse without end
	breaks                  // may leave the loop around it
	calls                   // calls a function of the program, so it should not be repeated
	collects                // may run the garbage collector
	detaches                // may give a reference that nothing else holds
	checksNil               // holds a check that later code may rely on
	reliesOnNil             // uses a record with no check of its own

	visible = doesIO | fails
)

// places is a set of the things that can change. Each has a bit, and they share bits when
// there are more than 64, which can only cost a needless temporary.
type places struct {
	local  uint64 // variables that only their own function sees
	shared uint64 // other variables, fields, and the elements of each array type
}

func (p places) overlaps(q places) bool { return p.local&q.local|p.shared&q.shared != 0 }

func (p places) union(q places) places { return places{p.local | q.local, p.shared | q.shared} }

func (e *effects) add(other effects) {
	e.flags |= other.flags
	e.reads = e.reads.union(other.reads)
	e.writes = e.writes.union(other.writes)
}

func (e effects) has(flags effectFlags) bool { return e.flags&flags != 0 }

// matter reports whether anyone could tell if the evaluation were left out.
func (e effects) matter() bool { return e.has(visible|hangs|breaks) || e.writes != places{} }

// mustPrecede reports whether evaluating later first, or during e, could make a difference.
func (e effects) mustPrecede(later effects) bool {
	return e.writes.overlaps(later.reads.union(later.writes)) || e.reads.overlaps(later.writes) ||
		e.has(visible) && later.has(visible|hangs) || e.has(hangs) && later.has(visible) ||
		later.has(breaks) && e.matter() ||
		e.has(checksNil) && later.has(reliesOnNil) ||
		e.has(collects) && later.has(collects|detaches) || e.has(detaches) && later.has(collects)
}

// effectAnalysis knows the effects of each operation, calls included.
type effectAnalysis struct {
	usage  *usage
	ranges *ranges

	ofFunction []effects // by Func ID
	ofVariable []places  // by Var ID
	ofField    map[*ir.Field]places
	ofElements map[*ir.Type]places

	localCount, sharedCount uint
}

func findEffects(u *usage, r *ranges) *effectAnalysis {
	a := &effectAnalysis{
		usage:      u,
		ranges:     r,
		ofFunction: make([]effects, len(u.functions)),
		ofVariable: make([]places, len(u.variables)),
		ofField:    map[*ir.Field]places{},
		ofElements: map[*ir.Type]places{},
	}
	for id := range u.variables {
		if v := &u.variables[id]; v.assigned {
			a.ofVariable[id] = a.newPlace(v.captured || v.static)
		}
	}
	for _, group := range u.groups {
		a.summarise(group)
	}
	return a
}

func (a *effectAnalysis) newPlace(shared bool) places {
	if shared {
		a.sharedCount++
		return places{shared: 1 << (a.sharedCount % 64)}
	}
	a.localCount++
	return places{local: 1 << (a.localCount % 64)}
}

// summarise gives every function of a group the effects of them all, since each can reach the others.
func (a *effectAnalysis) summarise(group []*function) {
	var all effects
	var visit func(e ir.Expr)
	visit = func(e ir.Expr) {
		if assign, ok := e.(*ir.Assign); ok {
			all.add(a.ofStore(assign.Target))
		}
		all.add(a.of(e))
		ir.EachChild(e, visit)
	}
	for _, f := range group {
		visit(f.Body)
	}
	all.flags = all.flags&^(breaks|detaches|checksNil) | calls
	all.reads.local, all.writes.local = 0, 0
	for _, f := range group {
		if f.recursive {
			all.flags |= hangs
		}
		a.ofFunction[f.ID] = all
	}
}

// of returns the effects of e's own operation, apart from those of its operands.
func (a *effectAnalysis) of(e ir.Expr) effects {
	switch e := e.(type) {
	case *ir.VarRef:
		return effects{reads: a.ofVariable[e.Var.ID]}
	case *ir.Select:
		if a.ranges.proof(e) == plain {
			return effects{flags: reliesOnNil, reads: placeOf(a, a.ofField, e.Field)}
		}
		return effects{flags: fails | checksNil, reads: placeOf(a, a.ofField, e.Field)}
	case *ir.Index:
		return effects{flags: a.failure(e), reads: placeOf(a, a.ofElements, e.Array.Info().Type)}
	case *ir.Call:
		own := a.ofFunction[e.Func.ID]
		if e.Type.IsReference() && own.writes != (places{}) {
			own.flags |= detaches
		}
		return own
	}
	return effects{flags: a.flagsOf(e)}
}

func (a *effectAnalysis) flagsOf(e ir.Expr) effectFlags {
	switch e := e.(type) {
	case *ir.Unary:
		if e.Op != ir.Not {
			return a.failure(e)
		}
	case *ir.Binary:
		if !e.Op.IsComparison() {
			return a.failure(e)
		}
	case *ir.LibraryCall:
		return a.libraryFlags(e)
	case *ir.For:
		if a.usage.variable(e.Var).assigned {
			return hangs
		}
	case *ir.While:
		return hangs
	case *ir.Break:
		return breaks
	case *ir.Fail:
		return fails
	case *ir.ReadColumn:
		return visible
	case *ir.NewRecord:
		return collects
	case *ir.NewArray:
		return collects | a.failure(e)
	}
	return 0
}

func (a *effectAnalysis) libraryFlags(e *ir.LibraryCall) (flags effectFlags) {
	traits := ir.Library[e.Func].Traits
	if traits&ir.DoesIO != 0 {
		flags |= doesIO
	}
	if traits&ir.MayFail != 0 {
		flags |= a.failure(e)
	}
	if traits&ir.Allocates != 0 && (e.Func != ir.Substring || a.ranges.of(e.Args[2]).hi > 1) {
		flags |= collects
	}
	return flags
}

func (a *effectAnalysis) failure(e ir.Expr) effectFlags {
	if a.ranges.proof(e) == unproven {
		return fails
	}
	return 0
}

// ofStore returns the effects of checking a target and storing to it.
func (a *effectAnalysis) ofStore(target ir.Expr) effects {
	access := a.of(target)
	return effects{flags: access.flags, writes: access.reads}
}

func placeOf[Key comparable](a *effectAnalysis, known map[Key]places, key Key) places {
	if _, ok := known[key]; !ok {
		known[key] = a.newPlace(true)
	}
	return known[key]
}
