package report

import (
	"fmt"
	"strings"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/plural"
)

// fewCauses is how many the console and Gradescope's summary show.
const fewCauses = 10

// examples shows the first case of each cause in full, and returns how many it showed.
func (p palette) examples(run result.Run) (text string, shown int) {
	var out strings.Builder
	for i, c := range run.Causes[:min(len(run.Causes), fewCauses)] {
		if r := c.Results[0]; wasJudged(r) {
			fmt.Fprintf(&out, "\n%s %s\n", p.label.Sprintf("Cause %d (%s):", i+1, plural.Of(len(c.Results), "case")), oneLine(c.Summary))
			if c.Evidence != "" {
				fmt.Fprintf(&out, "  %s\n", oneLine(c.Evidence))
			}
			fmt.Fprintf(&out, "  %s: %s\n%s", p.bad.Sprint(r.Case.Name), headline(r), p.account(account(run, r), "    "))
			shown++
		}
	}
	return out.String(), shown
}

// causes lists them, each with its count and its first case.
func (p palette) causes(causes []result.Cause) string {
	if len(causes) == 0 {
		return ""
	}
	var out strings.Builder
	fmt.Fprintln(&out, p.label.Sprint("Likely causes, largest first:"))
	rest := 0
	for i, c := range causes {
		if i >= fewCauses {
			rest += len(c.Results)
			continue
		}
		fmt.Fprintf(&out, "%3d. %s\n     %s; see %s\n", i+1, oneLine(c.Summary), p.bad.Sprint(plural.Of(len(c.Results), "case")), c.Results[0].Case.Name)
	}
	if rest > 0 {
		fmt.Fprintf(&out, "     ... and %d more, behind %d of the failures\n", len(causes)-fewCauses, rest)
	}
	return out.String() + "\n"
}
