package syntax_test

import (
	"io"
	"strings"
	"testing"
	"unicode"

	"bobcat/checker"
	"bobcat/syntax"
)

func FuzzBobcat(f *testing.F) { fuzzParser(f, syntax.Bobcat) }
func FuzzKitty(f *testing.F)  { fuzzParser(f, syntax.Kitty) }
func FuzzHobbes(f *testing.F) { fuzzParser(f, syntax.Hobbes) }
func FuzzTiger(f *testing.F)  { fuzzParser(f, syntax.Tiger) }
func FuzzWalter(f *testing.F) { fuzzParser(f, syntax.Walter) }

func fuzzParser(f *testing.F, lang syntax.Language) {
	for _, e := range examples(f, lang) {
		f.Add([]byte(e.text))
	}
	for _, s := range slips(f, lang) {
		f.Add([]byte(s.text))
	}
	f.Add([]byte("\xff\xfe1\x00\r\x00"))
	f.Add([]byte("(m ::= 1; m :: = 1; m :: == 1; m .. = \"a\"; m <<= 1)"))
	f.Fuzz(func(t *testing.T, src []byte) {
		file := syntax.Parse("prog", src, lang)
		valid := !file.Diagnostics.HasErrors()
		if dump := dumped(t, file); valid && strings.Contains(dump, "  bad\n") {
			t.Errorf("a file with no errors holds a Bad:\n%s", dump)
		}
		lexical, err := syntax.DumpTokens(io.Discard, "prog", src, lang)
		if err != nil || valid && lexical.HasErrors() {
			t.Errorf("a file with no errors has bad tokens: %v\n%s", err, rendered(t, lexical))
		}
		_, list := checker.Check(file)
		checkWellFormed(t, append(list, lexical...))
	})
}

func checkWellFormed(t *testing.T, list syntax.Diagnostics) {
	t.Helper()
	for _, d := range list {
		if r := d.Range; r.Start < 0 || r.Start > r.End || int(r.End) > len(d.File.Text) {
			t.Fatalf("%q has the range %v", d.Message, r)
		}
	}
	if text := rendered(t, list); strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		t.Errorf("a control character is written raw: %q", text)
	}
}
