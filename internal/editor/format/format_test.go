package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

func formatted(t testing.TB, name, src string, lang syntax.Language) string {
	t.Helper()
	out, diagnostics, err := format.Source(name, []byte(src), lang)
	if err != nil {
		first, _ := diagnostics.FirstError()
		t.Fatalf("%s: %v: %s\n%s", name, err, first.Message, src)
	}
	return string(out)
}

// TestStyle takes the indentation and the spaces out of each model, and expects them back.
func TestStyle(t *testing.T) {
	models, err := txtar.ParseFile("testdata/style.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range models.Files {
		lang, _ := syntax.LanguageOf(model.Name)
		want := string(model.Data)
		for _, gap := range []string{" ", "\t  "} {
			src := respaced(want, lang, func(old string) string { return strings.Repeat("\n", strings.Count(old, "\n")) + gap })
			if diff := cmp.Diff(want, formatted(t, model.Name, src, lang)); diff != "" {
				t.Errorf("%s (-want +got):\n%s", model.Name, diff)
			}
		}
	}
}

func TestLinesAndComments(t *testing.T) {
	for name, c := range map[string]struct{ src, want string }{
		"blank lines.kit":     {"\n\n (a;  \n\n\n\n b)\n\n\n", "(a;\n\n b)\n"},
		"last line.kit":       {"1+2", "1 + 2\n"},
		"touching.kit":        {"if(a)then-1else--b", "if (a) then -1 else - -b\n"},
		"moved right.kit":     {"(a;\n/* one\n\n   two */\nb)", "(a;\n /* one\n\n    two */\n b)\n"},
		"moved left.kit":      {"\t/* one\n\t   two */ a", "/* one\n   two */ a\n"},
		"at the margin.kit":   {"   /* one\n  two\n   three */ a", "/* one\ntwo\n three */ a\n"},
		"before else.kit":     {"if a then\n b\n /* b */\n/* c */\nelse c", "if a then\n  b\n  /* b */\n/* c */\nelse c\n"},
		"touching else.kit":   {"if a then\n  b\n  /* b */\n/* c\n   d */ else c", "if a then\n  b\n  /* b */\n/* c\n   d */ else c\n"},
		"string.hob":          {"  print(\"a  \n    b\")", "print(\"a  \n    b\")\n"},
		"after a stage.spl":   {"A:{}[]->\n [];\n // A \n// Main\nMain:stdin>>A>>stdout", "A: {} [] ->\n    [];\n    // A\n// Main\nMain: stdin >> A >> stdout\n"},
		"CRLF.kit":            {"(a;\r\nb /* c\r\n*/)", "(a;\r\n b /* c\r\n */)\r\n"},
		"CR.kit":              {"(a;\rb)\r", "(a;\r b)\r"},
		"mixed line ends.kit": {"(a;\r\nb;\nc;\rd)\n", "(a;\r\n b;\n c;\r d)\n"},
		"UTF-8 mark.kit":      {"\xef\xbb\xbf 1+2", "\xef\xbb\xbf1 + 2\n"},
		"Latin-1.kit":         {"writes( \"\xe9\" )/*\xff*/", "writes(\"\xe9\") /*\xff*/\n"},
		"Latin-1 columns.kit": {"(writes(\"\xe9\xe9\"); /* a */\n1) /* b */", "(writes(\"\xe9\xe9\"); /* a */\n 1)            /* b */\n"},
		"UTF-16LE.hob":        {"\xff\xfe \x00\"\x00\x3d\xd8\x31\xdc\"\x00\r\x00\n\x00", "\xff\xfe\"\x00\x3d\xd8\x31\xdc\"\x00\r\x00\n\x00"},
		"UTF-16BE.hob":        {"\xfe\xff\x00 \x001", "\xfe\xff\x001\x00\n"},
	} {
		lang, _ := syntax.LanguageOf(name)
		if got := formatted(t, name, c.src, lang); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestSyntaxErrorIsRefused(t *testing.T) {
	out, diagnostics, err := format.Source("prog", []byte("(1 +"), syntax.Kitty)
	if out != nil || !diagnostics.HasErrors() || !errors.Is(err, format.ErrSyntax) {
		t.Errorf("got %q, %v and %v", out, diagnostics, err)
	}
}

func TestResultStaysWithinTheLimits(t *testing.T) {
	src := strings.Repeat("a + ", 50) + "(" + strings.Repeat("a;\n", 110_000) + "a)"
	if _, _, err := format.Source("prog", []byte(src), syntax.Kitty); !errors.Is(err, format.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
