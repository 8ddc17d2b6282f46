package corpus

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"bobcat/checker"
	"bobcat/conformance"
	"bobcat/syntax"
)

// Slipped returns different valid programs, each of which is a Real one with one small slip. Some never end.
func Slipped(tb testing.TB, seed uint64, count int) (cases []conformance.Case) {
	tb.Helper()
	random, originals, seen := rand.New(rand.NewPCG(seed, 0)), Real(tb), map[string]bool{}
	for tries := 0; len(cases) < count; tries++ {
		if tries > 100*count {
			tb.Fatalf("found only %d slips", len(cases))
		}
		c := originals[tries%len(originals)]
		source := slip(random, string(c.Source))
		if seen[source] || source == string(c.Source) {
			continue
		}
		seen[source] = true
		if program, _ := checker.Check(syntax.Parse(c.File(), []byte(source), c.Language)); program != nil {
			c.Name, c.Source = fmt.Sprintf("%s/slip/%d", c.Name, tries), []byte(source)
			cases = append(cases, c)
		}
	}
	return cases
}

// token also matches comments and literals, so that nothing inside them is taken for a token.
var token = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\w+|<>|[<>]=?|\]`)

var comparisonSlips = map[string]string{"<": "<=", "<=": "<", ">": ">=", ">=": ">"}

// slip puts an index, a bound or a number off by one, loosens or tightens a comparison, or swaps two names.
func slip(random *rand.Rand, source string) string {
	tokens := token.FindAllStringIndex(source, -1)
	n := random.IntN(len(tokens) - 1)
	before, text, after := source[:tokens[n][0]], source[tokens[n][0]:tokens[n][1]], source[tokens[n][1]:]
	offByOne := []string{" + 1 ", " - 1 "}[random.IntN(2)]
	if number, err := strconv.Atoi(text); err == nil {
		return before + strconv.Itoa(number+2*random.IntN(2)-1) + after
	}
	switch {
	case text == "]" || text == "to" || text == "do":
		return before + offByOne + text + after
	case comparisonSlips[text] != "":
		return before + comparisonSlips[text] + after
	}
	const reach = 6
	other := tokens[min(n+1+random.IntN(reach), len(tokens)-1)]
	return before + source[other[0]:other[1]] + source[tokens[n][1]:other[0]] + text + source[other[1]:]
}
