package interp

import (
	"slices"

	"bobcat/internal/lang/ir"
)

func nothing() value { return void }

// arm is one condition of an if and its else-ifs, with the branch that it guards.
type arm struct{ cond, then eval }

// conditional walks a ladder of else-ifs in a loop, so that a long one takes no stack.
func (c *compiler) conditional(e *ir.If) eval {
	var arms []arm
	rest := ir.Expr(e)
	for ok := true; ok; e, ok = rest.(*ir.If) {
		arms = append(arms, arm{c.expr(e.Cond), c.expr(e.Then)})
		rest = e.Else
	}
	if rest == nil {
		return choose(arms, operand{cell: new(void)})
	}
	return choose(arms, c.operand(rest))
}

func choose(arms []arm, otherwise operand) eval {
	if len(arms) == 1 {
		only := arms[0]
		return func() value {
			if only.cond().num != 0 {
				return only.then()
			}
			return otherwise.get()
		}
	}
	return func() value {
		for _, a := range arms {
			if a.cond().num != 0 {
				return a.then()
			}
		}
		return otherwise.get()
	}
}

// let wraps the body in one closure for each variable, with the first variable's outermost.
func (c *compiler) let(e *ir.Let) eval {
	outerLevels, outerEscapes := c.levels, c.loop.escapes
	var bindings []binding
	for _, d := range e.Decls {
		switch d := d.(type) {
		case *ir.VarDecl:
			bindings = append(bindings, binding{c.cell(d.Var), c.operand(d.Init)})
			c.levels++
		case *ir.Func:
			c.function(d)
		}
	}
	body := c.sequence(e)
	c.levels = outerLevels
	for _, b := range slices.Backward(bindings) {
		body = b.around(body, c.loop.escapes > outerEscapes)
	}
	return body
}

// binding gives a variable its first value.
type binding struct {
	cell *value
	init operand
}

// around binds the variable while body runs. If a break may leave body by a panic, only a defer
// can put the old value back. Other bodies go without one, since a defer is slow.
//
//go:noinline
func (b binding) around(body eval, mayEscape bool) eval {
	if mayEscape {
		return func() value {
			old := swap(b.cell, b.init.get())
			defer func() { *b.cell = old }()
			return body()
		}
	}
	return func() value {
		old := swap(b.cell, b.init.get())
		result := body()
		*b.cell = old
		return result
	}
}

func swap(cell *value, v value) value {
	old := *cell
	*cell = v
	return old
}

// sequence compiles a let's body. After a break, a sequence with no value passes the break on as its
// result. One with a value may be an operand, so it escapes instead; see loop.
func (c *compiler) sequence(e *ir.Let) eval {
	if len(e.Body) == 1 {
		return c.node(e.Body[0])
	}
	outerBreaks := c.loop.breaks
	steps := c.exprs(e.Body)
	switch {
	case c.loop.breaks == outerBreaks:
		return inOrder(steps)
	case e.Type.Kind == ir.KindVoid:
		return untilBreak(steps, broke)
	}
	c.loop.escapes++
	return untilBreak(steps, c.m.escape)
}

func inOrder(steps []eval) eval {
	switch len(steps) {
	case 0:
		return nothing
	case 2:
		first, second := steps[0], steps[1]
		return func() value { first(); return second() }
	}
	return func() (last value) {
		for _, step := range steps {
			last = step()
		}
		return last
	}
}

func untilBreak(steps []eval, onBreak eval) eval {
	return func() (last value) {
		for _, step := range steps {
			if last = step(); last.isBreak() {
				return onBreak()
			}
		}
		return last
	}
}
