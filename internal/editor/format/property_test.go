package format_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

var programs = flag.Int("programs", 8, "how many programs of each language to generate")

func TestValidCases(t *testing.T) {
	cases, err := casefile.Load("../../../conformance/cases")
	if err != nil {
		t.Fatal(err)
	}
	cases = slices.DeleteFunc(cases, func(c casefile.Case) bool { return !c.Valid() })
	if len(cases) == 0 {
		t.Fatal("no case was found")
	}
	for _, c := range cases {
		checkPromises(t, c.Name, string(c.Source), c.Language)
	}
	t.Logf("%d cases", len(cases))
}

// TestGeneratedPrograms takes each program as it is, and with line ends and comments strewn at random.
func TestGeneratedPrograms(t *testing.T) {
	for _, lang := range syntax.Languages() {
		gaps := []string{" ", " ", " ", " ", " ", "\n", "\n\t", "\n\n\n      ", " /* a */ ", " /* b */\n", "\n  /* c\n\t d */ ", "\n    /* e */\n  "}
		if lang == syntax.Walter {
			gaps = append(gaps[:8], " // a\n", " # b \n  ", "\n    // c\n  ")
		}
		for seed := range uint64(*programs) {
			name, src := fmt.Sprintf("%s, seed %d", lang, seed), string(gen.Draft(lang, 30+seed, 0, gen.Options{}).Source)
			checkPromises(t, name, src, lang)
			random := rand.New(rand.NewPCG(seed, 0))
			checkPromises(t, name+", strewn", respaced(src, lang, func(string) string { return gaps[random.IntN(len(gaps))] }), lang)
		}
	}
}

func FuzzSource(f *testing.F) {
	f.Add("let var a := 1 /* b\n c */ in\n(if a then f(-a,\n2) else t {x = a[1].y}) end", uint8(syntax.Tiger))
	f.Add("A: { n : Int = -1; } // a\n[a : Int] -> if (!a) { [a]; } else (n = 1)\nMain: stdin >> A >> stdout", uint8(syntax.Walter))
	f.Add("while a do if b then c else if d then e endif + 1 endif done", uint8(syntax.Hobbes))
	f.Fuzz(func(t *testing.T, src string, n uint8) {
		lang := syntax.Languages()[int(n)%len(syntax.Languages())]
		if _, _, err := format.Source("prog", []byte(src), lang); err == nil {
			checkPromises(t, "prog", src, lang)
		}
	})
}

// checkPromises checks that formatting keeps tokens, comments and line breaks, and is idempotent.
func checkPromises(t *testing.T, name, src string, lang syntax.Language) {
	t.Helper()
	once := formatted(t, name, src, lang)
	if before, after := contents(src, lang), contents(once, lang); !slices.Equal(before, after) {
		t.Errorf("%s has changed (-before +after):\n%s", name, cmp.Diff(before, after))
	}
	if twice := formatted(t, name, once, lang); twice != once {
		t.Errorf("%s changes again (-once +twice):\n%s", name, cmp.Diff(once, twice))
	}
}

// contents lists the tokens, the comments without the blanks around their lines, and the line breaks.
func contents(src string, lang syntax.Language) (list []string) {
	file := syntax.Parse("prog", []byte(src), lang)
	var end syntax.Pos
	for token := range file.Tokens() {
		if end > 0 && strings.Contains(file.Source.Text[end:token.Range.Start], "\n") {
			list = append(list, "\n")
		}
		if text := file.Source.Slice(token.Range); token.Class != syntax.CommentToken {
			list = append(list, text)
		} else {
			for line := range strings.Lines(text) {
				list = append(list, strings.TrimSpace(line))
			}
		}
		end = token.Range.End
	}
	return list
}

// respaced replaces the white space before each token and comment.
func respaced(src string, lang syntax.Language, gap func(old string) string) string {
	file := syntax.Parse("prog", []byte(src), lang)
	var out strings.Builder
	var last syntax.Token
	for token := range file.Tokens() {
		space := gap(file.Source.Text[last.Range.End:token.Range.Start])
		if lang == syntax.Walter && last.Class == syntax.CommentToken && !strings.HasPrefix(space, "\n") {
			space = "\n" + space
		}
		out.WriteString(space + file.Source.Slice(token.Range))
		last = token
	}
	return out.String()
}
