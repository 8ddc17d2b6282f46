package cause

import (
	"maps"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
)

// With more mistakes than this that fit equally well, the cases say too little to name one.
const maxTwins = 6

// A search looks for the mistakes with which the model of one language does what the student did.
// It takes the smallest failure that is not yet explained, and adds the best mistake that explains it.
type search struct {
	*predictor
	passed, failed []*trial

	made     []*model.Mistake
	now      map[*trial]prediction      // under made
	theories map[*model.Mistake]*theory // of one more mistake; nil for one that is refuted
	blamed   map[*trial]*suspect
}

type prediction struct {
	*model.Outcome
	likeness likeness
}

// A theory is what would change with one more mistake.
type theory struct {
	changes map[*trial]prediction
	merit   [3]int // compared in order: how many more failures it explains, how many more exactly, how many fewer it gets wrong
}

func searchMistakes(passed, failed []*trial, config judge.Config) (suspects []*suspect) {
	p := newPredictor(config)
	isModelled := func(t *trial) bool { return t.modelled }
	languages := groupBy(failed, languageOf)
	spare := p.work
	for i, group := range languages {
		p.work = spare / (len(languages) - i)
		spare -= p.work
		s := &search{predictor: p, passed: those(inLanguagesOf(group, passed), isModelled), failed: those(group, isModelled)}
		for _, found := range s.find(without(group, s.failed)) {
			suspects = found.joinTo(suspects)
		}
		spare += p.work
	}
	return suspects
}

func (s *search) find(unmodelled []*trial) (suspects []*suspect) {
	s.now, s.theories, s.blamed = map[*trial]prediction{}, map[*model.Mistake]*theory{}, map[*trial]*suspect{}
	for _, t := range slices.Concat(s.passed, s.failed) {
		s.now[t] = prediction{Outcome: t.correct}
	}
	// A failure that two mistakes share is explained only once one of them is known, so go round again.
	for known := -1; known < len(suspects); {
		known = len(suspects)
		for _, t := range s.failed {
			if s.now[t].likeness.explains() {
				continue
			}
			if best := s.bestFor(t); len(best) > 0 && len(best) <= maxTwins {
				suspects = append(suspects, s.adopt(best))
			}
		}
	}
	for _, t := range s.failed {
		if blamed := s.blamed[t]; blamed != nil {
			blamed.add(t, s.now[t].likeness.explains())
		}
	}
	for _, t := range unmodelled {
		if i := slices.IndexFunc(suspects, func(found *suspect) bool { return s.mayReach(found.twins[0], t) }); i >= 0 {
			suspects[i].add(t, false)
		}
	}
	for _, found := range suspects {
		found.made = slices.DeleteFunc(slices.Clone(s.made), func(m *model.Mistake) bool { return m == found.twins[0] })
	}
	return slices.DeleteFunc(suspects, func(found *suspect) bool { return len(found.cases()) == 0 })
}

// bestFor returns the mistakes that explain t, and of those the ones that explain most.
func (s *search) bestFor(t *trial) (best []*model.Mistake) {
	var merit [3]int
	for _, m := range model.Mistakes(t.Case.Language) {
		if s.tired() {
			return nil // a better one may be among the rest
		}
		known, tried := s.theories[m]
		if tried && known == nil || !s.now[t].Consulted(m) || slices.Contains(s.made, m) || !s.likeness(t, s.runWith(m, t)).explains() {
			continue
		}
		if !tried {
			known = s.theorise(m)
			s.theories[m] = known
		}
		if known == nil {
			continue
		}
		switch order := slices.Compare(known.merit[:], merit[:]); {
		case order > 0:
			best, merit = []*model.Mistake{m}, known.merit
		case order == 0:
			best = append(best, m)
		}
	}
	return best
}

func (s *search) runWith(m *model.Mistake, t *trial) *model.Outcome {
	return s.run(t, append(slices.Clip(s.made), m)...)
}

// theorise returns nil if m would fail a case that the student passed, or spoil what is already explained.
func (s *search) theorise(m *model.Mistake) *theory {
	th := &theory{changes: map[*trial]prediction{}}
	for i, t := range slices.Concat(s.passed, s.failed) {
		before := s.now[t]
		if !before.Consulted(m) {
			continue
		}
		if s.tired() {
			return nil
		}
		after := prediction{Outcome: s.runWith(m, t)}
		if i >= len(s.passed) {
			after.likeness = s.likeness(t, after.Outcome)
		} else if !s.passes(t, after.Outcome) {
			return nil
		}
		th.changes[t] = after
		for j, has := range []func(likeness) bool{
			likeness.explains,
			func(l likeness) bool { return l == failsTheSame },
			func(l likeness) bool { return l != failsOtherwise },
		} {
			th.merit[j] += count(has(after.likeness)) - count(has(before.likeness))
		}
	}
	if th.merit[0] <= 0 {
		return nil
	}
	return th
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (s *search) adopt(twins []*model.Mistake) *suspect {
	found := &suspect{twins: twins}
	changes := s.theories[twins[0]].changes
	for t, after := range changes {
		if after.likeness == modelPasses {
			delete(s.blamed, t)
		} else if before := s.now[t].likeness; after.likeness != before && !before.explains() {
			s.blamed[t] = found
		}
	}
	maps.Copy(s.now, changes)
	s.made = append(s.made, twins[0])
	clear(s.theories)
	return found
}

// mayReach reports whether m could be behind a failure that the model cannot follow to its end.
// It goes by the start of the run, and leaves out crashes and time-outs, which long programs earn by themselves.
func (s *search) mayReach(m *model.Mistake, t *trial) bool {
	if t.correct == nil || t.correct.Finished() || !t.correct.Consulted(m) || !isAnswer(t.verdict().Kind) || s.tired() {
		return false
	}
	o := s.run(t, m)
	return !o.Finished() || !s.passes(t, o)
}
