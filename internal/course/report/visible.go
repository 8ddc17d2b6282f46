package report

import (
	"fmt"
	"strings"

	"bobcat/internal/lang/escape"
)

// What a failure shows of any one text.
const (
	maxLines     = 40
	maxLineBytes = 300
	// A page can scroll, so it cuts only a program that was written to be huge.
	maxLinesOnPage = 2000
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

// listing returns a program's lines, numbered. Of a program that has more than the limit it returns those around
// the marked line, or the first ones if marked is 0.
func listing(source []byte, marked, limit int) []string {
	lines := linesOf(source)
	first := max(0, min(marked-limit/2, len(lines)-limit))
	last := min(len(lines), first+limit)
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
