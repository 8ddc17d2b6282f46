package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/result"
)

// Gradescope shows "text" as it is. It reads every other format as markup, and does so by default.
const gradescopeFormat = "text"

type gradescopeResults struct {
	Score            *float64         `json:"score,omitempty"` // nil if the grade is withheld
	ExecutionTime    float64          `json:"execution_time"`
	Output           string           `json:"output"`
	OutputFormat     string           `json:"output_format"`
	TestOutputFormat string           `json:"test_output_format"`
	TestNameFormat   string           `json:"test_name_format"`
	StdoutVisibility string           `json:"stdout_visibility"`
	Tests            []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name         string        `json:"name"`
	Score        float64       `json:"score"`
	MaxScore     float64       `json:"max_score"`
	Status       result.Status `json:"status"`
	Output       string        `json:"output"`
	OutputFormat string        `json:"output_format"`
	Visibility   string        `json:"visibility"`
}

// gradescope scores a visible test as if there were no hidden ones, or its score would tell how many of those passed.
// A last, hidden test makes up any difference, so that the grade is the same as in the other reports.
func gradescope(run result.Run) ([]byte, error) {
	run.Handout = true
	visible, whole := run.Visible(), run.Grading()
	shown := whole.JudgingGuessesBy(visible)
	document := gradescopeResults{
		ExecutionTime: run.Duration.Round(time.Second).Seconds(), Output: visibleSummary(run, shown),
		OutputFormat: gradescopeFormat, TestOutputFormat: gradescopeFormat, TestNameFormat: gradescopeFormat,
		StdoutVisibility: "hidden", // the console's text tells of hidden cases too
		Tests:            []gradescopeTest{},
	}
	if run.Withheld == "" {
		document.Score = new(whole.Total(run.Results))
	}
	hidden := cmp.Or(run.Visibility, "hidden")
	for _, r := range run.Results {
		switch {
		case r.Status() == result.Skipped:
		case run.Hides(r.Case):
			document.Tests = append(document.Tests, newGradescopeTest(run, r, whole, hidden))
		default:
			document.Tests = append(document.Tests, newGradescopeTest(run, r, shown, "visible"))
		}
	}
	if difference := whole.Total(visible) - shown.Total(visible); difference != 0 {
		document.Tests = append(document.Tests, correction(run, difference, hidden))
	}
	return marshalJSON(document)
}

func newGradescopeTest(run result.Run, r result.Result, grading result.Grading, visibility string) gradescopeTest {
	test := gradescopeTest{
		Name: r.Case.Name, Score: grading.Score(r), MaxScore: grading.MaxScore(r), Status: r.Status(),
		Output: explanation(run, r), OutputFormat: gradescopeFormat, Visibility: visibility,
	}
	if test.Status == result.Passed && test.Score < test.MaxScore {
		test.Output = fmt.Sprintf("Passed. A blind guess would pass this case too, so it counts as far as "+
			"the cases pass where that guess is wrong: %.1f%%.\n", 100*grading.Rate(r).Value())
	}
	return test
}

func correction(run result.Run, difference float64, visibility string) gradescopeTest {
	test := gradescopeTest{
		Name: "Correction for guessing, with the hidden cases counted", Score: difference, Status: result.Passed,
		Output: GradeOf(run).lines(), OutputFormat: gradescopeFormat, Visibility: visibility,
	}
	if difference < 0 {
		test.Status = result.Failed
	}
	return test
}

// visibleSummary is the summary of the cases that students may see. It starts with their causes.
func visibleSummary(run result.Run, shown result.Grading) string {
	visible := run.Visible()
	grade := GradeOf(run).lines()
	if len(visible) < len(run.Results) && run.Withheld == "" {
		lines := slices.Concat(run.Notes, explain(shown, visible), []string{"That is for the visible cases alone. Hidden cases count too."})
		grade = strings.Join(lines, "\n") + "\n"
	}
	if len(run.Results) == 0 && run.Problem == "" {
		return grade + "\n" + buildLog(run)
	}
	run.Results, run.Causes = visible, nil
	return newPalette(false).causes(run.VisibleCauses) + new(Console).Summary(run, false) + "\n" + grade
}
