package report

import (
	"regexp"
	"strings"
	"sync"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
)

// errorLine matches how compilers, linkers and make start an error, but not the source that a warning quotes.
var errorLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\S.*[: ])?\w*(error|fatal)( ?[\[(].*[\])]| [A-Z]+\d+)?:|^\[error\]|` +
		`undefined (reference|symbol)|multiple definition|^\S+: \*\*\*|: (command )?not found$`)
})

// buildLog returns the two ends of what a failed build printed, and its first errors wherever they stand.
func buildLog(run result.Run) string {
	const ends, errors, before, after = 12, 8, 2, 4
	lines := linesOf(run.BuildLog)
	shown := make([]bool, len(lines))
	found := 0
	for i, line := range lines {
		shown[i] = shown[i] || len(lines) <= maxLines || i < ends || i >= len(lines)-ends
		if line = line[:min(len(line), 2*maxLineBytes)]; found < errors && !strings.Contains(line, "warning:") && errorLine().MatchString(line) {
			found++
			for near := max(0, i-before); near <= min(len(lines)-1, i+after); near++ {
				shown[near] = true
			}
		}
	}
	var out []string
	skipped := 0
	for i, line := range lines {
		if !shown[i] {
			skipped++
			continue
		}
		if skipped > 0 {
			out, skipped = append(out, leftOut(skipped)), 0
		}
		out = append(out, clip(line))
	}
	return strings.Join(out, "\n")
}

// wholeLog returns all that the build printed, unless buildLog does so or it is too much for a page.
func wholeLog(run result.Run) string {
	if len(run.BuildLog) > 1<<20 {
		return ""
	}
	if whole := escape.AsInGo(strings.TrimSuffix(string(run.BuildLog), "\n")); whole != buildLog(run) {
		return whole
	}
	return ""
}
