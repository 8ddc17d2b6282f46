package model_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/model"
	"bobcat/syntax"
)

const (
	maxCorrectSteps = 50_000_000
	// A mutant has hung once it takes this many times the correct model's steps, and then some.
	slowdown, spareSteps = 10, 20_000
)

// A trial is a case with the correct model's run of it.
type trial struct {
	casefile.Case
	correct *model.Outcome
}

// A mutant is the model of one language with one mistake, and how it did.
type mutant struct {
	*model.Mistake
	language syntax.Language
	caughtBy string // the quickest case that it fails, if any
	passed   int
}

func TestMutants(t *testing.T) {
	trials := loadTrials(t)
	var mutants []mutant
	for _, m := range model.All() {
		for _, language := range syntax.Languages() {
			if !m.In(language) {
				continue
			}
			tried := try(m, language, trials[language])
			if tried.caughtBy == "" {
				t.Errorf("no %s case catches this: %s", language, m.What)
			}
			if tried.passed <= len(trials[language])/2 {
				t.Errorf("a %s mutant passes only %d cases, so it is broken rather than mistaken: %s", language, tried.passed, m.What)
			}
			mutants = append(mutants, tried)
		}
	}
	if testing.Verbose() {
		writeScore(t.Output(), mutants, trials)
	}
}

// loadTrials returns each language's cases, quickest first. The correct model must pass them all.
func loadTrials(t *testing.T) map[syntax.Language][]trial {
	trials := map[syntax.Language][]trial{}
	for _, c := range loadCases(t) {
		if strings.HasSuffix(c.Topic(), "/stress") {
			continue
		}
		correct := model.Run(c, maxCorrectSteps)
		if !correct.Passes(c.Want) || correct.Accepted != c.Valid() {
			t.Errorf("%s: the correct model gave status %d and %q; expected %v and %q", c.Name, correct.Status, correct.Output, c.Want, c.Want.Output)
			continue
		}
		trials[c.Language] = append(trials[c.Language], trial{c, correct})
	}
	for _, list := range trials {
		slices.SortStableFunc(list, func(a, b trial) int { return cmp.Compare(a.cost(), b.cost()) })
	}
	return trials
}

func loadCases(t *testing.T) []casefile.Case {
	cases, err := conformance.Load()
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func (t trial) cost() int { return t.correct.Steps + len(t.Source) }

// try runs a mutant until it has failed one case and passed most of them.
func try(m *model.Mistake, language syntax.Language, trials []trial) mutant {
	result := mutant{Mistake: m, language: language}
	for _, trial := range trials {
		if trial.passedWith(m) {
			result.passed++
		} else {
			result.caughtBy = cmp.Or(result.caughtBy, trial.Name)
		}
		if result.caughtBy != "" && result.passed > len(trials)/2 {
			break
		}
	}
	return result
}

// passedWith runs the mutant only if the correct model had the chance to make its mistake.
// Otherwise the two would take the same steps.
func (t trial) passedWith(m *model.Mistake) bool {
	if !t.correct.Consulted(m) {
		return true
	}
	outcome := model.Run(t.Case, slowdown*t.correct.Steps+spareSteps, m)
	if outcome.Fault != nil {
		panic(outcome.Fault) // it must not count as a catch
	}
	return outcome.Passes(t.Want)
}
