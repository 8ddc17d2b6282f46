package report

import (
	"fmt"
	"strings"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
)

// What a failure shows of any one text.
const (
	maxLines     = 40
	maxLineBytes = 300
)

// oneLine escapes text for a place that cannot hold a line end.
func oneLine(text string) string { return strings.ReplaceAll(escape.AsInGo(text), "\n", `\n`) }

func linesOf(data []byte) []string {
	return strings.Split(strings.TrimSuffix(string(data), "\n"), "\n")
}

func clip(line string) string {
	if len(line) > maxLineBytes {
		line = line[:maxLineBytes] + "..."
	}
	return escape.AsInGo(line)
}

// excerpt returns a text's lines, without the middle if there are many.
func excerpt(data []byte) []string {
	if len(data) == 0 {
		return nil
	}
	lines := linesOf(data)
	if omitted := len(lines) - maxLines; omitted > 1 {
		lines = append(append(lines[:maxLines/2], leftOut(omitted)), lines[len(lines)-maxLines/2:]...)
	}
	for i, line := range lines {
		lines[i] = clip(line)
	}
	return lines
}

// listing returns a program's lines, numbered. Of a long program it returns those around the marked line,
// or the first ones if marked is 0.
func listing(source []byte, marked int) []string {
	lines := linesOf(source)
	first := max(0, min(marked-maxLines/2, len(lines)-maxLines))
	last := min(len(lines), first+maxLines)
	var out []string
	for i := first; i < last; i++ {
		mark := " "
		if i+1 == marked {
			mark = ">"
		}
		out = append(out, fmt.Sprintf("%s%3d | %s", mark, i+1, clip(lines[i])))
	}
	if last < len(lines) {
		out = append(out, leftOut(len(lines)-last))
	}
	return out
}

func leftOut(lines int) string { return fmt.Sprintf("[%d more lines]", lines) }

func buildLog(run result.Run) string { return strings.Join(excerpt(run.BuildLog), "\n") }
