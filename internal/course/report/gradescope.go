package report

import (
	"fmt"
	"slices"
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

func gradescope(run Run) ([]byte, error) {
	grade := gradeOf(run)
	document := gradescopeResults{
		Score: grade.total(run.Results), ExecutionTime: run.Duration.Round(time.Second).Seconds(), Output: run.visibleSummary(),
		OutputFormat: gradescopeFormat, TestOutputFormat: gradescopeFormat, TestNameFormat: gradescopeFormat,
		StdoutVisibility: "hidden", // the console's text tells of hidden cases too
		Tests:            []gradescopeTest{},
	}
	for _, r := range run.Results {
		if r.Status() != Skipped {
			document.Tests = append(document.Tests, run.gradescopeTest(r, grade))
		}
	}
	return marshalJSON(document)
}

func (run Run) gradescopeTest(r Result, grade grade) gradescopeTest {
	test := gradescopeTest{
		Name: r.Case.Name, Score: grade.score(r), MaxScore: grade.maxScore(r), Status: r.Status(),
		Output: run.explanation(r), OutputFormat: gradescopeFormat, Visibility: "visible",
	}
	if test.Status == Passed && test.Score < test.MaxScore {
		test.Output = fmt.Sprintf("Passed. A blind guess would pass this case too, so it counts as far as "+
			"the cases pass where that guess is wrong: %.1f%%.\n", 100*grade.share(r))
	}
	if run.isHidden(r) {
		test.Visibility = "hidden"
	}
	return test
}

func (run Run) isHidden(r Result) bool {
	return run.Hidden != nil && run.Hidden.MatchString(r.Case.Name)
}

// Visible returns the results that Gradescope shows to students.
func (run Run) Visible() []Result { return slices.DeleteFunc(slices.Clone(run.Results), run.isHidden) }

// visibleSummary is the summary of the cases that students may see. It starts with their causes.
func (run Run) visibleSummary() string {
	run.Results, run.Causes = run.Visible(), nil
	return newPalette(false).causes(run.VisibleCauses) + new(Console).Summary(run, false)
}
