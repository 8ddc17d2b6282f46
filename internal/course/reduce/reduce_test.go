package reduce_test

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/reduce"
	"bobcat/syntax"
)

func recorded(t *testing.T, lang syntax.Language, source, input string) casefile.Case {
	t.Helper()
	c := casefile.Case{Language: lang, Source: []byte(source), Input: []byte(input)}
	var err error
	if c.Want, err = judge.Record(t.Context(), c, 0); err != nil || !c.Valid() {
		t.Fatalf("%v, %v:\n%s", c.Want, err, source)
	}
	return c
}

func prints(text string) reduce.Test {
	return func(c casefile.Case) bool { return bytes.Contains(c.Want.Output, []byte(text)) }
}

func TestRemovesAllThatThePropertyDoesNotNeed(t *testing.T) {
	tests := []struct {
		name                string
		lang                syntax.Language
		source, input, want string
		wantInput           string
	}{
		{name: "functions, parameters and comments", lang: syntax.Bobcat, want: "writei(777)", source: `
			/* A comment. */
			var unused := 3
			function pick(a: int, b: int, c: char): int = (writec(c); if a > 0 then b else a)
			function main() = (writes("x"); for i := 1 to 2 do writei(pick(i, 777, 'c')))`},
		{name: "variables and loops", lang: syntax.Kitty, want: "writei(777)", source: `
			let var n := 0; var big := 777 in while n < 3 do (n := n + 1; writei(big)), writes("done") end`},
		{name: "types and fields", lang: syntax.Hobbes, want: `print("777")`, source: `
			let type pair = {first: int, second: string}
			    var p := new pair {first = 1, second = "other"}
			in if p.first then print(p.second) endif; print("777") end`},
		{name: "open forms and variables with no value", lang: syntax.Tiger, want: `printi(777)`, source: `
			let type row = array of int /* a /* nested */ comment */
			    var new := row [2] of 0 var done := 777
			    var nothing := print("a\  \b")
			in nothing; for i := 0 to 1 do if i then if 0 then () else printi(done) end`},
		{name: "stages, columns and rows", lang: syntax.Walter, input: "1 0\n2 1\n700 1\n5 0\n", source: `
			Add: {k : Int = 77;} [n : Int, keep : Bool] -> if (keep) { [n + k, n]; }
			Copy: {last : Int = 0;} [x : Int, y : Int] -> last = y; [x, last];
			Main: stdin >> Add >> Copy >> stdout`,
			want: "F: {} [x : Int] -> [x] Main: stdin >> F >> stdout", wantInput: "777\n"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := reduce.Reduce(t.Context(), recorded(t, test.lang, test.source+"\n", test.input), prints("777"))
			if source := strings.Join(strings.Fields(string(got.Source)), " "); source != test.want || string(got.Input) != test.wantInput {
				t.Errorf("got %q with input %q", source, got.Input)
			}
		})
	}
}

func TestShortensText(t *testing.T) {
	start := recorded(t, syntax.Tiger, `print("one \^A two\  \ 7\0557 three")`, "")
	if got := reduce.Reduce(t.Context(), start, prints("777")); string(got.Source) != `print("7\0557")` {
		t.Errorf("got %s", got.Source)
	}
}

func TestKeepsLineEndsOnlyIfTheyMatter(t *testing.T) {
	start := recorded(t, syntax.Kitty, "\ufeff(writei(1);\r\n writei(777))\r\n", "")
	hasCR := func(c casefile.Case) bool { return bytes.Contains(c.Source, []byte("\r")) && prints("777")(c) }
	if got := reduce.Reduce(t.Context(), start, hasCR); !strings.HasSuffix(string(got.Source), "writei(777)\r\n") {
		t.Errorf("got %q", got.Source)
	}
	if got := reduce.Reduce(t.Context(), start, prints("777")); string(got.Source) != "writei(777)\n" {
		t.Errorf("got %q", got.Source)
	}
}

func TestASlipIsMadeAgainInAValidProgram(t *testing.T) {
	const valid = "let var a := 1 in writei(a); writei((a + 2) * 3); writei(4) end"
	start := casefile.Case{Language: syntax.Kitty, Source: []byte(strings.Replace(valid, "+ 2", "+ ? 2", 1))}
	got := reduce.Slipped(t.Context(), start, []byte(valid), func(casefile.Case) bool { return true })
	if got.Valid() || len(got.Source) > 10 {
		t.Errorf("got %q, with %v", got.Source, got.Want)
	}
	recorded(t, syntax.Kitty, strings.Replace(string(got.Source), "?", "", 1), "")
}

func TestEveryCandidateIsValidEndsAndIsNew(t *testing.T) {
	for _, lang := range syntax.Languages() {
		t.Run(lang.String(), func(t *testing.T) {
			t.Parallel()
			p := gen.Draft(lang, 43, 0, gen.Options{})
			start := recorded(t, lang, string(p.Source), string(p.Input))
			seen := map[string]bool{}
			got := reduce.Reduce(t.Context(), start, func(c casefile.Case) bool {
				key := string(c.Source) + "\x00" + string(c.Input)
				want := recorded(t, lang, string(c.Source), string(c.Input)).Want
				if seen[key] || !casefile.Allows(want, c.Want) || want.Ending == casefile.Fails && start.Want.Ending != casefile.Fails {
					t.Fatalf("offered, with %v:\n%s", c.Want, c.Source)
				}
				seen[key] = true
				return bytes.Contains(c.Source, []byte(" + ")) && len(c.Want.Output) > 0
			})
			if len(got.Source) > 200 {
				t.Errorf("left %d bytes:\n%s", len(got.Source), got.Source)
			}
		})
	}
}

func TestNeverEndsAtAnEndlessLoop(t *testing.T) {
	start := recorded(t, syntax.Kitty, "let var n := 0 in while n < 3 do (n := n + 1; writei(n)) end", "")
	got := reduce.Reduce(t.Context(), start, func(c casefile.Case) bool { return bytes.Contains(c.Source, []byte("while")) })
	if string(got.Source) != "while 0 do 0" {
		t.Errorf("got %q", got.Source)
	}
}

func TestStopsWithTheBestSoFarWhenTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	start := recorded(t, syntax.Kitty, "(writei(1); writei(2); writei(3); writei(4))", "")
	var last casefile.Case
	got := reduce.Reduce(ctx, start, func(c casefile.Case) bool {
		if ctx.Err() != nil {
			t.Error("tested a candidate after the time was up")
		}
		if last = c; prints("3")(c) {
			cancel()
		}
		return ctx.Err() != nil
	})
	if !bytes.Equal(got.Source, last.Source) || len(got.Source) >= len(start.Source) {
		t.Errorf("got %q, want %q", got.Source, last.Source)
	}
}
