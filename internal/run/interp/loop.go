package interp

import "bobcat/internal/lang/ir"

// loop counts the ways out of a loop that have been compiled so far.
//
// A break is a result that statements pass on. Operators do not look for it, so where it would
// become an operand, as in 1 + (break; 2), it escapes to the loop by a panic instead.
type loop struct {
	breaks, escapes int
}

func (c *compiler) whileLoop(e *ir.While) eval {
	outer := c.enterLoop()
	cond, body := c.expr(e.Cond), c.expr(e.Body)
	m := c.m
	if c.leaveLoop(outer) {
		cond, body = m.catchEscape(cond), m.catchEscape(body) // as a condition, a break is false
	}
	return func() value {
		for cond().num != 0 && !body().isBreak() {
			m.poll()
		}
		return void
	}
}

func (c *compiler) forLoop(e *ir.For) eval {
	outerEscapes := c.loop.escapes
	counter := binding{c.cell(e.Var), c.operand(e.From)}
	c.levels++ // the binding
	to := c.operand(e.To)
	outer := c.enterLoop()
	body := c.expr(e.Body)
	if c.leaveLoop(outer) {
		body = c.m.catchEscape(body)
	}
	c.levels--
	return counter.around(c.m.count(counter.cell, to, body), c.loop.escapes > outerEscapes)
}

//go:noinline
func (m *machine) count(counter *value, to operand, body eval) eval {
	return func() value {
		last := to.get().num
		if counter.num > last {
			return void
		}
		for !body().isBreak() && counter.num < last {
			counter.num++
			m.poll()
		}
		return void
	}
}

func (c *compiler) enterLoop() (outer loop) {
	outer, c.loop = c.loop, loop{}
	return outer
}

func (c *compiler) leaveLoop(outer loop) (mayEscape bool) {
	mayEscape, c.loop = c.loop.escapes > 0, outer
	return mayEscape
}

func (m *machine) escape() value {
	m.escaping = true
	panic("interp: a break escaped from its loop")
}

func (m *machine) catchEscape(inside eval) eval {
	return func() (result value) {
		defer func() {
			if m.escaping { // a halt passes by untouched
				m.escaping = false
				_ = recover()
				result = broke()
			}
		}()
		return inside()
	}
}
