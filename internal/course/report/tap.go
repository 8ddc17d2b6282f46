package report

import (
	"fmt"
	"strings"
)

// An unescaped # in a name could start a directive, and turn a failure into a TODO.
var tapEscaper = strings.NewReplacer(`\`, `\\`, "#", `\#`)

func tap(run Run) ([]byte, error) {
	out := []byte("TAP version 13\n")
	if len(run.Results) > 0 {
		out = fmt.Appendf(out, "1..%d\n", len(run.Results))
	}
	for i, r := range run.Results {
		out = append(out, run.tapPoint(i+1, r)...)
	}
	if run.Graded {
		for line := range strings.Lines(run.Grade().lines()) {
			out = fmt.Appendf(out, "# %s", line)
		}
	}
	if run.Problem != "" {
		out = fmt.Appendf(out, "Bail out! %s\n", oneLine(run.Problem))
	}
	return out, nil
}

func (run Run) tapPoint(number int, r Result) string {
	point := fmt.Sprintf("ok %d - %s", number, tapEscaper.Replace(r.Case.Name))
	switch {
	case r.Status() == Passed:
		return point + "\n"
	case r.Status() == Skipped:
		return point + " # SKIP " + oneLine(r.Verdict.Message) + "\n"
	}
	text := "not " + point + "\n"
	for line := range strings.Lines(run.explanation(r)) {
		text += "# " + line
	}
	return text
}
