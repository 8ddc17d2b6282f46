package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/plural"
)

// Grade is a run's grade, in the words that every report gives it.
type Grade struct {
	Score, Points float64
	Withheld      bool     `json:",omitempty"` // whether there is no Score
	Explanation   []string // how it came about, in lines of a sentence or two
}

// GradeOf words a run's grade.
func GradeOf(run result.Run) Grade {
	if run.Withheld != "" {
		return Grade{Points: run.Points, Withheld: true, Explanation: []string{"There is no grade: " + oneLine(run.Withheld) + "."}}
	}
	g := run.Grading()
	return Grade{Score: g.Total(run.Results), Points: run.Points, Explanation: slices.Concat(run.Notes, explain(g, run.Results))}
}

// String returns a line such as "65.35 of 100".
func (g Grade) String() string {
	if g.Withheld {
		return "none"
	}
	return g.Rounded() + " of " + g.Full()
}

// Rounded returns the score with two decimals, or with as many as show that it is not the full grade.
func (g Grade) Rounded() string {
	for decimals := 2; ; decimals++ {
		text := strconv.FormatFloat(g.Score, 'f', decimals, 64)
		if shown, _ := strconv.ParseFloat(text, 64); shown == g.Score || shown < g.Points && g.Score < g.Points || decimals == result.ScoreDecimals {
			return text
		}
	}
}

// Full returns the full grade.
func (g Grade) Full() string { return strconv.FormatFloat(g.Points, 'f', -1, 64) }

// explain accounts for the points of these results, which may be only some of the run's.
func explain(g result.Grading, results []result.Result) (lines []string) {
	for _, part := range g.Parts(results) {
		if part.Graded > 0 {
			lines = append(lines, fmt.Sprintf("%s%d of %s passed, at %s each: %s.",
				heading(part, g.Shares), part.Passed, plural.Of(part.Graded, "case"), points(part.Worth), points(float64(part.Passed)*part.Worth)))
		}
	}
	for _, d := range g.Discounts(results) {
		lines = append(lines, fmt.Sprintf("Less %s: %v every program would also pass %d of those in %v. They count at %d/%d, "+
			"the pass rate on the cases where that guess is wrong.", points(d.Points), d.Guess, d.Cases, d.Language, d.Rate.Passed, d.Rate.Graded))
	}
	if uncounted := len(slices.DeleteFunc(slices.Clone(results), result.Result.IsGraded)); uncounted > 0 {
		lines = append(lines, fmt.Sprintf("Not counted: %s, skipped or expected to fail.", plural.Of(uncounted, "case")))
	}
	return lines
}

func heading(part result.Part, allShares float64) string {
	if part.Shares == allShares && allShares > 0 { // it has the whole grade
		return ""
	}
	name := "The rest"
	if part.Pattern != nil {
		name = "Matching " + oneLine(part.Pattern.String())
	}
	return fmt.Sprintf("%s (%g of %.6g shares): ", name, part.Shares, allShares)
}

// points gives at least four digits, so that a reader can check the sums.
func points(n float64) string {
	decimals := 2
	if n != 0 {
		decimals = min(max(decimals, 3-int(math.Floor(math.Log10(math.Abs(n))))), result.ScoreDecimals)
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
