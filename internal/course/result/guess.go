package result

import (
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// Guess is an answer that an implementation can give without reading the program.
type Guess uint8

// The guesses.
const (
	noGuess Guess = iota // the case has output to get right, or is a script
	Accept
	Reject
	Either // under --or-later, both would pass
)

// A group is the cases of one language that the same guess would pass.
type group struct {
	language syntax.Language
	guess    Guess
}

func groupOf(r Result) group {
	guess := Accept
	switch {
	case len(r.Demand.Output) > 0, r.Demand.Ending == casefile.Scripted:
		guess = noGuess
	case r.Demand.Ending == casefile.Either:
		guess = Either
	case r.Demand.Ending == casefile.Rejected || r.Demand.Status != 0:
		guess = Reject
	}
	return group{r.Case.Language, guess}
}

// PassRate is how many of some graded cases passed.
type PassRate struct{ Passed, Graded int }

// Value returns the rate from 0 to 1. With no cases it is 1.
func (p PassRate) Value() float64 {
	if p.Graded == 0 {
		return 1
	}
	return float64(p.Passed) / float64(p.Graded)
}

// evidence holds the pass rate of each group.
type evidence map[group]PassRate

func evidenceIn(results []Result) evidence {
	e := evidence{}
	for _, r := range results {
		rate := e[groupOf(r)]
		if r.Status() == Passed {
			rate.Passed++
		}
		if r.IsGraded() {
			rate.Graded++
		}
		e[groupOf(r)] = rate
	}
	return e
}

// against returns the pass rate on the cases that a group's guess would fail: those of its
// own language or, if that has none, those of the others.
func (e evidence) against(of group) (rate PassRate) {
	switch of.guess {
	case noGuess:
	case Either:
		accepting, rejecting := e.against(group{of.language, Accept}), e.against(group{of.language, Reject})
		if rate = accepting; rejecting.Value() < accepting.Value() {
			rate = rejecting
		}
	default:
		var inAny PassRate
		for other, seen := range e {
			if other.guess == of.guess || other.guess == Either {
				continue
			}
			if inAny = inAny.plus(seen); other.language == of.language {
				rate = rate.plus(seen)
			}
		}
		if rate.Graded == 0 {
			return inAny
		}
	}
	return rate
}

func (p PassRate) plus(q PassRate) PassRate {
	return PassRate{p.Passed + q.Passed, p.Graded + q.Graded}
}

// Guessable returns why the results support no grade, or "" if they do.
// They support none if a guess would earn points, because no case defeats it.
func (run Run) Guessable() string {
	asksForMore := func(r Result) bool { return r.Case.Script == nil || !r.Case.Script.OnlyDemandsFailure() }
	if len(run.Results) > 0 && !slices.ContainsFunc(run.Results, asksForMore) {
		return "a program that always fails would pass all the scripts, so they need one that asks for success or for some output"
	}
	g := run.Grading()
	for _, r := range run.Results {
		if of := groupOf(r); of.guess != noGuess && g.MaxScore(r) > 0 && g.evidence.against(of).Graded == 0 {
			cure := "programs that print something"
			if of.guess == Reject {
				cure = "valid programs"
			} else if r.Demand.Ending != casefile.Exits { // under --stage, nothing is run
				cure = "both valid programs and ones that are invalid at this stage"
			}
			return of.guess.String() + " every program unread would pass all the cases, so they need " + cure + " among them"
		}
	}
	return ""
}

// String returns what the implementation does, such as "rejecting".
func (g Guess) String() string {
	return map[Guess]string{Accept: "accepting", Reject: "rejecting", Either: "accepting or rejecting"}[g]
}
