// Package audit runs a program, and checks at every evaluation all that the translator believes of it. Only tests use it.
//
// A false belief shows in the C only if a later pass relies on it, and the input then breaks it. The audit needs
// only the second. It puts a probe round each expression of the tree that is translated, and interprets that.
package audit

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"bobcat/internal/dev/sanity"
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis"
	"bobcat/transpile/internal/analysis/ranges"
)

// maxSteps is how many evaluations are watched. A program that takes more may never end.
const maxSteps = 200_000

// Run audits a program, and returns the first belief that is false. It reports whether the program came to its end;
// if not, only the start of the run has been audited. The seed chooses where a second analysis is cut short, as it is
// for a huge program.
func Run(ctx context.Context, p *ir.Program, input []byte, seed uint64) (ended bool, err error) {
	return Session{Program: p, Input: input}.Audit(ctx, seed)
}

// Audit is Run for a program or a library.
func (s Session) Audit(ctx context.Context, seed uint64) (ended bool, err error) {
	p := s.Program
	if err := sanity.Check(p); err != nil {
		return false, fmt.Errorf("the checker's tree: %w", err)
	}
	if ended, err = s.audit(ctx, 0); err != nil {
		return ended, err
	}
	allowance := 1 + rand.New(rand.NewPCG(seed, 0)).IntN(3*int(p.ExprCount))
	if _, err = s.audit(ctx, allowance); err != nil {
		err = fmt.Errorf("with an allowance of %d: %w", allowance, err)
	}
	return ended, err
}

func (s Session) audit(ctx context.Context, allowance int) (ended bool, err error) {
	a := &auditor{}
	a.Facts = analysis.Run(s.Program, analysis.Options{Audit: func(final *ir.Program) ranges.Options {
		a.beliefs = newRecorder(final)
		return ranges.Options{Allowance: allowance, Witness: a.beliefs.record}
	}})
	if err := sanity.Check(a.Program); err != nil {
		return false, fmt.Errorf("the tree that is translated: %w", err)
	}

	watched, stop := context.WithCancel(ctx)
	defer stop()
	a.stop, a.probed = stop, new(*a.Program)
	a.probed.Body = a.body(a.Program.Body)
	got, err := s.interpret(watched, a.probed, &caller{failed: a.checkFailures})
	if err != nil || a.steps > maxSteps {
		return false, errors.Join(a.fault, ctx.Err())
	}
	if a.checkFailures(got.stderr); a.fault != nil {
		return true, a.fault
	}
	want, err := s.interpret(ctx, s.Program, &caller{})
	if err == nil && got != want {
		err = fmt.Errorf("the tree that is translated gives %.200v, and the program %.200v", got, want)
	}
	return true, err
}

type auditor struct {
	analysis.Facts
	beliefs *recorder
	probed  *ir.Program

	steps int
	stop  func()
	fault error
	// next is the operation whose last operand has just been evaluated, or nil. If the run fails now, it fails there.
	next ir.Expr
	// bareCalls have no operands, and so are never next.
	bareCalls []ir.Expr
}

func (a *auditor) refute(e ir.Expr, format string, args ...any) {
	if a.fault == nil {
		span := e.Info().Range
		at := a.Program.Source.Position(span.Start)
		a.fault = fmt.Errorf("%d:%d: `%.60s` %s", at.Line, at.Column, a.Program.Source.Slice(span), fmt.Sprintf(format, args...))
		a.stop()
	}
}

func (a *auditor) checkFailures(report string) {
	for _, operation := range append(a.bareCalls, a.next) {
		a.checkFailure(operation, report)
	}
}

// checkFailure refutes the proof of an operation that has failed: that an index is in range, a record not nil, and so on.
func (a *auditor) checkFailure(e ir.Expr, report string) {
	at, canFail := placeOfFailure(e)
	if !canFail || a.Ranges.Proof(e) == ranges.Unproven {
		return
	}
	position := a.Program.Source.Position(at)
	if strings.Contains(report, fmt.Sprintf(":%d:%d: runtime error: ", position.Line, position.Column)) {
		a.refute(e, "is proven safe, but %s", report)
	}
}

func placeOfFailure(e ir.Expr) (source.Pos, bool) {
	switch e := e.(type) {
	case *ir.Select:
		return e.At, true
	case *ir.Index:
		return e.At, true
	case *ir.Unary:
		return e.At, true
	case *ir.Binary:
		return e.At, true
	case *ir.LibraryCall:
		return e.At, true
	case *ir.NewArray:
		return e.At, true
	}
	return 0, false
}
