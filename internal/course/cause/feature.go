package cause

import (
	"cmp"
	"fmt"
	"maps"
	"math/bits"
	"regexp"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
)

// A feature is something that some of the cases have.
type feature struct {
	phrase string // what several programs do: "read a variable"
	verb   verb
	price  float64 // how unlikely it is to be a cause, before the evidence; in nats

	has  set
	near set // the failures that have it just before their first wrong byte
}

// A verb stands for a phrase when it is said again, of one case or of many: "no passing case does", "so do 2".
type verb struct{ one, many string }

var (
	does   = verb{"does", "do"}
	is     = verb{"is", "are"}
	should = verb{"should", "should"}
	would  = verb{"would", "would"}
)

// The prices. The more features there are of a kind, the likelier one is to fit by chance.
var grainPrices = [...]float64{model.Plain: 4, model.Detail: 5.5, model.Fine: 8}

const (
	endingPrice  = 2
	codePrice    = 4
	subjectPrice = 5.5
	mistakePrice = 8
	topicPrice   = 7
)

const (
	tracedSteps = 6_000
	maxNearMiss = 24 // how many known mistakes become features
)

// A set holds places in a survey's trials.
type set struct{ words []uint }

func (s *set) add(i int) {
	for len(s.words) <= i/bits.UintSize {
		s.words = append(s.words, 0)
	}
	s.words[i/bits.UintSize] |= 1 << (i % bits.UintSize)
}

func (s set) contains(i int) bool {
	return i/bits.UintSize < len(s.words) && s.words[i/bits.UintSize]>>(i%bits.UintSize)&1 != 0
}

func (s set) and(other set) (both set) {
	for i := range min(len(s.words), len(other.words)) {
		both.words = append(both.words, s.words[i]&other.words[i])
	}
	return both
}

func (s set) countIn(other set) (n int) {
	for i := range min(len(s.words), len(other.words)) {
		n += bits.OnesCount(s.words[i] & other.words[i])
	}
	return n
}

// A survey knows which cases have which features.
type survey struct {
	places   map[*trial]int
	passed   set
	features []*feature
	byPhrase map[string]*feature
}

func newSurvey(passed, failed []*trial, config judge.Config) *survey {
	s := &survey{places: map[*trial]int{}, byPhrase: map[string]*feature{}}
	p := newPredictor(config)
	misses := make(chan map[*model.Mistake][]*trial)
	go func() { misses <- nearMisses(passed, failed, newPredictor(config)) }()
	traits := map[model.Trait]*feature{}
	for i, t := range slices.Concat(failed, passed) {
		s.places[t] = i
		if i >= len(failed) && (p.tired() || t.correct == nil && len(t.Case.Source) <= maxSource) {
			continue // nothing is known of it, so it is no evidence
		}
		if i >= len(failed) {
			s.passed.add(i)
		}
		s.noteCase(t)
		if t.correct == nil || p.tired() {
			continue
		}
		p.work -= 2 * (min(t.correct.Steps, tracedSteps) + len(t.Case.Source))
		wrongByte := -1
		if i < len(failed) {
			wrongByte = firstWrongByte(t)
		}
		for trait, near := range model.Traits(t.Case, tracedSteps, wrongByte) {
			if traits[trait] == nil {
				traits[trait] = s.feature(does, trait.String(), grainPrices[trait.Grain])
			}
			if traits[trait].has.add(i); near {
				traits[trait].near.add(i)
			}
		}
	}
	for m, caught := range <-misses {
		s.feature(would, fmt.Sprintf("would also show another bug, perhaps near yours (%s)", m.What), mistakePrice).has = s.setOf(caught)
	}
	s.features = slices.SortedFunc(maps.Values(s.byPhrase), func(a, b *feature) int {
		return cmp.Or(cmp.Compare(a.price, b.price), cmp.Compare(a.phrase, b.phrase))
	})
	return s
}

func (s *survey) feature(v verb, phrase string, price float64) *feature {
	if s.byPhrase[phrase] == nil {
		s.byPhrase[phrase] = &feature{phrase: phrase, verb: v, price: price}
	}
	f := s.byPhrase[phrase]
	f.price = min(f.price, price)
	return f
}

func (s *survey) setOf(trials []*trial) (members set) {
	for _, t := range trials {
		members.add(s.places[t])
	}
	return members
}

// firstWrongByte returns -1 unless the output shows how far the run was right. After a crash, some may be lost.
func firstWrongByte(t *trial) int {
	verdict := t.verdict()
	if !isAnswer(verdict.Kind) || !t.Valid() || len(verdict.Seen.Stdout) == 0 {
		return -1
	}
	return sharedLength(verdict.Seen.Stdout, t.Demand.Output)
}

var codeSpan = regexp.MustCompile("`[^`]+`")

// noteCase notes what a case's file says of it.
func (s *survey) noteCase(t *trial) {
	note := func(has bool, price float64, v verb, phrase string) {
		if has {
			s.feature(v, phrase, price).has.add(s.places[t])
		}
	}
	want := t.Demand
	note(!t.Valid(), endingPrice, is, "are invalid programs")
	note(want.Ending == casefile.Fails, endingPrice, should, "should end in a run-time error")
	note(want.Ending == casefile.Exits && want.Status != 0, codePrice, should, "should end with a status other than 0")
	note(t.correct == nil || !t.correct.Finished(), codePrice, is, "are very long, or run for long")
	note(want.Code != "", codePrice, does, fmt.Sprintf("have the error `%s`", want.Code))
	note(true, topicPrice, is, "are under "+t.Case.Topic())
	note(true, codePrice, is, "are in "+languageOf(t))
	for _, subject := range codeSpan.FindAllString(t.Case.Rule, -1) {
		note(true, subjectPrice, does, "test a rule about "+subject)
	}
}

// nearMisses returns the known mistakes that would fail many of the same cases, with all that each would fail.
// The bug may be in the same place.
func nearMisses(passed, failed []*trial, p *predictor) map[*model.Mistake][]*trial {
	catches := func(t *trial, m *model.Mistake) bool {
		return t.modelled && m.In(t.Case.Language) && t.correct.Consulted(m) && !p.passes(t, p.run(t, m))
	}
	mistakes, caught := model.All(), map[*model.Mistake][]*trial{}
	for _, t := range failed {
		for _, m := range mistakes {
			if p.work > workPerPhase*3/4 && catches(t, m) {
				caught[m] = append(caught[m], t)
			}
		}
	}
	slices.SortStableFunc(mistakes, func(a, b *model.Mistake) int { return len(caught[b]) - len(caught[a]) })
	near := map[*model.Mistake][]*trial{}
	for _, m := range mistakes[:maxNearMiss] {
		if len(caught[m]) > 0 && p.work > workPerPhase/2 {
			near[m] = slices.Concat(caught[m], those(passed, func(t *trial) bool { return catches(t, m) }))
		}
	}
	return near
}
