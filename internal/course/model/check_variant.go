package model

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// A checker that forgets a check must still go on with something: the declared type or the value's, the left
// operand's or the right's, the first of two declarations or the last. These are the variants of the mistake.
// Run always takes the first, and the test of the built-in cases tries each.

// unknownType is what a failed look-up gives. Nothing else fits it.
var unknownType = &ir.Type{Kind: ir.KindVoid, Name: "?"}

// require is the run's, but notes which check has failed.
func (c *checker) require(ok bool, forgotten *Mistake) {
	if !ok {
		c.failed = forgotten
	}
	c.run.require(ok, forgotten)
}

// either returns the type that this variant trusts, after a check that was forgotten.
func (c *checker) either(types ...*ir.Type) *ir.Type { return types[c.variant%len(types)] }

// expect checks that e fits a place of the wanted type, and returns the type to go on with.
func (c *checker) expect(e syntax.Expr, want *ir.Type, forgotten *Mistake) *ir.Type {
	return c.match(c.expr(e), want, forgotten)
}

func (c *checker) match(got, want *ir.Type, forgotten *Mistake) *ir.Type {
	if c.fits(got, want) {
		return want
	}
	c.require(false, forgotten)
	return c.either(want, got)
}

// A pairCheck holds the ways to forget that two things must both have a certain type.
type pairCheck struct {
	left, right *Mistake
	alike       *Mistake // it only checks that they agree
}

// expectBoth checks two operands or bounds, and returns the type to go on with.
func (c *checker) expectBoth(x, y, want *ir.Type, forgotten pairCheck) *ir.Type {
	switch left, right := c.fits(x, want), c.fits(y, want); {
	case left && right:
		return want
	case x == y:
		c.require(c.makes(forgotten.left) && c.makes(forgotten.right), forgotten.alike)
	default:
		c.require(left, forgotten.left)
		c.require(right, forgotten.right)
	}
	return c.either(want, x, y)
}

// distinct checks that no two items have one name, and returns those that count: all, the first of each name or the last.
func distinct[T any](c *checker, items []T, name func(T) string, forgotten *Mistake) (kept []T) {
	for i, item := range items {
		isTwin := func(other T) bool { return name(other) == name(item) }
		repeats := slices.ContainsFunc(items[:i], isTwin)
		c.require(!repeats, forgotten)
		if c.variant == 0 || c.variant == 1 && !repeats || c.variant == 2 && !slices.ContainsFunc(items[i+1:], isTwin) {
			kept = append(kept, item)
		}
	}
	return kept
}
