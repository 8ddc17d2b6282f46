package ranges

import (
	"slices"

	"bobcat/transpile/internal/analysis/usage"
)

// resume starts from the guesses that held for an earlier form of the program, so that most functions need only one walk.
// Any guess is a safe start, since every function is still walked and weakens what proves wrong.
func (w *walker) resume(earlier *Ranges) {
	for id, n := range earlier.nodes {
		w.nodes[id].moves = n.moves
	}
	for id, v := range earlier.variables {
		w.variables[id] = v.unread()
	}
	for t, r := range earlier.records {
		own := w.record(t)
		own.relations = r.relations.unread()
		for i, field := range r.fields {
			own.fields[i] = field.unread()
		}
	}
	for t, s := range earlier.elements {
		*w.elementsOf(t) = s.unread()
	}
	for id, old := range earlier.functions {
		own, f := &w.functions[id], &w.usage.Functions[id]
		own.result = old.result.unread()
		if !f.Reachable || !slices.EqualFunc(f.Constants, earlier.usage.Functions[id].Constants, sameVariable) {
			continue
		}
		own.relations = old.relations.unread()
		for i, s := range old.inputs {
			own.inputs[i] = s.unread()
		}
		for i, s := range old.survivors {
			own.survivors[i] = s.unread()
		}
	}
}

func sameVariable(a, b *usage.Variable) bool { return a.ID == b.ID }

func (s summary) unread() summary { return summary{values: s.values, growths: s.growths} }

func (v variable) unread() variable {
	v.summary = v.summary.unread()
	return v
}

func (r relations) unread() relations {
	return relations{holding: slices.Clone(r.holding), isSet: r.isSet}
}
