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
	return Grade{Score: g.Total(run.Results), Points: run.Points, Explanation: slices.Concat(run.Notes, run.Packaging, explain(g, run.Results))}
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
		lines = append(lines, fmt.Sprintf("Less %s. %s", points(d.Points), whyLess(d)))
	}
	return append(lines, notCounted(results)...)
}

func whyLess(d result.Discount) string {
	return fmt.Sprintf("Just %v every program would pass %d of the passed cases in %v. So those earn their points only in "+
		"proportion to the cases where that guess is wrong, of which %d of %d passed.", d.Guess, d.Cases, d.Language, d.Rate.Passed, d.Rate.Graded)
}

func notCounted(results []result.Result) (lines []string) {
	if uncounted := len(slices.DeleteFunc(slices.Clone(results), result.Result.IsGraded)); uncounted > 0 {
		lines = append(lines, fmt.Sprintf("Not counted: %s, skipped or expected to fail.", plural.Of(uncounted, "case")))
	}
	return lines
}

// A gradeLine is one row of the table that ends in the grade.
type gradeLine struct{ What, Why, Sum, Points string }

func gradeTable(run result.Run) (table []gradeLine) {
	if run.Withheld != "" {
		return nil
	}
	g := run.Grading()
	for _, part := range g.Parts(run.Results) {
		if part.Graded > 0 {
			table = append(table, gradeLine{
				What: fmt.Sprintf("%s%d of %s passed", heading(part, g.Shares), part.Passed, plural.Of(part.Graded, "case")),
				Sum:  fmt.Sprintf("%d × %s", part.Passed, number(part.Worth)), Points: number(float64(part.Passed) * part.Worth),
			})
		}
	}
	for _, d := range g.Discounts(run.Results) {
		table = append(table, gradeLine{
			What: "Taken off for what a guess would pass", Why: whyLess(d), Points: "−" + number(d.Points),
			Sum: fmt.Sprintf("%s × %d/%d", number(d.Points/(1-d.Rate.Value())), d.Rate.Graded-d.Rate.Passed, d.Rate.Graded),
		})
	}
	return table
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

// number gives at least four digits, so that a reader can check the sums.
func number(n float64) string {
	decimals := 2
	if n != 0 {
		decimals = min(max(decimals, 3-int(math.Floor(math.Log10(math.Abs(n))))), result.ScoreDecimals)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(n, 'f', decimals, 64), "0"), ".")
}

func points(n float64) string {
	text := number(n)
	if text == "1" {
		return "1 point"
	}
	return text + " points"
}

// lines returns the explanation, and then the grade.
func (g Grade) lines() string {
	return strings.Join(append(slices.Clone(g.Explanation), "Grade: "+g.String()), "\n") + "\n"
}
