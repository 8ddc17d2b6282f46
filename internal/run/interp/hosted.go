package interp

import (
	"context"
	"io"

	"bobcat/internal/lang/ir"
)

// Host is what a test does in the place of a C program that calls a library.
type Host struct {
	// Value returns a *ir.Const or an *ir.Text, for each evaluation of a HostValue.
	Value func() ir.Expr
	// Failed is told how a pass of the host's loop ended early: by a run-time error's line, or with none by exit.
	// All that the pass wrote has been flushed.
	Failed func(line string)
}

// RunHosted is Run for a tree that has a host's loop.
func RunHosted(ctx context.Context, p *ir.Program, host Host, stdin io.Reader, stdout, stderr io.Writer) (status int, err error) {
	return run(ctx, p, stdin, stdout, stderr, nil, host)
}

func (c *compiler) hostValue() eval {
	return func() value { return c.expr(c.m.host.Value())() }
}

// hostLoop need not put back the variables that a failed call had bound, since the next call binds them again.
func (c *compiler) hostLoop(e *ir.While) eval {
	m, cond, body := c.m, c.expr(e.Cond), c.expr(e.Body)
	return func() value {
		for cond().num != 0 {
			before, ended := m.stack, false
			end := catch(func() { body(); ended = true })
			if end == interrupted {
				panic(end)
			}
			if !ended {
				m.stack.release(0)
				m.stack = stack{room: before.room, calls: before.calls}
				m.out.flush()
				m.host.Failed(end.message)
			}
		}
		return void
	}
}
