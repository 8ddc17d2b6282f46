package conformance

import (
	"errors"
	"testing"
)

func TestRespell(t *testing.T) {
	for _, test := range []struct{ what, hobbes, tiger string }{
		{"closing words", `while a do if b then c else d endif done`, `while a do if b then c else d`},
		{"creation", `f(new t {a = new u [1] of 2}, new t {})`, `f(t {a = u [1] of 2}, t {})`},
		{"the library", `char(r.char)`, `chr(r.char)`},
		{"declarations", `let var a := (b; c); type t = u;var d := 1; in a; d end`, `let var a := (b; c) type t = u var d := 1 in a; d end`},
		{"text", `/* new if */ f("char(\" endif", newer, done1)`, `/* new if */ f("char(\" endif", newer, done1)`},

		{"a left operand", `if a then b else c endif * 2`, `(if a then b else c) * 2`},
		{"a right operand", `1 + if a then b else c endif`, `1 + if a then b else c`},
		{"a middle operand", `1 + if a then b else c endif <= 2`, `1 + (if a then b else c) <= 2`},
		{"an operand in a branch", `if a then b else if c then d else e endif | f endif`, `if a then b else (if c then d else e) | f`},
		{"the outer form alone", `if a then b else if c then d else e endif endif - f`, `(if a then b else if c then d else e) - f`},

		{"a lone branch before else", `if a then if b then c endif else d endif`, `if a then (if b then c) else d`},
		{"a whole if before else", `if a then if b then c else d endif else e endif`, `if a then if b then c else d else e`},
		{"a loop before else", `if a then while b do c done else d endif`, `if a then while b do c else d`},
		{"a lone branch in a loop", `if a then while b do if c then d endif done else e endif`, `if a then (while b do if c then d) else e`},
		{"a lone branch in an else", `if a then if b then c else if d then e endif endif else f endif`, `if a then (if b then c else if d then e) else f`},
		{"a lone branch in parentheses", `if a then while b do (if c then d endif) done else e endif`, `if a then while b do (if c then d) else e`},

		{"lines", "(while a do\n   b\n done;\n c)\n", "(while a do\n   b;\n\n c)\n"},
		{"indentation", "let in\n  if a then b\n  endif end\n", "let in\n  if a then b\n  end\n"},
		{"a comment before a closing word", "(if a then b /* c */ endif; d)", "(if a then b; /* c */ d)"},

		{"an extra end", "let in a end end", "let in a end end"},
		{"an unclosed string", `f("a\`, `f("a\`},
		{"an unclosed comment", `a /* new`, `a /* new`},
	} {
		if got, err := respell(test.hobbes); got != test.tiger || err != nil {
			t.Errorf("%s: got %q and %v, want %q", test.what, got, err, test.tiger)
		}
	}
}

// Tiger would accept these, so a case about one of them cannot carry over.
func TestRespellRefusesWrongClosingWords(t *testing.T) {
	for _, hobbes := range []string{"if a then b", "(while a do b)", "while a do b endif", "(a done)", "a endif"} {
		if tiger, err := respell(hobbes); !errors.Is(err, errUnbalanced) {
			t.Errorf("%q gave %q and %v", hobbes, tiger, err)
		}
	}
}
