package audit

import (
	"bytes"
	"cmp"
	"context"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
)

// Session is one run of a program, or one host's use of a library.
type Session struct {
	Program *ir.Program // of a library, with the body that stands for its host
	Input   []byte
	Exports []*ir.Func
	Calls   []Call
}

// Call is a call that a host makes. Each argument is a *ir.Const or an *ir.Text.
type Call struct {
	Func *ir.Func
	Args []ir.Expr
}

type outcome struct {
	stdout, stderr string // a call that fails adds "!", its error and a line end to stdout
	status         int
}

// caller answers for a library's host.
type caller struct {
	failed func(line string) // may be nil
	begun  int               // calls; one more than all of them once the host has finished
	steps  int               // in the current call, if a probe counts them
	owed   []ir.Expr         // the answers for the rest of this pass of the host's loop
}

// interpret runs p, which is some form of the session's program.
func (s Session) interpret(ctx context.Context, p *ir.Program, c *caller) (outcome, error) {
	var stdout, stderr strings.Builder
	host := interp.Host{
		Value: func() ir.Expr { return c.answer(s) },
		Failed: func(line string) {
			stdout.WriteString("!" + cmp.Or(line, "exit") + "\n")
			if c.owed = nil; c.failed != nil {
				c.failed(line)
			}
		},
	}
	status, err := interp.RunHosted(ctx, p, host, bytes.NewReader(s.Input), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}, err
}

// answer makes one call in each pass of the loop that package host describes.
func (c *caller) answer(s Session) (next ir.Expr) {
	if len(c.owed) > 0 {
		next, c.owed = c.owed[0], c.owed[1:]
		return next
	}
	if c.begun, c.steps = c.begun+1, 0; c.begun > len(s.Calls) {
		return constant(ir.Int, 0)
	}
	for _, f := range s.Exports {
		if call := s.Calls[c.begun-1]; f == call.Func {
			c.owed = append(append(c.owed, constant(ir.Bool, 1)), call.Args...)
		} else {
			c.owed = append(c.owed, constant(ir.Bool, 0))
		}
	}
	return constant(ir.Int, 1)
}

func constant(t *ir.Type, n int32) ir.Expr { return &ir.Const{Node: ir.Node{Type: t}, Value: n} }
