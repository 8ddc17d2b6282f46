package report

import (
	"math"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// A guess is an answer that an implementation can give without reading the program.
type guess uint8

const (
	noGuess guess = iota // the case has output to get right
	accept
	refuse
	either // under --or-later, both would pass
)

// guessThatPasses returns the blind answer that would pass r's case.
func guessThatPasses(r Result) guess {
	switch {
	case len(r.Demand.Output) > 0:
		return noGuess
	case r.Demand.Ending == casefile.Either:
		return either
	case r.Demand.Ending == casefile.Rejected || r.Demand.Status != 0:
		return refuse
	default:
		return accept
	}
}

// A group is the cases of one language that the same guess would pass.
type group struct {
	language syntax.Language
	guess    guess
}

// A grade gives every case the same worth, but makes sure that guessing earns nothing. A case that a
// guess would pass earns only a share of its worth, which depends on the cases of its language that the same
// guess would fail. If half of the valid programs pass, each correct rejection earns half of its worth.
type grade struct {
	worth          float64
	graded, passed map[group]int
}

func gradeOf(run Run) grade {
	g := grade{graded: map[group]int{}, passed: map[group]int{}}
	total := 0
	for _, r := range run.Results {
		key := group{r.Case.Language, guessThatPasses(r)}
		if r.Status() == Passed {
			g.passed[key]++
		}
		if isGraded(r) {
			g.graded[key]++
			total++
		}
	}
	g.worth = run.Points / float64(max(total, 1))
	return g
}

// isGraded reports whether r counts towards the grade. Skipped cases and expected failures do not.
// Cases that --fail-fast skipped do, since otherwise stopping early would raise the grade.
func isGraded(r Result) bool {
	return r.Verdict.Kind == FailFast || r.Status() != Skipped && r.Verdict.Kind != UnexpectedPass
}

func (g grade) maxScore(r Result) float64 {
	if !isGraded(r) {
		return 0
	}
	return g.worth
}

func (g grade) score(r Result) float64 {
	if r.Status() != Passed {
		return 0
	}
	return g.worth * g.share(r)
}

// share returns how much of its worth a passed case earns, from 0 to 1.
func (g grade) share(r Result) float64 {
	if own := guessThatPasses(r); own != either {
		return g.shareOf(r, own)
	}
	return min(g.shareOf(r, accept), g.shareOf(r, refuse))
}

func (g grade) shareOf(r Result, own guess) float64 {
	passed, graded := 0, 0
	for _, other := range []guess{noGuess, accept, refuse} {
		if other != own {
			passed += g.passed[group{r.Case.Language, other}]
			graded += g.graded[group{r.Case.Language, other}]
		}
	}
	if own == noGuess || graded == 0 {
		return 1
	}
	return float64(passed) / float64(graded)
}

func (g grade) total(results []Result) (sum float64) {
	for _, r := range results {
		sum += g.score(r)
	}
	return math.Round(sum*1e8) / 1e8 // so that full marks are not 99.99999999999
}
