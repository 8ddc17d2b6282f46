package assist_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/editor/assist"
	"bobcat/syntax"
)

var damages = flag.Int("damages", 10, "in how many ways to break each example")

func examples(t *testing.T) (all []*assist.Snapshot) {
	t.Helper()
	paths, _ := filepath.Glob("../../../examples/*")
	for _, path := range paths {
		if lang, ok := syntax.LanguageOf(path); ok {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, assist.New(path, string(text), lang))
		}
	}
	if len(all) == 0 {
		t.Fatal("no example was found")
	}
	return all
}

// TestEveryNameIsKnown fails if the checker looks a name up without noting it.
func TestEveryNameIsKnown(t *testing.T) {
	cases, err := casefile.Load("../../../conformance/cases")
	if err != nil || len(cases) == 0 {
		t.Fatalf("loaded %d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		if !c.Valid() {
			continue
		}
		s := assist.New(c.Name, string(c.Source), c.Language)
		for token := range s.File.Tokens() {
			if token.Class != syntax.NameToken {
				continue
			}
			if d, _, _ := s.Hover(token.Range.Start); !strings.Contains(d.Heading, s.File.Source.Slice(token.Range)) {
				t.Errorf("%s: the name at %v is described as %q", c.Name, s.File.Source.Position(token.Range.Start), d.Heading)
			}
		}
	}
}

// TestBrokenPrograms cuts pieces out of the examples, as typing does, and asks everything at the cut.
func TestBrokenPrograms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, whole := range examples(t) {
		for range *damages {
			text := whole.Text()
			start := random.IntN(len(text))
			end := min(len(text), start+1<<random.IntN(12))
			askEverything(t, assist.New(whole.File.Source.Name, text[:start]+text[end:], whole.File.Language), start)
		}
	}
}

func FuzzSnapshot(f *testing.F) {
	f.Add("let type p = {x: p} function f(a: p): p = a.x var v := p {x = nil} in f(v.x) end", uint8(syntax.Tiger), uint8(74))
	f.Add("// a\nA: { n : Int = 1; } [a : Int] -> [a + n]\nMain: stdin >> A >> stdout", uint8(syntax.Walter), uint8(40))
	f.Fuzz(func(t *testing.T, text string, lang, pos uint8) {
		askEverything(t, assist.New("prog", text, syntax.Languages()[int(lang)%len(syntax.Languages())]), int(pos))
	})
}

func askEverything(t *testing.T, s *assist.Snapshot, at int) {
	t.Helper()
	pos := syntax.Pos(min(at, len(s.Text())))
	var done syntax.Pos
	for _, span := range s.Spans() {
		if span.Range.Start < done || span.Range.End <= span.Range.Start || span.Class == "" {
			t.Fatalf("the span %v follows %d in:\n%s", span, done, s.Text())
		}
		done = span.Range.End
		s.Hover(span.Range.Start)
	}
	s.Completions(pos)
	s.Signature(pos)
	checkItems(t, s, s.Outline())
	_, _ = s.Rename(pos, "fresh") // it may refuse
	for _, fix := range s.QuickFixes(syntax.Range{End: syntax.Pos(len(s.Text()))}) {
		if assist.Apply(s.Text(), fix.Fix) == s.Text() {
			t.Errorf("%q changes nothing in:\n%s", fix.Title, s.Text())
		}
	}
}

// checkItems checks what editors insist on: that an item's name lies within it.
func checkItems(t *testing.T, s *assist.Snapshot, items []assist.Item) {
	t.Helper()
	for _, item := range items {
		if item.At.Start < item.Range.Start || item.At.End > item.Range.End {
			t.Errorf("%+v in:\n%s", item, s.Text())
		}
		checkItems(t, s, item.Children)
	}
}
