// Package mutation measures cases by the known mistakes that they catch.
package mutation

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	"bobcat/internal/course/suite"
	"bobcat/syntax"
)

// GotThrough is the verdict on a mistake that no case catches.
const GotThrough judge.Kind = "got-through"

// Measure returns a run with a result for each mistake, which passes if a chosen case catches it. The run's Notes
// name the cases that catch nothing because they cannot be used. stage is as in a judge.Config. It tells console how it went.
func Measure(ctx context.Context, selection suite.Selection, stage string, scheme result.Scheme, console io.Writer) (result.Run, error) {
	start, run := time.Now(), result.Run{Scheme: scheme, Implementation: "the cases under " + strings.Join(selection.Paths, ", ")}
	cases, err := selection.Load(ctx)
	if err != nil {
		return run, err
	}
	trials, notes, err := trialsOf(ctx, cases.Chosen, stage)
	if err != nil {
		return run, err
	}
	mutants, err := catchable(ctx, cases, stage)
	if err != nil {
		return run, err
	}
	catchers, err := catchersOf(ctx, mutants, trials)
	if err != nil {
		return run, err
	}
	for i, m := range mutants {
		run.Results = append(run.Results, m.result(catchers[i]))
	}
	run.Notes, run.Duration = notes, time.Since(start)
	_, err = io.WriteString(console, text(run))
	return run, err
}

// A mutant is the model of one language with one mistake.
type mutant struct {
	*model.Mistake
	language syntax.Language
}

func (m mutant) result(catcher string) result.Result {
	r := result.Result{
		Case:    casefile.Case{Name: fmt.Sprintf("%v/%s/%s", m.language, m.Stage, m.What), Language: m.language},
		Demand:  casefile.Expectation{Ending: casefile.Scripted}, // which no guess meets
		Verdict: judge.Verdict{Kind: GotThrough, Message: "no case catches this mistake"},
	}
	if catcher != "" {
		r.Case.Rule, r.Verdict = "Caught by "+catcher+".", judge.Verdict{Kind: judge.Passed}
	}
	return r
}

// catchable returns the mutants of the chosen cases' languages. Where the flags allow only some tests, it leaves out
// those that the built-in suite does not catch under the same flags, so that full marks can be had.
func catchable(ctx context.Context, cases suite.Suite, stage string) (mutants []mutant, err error) {
	filter := suite.Filter{ManualOnly: cases.Filter.ManualOnly}
	for _, language := range syntax.Languages() {
		if slices.ContainsFunc(cases.Chosen, func(c casefile.Case) bool { return c.Language == language }) {
			filter.Languages = append(filter.Languages, language)
			for _, m := range model.Mistakes(language) {
				mutants = append(mutants, mutant{m, language})
			}
		}
	}
	if stage == "" && !filter.ManualOnly {
		return mutants, nil
	}
	builtin, err := cases.Builtin()
	if err != nil {
		return nil, err
	}
	builtin = slices.DeleteFunc(filter.Choose(builtin), func(c casefile.Case) bool { return strings.HasSuffix(c.Topic(), "/stress") })
	trials, _, err := trialsOf(ctx, builtin, stage)
	if err != nil {
		return nil, err
	}
	catchers, err := catchersOf(ctx, mutants, trials)
	var caught []mutant
	for i, m := range mutants {
		if catchers[i] != "" {
			caught = append(caught, m)
		}
	}
	return caught, err
}

// catchersOf returns the name of the quickest case that catches each mutant, or "".
func catchersOf(ctx context.Context, mutants []mutant, trials []trial) ([]string, error) {
	catchers := make([]string, len(mutants))
	return catchers, suite.ForEach(ctx, mutants, func(i int, m mutant) {
		if first := slices.IndexFunc(trials, func(t trial) bool { return ctx.Err() == nil && t.catches(m) }); first >= 0 {
			catchers[i] = trials[first].Name
		}
	})
}
