package view

import (
	"maps"
	"slices"

	"bobcat/internal/editor/assist"
	"bobcat/syntax"
)

// A match is lines of the source and lines of the C that belong together, counted from 1.
type match struct {
	Source []int `json:"source"`
	C      []int `json:"c"`
}

// matchLines groups the lines of C by their source line. A line of code with no C of its own
// continues a statement, so it joins the nearest line above it that has some.
func matchLines(sourceOfC []int, code map[int]bool) []match {
	cOf := map[int][]int{}
	for i, line := range sourceOfC {
		if line != 0 {
			cOf[line], code[line] = append(cOf[line], i+1), true
		}
	}
	matches := []match{}
	for _, line := range slices.Sorted(maps.Keys(code)) {
		if last := len(matches) - 1; cOf[line] != nil {
			matches = append(matches, match{[]int{line}, cOf[line]})
		} else if last >= 0 && slices.Contains(matches[last].Source, line-1) {
			matches[last].Source = append(matches[last].Source, line)
		}
	}
	return matches
}

// linesOfCode returns the lines that have more than keywords, punctuation and comments.
func linesOfCode(file *syntax.File, tokens []assist.Span) map[int]bool {
	lines := map[int]bool{}
	for _, token := range tokens {
		if token.Class != assist.Keyword && token.Class != assist.Punctuation && token.Class != assist.Comment {
			lines[file.Source.Line(token.Range.Start)] = true
		}
	}
	return lines
}
