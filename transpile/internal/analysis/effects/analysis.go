package effects

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// Analysis knows the effects of each operation, calls included.
type Analysis struct {
	usage     *usage.Usage
	ranges    *ranges.Ranges
	unchecked bool

	ofFunction []Effects // by Func ID
	ofVariable []places  // by Var ID
}

// Find analyses a program. If it is to run unchecked, no operator, field or index fails.
func Find(u *usage.Usage, r *ranges.Ranges, unchecked bool) *Analysis {
	a := &Analysis{
		usage: u, ranges: r, unchecked: unchecked,
		ofFunction: make([]Effects, len(u.Functions)),
		ofVariable: make([]places, len(u.Variables)),
	}
	locals := 0
	for id := range u.Variables {
		v := &u.Variables[id]
		if a.ofVariable[id].shared = v.Place; v.Assigned && v.Place == 0 {
			a.ofVariable[id].local = 1 << (locals % 64)
			locals++
		}
	}
	for _, group := range u.Groups {
		a.summarise(group)
	}
	return a
}

// summarise gives every function of a group the effects of them all, since each can reach the others.
func (a *Analysis) summarise(group []*usage.Function) {
	all := Effects{Flags: Calls}
	var visit func(e ir.Expr)
	visit = func(e ir.Expr) {
		all.Flags |= a.flagsOf(e)
		all.reads.shared |= a.readBy(e).shared
		switch e := e.(type) {
		case *ir.Const, *ir.VarRef:
		case *ir.Binary:
			simplified := ranges.Simplified(e)
			visit(simplified.X)
			visit(simplified.Y)
		default:
			ir.EachChild(e, visit)
		}
	}
	for _, f := range group {
		visit(f.Body)
	}
	all.Flags &^= Breaks | Detaches
	if group[0].Recursive {
		all.Flags |= Hangs
	}
	all.writes.shared = group[0].Writes
	for _, f := range group {
		a.ofFunction[f.ID] = all
	}
}

// OfFunction returns the effects of calling f.
func (a *Analysis) OfFunction(f *usage.Function) Effects { return a.ofFunction[f.ID] }

// OfReading returns the effects of reading v.
func (a *Analysis) OfReading(v *ir.Var) Effects { return Effects{reads: a.ofVariable[v.ID]} }

// Of returns the effects of e's own operation, apart from those of its operands.
func (a *Analysis) Of(e ir.Expr) Effects {
	own := Effects{Flags: a.flagsOf(e), reads: a.readBy(e)}
	if call, ok := e.(*ir.Call); ok {
		own.writes = a.ofFunction[call.Func.ID].writes
		own.lasts = own.writes.shared&a.usage.Lasting != 0
	}
	if check, reliedOn := a.ranges.Checks(e); own.Has(Fails | Calls) {
		own.check, own.reliedOn = check, reliedOn
	} else {
		own.reliedOn = reliedOn
	}
	return own
}

// RelianceOf returns only which checks must pass before e runs. No operation in e need show that:
// the bounds of a variable that e declares may rest on a check too.
func (a *Analysis) RelianceOf(e ir.Expr) Effects {
	_, reliedOn := a.ranges.Checks(e)
	return Effects{reliedOn: reliedOn}
}

// OfStore returns the effects of checking an assignment's target and storing to it.
func (a *Analysis) OfStore(e *ir.Assign) Effects {
	own := a.Of(e.Target)
	own.reads, own.writes = places{}, own.reads
	own.lasts = own.writes.shared&a.usage.Lasting != 0
	return own
}

func (a *Analysis) readBy(e ir.Expr) places {
	switch e := e.(type) {
	case *ir.VarRef:
		return a.ofVariable[e.Var.ID]
	case *ir.Select:
		return places{shared: a.usage.FieldPlace(e.Field)}
	case *ir.Index:
		return places{shared: a.usage.ElementPlace(e.Array.Info().Type)}
	case *ir.Call:
		return a.ofFunction[e.Func.ID].reads
	}
	return places{}
}

func (a *Analysis) flagsOf(e ir.Expr) Flags {
	switch e := e.(type) {
	case *ir.Unary:
		if e.Op != ir.Not && !a.unchecked {
			return a.failure(e)
		}
	case *ir.Binary:
		if !e.Op.IsComparison() && (!a.unchecked || e.Op == ir.CheckedPow) {
			return a.failure(e)
		}
	case *ir.Select, *ir.Index:
		if !a.unchecked {
			return a.failure(e)
		}
	case *ir.Call:
		own := a.ofFunction[e.Func.ID]
		if e.Type.IsReference() && own.Writes() && !a.isShortString(e) {
			return own.Flags | Detaches
		}
		return own.Flags
	case *ir.LibraryCall:
		return a.libraryFlags(e)
	case *ir.While:
		return Hangs
	case *ir.For:
		if a.usage.Variable(e.Var).Assigned {
			return Hangs
		}
	case *ir.Break:
		return Breaks
	case *ir.Fail:
		return Fails
	case *ir.Runs:
		if e.Type == ir.Void {
			return Fails
		}
	case *ir.ReadColumn:
		return visible
	case *ir.NewRecord:
		return Collects
	case *ir.NewArray:
		return Collects | a.failure(e)
	}
	return 0
}

func (a *Analysis) libraryFlags(e *ir.LibraryCall) (flags Flags) {
	traits := ir.Library[e.Func].Traits
	if traits&ir.DoesIO != 0 {
		flags |= DoesIO
	}
	if traits&ir.MayFail != 0 {
		flags |= a.failure(e)
	}
	if traits&ir.Allocates != 0 && !a.isShortString(e) {
		flags |= Collects
	}
	return flags
}

// isShortString reports whether e is a string of at most one byte, which is never in the heap.
func (a *Analysis) isShortString(e ir.Expr) bool {
	return e.Info().Type == ir.String && a.ranges.Of(e).Hi <= 1
}

func (a *Analysis) failure(e ir.Expr) Flags {
	if a.ranges.Proof(e) == ranges.Unproven {
		return Fails
	}
	return 0
}
