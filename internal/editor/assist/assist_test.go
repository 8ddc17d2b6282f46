package assist_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/editor/assist"
	"bobcat/syntax"
)

// open reads a program such as "tig: f(‸1)": its extension, and its text with the cursor marked.
func open(t *testing.T, marked string) (*assist.Snapshot, syntax.Pos) {
	t.Helper()
	extension, text, _ := strings.Cut(marked, ": ")
	lang, ok := syntax.LanguageOf("." + extension)
	if !ok {
		t.Fatalf("%q names no language", marked)
	}
	before, after, _ := strings.Cut(text, "‸")
	return assist.New("prog", before+after, lang), syntax.Pos(len(before))
}

// each checks what answer makes of each program.
func each(t *testing.T, answer func(*assist.Snapshot, syntax.Pos) string, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got := answer(open(t, c[0])); got != c[1] {
			t.Errorf("%s\n got: %s\nwant: %s", c[0], got, c[1])
		}
	}
}

const pipeline = "\nMain: stdin >> A >> stdout"

func TestSpans(t *testing.T) {
	each(t, func(s *assist.Snapshot, _ syntax.Pos) string {
		var classes []string
		for _, span := range s.Spans() {
			class := string(span.Class)
			if span.Declaration {
				class += "!"
			} else if span.Predeclared {
				class += "*"
			}
			if span.Class != assist.Punctuation {
				classes = append(classes, class)
			}
		}
		return strings.Join(classes, " ")
	}, [][2]string{
		{"bob: function f(c: char) = /* a */ writec('x')", "keyword function! parameter! type* operator comment function* string"},
		{"kit: let var a := 1 in writei(a) end", "keyword keyword variable! operator number keyword function* variable keyword"},
		{"tig: let type t = {t: t} in t {t = nil} end", "keyword keyword type! operator field! type keyword type field operator keyword keyword"},
		{"spl: A: {} [a : Int] -> [a] // b" + pipeline, "function! parameter! type* operator parameter comment keyword keyword operator function operator keyword"},
		{"hob: (let var a := 1 in print(a + end @ /* open", "keyword keyword variable! operator number keyword function* variable operator keyword invalid comment"},
		{"tig: f(\"open", "function string"},
	})
}

func TestHover(t *testing.T) {
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		d, _, _ := s.Hover(pos)
		return d.Heading + "|" + d.Comment + d.Manual
	}, [][2]string{
		{"bob: /* Far. */\n\n/* Twice\n * n. */\nfunction f(n: int, c: char): int = 2 * n\nfunction main() = writei(f‸(1, 'a'))", "function f(n: int, c: char): int|Twice\nn."},
		{"bob: var a := 1 /* of a */\nvar b := 'b' /* of b */\nfunction main() = writec(‸b)", "var b: char|of b"},
		{"bob: var a := 1 /* of a */\nvar b := true\nfunction main() = b‸", "var b: bool|"},
		{"bob: function f(n: int) = /* not of n */ ‸n", "n: int|"},
		{"bob: ‸sqr(2)", "function sqr(x: int): int|`x * x`, which wraps."},
		{"kit: for i := 1 to 2 do writei(‸i)", "var i: int|"},
		{"kit: 1 ‸+ 2", "|"},
		{"hob: let type a = array of int type p = {\n/* Across. */\nx: a} var v := new p {x = nil} in v.‸x end", "x: a|Across."},
		{"tig: let type p = {x: int, y: p} var v := ‸p {x = 1, y = nil} in end", "type p = {x: int, y: p}|"},
		{"tig: let type a = ‸b type b = c type c = array of int in end", "type b = c|"},
		{"tig: let function f(n: int) = (‸n + ) in end", "n: int|"},
		{"spl: // One.\n// Two.\nA: { on : Bool = true; } [a : Int] -> [a]\nMain: stdin >> ‸A >> stdout", "A: [a : Int]|One.\nTwo."},
		{"spl: A: { on : Bool = true; } [] -> [‸on]" + pipeline, "on : Bool|"},
	})
}

func TestEveryLibraryFunctionIsDescribed(t *testing.T) {
	for _, extension := range []string{"bob", "kit", "hob", "tig"} {
		s, pos := open(t, extension+": (‸)")
		page, err := os.ReadFile("../../../docs/" + s.File.Language.String() + ".md")
		if err != nil {
			t.Fatal(err)
		}
		functions := slices.DeleteFunc(s.Completions(pos), func(c assist.Completion) bool { return c.Class != assist.Function })
		if len(functions) < 5 {
			t.Errorf("%s has %d functions", extension, len(functions))
		}
		for _, c := range functions {
			if !strings.HasPrefix(c.Heading, "function "+c.Text+"(") || len(c.Manual) < 10 ||
				!strings.Contains(string(page), "| `"+strings.TrimPrefix(c.Heading, "function ")+"` |") {
				t.Errorf("%s: %+v", extension, c)
			}
		}
	}
}

func TestDefinitionAndReferences(t *testing.T) {
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		var marks []syntax.Edit
		definition, _ := s.Definition(pos)
		for _, r := range s.References(pos) {
			mark := "@"
			if r.Range == definition {
				mark = "!"
			}
			marks = append(marks, syntax.Edit{Range: r.Range, Text: mark})
		}
		return assist.Apply(s.Text(), marks)
	}, [][2]string{
		{"kit: let var a := 1 in let var a := ‸a in a end; a := 2 end", "let var ! := 1 in let var a := @ in a end; @ := 2 end"},
		{"bob: let var i := 1 in for i := i to ‸i do i end", "let var i := 1 in for ! := i to @ do @ end"},
		{"tig: let var i := 1 in for i := i to ‸i do i end", "let var ! := 1 in for i := @ to @ do i end"},
		{"hob: let function f() = ‸g() function g() = g() in end", "let function f() = @() function !() = @() in end"},
		{"tig: let type a = {x‸: int} type b = {x: a} var x := b {x = a {x = 1}} in x.x.x end", "let type a = {!: int} type b = {x: a} var x := b {x = a {@ = 1}} in x.x.@ end"},
		{"tig: (print‸(\"a\"); print(\"b\"))", "(@(\"a\"); @(\"b\"))"},
		{"spl: A: {} [a : Int] -> [a‸]\nB: {} [a : Int] -> [a]" + pipeline, "A: {} [! : Int] -> [@]\nB: {} [a : Int] -> [a]" + pipeline},
		{"tig: let var a := 1 function f() = let var b := a in ‸b + * a end in a end", "let var a := 1 function f() = let var ! := a in @ + * a end in a end"},
		{"tig: let var ‸a := 1 function f() = if a a then in a end", "let var ! := 1 function f() = if @ @ then in @ end"},
	})
}

func TestRename(t *testing.T) {
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		_, name, _ := strings.Cut(s.Text(), "→")
		s = assist.New("prog", strings.TrimSuffix(s.Text(), "→"+name), s.File.Language)
		edits, err := s.Rename(pos, name)
		if err != nil {
			return err.Error()
		}
		return assist.Apply(s.Text(), edits)
	}, [][2]string{
		{"kit: let var ‸a := 1 in let var b := a in b end; a end→b", "let var b := 1 in let var b := b in b end; b end"},
		{"kit: let var ‸a := 1 in let var b := 2 in\na end end→b", "the `a` on line 2 would then stand for a different `b`"},
		{"kit: let var a := 1 in let var ‸b := 2 in a end end→a", "the `a` on line 1 would then stand for a different `a`"},
		{"hob: let var ‸a := 1 in print(\"\") end→print", "the `print` on line 1 would then stand for a different `print`"},
		{"hob: let type ‸t = int var a: t := 1 in a end→a", "let type a = int var a: a := 1 in a end"},
		{"tig: let function f(‸a: int, b: int) = () in end→b", "that would be an error: `b` is declared twice among the parameters"},
		{"bob: function ‸main() = ()→start", "that would be an error: the program's declarations end here, and none is the function `main`"},
		{"spl: ‸A: {} [] -> []" + pipeline + "→b", "that would be an error: a function's name starts with a capital letter, but `b` does not"},
		{"spl: ‸A: {} [] -> []" + pipeline + "→B", "B: {} [] -> []\nMain: stdin >> B >> stdout"},
		{"kit: let var ‸a := 1 in a end→end", "`end` is a keyword"},
		{"kit: let var ‸a := 1 in a end→b c", "\"b c\" is not a name: one starts with a letter, and has only letters, digits and `_`"},
		{"kit: ‸writei(1)→b", "`writei` is the language's own, so it cannot be renamed"},
		{"kit: ‸a→b", "`a` is not declared"},
		{"kit: ‸1→b", "there is no name here"},
		{"kit: let var ‸a := 1 in a + ; z end→b", "let var b := 1 in b + ; z end"},
		{"kit: let var ‸a := 1 in let var a := 2 in end; 1 to a end→b", "an error hides what the `a` on line 1 stands for; mend that first"},
		{"tig: let type p = {‸x: int} in q.x end→y", "an error hides what the `x` on line 1 stands for; mend that first"},
	})
}

func TestCompletions(t *testing.T) {
	const types = "let type p = {x: int, next: p} type ps = array of p var all := ps [1] of nil "
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		var own []string
		for _, c := range s.Completions(pos) {
			if c.Text == "while" || c.Text == "stdout" || c.Class != assist.Keyword && c.Manual == "" {
				own = append(own, c.Text)
			}
		}
		return strings.Join(own, " ")
	}, [][2]string{
		{"kit: let var a := 1; var b := ‸; var c := 3 in end", "a while"},
		{"kit: let var index := 1 in (let var gone := 1 in end; in‸) end", "index while"},
		{"kit: let var a := 1 in let var a := 2; var b := 3 in writei(‸", "b a while"},
		{"bob: function f(n: int) = ‸\nfunction g(m: int) = ()", "n g f while"},
		{"kit: let var ‸ := 1 in end", ""},
		{"kit: let var a := 1 in /* ‸ */ end", ""},
		{"hob: let var a := 1 in \"a‸\" end", ""},
		{"kit: let var a := 1 in 1‸ end", ""},
		{"kit: ‸", "while"},
		{"tig: " + types + "in all[0].next.‸ end", "next x"},
		{"tig: " + types + "in if all[0].n‸ end", "next x"},
		{"tig: " + types + "in all.‸ end", ""},
		{"tig: " + types + "in p {x = 1, ‸} end", "next x"},
		{"tig: " + types + "in ‸ end", "all ps p while"},
		{"tig: " + types + "function f() = let var v: p := nil in while v.‸ in end", "next x"},
		{"hob: let type p = {x: int} var a: ‸", "p string int"},
		{"spl: A: { n : Int = 0; } [a : Int] -> ‸" + pipeline, "a n stdout"},
		{"spl: A: {} [] -> []\nB: {} [] -> []\nMain: stdin >> ‸", "B A stdout"},
	})
}

func TestSignature(t *testing.T) {
	const f = "tig: let function f(a: int, b: string): int = 0 in "
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		d, argument, found := s.Signature(pos)
		if !found {
			return ""
		}
		return fmt.Sprintf("%s %q %d", d.Heading, d.Params, argument)
	}, [][2]string{
		{f + "f(‸", `function f(a: int, b: string): int ["a: int" "b: string"] 0`},
		{f + "f(f(1, \",\"), (1; ‸)) end", `function f(a: int, b: string): int ["a: int" "b: string"] 1`},
		{f + "f(size(‸), \"\") end", `function size(s: string): int ["s: string"] 0`},
		{f + "f(1, \"\")‸ end", ""},
		{f + "f(1; ‸ end", ""},
		{"tig: let function f(‸a: int) = () in end", ""},
		{"kit: writei((1, 2, ‸", `function writei(i: int): void ["i: int"] 0`},
	})
}

func TestOutline(t *testing.T) {
	var show func([]assist.Item) string
	show = func(items []assist.Item) (text string) {
		for _, item := range items {
			text += fmt.Sprintf("(%s %s%s)", item.Class, item.Name, show(item.Children))
		}
		return text
	}
	each(t, func(s *assist.Snapshot, _ syntax.Pos) string { return show(s.Outline()) }, [][2]string{
		{"bob: var a := 1 function f(n: int) = if n then let var b := 1 in end function g() = 1 +", "(variable a)(function f(variable b))(function g)"},
		{"hob: let type p = {x: int} in let var a := 1 in end end", "(type p(field x))(variable a)"},
		{"spl: A: { n : Int = 0; } [a : Int] -> []" + pipeline, "(function A(variable n))(function Main)"},
	})
}

func TestQuickFixes(t *testing.T) {
	each(t, func(s *assist.Snapshot, pos syntax.Pos) string {
		fixes := s.QuickFixes(syntax.Range{Start: pos, End: pos})
		if len(fixes) == 0 {
			return ""
		}
		return fixes[0].Title + ": " + assist.Apply(s.Text(), fixes[0].Fix)
	}, [][2]string{
		{"kit: 1 ‸== 2", "Change `==` to `=`: 1 = 2"},
		{"kit: (1;\n2 == 3;\n‸4)", ""},
		{"kit: 2 ‸** 3", ""},
		{"kit: ‸7 // 2", ""},
		{"kit: // ‸one\n1", "Write `/* ... */`: /* one */\n1"},
		{"kit: let var total := 1 in ‸totl end", "Change `totl` to `total`: let var total := 1 in total end"},
		{"kit: (1; 2‸;)", "Remove `;`: (1; 2)"},
		{"kit: (writei(1)‸\nwritei(2))", "Insert `;`: (writei(1);\nwritei(2))"},
		{"tig: if 1 ‸print(\"\")", "Insert `then`: if 1 then print(\"\")"},
		{"tig: ‸whlie 1 do ()", "Change `whlie` to `while`: while 1 do ()"},
		{"hob: let type p = {} in ‸p {} end", "Insert `new`: let type p = {} in new p {} end"},
		{"spl: A: {} [a : Int] -> if (a ‸= 1) {}" + pipeline, "Change `=` to `==`: A: {} [a : Int] -> if (a == 1) {}" + pipeline},
	})
}

func TestFormat(t *testing.T) {
	each(t, func(s *assist.Snapshot, _ syntax.Pos) string {
		edits, err := s.Format()
		return fmt.Sprintf("%d %q %v", len(edits), assist.Apply(s.Text(), edits), err)
	}, [][2]string{
		{"kit: \n(a;\n b;\n\n\nc)", `3 "(a;\n b;\n\n c)\n" <nil>`},
		{"kit: a\n \n ", `1 "a\n" <nil>`},
		{"kit: a\n", `0 "a\n" <nil>`},
		{"kit: a  +", `0 "a  +" the program has a syntax error`},
	})
}
