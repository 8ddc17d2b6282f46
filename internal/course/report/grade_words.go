package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/lang/plural"
	"bobcat/syntax"
)

// Grade is a run's grade, as every report gives it.
type Grade struct {
	Score, Points float64
	Explanation   []string // how it came about, in lines of a sentence or two
}

// Grade works the grade out.
func (run Run) Grade() Grade {
	g := gradeOf(run)
	return Grade{g.total(run.Results), run.Points, slices.Concat(run.Notes, g.explain(run.Results))}
}

// String returns a line such as "65.35 of 100".
func (g Grade) String() string { return g.Rounded() + " of " + g.Full() }

// Rounded returns the score with two decimals, or with as many as show that it is not the full grade.
func (g Grade) Rounded() string {
	for decimals := 2; ; decimals++ {
		text := strconv.FormatFloat(g.Score, 'f', decimals, 64)
		if shown, _ := strconv.ParseFloat(text, 64); shown == g.Score || shown < g.Points && g.Score < g.Points || decimals == scoreDecimals {
			return text
		}
	}
}

// Full returns the full grade.
func (g Grade) Full() string { return strconv.FormatFloat(g.Points, 'f', -1, 64) }

// explain accounts for the points of these results, which may be only some of the run's.
func (g grade) explain(results []Result) (lines []string) {
	for part := range g.parts {
		if passed, graded := g.countPart(results, part); graded > 0 {
			worth := g.parts[part].worth
			lines = append(lines, fmt.Sprintf("%s%d of %s passed, at %s each: %s.",
				g.heading(part), passed, plural.Of(graded, "case"), points(worth), points(float64(passed)*worth)))
		}
	}
	for _, language := range syntax.Languages() {
		for _, guess := range []guess{refuse, accept, either} {
			if line := g.explainGuess(results, group{language, guess}); line != "" {
				lines = append(lines, line)
			}
		}
	}
	if ungraded := len(slices.DeleteFunc(slices.Clone(results), isGraded)); ungraded > 0 {
		lines = append(lines, fmt.Sprintf("Not counted: %s, skipped or expected to fail.", plural.Of(ungraded, "case")))
	}
	return lines
}

func (g grade) countPart(results []Result, part int) (passed, graded int) {
	for _, r := range results {
		if isGraded(r) && g.partOf(r) == part {
			if graded++; r.Status() == Passed {
				passed++
			}
		}
	}
	return passed, graded
}

func (g grade) heading(part int) string {
	if shares := g.parts[part].shares; shares == g.shares && shares > 0 { // it has the whole grade
		return ""
	}
	name := "The rest"
	if part < len(g.weights) {
		name = "Matching " + oneLine(g.weights[part].Pattern.String())
	}
	return fmt.Sprintf("%s (%g of %.6g shares): ", name, g.parts[part].shares, g.shares)
}

var guessWords = map[guess]string{accept: "accepting", refuse: "rejecting", either: "accepting or rejecting"}

func (g grade) explainGuess(results []Result, of group) string {
	cases, lost := 0, 0.0
	for _, r := range results {
		if r.Status() == Passed && groupOf(r) == of {
			cases, lost = cases+1, lost+g.maxScore(r)-g.score(r)
		}
	}
	if lost == 0 {
		return ""
	}
	rate := g.rate(of)
	return fmt.Sprintf("Less %s: %s every program would also pass %d of those in %v. They count at %d/%d, "+
		"the pass rate on the cases where that guess is wrong.", points(lost), guessWords[of.guess], cases, of.language, rate.passed, rate.graded)
}

// points gives at least four digits, so that a reader can check the sums.
func points(n float64) string {
	decimals := 2
	if n != 0 {
		decimals = min(max(decimals, 3-int(math.Floor(math.Log10(math.Abs(n))))), scoreDecimals)
	}
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(n, 'f', decimals, 64), "0"), ".")
	if text == "1" {
		return "1 point"
	}
	return text + " points"
}

// lines returns the explanation, and then the grade.
func (g Grade) lines() string {
	return strings.Join(append(slices.Clone(g.Explanation), "Grade: "+g.String()), "\n") + "\n"
}
