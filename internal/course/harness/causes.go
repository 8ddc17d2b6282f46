package harness

import (
	"context"
	"errors"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/result"
)

// findCauses finds the students' causes afresh without the hidden cases, so that not even a diagnosis rests on one.
func (p Plan) findCauses(ctx context.Context, run *result.Run) {
	if p.Deadline > 0 { // the reports have yet to be written
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, (p.Deadline-run.Duration)/2)
		defer cancel()
	}
	probe := func(c casefile.Case) (result.Result, error) {
		if run.Problem != "" || p.FailFast || ctx.Err() != nil {
			return result.Result{}, errors.New("the run has ended")
		}
		verdict, err := p.Implementation.Judge(ctx, c)
		return result.Result{Case: c, Demand: p.Implementation.Demand(c), Verdict: verdict}, err
	}
	visible := run.Visible()
	run.VisibleCauses = cause.Find(visible, p.Implementation.Config(), probe)
	if run.Causes = run.VisibleCauses; len(visible) < len(run.Results) {
		run.Causes = cause.Find(run.Results, p.Implementation.Config(), probe)
	}
}
