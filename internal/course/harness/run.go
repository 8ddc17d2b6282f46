// Package harness runs many cases on an implementation: side by side, each through testscript in a folder of its own.
package harness

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
)

// Options say how to run cases. The zero Options run them all, on every processor.
type Options struct {
	Jobs       int      // how many cases run at once
	FailFast   bool     // skip what is left after the first failure
	ExpectFail []string // the names of cases that are skipped if they fail, and fail if they pass
	Keep       string   // a folder for the files of failed cases

	// Hidden cases start only once all others have ended, so that no other's output can quote one. It may be nil.
	Hidden *regexp.Regexp

	// Progress, if it is set, is called with each result in the order in which the cases start, on the caller's goroutine.
	Progress func(report.Result) `json:"-"`
}

var errFailFast = errors.New("another case had failed")

// Run runs the cases, and returns one result for each, in their order.
// Once ctx is done, the cases that are left fail, and their message gives ctx's cause.
func Run(ctx context.Context, implementation *judge.Implementation, cases []casefile.Case, options Options) []report.Result {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := runner{implementation, options, stop}
	pending := make([]chan report.Result, len(cases))
	for i := range pending {
		pending[i] = make(chan report.Result, 1)
	}
	visible, hidden := options.phases(cases)
	go func() {
		r.runAll(ctx, cases, visible, pending)
		r.runAll(ctx, cases, hidden, pending)
	}()

	results := make([]report.Result, len(cases))
	for _, i := range slices.Concat(visible, hidden) {
		results[i] = <-pending[i]
		if options.Progress != nil {
			options.Progress(results[i])
		}
	}
	return results
}

// phases divides the cases' indices.
func (o Options) phases(cases []casefile.Case) (visible, hidden []int) {
	for i, c := range cases {
		if o.Hidden != nil && o.Hidden.MatchString(c.Name) {
			hidden = append(hidden, i)
		} else {
			visible = append(visible, i)
		}
	}
	return visible, hidden
}

type runner struct {
	implementation *judge.Implementation
	Options
	stop context.CancelCauseFunc
}

func (r runner) runAll(ctx context.Context, cases []casefile.Case, chosen []int, pending []chan report.Result) {
	var pool errgroup.Group
	pool.SetLimit(runtime.GOMAXPROCS(0))
	if r.Jobs > 0 {
		pool.SetLimit(r.Jobs)
	}
	for _, i := range chosen {
		pool.Go(func() error {
			pending[i] <- r.run(ctx, cases[i])
			return nil
		})
	}
	_ = pool.Wait() // none fails
}

func (r runner) run(ctx context.Context, c casefile.Case) report.Result {
	start := time.Now()
	result := report.Result{Case: c, Demand: r.implementation.Demand(c), Verdict: r.verdict(ctx, c)}
	result.Duration = time.Since(start)
	if r.FailFast && result.Status() == report.Failed {
		r.stop(errFailFast)
	}
	return result
}

func (r runner) verdict(ctx context.Context, c casefile.Case) judge.Verdict {
	verdict, err := runScript(ctx, c, r.judgeIn)
	switch {
	case err == nil:
		return verdict
	case errors.Is(context.Cause(ctx), errFailFast):
		return judge.Verdict{Kind: report.FailFast, Message: "not run: " + errFailFast.Error()}
	case ctx.Err() != nil:
		return judge.Verdict{Kind: report.NotRun, Message: "not run: " + context.Cause(ctx).Error()}
	default:
		return judge.Verdict{Kind: report.HarnessError, Message: "the harness failed: " + err.Error()}
	}
}

func (r runner) judgeIn(ctx context.Context, c casefile.Case, dir string) (judge.Verdict, error) {
	verdict, err := r.implementation.JudgeIn(ctx, c, dir)
	if err != nil {
		return verdict, err
	}
	if slices.Contains(r.ExpectFail, c.Name) {
		return ofExpectedFailure(verdict), nil
	}
	if verdict.Failed() && r.Keep != "" {
		err = keep(r.Keep, c, verdict.Seen, dir)
	}
	return trimmed(verdict, c), err
}

// ofExpectedFailure turns the verdict of a case in ExpectFail round: failing is skipped, and passing fails.
func ofExpectedFailure(verdict judge.Verdict) judge.Verdict {
	switch {
	case verdict.Failed():
		return judge.Verdict{Kind: report.ExpectedFailure, Message: "failed as expected: " + verdict.Message}
	case verdict.Kind == judge.Passed:
		return judge.Verdict{Kind: report.UnexpectedPass, Message: "passed, so take it off the list of expected failures"}
	default:
		return verdict
	}
}

// trimmed drops what no report shows, so that a run's memory does not grow with its output.
func trimmed(verdict judge.Verdict, c casefile.Case) judge.Verdict {
	const shownExcess = 4 << 10
	if !verdict.Failed() {
		verdict.Seen = judge.Observation{}
	}
	output := verdict.Seen.Stdout
	verdict.Seen.Stdout = slices.Clone(output[:min(len(output), len(c.Want.Output)+shownExcess)])
	return verdict
}
