package interp

import "bobcat/internal/ir"

func (c *compiler) function(f *ir.Func) {
	for _, static := range f.Statics {
		*c.cell(static.Var) = *c.leaf(static.Init)
	}
	outerLevels := c.levels
	c.levels = 0
	c.bodies[f.ID] = c.expr(f.Body)
	c.levels = outerLevels
}

// callSite is what a call needs once its parameters are bound.
type callSite struct {
	m      *machine
	body   *eval // it may not be compiled yet
	levels int   // of stack, that the caller holds during the call
}

// call evaluates every argument before it binds any parameter, since an argument may read the
// parameters of the very function that it is for.
func (c *compiler) call(e *ir.Call) eval {
	own := callLevels + len(e.Args)/argumentsPerLevel
	c.levels += own
	site := &callSite{c.m, &c.bodies[e.Func.ID], max(c.levels, minLevelsPerCall)}
	params := make([]binding, len(e.Args))
	for i, arg := range e.Args {
		params[i] = binding{c.cell(e.Func.Params[i]), c.operand(arg)}
	}
	c.levels -= own
	switch len(params) {
	case 0:
		return site.enter
	case 1:
		return site.withOne(params[0])
	case 2:
		return site.withTwo(params[0], params[1])
	}
	return site.withMany(params)
}

func (s *callSite) withOne(p binding) eval {
	return func() value {
		old := swap(p.cell, p.init.get())
		result := s.enter()
		*p.cell = old
		return result
	}
}

func (s *callSite) withTwo(p, q binding) eval {
	return func() value {
		a, b := p.init.get(), q.init.get()
		a, b = swap(p.cell, a), swap(q.cell, b)
		result := s.enter()
		*p.cell, *q.cell = a, b
		return result
	}
}

func (s *callSite) withMany(params []binding) eval {
	return func() value {
		held := make([]value, 0, 6) // on the stack, unless it has to grow
		for i := range params {
			held = append(held, params[i].init.get())
		}
		for i := range params {
			held[i] = swap(params[i].cell, held[i])
		}
		result := s.enter()
		for i := range params {
			*params[i].cell = held[i]
		}
		return result
	}
}

func (s *callSite) enter() (result value) {
	s.m.poll()
	stack := &s.m.stack
	stack.room -= s.levels
	if stack.room >= 0 {
		result = (*s.body)()
	} else {
		result = stack.onNextSegment(*s.body)
	}
	stack.room += s.levels
	return result
}
