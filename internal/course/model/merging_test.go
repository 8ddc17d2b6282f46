package model_test

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/syntax"
)

var mergeStride = flag.Int("merged", 0, "fuzz every Nth mutant, and measure how often its failures are merged into one")

// fuzzedMutant is an interpreter with one mistake.
type fuzzedMutant struct {
	t       *testing.T
	mistake *model.Mistake
	runs    int
}

func (m *fuzzedMutant) Demand(c casefile.Case) casefile.Expectation { return c.Want }

func (m *fuzzedMutant) Judge(_ context.Context, c casefile.Case) (judge.Verdict, error) {
	m.runs++
	trials := []trial{{c, model.Run(c, maxCorrectSteps)}}
	return newStudent(trials, m.mistake).results(m.t, trials)[0].Verdict, nil
}

func TestOneMistakeIsOneFinding(t *testing.T) {
	if *mergeStride == 0 {
		t.Skip("give -merged 20")
	}
	var tried, found, single, shrinkingRuns int
	for _, language := range syntax.Languages() {
		for _, m := range model.Mistakes(language) {
			if tried++; tried%*mergeStride != 0 {
				continue
			}
			mutant := &fuzzedMutant{t: t, mistake: m}
			config := fuzz.Config{
				Options: gen.Options{Invalid: true}, Language: language, Seed: *firstSeed, Count: 100, Jobs: 1,
				ShrinkTime: time.Minute, Judging: asInterpreter,
			}
			findings, err := fuzz.Run(t.Context(), mutant, config, func(fuzz.Result) {})
			if err != nil {
				t.Fatal(err)
			}
			found, shrinkingRuns = found+min(len(findings), 1), shrinkingRuns+mutant.runs-int(config.Count)
			if len(findings) == 1 {
				single++
			} else if len(findings) > 1 {
				t.Logf("split in %v: %s%s", language, m.What, listed(findings))
			}
		}
	}
	t.Logf("%d of %d that were found gave one finding, after %d runs of shrinking on average", single, found, shrinkingRuns/max(found, 1))
	if 10*single < 8*found {
		t.Error("fewer than eight in ten")
	}
}

func listed(findings []fuzz.Finding) string {
	var text strings.Builder
	for _, f := range findings {
		fmt.Fprintf(&text, "\n%4d: %s\n      %.100q", f.Count, f.Summary, f.Smallest.Case.Source)
	}
	return text.String()
}
