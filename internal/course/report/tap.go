package report

import (
	"fmt"
	"strings"

	"bobcat/internal/course/result"
)

// An unescaped # in a name could start a directive, and turn a failure into a TODO.
var tapEscaper = strings.NewReplacer(`\`, `\\`, "#", `\#`)

func tap(run result.Run) ([]byte, error) {
	out := []byte("TAP version 13\n")
	if len(run.Results) > 0 {
		out = fmt.Appendf(out, "1..%d\n", len(run.Results))
	} else if run.Problem == "" {
		out = append(out, "1..0 # SKIP no case was chosen\n"...)
	}
	for i, r := range run.Results {
		out = append(out, tapPoint(run, i+1, r)...)
	}
	if run.Graded {
		for line := range strings.Lines(GradeOf(run).lines()) {
			out = fmt.Appendf(out, "# %s", line)
		}
	}
	if run.Problem != "" {
		out = fmt.Appendf(out, "Bail out! %s\n", oneLine(run.Problem))
	}
	return out, nil
}

func tapPoint(run result.Run, number int, r result.Result) string {
	point := fmt.Sprintf("ok %d - %s", number, tapEscaper.Replace(r.Case.Name))
	switch {
	case r.Status() == result.Passed:
		return point + "\n"
	case r.Status() == result.Skipped:
		return point + " # SKIP " + oneLine(r.Verdict.Message) + "\n"
	}
	text := "not " + point + "\n"
	for line := range strings.Lines(explanation(run, r)) {
		text += "# " + line
	}
	return text
}
