package interp

import "bobcat/internal/lang/ir"

// function is a compiled function. A call may be compiled before the body is.
type function struct {
	body       eval
	bodyAtEdge eval // runs body on the next segment of the stack, for a call that finds this one full
}

func (c *compiler) function(f *ir.Func) {
	for _, static := range f.Statics {
		*c.cell(static.Var) = *c.leaf(static.Init)
	}
	outerLevels := c.levels
	c.levels = 0
	stack, body := &c.m.stack, c.expr(f.Body)
	c.levels = outerLevels
	c.functions[f.ID] = function{body, func() value { return stack.onNextSegment(body) }}
}

// callSite is what a call needs once its parameters are bound.
type callSite struct {
	m      *machine
	callee *function
	levels int // how much stack the caller holds during the call
}

// call evaluates every argument before it binds any parameter. In a recursive call such as f(b, a),
// binding the first parameter early would change the second argument.
// Most calls have three arguments or fewer, and a closure for each such number is faster than a loop.
func (c *compiler) call(e *ir.Call) eval {
	own := callLevels(len(e.Args)) + c.m.stack.uncounted
	c.levels += own
	site := &callSite{c.m, &c.functions[e.Func.ID], c.levels}
	params := make([]binding, len(e.Args))
	for i, arg := range e.Args {
		params[i] = binding{c.cell(e.Func.Params[i]), c.operand(arg)}
	}
	c.levels -= own
	if c.m.trace != nil {
		site.callee = c.m.traced(e, site.callee, params)
	}
	switch len(params) {
	case 0:
		return site.withNone()
	case 1:
		return site.withOne(&params[0])
	case 2:
		return site.withTwo(&params[0], &params[1])
	case 3:
		return site.withThree(&params[0], &params[1], &params[2])
	}
	return site.withMany(params)
}

// callLevels returns how many extra levels of stack a call's closure needs to hold the parameters' old values.
func callLevels(params int) int {
	if params > 3 {
		return max(5, params)
	}
	return params / 2
}

// enter counts the call, and returns the callee's body for the caller to run.
// Running it here would cost every call another frame.
func (s *callSite) enter() eval {
	s.m.poll()
	s.m.stack.calls++
	if s.m.stack.room -= s.levels; s.m.stack.room < 0 {
		return s.callee.bodyAtEdge
	}
	return s.callee.body
}

func (s *callSite) leave() {
	s.m.stack.calls--
	s.m.stack.room += s.levels
}

//go:noinline
func (s *callSite) withNone() eval {
	return func() value {
		result := s.enter()()
		s.leave()
		return result
	}
}

//go:noinline
func (s *callSite) withOne(p *binding) eval {
	return func() value {
		a := swap(p.cell, p.init.get())
		result := s.enter()()
		s.leave()
		*p.cell = a
		return result
	}
}

//go:noinline
func (s *callSite) withTwo(p, q *binding) eval {
	return func() value {
		a, b := p.init.get(), q.init.get()
		a, b = swap(p.cell, a), swap(q.cell, b)
		result := s.enter()()
		s.leave()
		*p.cell, *q.cell = a, b
		return result
	}
}

//go:noinline
func (s *callSite) withThree(p, q, r *binding) eval {
	return func() value {
		a, b, c := p.init.get(), q.init.get(), r.init.get()
		a, b, c = swap(p.cell, a), swap(q.cell, b), swap(r.cell, c)
		result := s.enter()()
		s.leave()
		*p.cell, *q.cell, *r.cell = a, b, c
		return result
	}
}

//go:noinline
func (s *callSite) withMany(params []binding) eval {
	return func() value {
		held := make([]value, 0, 8) // on the stack, unless it has to grow
		for i := range params {
			held = append(held, params[i].init.get())
		}
		for i := range params {
			held[i] = swap(params[i].cell, held[i])
		}
		result := s.enter()()
		s.leave()
		for i := range params {
			*params[i].cell = held[i]
		}
		return result
	}
}
