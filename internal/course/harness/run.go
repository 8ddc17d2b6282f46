// Package harness owns a run: it takes many cases through an implementation, side by side and each in a folder of
// its own, keeps the deadline, holds the hidden cases back and finds the causes of the failures.
package harness

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
)

// Plan says what to run, and how. It needs only an Implementation and Cases.
type Plan struct {
	Implementation       *judge.Implementation `json:"-"`
	Cases                []casefile.Case
	Command, BareCommand []string // as in a result.Run
	result.Scheme

	Jobs       int           // how many cases run at once; 0 for one on each processor
	FailFast   bool          // skip what is left after the first failure
	ExpectFail []string      // the names of cases that are skipped if they fail, and fail if they pass
	Deadline   time.Duration // for the whole run, after which the rest fail; 0 for none
	Spent      time.Duration // how much of the deadline has gone before the run, as on a build
	// Patience serves if there is no Deadline. Once time-outs have cost this much in all, the rest fail.
	// Unlike a deadline it never cuts short an implementation that is right, however slow the machine.
	Patience time.Duration

	Keep   string         // a folder for the files of failed cases
	Output *output.Writer `json:"-"` // writes those files

	SkipCauses bool `json:"-"` // for a caller that shows none, since finding them runs more programs

	// Progress is called with each result on the caller's goroutine: in the cases' order, but group by group.
	Progress func(result.Result) `json:"-"`
}

// Blank returns the run as it is before any case has been tried.
func (p Plan) Blank() result.Run {
	return result.Run{Scheme: p.Scheme, Command: p.Command, BareCommand: p.BareCommand}
}

// Guessable tells ahead of a run why it would have no grade. It returns "" if it should have one.
func (p Plan) Guessable() string {
	run := p.Blank()
	for _, c := range p.Cases {
		if !slices.Contains(p.ExpectFail, c.Name) {
			run.Results = append(run.Results, result.Result{Case: c, Demand: p.Implementation.Demand(c)})
		}
	}
	return run.Guessable()
}

// Run carries out a plan. The run has a result for each case, in their order, even if there is an error: that
// means that ctx ended or that the harness itself failed. A deadline that passes is no error, but the run's Problem.
func Run(ctx context.Context, plan Plan) (result.Run, error) {
	start := time.Now().Add(-plan.Spent)
	plan.Output = cmp.Or(plan.Output, new(output.Writer))
	run := plan.Blank()
	results, stopped := runInTime(ctx, plan, plan.try)
	run.Implementation, run.Results = plan.Implementation.String(), results
	run.Duration, run.Withheld = time.Since(start), run.Guessable()
	if _, cut := run.First(result.NotRun); cut {
		run.Problem = stopped.Error()
	}
	err := context.Cause(ctx)
	if r, failed := run.First(result.HarnessError); failed && err == nil {
		err = errors.New(r.Verdict.Message)
	}
	if !plan.SkipCauses {
		plan.findCauses(ctx, &run)
	}
	return run, err
}
