package result

import (
	"regexp"
	"slices"

	"bobcat/internal/course/casefile"
)

// Scheme says what the cases are worth, and which of them students do not see.
type Scheme struct {
	Points     float64 // the full grade
	Graded     bool    // whether a grade was asked for; if not, the console, TAP and JUnit give none
	Weights    []Weight
	Hidden     []*regexp.Regexp
	Visibility string // when Gradescope shows the hidden cases after all; if it is empty, never
}

// Weight makes the matching cases worth some shares of the grade together. The cases that no Weight
// matches are worth one share together. A case that several match belongs to the first.
type Weight struct {
	Pattern *regexp.Regexp
	Shares  float64
}

// Matches reports whether a pattern of a Scheme matches c's name or one of its places. The name alone would not do:
// secret/loops/sum.kit is named kitty/loops/sum.
func Matches(pattern *regexp.Regexp, c casefile.Case) bool {
	return pattern.MatchString(c.Name) || slices.ContainsFunc(c.Places, pattern.MatchString)
}

// Hides reports whether c is hidden from students.
func (s Scheme) Hides(c casefile.Case) bool {
	return slices.ContainsFunc(s.Hidden, func(pattern *regexp.Regexp) bool { return Matches(pattern, c) })
}

// PartOf returns the index of c's weight, or len(s.Weights) if it has none.
func (s Scheme) PartOf(c casefile.Case) int {
	if i := slices.IndexFunc(s.Weights, func(w Weight) bool { return Matches(w.Pattern, c) }); i >= 0 {
		return i
	}
	return len(s.Weights)
}
