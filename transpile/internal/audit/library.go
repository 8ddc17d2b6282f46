package audit

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/transpile/internal/analysis/host"
)

// The most that a call may take. Past that it may never end, or run out of stack or memory.
const (
	maxCallSteps = 20_000
	maxLength    = 100_000
)

// Transcript is what a host prints, if after each call it adds the result and "|", or else "!" and the error, and a line end.
type Transcript struct{ Stdout, Stderr string }

// RandomSession calls a library's functions in any order and with any arguments, and leaves out the calls that take
// too much. It fails if nothing is exported, or if the globals cannot be initialised.
func RandomSession(ctx context.Context, p *ir.Program, input []byte, seed uint64) (_ Session, _ Transcript, ok bool) {
	const calls = 30
	library := host.Survey(p, "lib")
	if len(library.Exports) == 0 {
		return Session{}, Transcript{}, false
	}
	s := Session{Program: library.WithHost(p), Input: input, Exports: library.Exports}
	random := rand.New(rand.NewPCG(seed, 0))
	for range calls {
		call := Call{Func: pick(random, s.Exports...)}
		for _, param := range call.Func.Params {
			call.Args = append(call.Args, anyValue(random, param.Type))
		}
		s.Calls = append(s.Calls, call)
	}
	for {
		c := &caller{}
		got, tooMuch := s.limited(ctx, printingResults(library.WithHost(p)), c)
		if c.begun == 0 || !tooMuch {
			return s, Transcript{got.stdout, got.stderr}, c.begun > 0 && len(s.Calls) > 0
		}
		s.Calls = slices.Delete(s.Calls, c.begun-1, c.begun)
	}
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

func anyValue(random *rand.Rand, t *ir.Type) ir.Expr {
	switch t {
	case ir.String:
		text := pick(random, "", "a", "\xff", "ab", "0", "to be\n", "\x80%s?", strings.Repeat("long ", 150))
		return &ir.Text{Node: ir.Node{Type: t}, Value: text}
	case ir.Bool:
		return constant(t, random.Int32N(2))
	case ir.Char:
		return constant(t, pick(random, 0, '7', 'a', 255, random.Int32N(256)))
	}
	small, whole := random.Int32N(14), int32(random.Uint32())
	return constant(t, pick(random, 0, 0, 1, -1, 2, 3, small, small, small, -small, 256, whole, math.MinInt32, math.MaxInt32))
}

// printingResults changes a tree that WithHost has just made.
func printingResults(p *ir.Program) *ir.Program {
	write := func(with ir.Builtin, e ir.Expr) ir.Expr {
		return &ir.LibraryCall{Node: ir.Node{Type: ir.Void}, Func: with, Args: []ir.Expr{e}}
	}
	for _, choice := range p.Body.(*ir.Let).Result().(*ir.While).Body.(*ir.Let).Body {
		steps := choice.(*ir.If).Then.(*ir.Let).Body
		if t := steps[0].Info().Type; t == ir.String {
			steps[0] = write(ir.Print, steps[0])
		} else if t != ir.Void {
			steps[0] = write(ir.WriteInt, steps[0])
		}
		steps[1] = write(ir.Print, &ir.Text{Node: ir.Node{Type: ir.String}, Value: "|\n"})
	}
	return p
}

type tooMuch struct{}

// limited interprets p, and stops at once in a call that takes too much.
func (s Session) limited(ctx context.Context, p *ir.Program, c *caller) (got outcome, stopped bool) {
	var limit func(e ir.Expr) ir.Expr
	watch := func(e ir.Expr, isLength bool) ir.Expr {
		return &interp.Probe{Node: *e.Info(), X: e, See: func(x int64, _ []int64) {
			if c.steps++; c.steps > maxCallSteps || isLength && x > maxLength {
				panic(tooMuch{})
			}
		}}
	}
	limit = func(e ir.Expr) ir.Expr {
		copied := ir.Rebuilt(e, limit, func(body ir.Expr) ir.Expr { // a step comes first, in case the body only recurses
			return &ir.Let{Node: *body.Info(), Body: []ir.Expr{watch(constant(ir.Int, 0), false), limit(body)}}
		})
		switch copied := copied.(type) {
		case *ir.Text:
			return copied
		case *ir.NewArray:
			copied.Length = watch(copied.Length, true)
		}
		return watch(copied, e.Info().Type == ir.String)
	}
	p.Body = limit(p.Body)
	defer func() {
		if r := recover(); r == (tooMuch{}) {
			stopped = true
		} else if r != nil {
			panic(r)
		}
	}()
	got, _ = s.interpret(ctx, p, c) // if ctx has ended, so has the test
	return got, false
}
