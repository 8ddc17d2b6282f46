package cause

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/model"
)

const (
	tracedSteps = 6_000
	traitTries  = 3 // that may be refuted, for one symptom
)

// traitsOf returns nil for a program that the model has not followed.
func (in *inquiry) traitsOf(t *trial) map[model.Trait]bool {
	if t.traits == nil && t.correct != nil && in.traitWork < workPerPhase {
		in.traitWork += 2 * (min(t.correct.Steps, tracedSteps) + len(t.Case.Source))
		t.traits = model.Traits(t.Case, tracedSteps)
	}
	return t.traits
}

// A suspicion is something that failed programs have or do, and hardly any that passed.
type suspicion struct {
	trait  model.Trait
	failed []*trial
	passed int
	finding
}

// likeliestTrait returns the trait of at least so many of the trials that best tells them from the passes, and stands its test.
func (in *inquiry) likeliestTrait(trials []*trial, least int) (best suspicion, found bool) {
	trials = those(trials, func(t *trial) bool { return t.Case.Valid() })
	if len(trials) < least {
		return best, false
	}
	all := map[model.Trait]*suspicion{}
	for _, t := range trials {
		for trait := range in.traitsOf(t) {
			all[trait] = cmp.Or(all[trait], &suspicion{trait: trait})
			all[trait].failed = append(all[trait].failed, t)
		}
	}
	for _, t := range those(in.passed, endsWell) { // a course's flags may let nearly anything pass where an error is due
		for trait := range in.traitsOf(t) {
			if s := all[trait]; s != nil {
				s.passed++
			}
		}
	}
	likely := slices.DeleteFunc(slices.Collect(maps.Values(all)), func(s *suspicion) bool { return len(s.failed) < least || 3*s.passed > len(s.failed) })
	slices.SortFunc(likely, func(a, b *suspicion) int {
		return cmp.Or((len(b.failed)-2*b.passed)-(len(a.failed)-2*a.passed), cmp.Compare(a.trait.Grain, b.trait.Grain), cmp.Compare(a.trait.String(), b.trait.String()))
	})
	for _, s := range likely[:min(len(likely), traitTries)] {
		s.finding = in.test(s.failed[0], guess{
			has:     func(c casefile.Case) bool { return model.Traits(c, tracedSteps)[s.trait] },
			same:    s.failed[0].failsLike,
			certain: !s.failed[0].Verdict.Seen.Ran,
		})
		if s.holds || in.probe == nil {
			return *s, true
		}
	}
	return best, false
}

func (s suspicion) phrase() string {
	switch len(s.failed) {
	case 1:
		return "it does so on programs that " + s.trait.String()
	case 2:
		return "both " + s.trait.String()
	}
	return fmt.Sprintf("all %d %s", len(s.failed), s.trait)
}
