package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// Many programs have one type for all their arrays of integers. So that a loop which stores in one of them may still
// read the others as fixed, this file tells arrays apart: by where they were made, or else by a test before the loop.

// stores is what a loop may change in the heap.
type stores struct {
	byCalls usage.Places
	arrays  []ir.Expr // in which the loop itself stores
}

func (p *plan) findStores(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Call:
		p.stores.byCalls |= p.usage.Callee(e).Writes
	case *ir.Assign:
		if element, ok := e.Target.(*ir.Index); ok {
			p.stores.arrays = append(p.stores.arrays, element.Array)
		}
	}
	ir.EachChild(e, p.findStores)
}

// isWritten reports whether the loop may change a field or an element.
func (p *plan) isWritten(access ir.Expr) bool {
	element, ok := access.(*ir.Index)
	if !ok {
		return p.usage.FieldPlace(access.(*ir.Select).Field)&p.loop.Writes != 0
	}
	return p.usage.ElementPlace(element.Array.Info().Type)&p.stores.byCalls != 0 ||
		slices.ContainsFunc(p.rivals(element), func(rival ir.Expr) bool {
			canTest := p.isGuarded && isIntegerElement(element) && !contains(rival, isIntegerElement) && !ranges.Same(rival, element.Array)
			return !canTest || !p.isFixed(rival) || size(rival) > maxModelSize
		})
}

func isIntegerElement(e ir.Expr) bool { return is[*ir.Index](e) && e.Info().Type == ir.Int }

// rivals returns the arrays in which the loop stores, and that may be the one of which e is an element.
func (p *plan) rivals(e *ir.Index) []ir.Expr {
	return slices.DeleteFunc(slices.Clone(p.stores.arrays), func(other ir.Expr) bool {
		return other.Info().Type != e.Array.Info().Type || p.isNewer(other, e.Array) || p.isNewer(e.Array, other)
	})
}

// isNewer reports whether a and b are variables that keep their values, and a's was made after b had its own.
func (p *plan) isNewer(a, b ir.Expr) bool {
	x, isVariable := a.(*ir.VarRef)
	y, isAlsoVariable := b.(*ir.VarRef)
	return isVariable && isAlsoVariable && p.uses[x.Var] == nil && p.uses[y.Var] == nil &&
		p.usage.IsNewerArray(p.use(x.Var), p.use(y.Var))
}

// assumeApart notes each pair of arrays that must differ for e to be fixed.
func (p *plan) assumeApart(e ir.Expr) {
	if element, ok := e.(*ir.Index); ok {
		for _, rival := range p.rivals(element) {
			p.apart = append(p.apart, [2]ir.Expr{element.Array, rival})
		}
	}
	ir.EachChild(e, p.assumeApart)
}
