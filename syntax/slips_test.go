package syntax_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/checker"
	"bobcat/syntax"
)

// A mark ends a line on which a diagnostic is expected, and is removed before parsing:
//
//	/* CODE `text of the message, a note or the help` ... */
//
// A note's text starts with its line, as in `2: the first is here`, and ' stands for a backquote.
var (
	markPattern     = regexp.MustCompile("\\s*/\\* ([a-z-]+)((?: `[^`]+`)+) \\*/$")
	fragmentPattern = regexp.MustCompile("`([^`]+)`")
)

type mark struct {
	place     string // LINE: CODE
	fragments []string
}

type slip struct {
	name, text string
	marks      []mark
}

func slips(tb testing.TB, lang syntax.Language) []slip {
	tb.Helper()
	archive, err := txtar.ParseFile("testdata/" + lang.String() + ".txtar")
	if err != nil {
		tb.Fatal(err)
	}
	var all []slip
	for _, file := range archive.Files {
		all = append(all, readMarks(file))
	}
	return all
}

func readMarks(file txtar.File) slip {
	s := slip{name: file.Name}
	lines := strings.Split(string(file.Data), "\n")
	for i, line := range lines {
		match := markPattern.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		m := mark{place: fmt.Sprintf("%d: %s", i+1, match[1])}
		for _, fragment := range fragmentPattern.FindAllStringSubmatch(match[2], -1) {
			m.fragments = append(m.fragments, fragment[1])
		}
		s.marks, lines[i] = append(s.marks, m), strings.TrimSuffix(line, match[0])
	}
	s.text = strings.Join(lines, "\n")
	return s
}

// TestSlips runs the checker too, so that an error bred there fails the test.
func TestSlips(t *testing.T) {
	for _, lang := range syntax.Languages() {
		for _, s := range slips(t, lang) {
			t.Run(lang.String()+"/"+s.name, func(t *testing.T) {
				_, list := checker.Check(parse(lang, s.text))
				t.Log("\n" + rendered(t, list))
				checkMarks(t, s.marks, list)
			})
		}
	}
}

func checkMarks(t *testing.T, marks []mark, list syntax.Diagnostics) {
	t.Helper()
	var want, got []string
	for _, m := range marks {
		want = append(want, m.place)
	}
	for _, d := range list {
		got = append(got, fmt.Sprintf("%d: %s", d.File.Line(d.Range.Start), d.Code))
	}
	if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
		t.Fatalf("diagnostics (-want +got):\n%s", diff)
	}
	for i, m := range marks {
		for _, fragment := range m.fragments {
			if !strings.Contains(wording(list[i]), fragment) {
				t.Errorf("%s does not say %q", m.place, fragment)
			}
		}
	}
}

func wording(d syntax.Diagnostic) string {
	parts := []string{d.Message, d.Help}
	for _, note := range d.Notes {
		parts = append(parts, fmt.Sprintf("%d: %s", d.File.Line(note.Range.Start), note.Message))
	}
	return strings.ReplaceAll(strings.Join(parts, "\n"), "`", "'")
}
