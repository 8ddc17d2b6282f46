package syntax_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// shape puts a dump's lines from the first that starts with root on one line: (- (- a b) c).
func shape(dump, root string) string {
	lines := strings.Split(strings.TrimSuffix(dump, "\n"), "\n")
	for !strings.HasPrefix(strings.TrimSpace(lines[0]), root) {
		lines = lines[1:]
	}
	text, _ := shapeOf(lines)
	return text
}

func shapeOf(lines []string) (text string, rest []string) {
	depth := func(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
	label := strings.TrimSpace(lines[0])
	for _, class := range []string{"name ", "integer ", "binary ", "unary "} {
		label = strings.TrimPrefix(label, class)
	}
	parts := []string{label}
	for rest = lines[1:]; len(rest) > 0 && depth(rest[0]) > depth(lines[0]); {
		text, rest = shapeOf(rest)
		parts = append(parts, text)
	}
	if len(parts) == 1 {
		return label, rest
	}
	return "(" + strings.Join(parts, " ") + ")", rest
}

func TestTrees(t *testing.T) {
	tests := map[syntax.Language][][2]string{
		syntax.Bobcat: {
			{"1 - 2 + 3", "(+ (- 1 2) 3)"},
			{"-a * b % c + d", "(+ (% (* (- a) b) c) d)"},
			{"a | b & c = d + 1", "(| a (& b (= c (+ d 1))))"},
			{"if a then if b then c else d", "(if a (if b c d))"},
			{"1 + if c then 2 else 3 * 4", "(+ 1 (if c 2 (* 3 4)))"},
			{"- x := y := 1 + 2", "(- (assign x (assign y (+ 1 2))))"},
			{"while a do x := b + c", "(while a (assign x (+ b c)))"},
			{"for i := 1 to 2 do f(i, 3)", "(for i 1 2 (call f i 3))"},
			{"(a;)", "(sequence a)"},
			{"010 - -2147483648", "(- 10 (- 2147483648))"},
			{`(error int "a"; error void ("b"))`, `(sequence error int "a" error void "b")`},
			{`f('\t', '\^I', '\009', '\^?', '\^\', '"', '\'', '\255')`, "(call f character 9 character 9 character 9 " +
				"character 127 character 28 character 34 character 39 character 255)"},
			{"writes(\"\\^\\\\\"'\\0001\n\")", `writes "\x1c\"'\x001\n"`},
			{"a //* half */ 2 */* by */ 3 /* /* nested */ */", "(* (/ a 2) 3)"},
			{"f(return, endif, done, and, nil, elif)", "(call f return endif done and nil elif)"},
			{"abs(1) = 1", "(= (call abs 1) 1)"},
			{"var a: int := 1 function f(b: bool): void = ()", "(var a : int 1) (function f : void parameter b : bool sequence)"},
		},
		syntax.Kitty: {
			{"(not(1), readc(); int)", "(sequence (call not 1) call readc int)"},
			{"let var a := minint; var function := true in end", "(let (var a constant minint) (var function constant true) in)"},
		},
		syntax.Hobbes: {
			{"a | b & c", "(& (| a b) c)"},
			{"if a then b endif + 1", "(+ (if a b) 1)"},
			{"if a then 1 else if b then 2 else 3 endif * 4 endif + 5", "(+ (if a 1 (* (if b 2 3) 4)) 5)"},
			{"a.b[1].c := new t [2] of 3 + 4", "(assign (select c (index (select b a) 1)) (new-array t 2 (+ 3 4)))"},
			{"new t {a = 1 = 2, b = nil}", "(new-record t (field a (= 1 2)) (field b nil))"},
			{"/* /* */ true", "true"},
			{"let type a = b; type c = array of d type e = {f: g}; in break end",
				"(let (type a alias b) (type c array d) (type e (record field f : g)) (in break))"},
		},
		syntax.Tiger: {
			{"a | b & c", "(| a (& b c))"},
			{"if a then if b then c else d", "(if a (if b c d))"},
			{"1 + if a then 2 else 3 * 4", "(+ 1 (if a 2 (* 3 4)))"},
			{"while a do b + let in c end * 2", "(while a (+ b (* (let (in c)) 2)))"},
			{"a[1] = t [2] of u [3] of b[4] + 5", "(= (index a 1) (new-array t 2 (new-array u 3 (+ (index b 4) 5))))"},
			{"if a = t {} then u {b = 1} = c", "(if (= a new-record t) (= (new-record u (field b 1)) c))"},
			{"/* /* */ */ f(new, endif, done, class, import)", "(call f new endif done class import)"},
			{`"\0651\^@\^\\^_\255"`, `string "A1\x00\x1c\x1f\xff"`},
			{"f(\"a\\ \t\f\r\n \\n\\\n\\\", \"\\ \\\\\\\")", `(call f string "an" string "\\")`},
		},
	}
	for lang, cases := range tests {
		for _, test := range cases {
			f := parse(lang, test[0])
			want := "(program " + lang.String() + " " + test[1] + ")"
			if got := shape(dumped(t, f), "program"); got != want || f.Diagnostics.HasErrors() {
				t.Errorf("%s\n got %s\nwant %s\n%s", test[0], got, want, rendered(t, f.Diagnostics))
			}
		}
	}
}

func TestWalterPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		"2^3^2":                    "(^ (^ 2 3) 2)",
		"-a^2":                     "(- (^ a 2))",
		"-a/2 + 1":                 "(+ (- (/ a 2)) 1)",
		"a * -b / c":               "(* a (- (/ b c)))",
		"a ^ -b * c - d":           "(- (^ a (- (* b c))) d)",
		"!a ^ b * c":               "(* (! (^ a b)) c)",
		"a || b && c":              "(&& (|| a b) c)",
		"a < b == c != d >= e":     "(!= (== (< a b) c) (>= d e))",
		"-536870912 / 3":           "(/ (- 536870912) 3)",
		"a # note\n + b // note\n": "(+ a b)",
	} {
		f := parse(syntax.Walter, stage("["+text+"]"))
		if got := shape(dumped(t, f), "row"); got != "(row "+want+")" || f.Diagnostics.HasErrors() {
			t.Errorf("%s\n got %s\nwant (row %s)\n%s", text, got, want, rendered(t, f.Diagnostics))
		}
	}
}

func TestBadTokens(t *testing.T) {
	tests := []struct {
		lang syntax.Language
		text string
		code diag.Code
	}{
		{syntax.Bobcat, "2147483648", diag.IntegerTooLarge},
		{syntax.Bobcat, "1 - 2147483648", diag.IntegerTooLarge},
		{syntax.Bobcat, "-(2147483648)", diag.IntegerTooLarge},
		{syntax.Bobcat, "-2147483649", diag.IntegerTooLarge},
		{syntax.Walter, stage("[536870912]"), diag.IntegerTooLarge},
		{syntax.Bobcat, "''", diag.BadCharLiteral},
		{syntax.Bobcat, "'''", diag.BadCharLiteral},
		{syntax.Bobcat, "'\n'", diag.BadCharLiteral},
		{syntax.Bobcat, "'é'", diag.BadCharLiteral},
		{syntax.Bobcat, "'", diag.BadCharLiteral},
		{syntax.Bobcat, `'\256'`, diag.BadEscape},
		{syntax.Bobcat, `'\^a'`, diag.BadEscape},
		{syntax.Bobcat, `'\^-'`, diag.BadEscape},
		{syntax.Bobcat, `writes("\'")`, diag.BadEscape},
		{syntax.Hobbes, `"\065"`, diag.BadEscape},
		{syntax.Hobbes, `"\^A"`, diag.BadEscape},
		{syntax.Hobbes, `"\`, diag.UnclosedString},
		{syntax.Hobbes, `print("hi”)`, diag.UnclosedString},
		{syntax.Tiger, `"\^?"`, diag.BadEscape},
		{syntax.Tiger, `"\256"`, diag.BadEscape},
		{syntax.Tiger, `"\12"`, diag.BadEscape},
		{syntax.Tiger, "\"\\\v\\\\\"", diag.BadEscape},
		{syntax.Tiger, "\"a\nb\"", diag.UnclosedString},
		{syntax.Tiger, `"a\ `, diag.UnclosedString},
		{syntax.Tiger, "1 /* /* */", diag.UnclosedComment},
		{syntax.Kitty, "1 /* /* */", diag.UnclosedComment},
		{syntax.Hobbes, "1 /*/", diag.UnclosedComment},
		{syntax.Hobbes, "1 /* a /* b */ c */", diag.UnexpectedToken},
		{syntax.Walter, stage("[a] /* b */"), diag.ForeignSyntax},
		{syntax.Kitty, "1 $$$ 2", diag.BadCharacter},
		{syntax.Kitty, "_a", diag.BadCharacter},
		{syntax.Kitty, "1 +\u200b 2", diag.BadCharacter},
		{syntax.Kitty, "writei(1)\x00", diag.BadEncoding},
		{syntax.Kitty, "1 +\u2003 2", diag.LookAlike},
		{syntax.Kitty, "(1； 2)", diag.LookAlike},
		{syntax.Kitty, "1 ≠ 2", diag.LookAlike},
		{syntax.Kitty, "writec(‘a’)", diag.LookAlike},
		{syntax.Kitty, "writes(\x93a\x94)", diag.BadCharacter},
		{syntax.Kitty, "c\u043eunt", diag.LookAlike},
	}
	for _, test := range tests {
		if list := parse(test.lang, test.text).Diagnostics; len(list) != 1 || list[0].Code != test.code {
			t.Errorf("%s %q: want one %s, got\n%s", test.lang, test.text, test.code, rendered(t, list))
		}
	}
}

func TestRepairsBuildTheTreeThatWasMeant(t *testing.T) {
	for _, test := range []struct {
		lang        syntax.Language
		slip, meant string
	}{
		{syntax.Bobcat, "a == b && c != d or e", "a = b & c <> d | e"},
		{syntax.Bobcat, "var a = 1; function f() := a", "var a := 1 function f() = a"},
		{syntax.Bobcat, "(if a then b; else c endif\nd)", "(if a then b else c; d)"},
		{syntax.Kitty, "let var a := 1 var b := 2; in a", "let var a := 1; var b := 2 in a end"},
		{syntax.Hobbes, "(if a then t {b: 1}; t [1] of 2)", "(if a then new t {b = 1} endif; new t [1] of 2)"},
		{syntax.Walter, stage("a := 1\n[a <> 1]"), stage("a = 1; [a != 1]")},
	} {
		f := parse(test.lang, test.slip)
		if diff := cmp.Diff(dumped(t, parse(test.lang, test.meant)), dumped(t, f)); diff != "" || !f.Diagnostics.HasErrors() {
			t.Errorf("%s (-meant +got):\n%s%s", test.slip, diff, rendered(t, f.Diagnostics))
		}
	}
}

func TestABadBodyKeepsItsDeclaration(t *testing.T) {
	f := parse(syntax.Bobcat, "var a := * function f(n: int): int = n + function g() = (1; ]; 3)")
	want := "(program bobcat (var a bad) (function f : int parameter n : int bad) (function g (sequence 1 bad 3)))"
	if got := shape(dumped(t, f), "program"); got != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
}

func TestRangesAndComments(t *testing.T) {
	f := parse(syntax.Bobcat, "/* one */ let var a := (1 + 2) * 3 /* t/* w */o */ in if a then b else if c then d end")
	let := f.Body.(*syntax.Let)
	decl, ladder := let.Decls[0].(*syntax.VarDecl), let.Body[0].(*syntax.If)
	product := decl.Init.(*syntax.Binary)
	var got []string
	for _, r := range []syntax.Range{decl.Range, product.Range, product.OpRange, ladder.Range, ladder.Else.Span(), f.Comments[0].Range} {
		got = append(got, f.Source.Slice(r))
	}
	got = append(got, f.Comments[1].Text)
	want := []string{"var a := (1 + 2) * 3", "(1 + 2) * 3", "*", "if a then b else if c then d", "if c then d", "/* one */", " t/* w */o "}
	if diff := cmp.Diff(want, got); diff != "" || !f.TopLet || len(f.Comments) != 2 {
		t.Errorf("TopLet %t, %d comments (-want +got):\n%s", f.TopLet, len(f.Comments), diff)
	}
}
