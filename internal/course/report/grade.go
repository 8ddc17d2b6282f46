package report

import (
	"math"
	"regexp"
	"slices"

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

func groupOf(r Result) group { return group{r.Case.Language, guessThatPasses(r)} }

// Weight makes the cases whose names match worth some shares of the grade together. The cases that
// no Weight matches are worth one share together. A case that several match belongs to the first.
type Weight struct {
	Pattern *regexp.Regexp
	Shares  float64
}

// A grade divides the points among the weights, and each weight's equally among its cases. It also makes sure
// that guessing earns nothing. A case that a guess would pass earns only as far as the cases of its language
// pass that the same guess would fail. If half of the valid programs pass, each correct rejection earns half of its worth.
type grade struct {
	weights  []Weight
	parts    []gradePart // one for each weight, and one for the rest
	shares   float64     // of the parts that have a case
	evidence map[group]passRate
}

type gradePart struct {
	shares float64
	cases  int
	worth  float64 // of each case
}

type passRate struct{ passed, graded int }

func (p passRate) value() float64 {
	if p.graded == 0 {
		return 1
	}
	return float64(p.passed) / float64(p.graded)
}

func gradeOf(run Run) grade {
	g := grade{weights: run.Weights}
	for _, weight := range slices.Concat(run.Weights, []Weight{{Shares: 1}}) {
		g.parts = append(g.parts, gradePart{shares: weight.Shares})
	}
	for _, r := range run.Results {
		if part := &g.parts[g.partOf(r)]; isGraded(r) {
			if part.cases++; part.cases == 1 {
				g.shares += part.shares
			}
		}
	}
	for i, part := range g.parts {
		if part.cases > 0 && part.shares > 0 {
			g.parts[i].worth = run.Points * (part.shares / g.shares) / float64(part.cases)
		}
	}
	return g.judgingGuessesBy(run.Results)
}

// judgingGuessesBy returns a grade that takes its pass rates from these results.
func (g grade) judgingGuessesBy(results []Result) grade {
	g.evidence = map[group]passRate{}
	for _, r := range results {
		rate := g.evidence[groupOf(r)]
		if r.Status() == Passed {
			rate.passed++
		}
		if isGraded(r) {
			rate.graded++
		}
		g.evidence[groupOf(r)] = rate
	}
	return g
}

func (g grade) partOf(r Result) int {
	if i := slices.IndexFunc(g.weights, func(w Weight) bool { return w.Pattern.MatchString(r.Case.Name) }); i >= 0 {
		return i
	}
	return len(g.weights)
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
	return g.parts[g.partOf(r)].worth
}

func (g grade) score(r Result) float64 {
	if r.Status() != Passed {
		return 0
	}
	return g.maxScore(r) * g.rate(groupOf(r)).value()
}

// rate returns the pass rate at which a group's cases count.
func (g grade) rate(of group) (rate passRate) {
	switch of.guess {
	case noGuess:
	case either:
		if rate = g.rate(group{of.language, accept}); g.rate(group{of.language, refuse}).value() < rate.value() {
			rate = g.rate(group{of.language, refuse})
		}
	default:
		for _, other := range []guess{noGuess, accept, refuse} {
			if seen := g.evidence[group{of.language, other}]; other != of.guess {
				rate = passRate{rate.passed + seen.passed, rate.graded + seen.graded}
			}
		}
	}
	return rate
}

// scoreDecimals are all that a total has, so that full marks are not 99.99999999999.
const scoreDecimals = 8

func (g grade) total(results []Result) (sum float64) {
	for _, r := range results {
		sum += g.score(r)
	}
	return math.Round(sum*math.Pow10(scoreDecimals)) / math.Pow10(scoreDecimals)
}
