package interp

import "bobcat/internal/lang/ir"

// loop counts the breaks and the escapes that have been compiled so far in one loop.
//
// A break normally evaluates to a special value, which each statement around it returns until the loop
// sees it. Operators do not look for that value, to stay fast. So a break inside an operand, as in
// 1 + (break; 2), reaches its loop by a panic instead. That is called an escape.
type loop struct {
	breaks, escapes int
}

func (c *compiler) whileLoop(e *ir.While) eval {
	outer := c.enterLoop()
	cond, body := c.expr(e.Cond), c.expr(e.Body)
	m := c.m
	if c.leaveLoop(outer) {
		cond, body = m.catchEscape(cond), m.catchEscape(body) // a break's value has num 0, so it reads as a false condition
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
	c.levels++ // for the closure that binds the counter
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
			if m.escaping { // any other panic is a halt, which goes on up
				m.escaping = false
				_ = recover()
				result = broke()
			}
		}()
		return inside()
	}
}
