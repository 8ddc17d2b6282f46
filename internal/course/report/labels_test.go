package report

import (
	"strings"
	"testing"

	"bobcat/conformance"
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

func TestEveryBuiltinLabelHasAPlace(t *testing.T) {
	cases, err := conformance.Load()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		var alone []casefile.Case // c with each one of its labels
		for _, section := range c.Manual {
			alone = append(alone, casefile.Case{Language: c.Language, Manual: []string{section}})
		}
		for _, topic := range c.Rulings {
			alone = append(alone, casefile.Case{Language: c.Language, Rulings: []string{topic}})
		}
		for _, one := range alone {
			if len(placesToRead(one)) == 0 {
				t.Errorf("%s has the label %q, which is not in the table of labels on its language's page", c.Name, labelsOf(one))
			}
		}
	}
}

func TestEveryReportSaysWhereToRead(t *testing.T) {
	for format, text := range everyReport(t) {
		if !strings.Contains(text, "docs/bobcat.md#escapes") && !strings.Contains(text, `href="#rule-bobcat-escapes"`) {
			t.Errorf("%s does not say where control escapes are explained:\n%s", format, text)
		}
	}
}
