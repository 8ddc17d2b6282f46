package blame_test

import (
	"strings"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/course/blame"
	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// In these programs, a ~ stands for a line end.
func TestLines(t *testing.T) {
	for _, test := range []struct{ extension, program, want string }{
		{"kit", "(1;~2 ? 3;~4)", "line 2"},
		{"tig", "(1;~/* never~closed~", "lines 2 to 4"},
		{"tig", "(1;~\"open~;~2)", "line 2"},
		{"tig", "(1;~print(\"a\\~ \\b\\q\");~2)", "lines 2 to 3"},
		{"hob", "(1;~print(\"open);~2)~", "lines 2 to 4"},
		{"spl", "F: {} [x: Int] -> {~[x @ 1]~}~Main: stdin >> F >> stdout", "line 2"},

		{"kit", "(writei(1);~writei(2)~writei(3);~writei(4))", "lines 2 to 3"},
		{"tig", "(1;~if 1~then~else 3;~4)", "lines 2 to 4"},
		{"tig", "/* a */~let var a := 1~in a~", "lines 2 to 4"},
		{"bob", "var a := 1~function f(a int) =~(writei(1);~writei(2))~function main() = ()", "line 2"},
		{"hob", "(1;~2;~1 < 2~< 3;~4)", "lines 3 to 4"},
		{"spl", "F: {} [x: Int] -> {~[x +~]~}~Main: stdin >> F >> stdout", "lines 2 to 3"},

		{"kit", "writei(1 +~x +~2)", "line 2"},
		{"bob", "(1;~writei(1~+~true);~writei(2))", "lines 2 to 4"},
		{"tig", "(1;~substring(\"a\",~\"b\",~1);~2)", "lines 2 to 4"},
		{"tig", "(1;~nope(1,~2);~3)", "lines 2 to 3"},
		{"tig", "let~function f(): int =~(1;~\"a\"~)~in~f() end", "lines 2 to 5"},
		{"tig", "(1;~if 1 then 2~else if 2 then 3~else \"a\";~4)", "lines 2 to 4"},
		{"tig", "(1;~while 1 do~(1;~2);~3)", "lines 2 to 4"},
		{"tig", "let var x := 1~type a = b~type b = a~var y := 1 in end", "lines 2 to 3"},
		{"tig", "let~function f() = ()~function g() = ()~function f() = ()~in end", "lines 2, 4"},
		{"hob", "let~var a: int :=~\"a\"~in~a end", "lines 2 to 3"},
		{"bob", "function f(a: int) = ()~function main() =~f(~true)", "lines 3 to 4"},
		{"spl", "F: {} [x: Int] -> {~[x, x]}~~G: {} [x: Int] -> {[x]}~~Main: stdin >> F >> G >> stdout", "lines 1 to 2, 4, 6"},
		{"spl", "F: {} [x: Int] -> {[x]}~Main: stdin >>~G >> F >> stdout", "lines 2 to 3"},
		{"kit", "(x;~1;~y)", "lines 1, 3"},
	} {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			c := casefile.Case{Source: []byte(strings.ReplaceAll(test.program, "~", lineEnd))}
			c.Language, _ = syntax.LanguageOf("prog." + test.extension)
			if got := blame.Of(c).String(); got != test.want {
				t.Errorf("%s %q: got %s, want %s", test.extension, c.Source, got, test.want)
			}
		}
	}
}

// The blank lines before a program are never to blame.
func TestEveryInvalidCaseIsBlamedWhereItSays(t *testing.T) {
	cases, err := conformance.Load()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if c.Valid() {
			continue
		}
		stated := c.Want.Line + 2
		c.Source, c.Want.Line = append([]byte("\n\n"), c.Source...), 0
		if lines := blame.Of(c); lines != nil && (!lines.Has(stated) || lines.Has(2)) {
			t.Errorf("%s: got %v, for an error on line %d", c.Name, lines, stated)
		}
	}
}
