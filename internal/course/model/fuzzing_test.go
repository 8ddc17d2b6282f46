package model_test

import (
	"bytes"
	"cmp"
	"flag"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/model"
	"bobcat/syntax"
)

var (
	fuzzed    = flag.Uint64("fuzzed", 0, "measure how many mutants fuzz --invalid finds in this many programs")
	firstSeed = flag.Uint64("first-seed", 1, "the seed at which -fuzzed starts")
)

// fuzzedTrials returns the programs that fuzz would run, and holds the correct model to the reference's results.
func fuzzedTrials(t *testing.T, language syntax.Language, first, count uint64, options gen.Options) (trials []trial) {
	for seed := first; seed < first+count; seed++ {
		c, err := fuzz.Generate(t.Context(), language, seed, options)
		if err != nil {
			t.Fatalf("%s: %v\n%s", c.Name, err, c.Source)
		}
		correct := model.Run(c, maxCorrectSteps)
		if !correct.Passes(c.Want) || correct.Accepted != c.Valid() {
			t.Errorf("%s: the correct model gave status %d; expected %v", c.Name, correct.Status, c.Want)
			continue
		}
		trials = append(trials, trial{c, correct})
	}
	return trials
}

// shows judges a mutant as an interpreter. A fault in the model counts only if the output before it was wrong.
func (t trial) shows(m *model.Mistake) bool {
	if !t.correct.Consulted(m) {
		return false
	}
	outcome := model.Run(t.Case, slowdown*t.correct.Steps+spareSteps, m)
	if outcome.Fault != nil {
		return !bytes.HasPrefix(t.Want.Output, outcome.Output)
	}
	return !outcome.Passes(t.Want)
}

func TestFuzzingFindsMutants(t *testing.T) {
	if *fuzzed == 0 {
		t.Skip("give -fuzzed 300")
	}
	found, all := 0, 0
	for _, language := range syntax.Languages() {
		trials := fuzzedTrials(t, language, *firstSeed, *fuzzed, gen.Options{Invalid: true})
		mistakes := model.Mistakes(language)
		missed := slices.DeleteFunc(slices.Clone(mistakes), func(m *model.Mistake) bool {
			return slices.ContainsFunc(trials, func(c trial) bool { return c.shows(m) })
		})
		for _, m := range missed {
			t.Logf("missed in %v: %s", language, m.What)
		}
		caught := len(mistakes) - len(missed)
		t.Logf("%v: %d of %d", language, caught, len(mistakes))
		if 10*caught < 9*len(mistakes) {
			t.Errorf("%v: fewer than nine in ten", language)
		}
		found, all = found+caught, all+len(mistakes)
	}
	t.Logf("all: %d of %d", found, all)
}

// sample is how many programs the tests below try, unless -fuzzed says.
func sample(quick uint64) uint64 { return cmp.Or(*fuzzed, quick) }

// onlyBreaksARuling goes by the model's own list for Tiger. Elsewhere, it holds of a mistake that no manual case catches.
func onlyBreaksARuling(m *model.Mistake, language syntax.Language, suite []trial) bool {
	if language == syntax.Tiger {
		return m.FollowsTheBook()
	}
	return m.Stage != model.BackEnd && !slices.ContainsFunc(suite, func(c trial) bool { return len(c.Rulings) == 0 && c.shows(m) })
}

func TestManualOnlyProgramsRestOnNoRuling(t *testing.T) {
	suite := loadTrials(t)
	for _, language := range syntax.Languages() {
		trials := fuzzedTrials(t, language, *firstSeed, sample(30), gen.Options{ManualOnly: true, Invalid: true})
		for _, m := range model.Mistakes(language) {
			if !onlyBreaksARuling(m, language, suite[language]) {
				continue
			}
			if i := slices.IndexFunc(trials, func(c trial) bool { return c.shows(m) }); i >= 0 {
				t.Errorf("%s fails where %s", trials[i].Name, m.What)
			}
		}
	}
}

// beyondTheModel is what the messages say of errors that break one rule, but two of the model's checks.
var beyondTheModel = map[syntax.Language]string{
	syntax.Bobcat: "none is the function `main`",
	syntax.Kitty:  "compares two values, but this has no value",
	syntax.Tiger:  "is a type, not a variable", // a new array without its of
	syntax.Walter: "cannot compare",
}

func TestFuzzedErrorsHaveNoSecondReason(t *testing.T) {
	for _, language := range syntax.Languages() {
		for _, c := range fuzzedTrials(t, language, *firstSeed, sample(16), gen.Options{Invalid: true}) {
			if excuse := beyondTheModel[language]; c.Valid() || excuse != "" && strings.Contains(c.Rule, excuse) {
				continue
			}
			if doubts := c.secondReasons(); len(doubts) > 0 {
				t.Errorf("%s: %q\n%s", c.Name, doubts, c.Rule)
			}
		}
	}
}
