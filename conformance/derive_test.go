package conformance

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/syntax"
)

func TestDeriveTiger(t *testing.T) {
	want := Expectation{Ending: Fails, Status: 70, Line: 1, Output: []byte("a")}
	written := []Case{
		{
			Name: "hobbes/library/char-bad", Rule: "No character comes of this char.", Rulings: []string{"Library"},
			Language: syntax.Hobbes, Source: []byte("char(-1)"), Input: []byte("in"), Want: want,
		},
		{Name: "hobbes/syntax/open", Source: []byte("if 1 then ()")},
	}
	derived, err := deriveTiger(written, "# a comment\n\nlibrary/char-bad  manual Tiger Library\nsyntax/open omit no endif\n")
	if diff := cmp.Diff([]Case{{
		Name: "tiger/library/chr-bad", Rule: "No character comes of this chr.", Manual: []string{"Tiger Library"},
		Language: syntax.Tiger, Source: []byte("chr(-1)"), Input: []byte("in"), Want: want,
	}}, derived); diff != "" || err != nil {
		t.Error(diff, err)
	}
	for row, complaint := range map[string]string{
		"library/gone omit why":       "no case hobbes/library/gone",
		"library/char-bad omit":       "is not a name",
		"library/char-bad run a.tig":  "is not a name",
		"syntax/open ruling Keywords": "hobbes/syntax/open: its closing words",
	} {
		if _, err := deriveTiger(written, row); err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("%q gave %v, want %q", row, err, complaint)
		}
	}
}

func TestEveryHobbesCaseHasOneRow(t *testing.T) {
	rows, err := parseDerivations(fromHobbes)
	if err != nil {
		t.Fatal(err)
	}
	count := map[string]int{}
	for _, row := range rows {
		count["hobbes/"+row.name]++
	}
	for _, c := range casesOf(t, syntax.Hobbes) {
		if count[c.Name] != 1 {
			t.Errorf("%s has %d rows in cases/tiger/from-hobbes.txt, and needs one", c.Name, count[c.Name])
		}
	}
}

func TestTigerCasesSpeakOfTiger(t *testing.T) {
	ofHobbes := regexp.MustCompile(`Hobbes|(in|of) Tiger|after new`)
	for _, c := range casesOf(t, syntax.Tiger) {
		if text := c.Rule + " " + strings.Join(c.Manual, " "); ofHobbes.MatchString(text) {
			t.Errorf("%s is worded for Hobbes: %s", c.Name, text)
		}
	}
}

func TestRespellingKeepsLines(t *testing.T) {
	for _, c := range casesOf(t, syntax.Hobbes) {
		if tiger, err := respell(string(c.Source)); err == nil && strings.Count(tiger, "\n") != bytes.Count(c.Source, []byte("\n")) {
			t.Errorf("%s became:\n%s", c.Name, tiger)
		}
	}
}

func casesOf(t *testing.T, language syntax.Language) []Case {
	t.Helper()
	cases, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	return Filter{Languages: []syntax.Language{language}}.Choose(cases)
}

// BenchmarkLoad shows how much of the time to load the suite goes to deriving.
func BenchmarkLoad(b *testing.B) {
	cases, err := Load()
	if err != nil {
		b.Fatal(err)
	}
	b.Run("all", func(b *testing.B) {
		for b.Loop() {
			_, _ = Load()
		}
	})
	b.Run("deriving", func(b *testing.B) {
		for b.Loop() {
			_, _ = deriveTiger(cases, fromHobbes)
		}
	})
}
