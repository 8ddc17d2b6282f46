package mutation

import (
	"fmt"
	"strings"

	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
)

func text(run result.Run) string {
	var out strings.Builder
	for _, note := range run.Notes {
		fmt.Fprintln(&out, escape.Controls(note))
	}
	for _, topic := range result.Topics(run.Results) {
		fmt.Fprintf(&out, "%s: %d of %d caught\n", topic.Name, topic.Passed, topic.Judged())
		for _, r := range topic.Results {
			if r.Status() == result.Failed {
				fmt.Fprintf(&out, "  gets through: %s\n", strings.TrimPrefix(r.Case.Name, topic.Name+"/"))
			}
		}
	}
	if run.Graded {
		fmt.Fprintf(&out, "Grade: %v\n", report.GradeOf(run))
	}
	counts := result.Count(run.Results)
	fmt.Fprintf(&out, "%d of %d mistakes caught\n", counts.Passed, counts.Judged())
	return out.String()
}
