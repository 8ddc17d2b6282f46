package checker

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// warnUnused warns of a variable that is never read, or a function that is never called.
// Parameters and loop variables are often there only because they must be.
func (c *checker) warnUnused(s *symbol) {
	if s.kind != variable && s.kind != function {
		return
	}
	name := quote(s.slot.name)
	switch {
	case s.kind == variable && s.assigned:
		c.warnf(s.at, diag.UnusedVariable, "the variable %s is assigned, but never read", name).
			help("use its value, or remove it")
	case s.kind == variable:
		c.warnf(s.at, diag.UnusedVariable, "the variable %s is never used", name).help("use it, or remove it")
	case s.slot.name == "main":
		c.warnf(s.at, diag.UnusedFunction, "the function `main` is never called").
			help("a `let` runs only what stands between `in` and `end`, so call `main()` there")
	default:
		c.warnf(s.at, diag.UnusedFunction, "the function %s is never called", name).help("call it, or remove it")
	}
}

// dropValue warns of each comparison that could give e's value, which nothing uses.
func (c *checker) dropValue(e ir.Expr) {
	for hasValue(e) {
		switch last := tail(e).(type) {
		case *ir.If:
			c.dropValue(last.Then)
			e = last.Else
			continue
		case *ir.Binary:
			if last.Op.IsComparison() {
				c.warnDroppedComparison(last)
			}
		}
		return
	}
}

func (c *checker) warnDroppedComparison(e *ir.Binary) {
	f := c.warnf(e.Range, diag.DroppedComparison, "the result of this comparison is not used")
	if cure := c.assignmentCure(e); cure != "" {
		f.help("%s", cure)
	} else {
		f.help("test it with `if`, or remove it")
	}
}

func (c *checker) warnIfZero(e *syntax.Binary, divisor ir.Expr) {
	if isConstant(divisor, 0) && typeOf(divisor) == c.integer {
		at := syntax.Range{Start: e.OpRange.Start, End: e.Range.End}
		c.warnf(at, diag.DivisionByZero, "this divides by zero, which stops the program when it is reached")
	}
}

func (c *checker) warnBoundSeesVariable(use *syntax.Name, counter *symbol) {
	counter.pending = false // once a loop is enough
	f := c.warnf(use.Range, diag.BoundSeesVariable, "this %s is the loop's own variable, already set to the lower bound", quote(use.Text))
	if outer := counter.shadowed; outer != nil && isVariable(outer) {
		f.note(outer.at, "it hides this %s", quote(use.Text)).help("to use the outer variable, give the loop's another name")
	} else {
		f.help("the upper bound is worked out once, before the first pass")
	}
}
