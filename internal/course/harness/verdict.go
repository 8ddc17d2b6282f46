package harness

import (
	"context"
	"errors"
	"slices"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// try runs one case.
func (p Plan) try(ctx context.Context, c casefile.Case) result.Result {
	start := time.Now()
	r := result.Result{Case: c, Demand: p.Implementation.Demand(c), Verdict: p.verdict(ctx, c)}
	r.Duration = time.Since(start)
	return r
}

func (p Plan) verdict(ctx context.Context, c casefile.Case) judge.Verdict {
	verdict, err := judge.InFolder(func(dir string) (judge.Verdict, error) { return p.judgeIn(ctx, c, dir) })
	switch {
	case err == nil:
		return verdict
	case errors.Is(context.Cause(ctx), errFailFast):
		return judge.Verdict{Kind: result.FailFast, Message: "not run: " + errFailFast.Error()}
	case ctx.Err() != nil:
		return judge.Verdict{Kind: result.NotRun, Message: "not run: " + context.Cause(ctx).Error()}
	default:
		return judge.Verdict{Kind: result.HarnessError, Message: "the harness failed: " + err.Error()}
	}
}

func (p Plan) judgeIn(ctx context.Context, c casefile.Case, dir string) (judge.Verdict, error) {
	verdict, err := p.Implementation.JudgeIn(ctx, c, dir)
	if err != nil {
		return verdict, err
	}
	if slices.Contains(p.ExpectFail, c.Name) {
		return ofExpectedFailure(verdict), nil
	}
	if verdict.Failed() && p.Keep != "" {
		err = p.keep(c, verdict.Seen, dir)
	}
	return trimmed(verdict, p.Implementation.Demand(c)), err
}

// ofExpectedFailure turns the verdict of a case in ExpectFail round: failing is skipped, and passing fails.
func ofExpectedFailure(verdict judge.Verdict) judge.Verdict {
	switch {
	case verdict.Failed():
		return judge.Verdict{Kind: result.ExpectedFailure, Message: "failed as expected: " + verdict.Message}
	case verdict.Kind == judge.Passed:
		return judge.Verdict{Kind: result.UnexpectedPass, Message: "passed, so take it off the list of expected failures"}
	default:
		return verdict
	}
}

// trimmed drops what no report shows, so that a run's memory does not grow with its output.
func trimmed(verdict judge.Verdict, want casefile.Expectation) judge.Verdict {
	const shownExcess = 4 << 10
	if !verdict.Failed() {
		verdict.Seen = judge.Observation{}
		for i, said := range verdict.Said { // the causes ask only what is usual
			if end := shownExcess / 2; len(said.Text) > shownExcess {
				verdict.Said[i].Text = slices.Concat(said.Text[:end], []byte("\n"), said.Text[len(said.Text)-end:])
			}
		}
	}
	if step := verdict.Step; step != nil && step.Stated != nil {
		want = step.Stated.Want
	}
	output := verdict.Seen.Stdout
	verdict.Seen.Stdout = slices.Clone(output[:min(len(output), len(want.Output)+shownExcess)])
	return verdict
}
