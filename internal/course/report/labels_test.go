package report

import (
	"strings"
	"testing"
	"testing/fstest"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

func TestPlacesToRead(t *testing.T) {
	for _, test := range []struct {
		c    casefile.Case
		want string
	}{
		{casefile.Case{Language: syntax.Kitty, Rulings: []string{"Keywords"}}, "docs/kitty.md#source-text"},
		{casefile.Case{Language: syntax.Kitty, Rulings: []string{"Order"}}, "docs/bobcat.md#order"},
		{casefile.Case{Language: syntax.Hobbes, Rulings: []string{"Order", "Integers"}}, "docs/hobbes.md#evaluation"},
		{casefile.Case{Language: syntax.Bobcat, Manual: []string{"Bobcat 5 abs"}}, "docs/bobcat.md#the-library"},
		{casefile.Case{Language: syntax.Bobcat, Manual: []string{"Handout 3", "Bobcat", ""}, Rulings: []string{"Order of marking"}}, ""},
	} {
		wantSame(t, test.want, strings.Join(placesToRead(test.c), " "))
	}
}

func TestOnePageCanLeaveLabelsToAnother(t *testing.T) {
	pages := fstest.MapFS{
		"base.md": {Data: []byte(labelsHeading + "| `ruling: a`, `ruling: b` | [one](#first) |\n")},
		"more.md": {Data: []byte(labelsHeading + "| `ruling: a`, `ruling: x \\| y` | [two](#second) |\n| Any other | [base](base.md#labels) |\n")},
	}
	for label, want := range map[string][]Place{
		"ruling: a":     {{"more.md", "second", "two"}},
		"ruling: x | y": {{"more.md", "second", "two"}},
		"ruling: b":     {{"base.md", "first", "one"}},
		"ruling: c":     nil,
	} {
		wantSame(t, want, placesOn(pages, "more.md", label))
	}
}

func TestEveryReportSaysWhereToRead(t *testing.T) {
	for format, text := range everyReport(t) {
		if !strings.Contains(text, "docs/bobcat.md#escapes") {
			t.Errorf("%s does not say where control escapes are explained:\n%s", format, text)
		}
	}
}
