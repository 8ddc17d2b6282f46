package usage

import (
	"slices"

	"bobcat/internal/lang/ir"
)

// A link is a field that has the type of its record, as next and left do. A walk along links ends unless they make a cycle.
//
// Give each new record a height: just above the highest that it links to, or under all others if it links to none.
// Every link then leads down, and a store p.next := e keeps that true if e is below p. It is if it is nil, or is reached
// from p by links, or is a new record whose links are all below p. It is too if it comes from a function that makes its
// result of its arguments in those ways, and they are below p. So these make no cycle:
//
//	p.next := p.next.next    last.next := node {next = nil}    t.left := insert(t.left, key)

// LeadsDown reports whether e follows a link that is on no cycle of such links.
func (u *Usage) LeadsDown(e *ir.Select) bool {
	return isLink(e) && (u.FieldPlace(e.Field) == 0 || !u.mayCycle[e.Type])
}

// Descends reports whether e always follows at least one such link from v, as "if c then v.left else v.right" does.
func (u *Usage) Descends(e ir.Expr, v *ir.Var) bool {
	switch e := e.(type) {
	case *ir.Select:
		return u.LeadsDown(e) && (refersTo(e.Record, v) || u.Descends(e.Record, v))
	case *ir.If:
		return u.Descends(e.Then, v) && u.Descends(e.Else, v)
	}
	return false
}

func isLink(e *ir.Select) bool { return e.Type == e.Record.Info().Type }

func refersTo(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}

// findCycles takes the stores to links, and finds the types in which one may close a cycle.
func (u *Usage) findCycles(stores []*ir.Assign) {
	if len(stores) == 0 {
		return
	}
	for _, group := range u.Groups {
		// Each may be taken to stay low while the others are judged, since only calls that have returned count.
		for _, f := range group {
			f.staysLow = true
		}
		if slices.ContainsFunc(group, u.mayClimb) {
			for _, f := range group {
				f.staysLow = false
			}
		}
	}
	u.mayCycle = map[*ir.Type]bool{}
	for _, store := range stores {
		target := store.Target.(*ir.Select)
		limit := ceiling{Usage: u, of: target.Type}
		if holder, ok := target.Record.(*ir.VarRef); ok && !u.Variable(holder.Var).AssignedElsewhere && !assigns(store.Value) {
			limit.holder = holder.Var
		}
		if !limit.isAbove(store.Value) {
			u.mayCycle[target.Type] = true
		}
	}
}

func (u *Usage) mayClimb(f *Function) bool {
	return f.Result.Kind == ir.KindRecord && !ceiling{Usage: u, of: f.Result, params: f.Params}.isAbove(f.Body)
}

func assigns(e ir.Expr) bool {
	_, found := e.(*ir.Assign)
	ir.EachChild(e, func(child ir.Expr) { found = found || assigns(child) })
	return found
}

// ceiling is a record that is already there: that of the holder, or any that is above the params.
type ceiling struct {
	*Usage
	of     *ir.Type
	holder *ir.Var
	params []*ir.Var
}

func (c ceiling) isAbove(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Nil:
		return true
	case *ir.VarRef:
		return !c.Variable(e.Var).Assigned && slices.Contains(c.params, e.Var)
	case *ir.Select:
		return isLink(e) && (refersTo(e.Record, c.holder) || c.isAbove(e.Record))
	case *ir.If:
		return c.isAbove(e.Then) && c.isAbove(e.Else)
	case *ir.Let:
		return c.isAbove(e.Result())
	case *ir.NewRecord:
		return c.isAboveAll(e.Fields)
	case *ir.Call:
		return c.Callee(e).staysLow && c.isAboveAll(e.Args)
	}
	return false
}

func (c ceiling) isAboveAll(list []ir.Expr) bool {
	return !slices.ContainsFunc(list, func(e ir.Expr) bool { return e.Info().Type == c.of && !c.isAbove(e) })
}
