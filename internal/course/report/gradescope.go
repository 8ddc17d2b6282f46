package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Gradescope shows "text" as it is. It reads every other format as markup, and does so by default.
const gradescopeFormat = "text"

type gradescopeResults struct {
	Score            float64          `json:"score"`
	ExecutionTime    float64          `json:"execution_time"`
	Output           string           `json:"output"`
	OutputFormat     string           `json:"output_format"`
	TestOutputFormat string           `json:"test_output_format"`
	TestNameFormat   string           `json:"test_name_format"`
	StdoutVisibility string           `json:"stdout_visibility"`
	Tests            []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name         string  `json:"name"`
	Score        float64 `json:"score"`
	MaxScore     float64 `json:"max_score"`
	Status       Status  `json:"status"`
	Output       string  `json:"output"`
	OutputFormat string  `json:"output_format"`
	Visibility   string  `json:"visibility"`
}

// gradescope scores a visible test as if there were no hidden ones, or its score would tell how many of those passed.
// A last, hidden test makes up any difference, so that the grade is the same as in the other reports.
func gradescope(run Run) ([]byte, error) {
	visible, whole := run.Visible(), gradeOf(run)
	shown := whole.judgingGuessesBy(visible)
	document := gradescopeResults{
		Score: whole.total(run.Results), ExecutionTime: run.Duration.Round(time.Second).Seconds(), Output: run.visibleSummary(shown),
		OutputFormat: gradescopeFormat, TestOutputFormat: gradescopeFormat, TestNameFormat: gradescopeFormat,
		StdoutVisibility: "hidden", // the console's text tells of hidden cases too
		Tests:            []gradescopeTest{},
	}
	hidden := cmp.Or(run.Visibility, "hidden")
	for _, r := range run.Results {
		switch {
		case r.Status() == Skipped:
		case run.isHidden(r):
			document.Tests = append(document.Tests, run.gradescopeTest(r, whole, hidden))
		default:
			document.Tests = append(document.Tests, run.gradescopeTest(r, shown, "visible"))
		}
	}
	if difference := whole.total(visible) - shown.total(visible); difference != 0 {
		document.Tests = append(document.Tests, run.correction(difference, hidden))
	}
	return marshalJSON(document)
}

func (run Run) gradescopeTest(r Result, grade grade, visibility string) gradescopeTest {
	test := gradescopeTest{
		Name: r.Case.Name, Score: grade.score(r), MaxScore: grade.maxScore(r), Status: r.Status(),
		Output: run.explanation(r), OutputFormat: gradescopeFormat, Visibility: visibility,
	}
	if test.Status == Passed && test.Score < test.MaxScore {
		test.Output = fmt.Sprintf("Passed. A blind guess would pass this case too, so it counts as far as "+
			"the cases pass where that guess is wrong: %.1f%%.\n", 100*grade.rate(groupOf(r)).value())
	}
	return test
}

func (run Run) correction(difference float64, visibility string) gradescopeTest {
	test := gradescopeTest{
		Name: "Correction for guessing, with the hidden cases counted", Score: difference, Status: Passed,
		Output: run.Grade().lines(), OutputFormat: gradescopeFormat, Visibility: visibility,
	}
	if difference < 0 {
		test.Status = Failed
	}
	return test
}

func (run Run) isHidden(r Result) bool {
	return run.Hidden != nil && run.Hidden.MatchString(r.Case.Name)
}

// Visible returns the results that Gradescope shows to students.
func (run Run) Visible() []Result { return slices.DeleteFunc(slices.Clone(run.Results), run.isHidden) }

// visibleSummary is the summary of the cases that students may see. It starts with their causes.
func (run Run) visibleSummary(shown grade) string {
	visible := run.Visible()
	grade := run.Grade().lines()
	if len(visible) < len(run.Results) {
		lines := slices.Concat(run.Notes, shown.explain(visible), []string{"That is for the visible cases alone. Hidden cases count too."})
		grade = strings.Join(lines, "\n") + "\n"
	}
	if len(run.Results) == 0 && run.Problem == "" {
		return grade + "\n" + run.buildLog()
	}
	run.Results, run.Causes = visible, nil
	return newPalette(false).causes(run.VisibleCauses) + new(Console).Summary(run, false) + "\n" + grade
}
