package cause

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/plural"
)

// A suspect is a known mistake that the student seems to make.
type suspect struct {
	twins []*model.Mistake // that fit equally well; the first is the one to name

	same   []*trial // the model fails these as the student did
	others []*trial // it fails these in some other way, or they are too long for it
	passed int      // how many it passes, as the student did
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
			other.twins, other.passed = shared, other.passed+s.passed
			other.same, other.others = append(other.same, s.same...), append(other.others, s.others...)
			return suspects
		}
	}
	return append(suspects, s)
}

func (s *suspect) cause() result.Cause {
	named := s.twins[0]
	summary := named.Advice()
	if len(s.same) < len(s.others) {
		summary += " (or the bug is only like this one)"
	}
	if len(s.same) < max(len(s.others), 2) { // another bug may well have done the same
		summary += rulesTestedBy(s.cases())
	}
	evidence := fmt.Sprintf("A model with this mistake fails %s in the same way", plural.Of(len(s.same), "case"))
	if len(s.others) > 0 {
		evidence += fmt.Sprintf(", may fail %d more", len(s.others))
	}
	if s.passed > 0 {
		evidence += fmt.Sprintf(", and passes %d that you pass", s.passed)
	}
	var twins []string
	for _, m := range s.twins[1:] {
		twins = append(twins, m.What)
	}
	if twins != nil {
		evidence += ". It would look the same if " + strings.Join(twins, ", or if ")
	}
	return newCause("mistake: "+named.What, summary, evidence+".", s.cases())
}
