package result

import (
	"math"
	"slices"

	"bobcat/syntax"
)

// Grading divides the points among the weights, and each weight's equally among its cases. It also makes sure
// that guessing earns nothing. A case that a guess would pass earns only in proportion to the cases that the same
// guess would fail: if half of the valid programs pass, each correct rejection earns half of its worth.
type Grading struct {
	Shares float64 // of all the parts that have a case

	scheme   Scheme
	parts    []Part // one for each weight, and one for the rest
	evidence evidence
}

// Part is the cases of one weight. That of the cases with no weight has no Pattern.
type Part struct {
	Weight
	PassRate
	Worth float64 // of each case
}

// IsGraded reports whether r counts towards the grade. Skipped cases and expected failures do not.
// Cases that --fail-fast skipped do, since otherwise stopping early would raise the grade.
func (r Result) IsGraded() bool {
	return r.Verdict.Kind == FailFast || r.Status() != Skipped && r.Verdict.Kind != UnexpectedPass
}

// Grading works out what each case is worth. If the grade is Withheld, none is worth anything.
func (run Run) Grading() Grading {
	g := Grading{scheme: run.Scheme, evidence: evidenceIn(run.Results)}
	for _, weight := range slices.Concat(run.Weights, []Weight{{Shares: 1}}) {
		g.parts = append(g.parts, Part{Weight: weight})
	}
	counted := g.Parts(run.Results)
	for _, part := range counted {
		if part.Graded > 0 {
			g.Shares += part.Shares
		}
	}
	for i, part := range counted {
		if part.Graded > 0 && part.Shares > 0 && run.Withheld == "" {
			g.parts[i].Worth = run.Points * (part.Shares / g.Shares) / float64(part.Graded)
		}
	}
	return g
}

// JudgingGuessesBy returns a Grading that takes its pass rates from these results.
func (g Grading) JudgingGuessesBy(results []Result) Grading {
	g.evidence = evidenceIn(results)
	return g
}

// Parts returns every part, with the count of those of these results that are in it.
func (g Grading) Parts(results []Result) []Part {
	parts := slices.Clone(g.parts)
	for _, r := range results {
		if part := &parts[g.scheme.PartOf(r.Case)]; r.IsGraded() {
			if part.Graded++; r.Status() == Passed {
				part.Passed++
			}
		}
	}
	return parts
}

// MaxScore returns what r's case is worth.
func (g Grading) MaxScore(r Result) float64 {
	if !r.IsGraded() {
		return 0
	}
	return g.parts[g.scheme.PartOf(r.Case)].Worth
}

// Rate returns the rate at which r's case counts, if it passed.
func (g Grading) Rate(r Result) PassRate { return g.evidence.against(groupOf(r)) }

// Score returns what r earned.
func (g Grading) Score(r Result) float64 {
	if r.Status() != Passed {
		return 0
	}
	return g.MaxScore(r) * g.Rate(r).Value()
}

// ScoreDecimals is how many a total has, so that full marks are not 99.99999999999.
const ScoreDecimals = 8

// Total returns what the results earned together.
func (g Grading) Total(results []Result) (sum float64) {
	for _, r := range results {
		sum += g.Score(r)
	}
	return math.Round(sum*math.Pow10(ScoreDecimals)) / math.Pow10(ScoreDecimals)
}

// Discount is what some passed cases of one language lose because a guess would pass them too.
type Discount struct {
	Language syntax.Language
	Guess    Guess
	Cases    int
	Rate     PassRate // at which they count
	Points   float64
}

// Discounts returns what is taken off these results.
func (g Grading) Discounts(results []Result) (discounts []Discount) {
	for _, language := range syntax.Languages() {
		for _, guess := range []Guess{Reject, Accept, Either} {
			d := Discount{Language: language, Guess: guess, Rate: g.evidence.against(group{language, guess})}
			for _, r := range results {
				if r.Status() == Passed && groupOf(r) == (group{language, guess}) {
					d.Cases, d.Points = d.Cases+1, d.Points+g.MaxScore(r)-g.Score(r)
				}
			}
			if d.Points > 0 {
				discounts = append(discounts, d)
			}
		}
	}
	return discounts
}
