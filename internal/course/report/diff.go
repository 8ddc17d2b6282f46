package report

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
)

const (
	diffWidth    = 72  // bytes of output on one line of a diff
	diffContext  = 3   // equal lines before the first difference
	diffCompared = 200 // lines compared from there on
)

// outputDiff returns a unified diff of quoted lines, in which every byte and each line's end can be seen.
func outputDiff(want, got []byte) []string {
	wanted, gotten := pieces(want), pieces(got)
	same := 0
	for same < min(len(wanted), len(gotten)) && bytes.Equal(wanted[same], gotten[same]) {
		same++
	}
	from := max(0, same-diffContext)
	lines := linesOf(diff.Diff("expected", quoted(wanted[from:]), "actual", quoted(gotten[from:])))
	if len(lines) <= 4 {
		return nil
	}
	lines = lines[4:] // after the file names and the first hunk's header
	for i, line := range lines {
		if strings.HasPrefix(line, "@@") {
			lines[i] = " ..."
		}
	}
	return shortenRuns(lines)
}

// pieces splits text into lines, and long lines further.
func pieces(text []byte) (all [][]byte) {
	for line := range bytes.Lines(text) {
		all = slices.AppendSeq(all, slices.Chunk(line, diffWidth))
	}
	return all
}

func quoted(pieces [][]byte) (text []byte) {
	for _, piece := range pieces[:min(len(pieces), diffCompared)] {
		text = append(appendQuotedBytes(text, piece), '\n')
	}
	return text
}

// appendQuotedBytes escapes each byte by itself. Programs print bytes, and UTF-8 must not hide how many there were.
func appendQuotedBytes(text, piece []byte) []byte {
	text = append(text, '"')
	for i := range piece {
		one := strconv.QuoteToASCII(string(piece[i : i+1]))
		text = append(text, one[1:len(one)-1]...)
	}
	return append(text, '"')
}

// shortenRuns cuts each long run of lines with the same sign, so that many - lines still leave room for the + lines.
func shortenRuns(lines []string) (short []string) {
	const longestRun = maxLines / 4
	run := 0
	for i, line := range lines {
		if run++; i > 0 && line[0] != lines[i-1][0] {
			run = 1
		}
		switch {
		case len(short) >= maxLines:
			return append(short, " ...")
		case run <= longestRun:
			short = append(short, line)
		case run == longestRun+1:
			short = append(short, line[:1]+"...")
		}
	}
	return short
}
