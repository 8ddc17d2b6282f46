package diag_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/source"
)

// errorOn makes an error about the first place where text holds part.
func errorOn(text, part string) diag.Diagnostic {
	start := source.Pos(strings.Index(text, part))
	return diag.Diagnostic{
		File:    &source.File{Name: "p.bob", Text: text},
		Range:   source.Range{Start: start, End: start + source.Pos(len(part))},
		Code:    diag.UnknownName,
		Message: "no such name",
	}
}

func renderText(t *testing.T, color bool, list ...diag.Diagnostic) string {
	t.Helper()
	var out strings.Builder
	if err := diag.Render(&out, list, color); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func errorWithAdvice() diag.Diagnostic {
	d := errorOn("var count := 0"+strings.Repeat("\n", 9)+"é := cuont\n", "cuont")
	d.Notes = []diag.Note{{Range: source.Range{Start: 4, End: 9}, Message: "this is near"}}
	d.Help = `write "count" & <go>`
	return d
}

func TestRender(t *testing.T) {
	const want = `p.bob:10:6: error: no such name [unknown-name]
 10 | é := cuont
    |      ^^^^^
    = note: this is near (p.bob:1:5)
  1 | var count := 0
    |     -----
    = help: write "count" & <go>
`
	if diff := cmp.Diff(want, renderText(t, false, errorWithAdvice())); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	colored := renderText(t, true, errorWithAdvice())
	if plain := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(colored, ""); plain != want || colored == want {
		t.Errorf("colour must add escapes and nothing else: %q", colored)
	}
}

func TestUnderlinesLineUp(t *testing.T) {
	long := strings.Repeat("a", 500)
	for _, test := range []struct{ text, part, line, underline string }{
		{"\ta\tbad", "bad", "    a   bad", "        ^^^"},
		{"日本 語x", "語x", "日本 語x", "     ^^^"},
		{"e\u0301 bad", "bad", "e\u0301 bad", "  ^^^"},
		{"\x1b[2J\xff\u202e bad", "bad", "<1B>[2J<FF><U+202E> bad", "                    ^^^"},
		{"a (b\nc)", "(b\nc)", "a (b", "  ^^"},
		{"ab\n", "\n", "ab", "  ^"},
		{long + "X" + long, "X", "..." + long[:60] + "X" + long[:59] + "...", strings.Repeat(" ", 63) + "^"},
		{long, long, long[:120] + "...", strings.Repeat("^", 120)},
	} {
		got := strings.Split(renderText(t, false, errorOn(test.text, test.part)), "\n")[1:3]
		if diff := cmp.Diff([]string{" 1 | " + test.line, "   | " + test.underline}, got); diff != "" {
			t.Errorf("%q (-want +got):\n%s", test.part, diff)
		}
	}
}

func TestControlBytesInNamesAndMessagesAreSpeltOut(t *testing.T) {
	d := errorOn("a", "a")
	d.File.Name, d.Message = "a\nb.bob", "bad \x1b\u009b"
	if got, want := renderText(t, false, d), "a<0A>b.bob:1:1: error: bad <1B><U+009B> ["; !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want it to start %q", got, want)
	}
}

func TestWarningsDoNotCrowdOutErrors(t *testing.T) {
	failure, warning := errorOn("a", "a"), errorOn("a", "a")
	warning.Severity = diag.Warning
	got := renderText(t, false, append(slices.Repeat(diag.List{warning}, 50), failure)...)
	if strings.Count(got, ": warning:") != 20 || strings.Count(got, ": error:") != 1 ||
		!strings.HasSuffix(got, "too many warnings: only the first 20 are shown\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestRenderJSON(t *testing.T) {
	const want = `{"file":"p.bob","line":10,"column":6,"endLine":10,"endColumn":11,"severity":"error",` +
		`"code":"unknown-name","message":"no such name",` +
		`"notes":[{"line":1,"column":5,"endLine":1,"endColumn":10,"message":"this is near"}],"help":"write \"count\" & <go>"}
{"file":"p.bob","line":1,"column":1,"endLine":2,"endColumn":2,"severity":"error","code":"unknown-name","message":"no such name"}
`
	var out strings.Builder
	if err := diag.RenderJSON(&out, diag.List{errorWithAdvice(), errorOn("a\nb", "a\nb")}); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
