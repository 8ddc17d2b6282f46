package model_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	"bobcat/syntax"
)

var allCauses = flag.Bool("causes", false, "diagnose every mutant, and many pairs, rather than a sample")

var asInterpreter = judge.Config{Interpreter: "mutant {src}"}

// A student is the model with some mistakes, and what it did with each trial.
type student struct {
	made     []*model.Mistake
	outcomes []*model.Outcome
}

func newStudent(trials []trial, made ...*model.Mistake) student {
	s := student{made: made}
	for _, t := range trials {
		outcome := t.correct
		if slices.ContainsFunc(made, outcome.Consulted) {
			outcome = model.Run(t.Case, slowdown*t.correct.Steps+spareSteps, made...)
		}
		s.outcomes = append(s.outcomes, outcome)
	}
	return s
}

// results judges the student as "bobcat test --interpreter" would.
func (s student) results(t *testing.T, trials []trial) (results []result.Result) {
	rules, err := judge.NewRules(asInterpreter)
	if err != nil {
		t.Fatal(err)
	}
	for i, o := range s.outcomes {
		c := trials[i].Case
		seen := judge.Observation{Who: "the interpreter", Ran: true, Exited: o.Finished(), Status: max(o.Status, 0), Stdout: o.Output}
		verdict := judge.Verdict{Kind: judge.Timeout, Message: "the interpreter was stopped", Seen: seen}
		if o.Finished() {
			verdict = rules.JudgeRun(c, seen)
		}
		results = append(results, result.Result{Case: c, Demand: c.Want, Verdict: verdict})
	}
	return results
}

// isLike reports whether no case tells the two apart by its output and status.
func (s student) isLike(other student) bool {
	return slices.EqualFunc(s.outcomes, other.outcomes, func(a, b *model.Outcome) bool {
		return !a.Finished() && !b.Finished() || a.Status == b.Status && bytes.Equal(a.Output, b.Output)
	})
}

// names reports whether a cause names m, or a mistake that no case tells from it.
func names(causes []result.Cause, m *model.Mistake, trials []trial) bool {
	return slices.ContainsFunc(model.Mistakes(trials[0].Language), func(named *model.Mistake) bool {
		seems, _, _ := strings.Cut(named.Advice(), "; ") // a forgotten check names its mistakes as evidence
		isNamed := slices.ContainsFunc(causes, func(c result.Cause) bool {
			return c.Key == "mistake: "+named.What || strings.Contains(c.Evidence, seems+".")
		})
		return isNamed && (named == m || newStudent(trials, named).isLike(newStudent(trials, m)))
	})
}

// A measure counts how often the causes are right.
type measure struct {
	right, tried   int
	total, slowest time.Duration
}

func (m *measure) diagnose(t *testing.T, trials []trial, made ...*model.Mistake) {
	results := newStudent(trials, made...).results(t, trials)
	start := time.Now()
	causes := cause.Find(results, asInterpreter, func(c casefile.Case) (result.Result, error) {
		probed := []trial{{c, model.Run(c, maxCorrectSteps)}}
		return newStudent(probed, made...).results(t, probed)[0], nil
	})
	took := time.Since(start)
	m.total, m.slowest = m.total+took, max(m.slowest, took)
	m.count(t, causes, trials, made...)
}

func (m *measure) count(t *testing.T, causes []result.Cause, trials []trial, made ...*model.Mistake) {
	m.tried++
	if (len(made) > 1 || len(causes) == 1) && !slices.ContainsFunc(made, func(one *model.Mistake) bool { return !names(causes, one, trials) }) {
		m.right++
		return
	}
	var text strings.Builder
	for _, one := range made {
		fmt.Fprintf(&text, "\n  made: %s", one.What)
	}
	for _, c := range causes {
		fmt.Fprintf(&text, "\n  %4d: %s", len(c.Results), c.Summary)
	}
	t.Logf("missed in %s:%s", trials[0].Language, &text)
}

func (m *measure) demand(t *testing.T, percent int) {
	t.Logf("%d of %d", m.right, m.tried)
	if m.total > 0 {
		t.Logf("finding causes took %v on average, and %v at most", m.total/time.Duration(m.tried), m.slowest)
	}
	if 100*m.right < percent*m.tried {
		t.Errorf("that is under %d in 100", percent)
	}
}

func TestCauses(t *testing.T) {
	trials := loadTrials(t)
	stride, pairs := 200, 1
	if *allCauses {
		stride, pairs = 1, 100
	}
	t.Run("one mistake", func(t *testing.T) {
		var m measure
		for _, language := range syntax.Languages() {
			for some := range slices.Chunk(model.Mistakes(language), stride) {
				m.diagnose(t, trials[language], some[0])
			}
		}
		m.demand(t, 95)
	})
	for _, test := range []struct{ atOnce, tries, percent int }{{2, pairs, 80}, {8, pairs / 10, 50}} {
		if test.tries == 0 {
			continue
		}
		t.Run(fmt.Sprintf("%d mistakes", test.atOnce), func(t *testing.T) {
			var m measure
			for _, language := range syntax.Languages() {
				mistakes, random := model.Mistakes(language), rand.New(rand.NewPCG(1, uint64(language)))
				for range test.tries {
					random.Shuffle(len(mistakes), func(i, j int) { mistakes[i], mistakes[j] = mistakes[j], mistakes[i] })
					m.diagnose(t, trials[language], mistakes[:test.atOnce]...)
				}
			}
			m.demand(t, test.percent)
		})
	}
}
