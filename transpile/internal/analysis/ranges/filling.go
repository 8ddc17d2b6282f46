package ranges

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// An array of rows or records starts with a placeholder in every element, which a loop then replaces:
//
//	var grid := rows [n] of row [0] of 0
//	... for i := 0 to n - 1 do grid[i] := row [n] of 0
//
// If nothing can read the placeholder, it stays out of the summary of the elements.

// A placeholder waits for the walk to reach the loop that replaces it.
type placeholder struct {
	arrayType    *ir.Type
	array, value term
}

// replacePlaceholders takes the bounds of a loop that is about to run. If they may miss an element,
// the placeholder joins the summary after all.
func (w *walker) replacePlaceholders(loop *ir.For, from, to term) {
	for _, p := range w.placeholders[loop] {
		if w.bounds(from).Hi > 0 || w.excess(p.array, to) > 1 {
			w.keep(w.elementsOf(p.arrayType), p.arrayType.Elem, p.value, none)
		}
	}
	delete(w.placeholders, loop)
}

// noteFilling looks for the loop that fills the array of a let's nth declaration.
func (w *walker) noteFilling(let *ir.Let, n int) {
	decl := let.Decls[n].(*ir.VarDecl)
	creation, ok := decl.Init.(*ir.NewArray)
	if !ok || !creation.Type.Elem.IsReference() || w.usage.Variable(decl.Var).Assigned {
		return
	}
	search := fillingSearch{usage: w.usage, array: w.usage.Variable(decl.Var), allowance: maxFillingNodes}
	if loop, ok := search.firstUse(let.Decls[n+1:], let.Body).(*ir.For); ok && search.fills(loop) {
		w.fillings[creation] = loop
	}
}

// maxFillingNodes keeps the time linear.
const maxFillingNodes = 400

type fillingSearch struct {
	usage     *usage.Usage
	array     *usage.Variable
	allowance int

	counter *ir.Var // once it is set, the element at the counter has been replaced, and may be used
}

// fills reports whether every pass of a loop replaces the element at its counter, and uses no other.
func (s *fillingSearch) fills(loop *ir.For) bool {
	if s.usage.Loop(loop).Breaks || s.usage.Variable(loop.Var).Assigned || s.uses(loop.From) || s.uses(loop.To) {
		return false
	}
	store, ok := s.firstUse(nil, []ir.Expr{loop.Body}).(*ir.Assign)
	if !ok || s.uses(store.Value) {
		return false
	}
	s.counter = loop.Var
	return s.isReplaced(store.Target) && !s.uses(loop.Body)
}

// firstUse returns the first step of a sequence that may use the array, or nil. The steps of a let count one by one.
func (s *fillingSearch) firstUse(decls []ir.Decl, body []ir.Expr) ir.Expr {
	for i := range len(decls) + len(body) {
		var step ir.Expr
		if s.allowance--; i >= len(decls) {
			step = body[i-len(decls)]
		} else if decl, ok := decls[i].(*ir.VarDecl); ok {
			step = decl.Init
		}
		if let, ok := step.(*ir.Let); ok {
			step = s.firstUse(let.Decls, let.Body)
		} else if step != nil && !s.uses(step) {
			step = nil
		}
		if step != nil || s.allowance < 0 {
			return step
		}
	}
	return nil
}

// uses reports whether e may reach the array, other than at an element that has been replaced.
// Once the allowance is spent, everything may.
func (s *fillingSearch) uses(e ir.Expr) (found bool) {
	if s.allowance--; s.allowance < 0 {
		return true
	}
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var == s.array.Var
	case *ir.Call:
		found = s.array.IsVisibleTo(s.usage.Callee(e))
	case *ir.Index:
		if s.isReplaced(e) {
			return false
		}
	}
	ir.EachChild(e, func(child ir.Expr) { found = found || s.uses(child) })
	return found
}

func (s *fillingSearch) isReplaced(e ir.Expr) bool {
	element, ok := e.(*ir.Index)
	return ok && isVariable(element.Array, s.array.Var) && isVariable(element.Index, s.counter)
}

func isVariable(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}
