package usage

import (
	"slices"

	"bobcat/internal/lang/ir"
)

// findLasting finds the globals, and all the heap that their types can lead to.
func (u *Usage) findLasting() {
	seen := map[*ir.Type]bool{nil: true}
	var types []*ir.Type
	for id := range u.Variables {
		if v := &u.Variables[id]; v.IsGlobal() {
			u.Lasting |= v.Place
			types = append(types, v.Type)
		}
	}
	for ; len(types) > 0; types = types[1:] {
		if t := types[0]; !seen[t] {
			seen[t], types = true, append(types, t.Elem)
			u.Lasting |= u.ElementPlace(t)
			for _, field := range t.Fields {
				u.Lasting |= u.FieldPlace(field)
				types = append(types, field.Type)
			}
		}
	}
}

// LeavesState reports whether a loop may write to a Lasting place.
func (u *Usage) LeavesState(loop *Loop) bool {
	lasts := func(e *ir.Assign) bool { return u.Assigned(e).Place&u.Lasting != 0 }
	return u.Lasting != 0 && (loop.Writes&u.Lasting != 0 || slices.ContainsFunc(loop.Assignments, lasts))
}
