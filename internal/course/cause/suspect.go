package cause

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/plural"
)

// A suspect is a known mistake that the student seems to make.
type suspect struct {
	twins []*model.Mistake // that fit equally well; the first is the one to name

	same   []*trial         // the model fails these as the student did
	others []*trial         // it fails these in some other way, or they are too long for it
	made   []*model.Mistake // by the other suspects
	finding
}

func (s *suspect) add(t *trial, same bool) {
	if same {
		s.same = append(s.same, t)
	} else {
		s.others = append(s.others, t)
	}
}

func (s *suspect) cases() []*trial { return slices.Concat(bySize(s.same), bySize(s.others)) }

// joinTo adds s to the suspects, or to the one that is the same mistake in another language.
func (s *suspect) joinTo(suspects []*suspect) []*suspect {
	for _, other := range suspects {
		shared := slices.DeleteFunc(slices.Clone(other.twins), func(m *model.Mistake) bool { return !slices.Contains(s.twins, m) })
		if len(shared) > 0 {
			other.twins = shared
			other.same, other.others = append(other.same, s.same...), append(other.others, s.others...)
			return suspects
		}
	}
	return append(suspects, s)
}

// vet drops the suspects that a test, or the implementation's own words, speak against.
func (in *inquiry) vet(suspects []*suspect, failed []*trial) []*suspect {
	var claimed []*trial
	for _, s := range suspects {
		claimed = append(claimed, s.same...)
	}
	speaking := groupBySymptom(those(failed, func(t *trial) bool { return t.complaint.text != "" && t.Valid() }))
	// The model can fit a few of the cases that share a message by chance.
	yield := func(s *suspect, explained []*trial, to func(complaint) bool) {
		for _, group := range speaking {
			if to(group[0].complaint) && 2*len(without(group, explained)) >= len(group) {
				s.same, s.others = without(s.same, group), without(s.others, group)
			}
		}
	}
	slices.SortStableFunc(suspects, func(a, b *suspect) int { return len(b.same) - len(a.same) })
	return slices.DeleteFunc(suspects, func(s *suspect) bool {
		if s.twins[0].Stage.Within("check") { // what only an assembler refuses got past the front end
			s.same = those(s.same, func(t *trial) bool {
				return t.Verdict.Kind != judge.NoExecutable || t.complaint.who != t.Verdict.Seen.Who
			})
		}
		yield(s, claimed, func(c complaint) bool { return !c.located }) // such as an allocator's, which is not about the language
		if s.finding = in.testTwins(s); !s.holds {
			yield(s, s.same, func(complaint) bool { return true })
		}
		s.others = those(s.others, func(t *trial) bool {
			return isAnswer(t.verdict().Kind) && t.complaint.text == "" || slices.ContainsFunc(s.same, t.failsLike)
		})
		return len(s.same) == 0 || s.tested && !s.holds
	})
}

// testTwins drops the twins that are refuted, up to the first that is not. The cases could not tell them apart, but a test may.
func (in *inquiry) testTwins(s *suspect) finding {
	for {
		if f := in.testMistake(s); f.holds || !f.tested || len(s.twins) == 1 {
			return f
		}
		s.twins = s.twins[1:]
	}
}

func (in *inquiry) testMistake(s *suspect) finding {
	p, m := newPredictor(in.config), s.twins[0]
	shows := func(c casefile.Case) bool {
		t := &trial{Result: result.Result{Case: c, Demand: c.Want}}
		t.correct = p.run(t)
		t.modelled = p.passes(t, t.correct)
		return t.modelled && t.correct.Consulted(m) && !p.passes(t, p.run(t, m))
	}
	// That an invalid program was accepted needs no test.
	i := slices.IndexFunc(s.same, func(t *trial) bool { return t.Case.Valid() && shows(t.Case) })
	if i < 0 {
		return finding{}
	}
	return in.test(s.same[i], guess{has: shows, certain: true, same: func(t *trial) bool {
		if len(s.made) > 0 && !p.passes(t, p.run(t, s.made...)) {
			return false // another suspect answers for it
		}
		return t.failsLike(s.same[i]) && (t.complaint.text != "" || p.doesTheSame(t, p.run(t, append(slices.Clip(s.made), m)...)) || !t.Verdict.Seen.Ran)
	}})
}

func (s *suspect) cause() result.Cause {
	named := s.twins[0]
	summary := named.AdviceIn(s.same[0].Case.Language)
	evidence := fmt.Sprintf("A model with this mistake fails %s in the same way", plural.Of(len(s.same), "case"))
	if len(s.others) > 0 {
		evidence += fmt.Sprintf(", and may fail %d more", len(s.others))
	}
	if said := saying(s.same); said != "" {
		summary += ". " + sentence(said)
	}
	return newCause("mistake: "+named.What, summary, strings.TrimSpace(evidence+". "+s.String()), s.cases())
}
