package mutation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/suite"
)

const (
	maxSteps = 1_000_000 // of the correct model, on one case
	// A mutant has hung once it takes this many times the correct model's steps, and then some.
	slowdown, spareSteps = 10, 20_000
)

// A trial is a case with the correct model's run of it.
type trial struct {
	casefile.Case
	stage   string
	demand  casefile.Expectation
	correct *model.Outcome
}

// trialsOf returns the cases that can catch a mistake, quickest first, and a sentence on each of the others.
func trialsOf(ctx context.Context, cases []casefile.Case, stage string) (trials []trial, notes []string, err error) {
	reference, err := judge.New(ctx, judge.Config{Backend: "interp"})
	if err != nil {
		return nil, nil, err
	}
	all, faults := make([]trial, len(cases)), make([]string, len(cases))
	if err := suite.ForEach(ctx, cases, func(i int, c casefile.Case) { all[i], faults[i] = newTrial(ctx, reference, c, stage) }); err != nil {
		return nil, nil, err
	}
	for i, t := range all {
		if faults[i] == "" {
			trials = append(trials, t)
		} else {
			notes = append(notes, fmt.Sprintf("%s (%s) catches nothing: %s.", cases[i].Name, cases[i].Path, faults[i]))
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.correct.Steps+len(a.Source), b.correct.Steps+len(b.Source)) })
	return trials, notes, nil
}

func newTrial(ctx context.Context, reference *judge.Implementation, c casefile.Case, stage string) (t trial, fault string) {
	if c.Script != nil {
		return t, "a script tests more than a program's result"
	}
	if c.Path != "" {
		verdict, err := reference.Judge(ctx, c)
		if err != nil {
			return t, err.Error()
		}
		if verdict.Failed() {
			return t, verdict.Message
		}
	}
	demand, decided := judge.DemandAt(c, stage)
	if !decided {
		return t, "implementations may fairly reject its program at different stages"
	}
	t = trial{Case: c, stage: stage, demand: demand}
	if t.correct = t.run(maxSteps); !t.passes(t.correct) {
		return t, "the implementation that makes the mistakes cannot follow its program, which may be too long or too slow"
	}
	return t, ""
}

// run starts no program under a stage.
func (t trial) run(steps int, made ...*model.Mistake) *model.Outcome {
	if t.stage != "" {
		steps = 0
	}
	return model.Run(t.Case, steps, made...)
}

func (t trial) passes(o *model.Outcome) bool {
	if t.stage == "" {
		return o.Passes(t.Want)
	}
	if o.Reached.Within(t.stage) {
		return o.Finished() && t.demand.Ending == casefile.Rejected
	}
	return t.demand.Ending != casefile.Rejected
}

// catches runs the mutant only if the correct model had the chance to make its mistake. Otherwise the two would take the same steps.
func (t trial) catches(m mutant) bool {
	if m.language != t.Language || !t.correct.Consulted(m.Mistake) {
		return false
	}
	outcome := t.run(slowdown*t.correct.Steps+spareSteps, m.Mistake)
	return outcome.Fault == nil && !t.passes(outcome)
}
