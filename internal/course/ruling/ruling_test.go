package ruling_test

import (
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/ruling"
	"bobcat/syntax"
)

// Each pair differs in one thing, which the manual states in the first and leaves to a ruling in the second.
func TestTellsTheManualFromTheRulings(t *testing.T) {
	const relay = "\nMain: stdin >> F >> stdout"
	for _, pair := range []struct {
		lang          syntax.Language
		stated, ruled string
	}{
		{syntax.Tiger, `print("1")`, `printi(1)`},
		{syntax.Tiger, `(1; ())`, `1`},
		{syntax.Tiger, `(30000 * 3; ())`, `(30000 * 300000; ())`},
		{syntax.Tiger, `(7 / 2; ())`, `(-7 / 2; ())`},
		{syntax.Tiger, `if 2 & 3 then ()`, `(2 & 3; ())`},
		{syntax.Tiger, `if 1 then (if 0 then () else ())`, `if 1 then if 0 then () else ()`},
		{syntax.Tiger, `(if 1 then 2 else (3 + 4); ())`, `(if 1 then 2 else 3 + 4; ())`},
		{syntax.Tiger, `print(chr(65))`, `print(chr(200))`},
		{syntax.Tiger, `let var x := 1 in x; () end`, `let var x := () in x end`},
		{syntax.Tiger, `let var x := 1 function f(): int = x in x := x + f() end`, `let var x := 1 function f(): int = (x := 2; x) in x := x + f() end`},
		{syntax.Tiger, `let type t = array of int var a := t [2] of 0 in a[1] := 1 end`, `let type t = array of int var a := t [2] of 0 in a[2] := 1 end`},
		{syntax.Hobbes, `(ord("a"); ())`, `(ord(""); ())`},
		{syntax.Hobbes, `print(concat("a", getchar()))`, `print(concat(getchar(), getchar()))`},
		{syntax.Kitty, `writei(if 1 < 2 then 1 else 0)`, `writei(1 < 2)`},
		{syntax.Kitty, `writei(10)`, `writei(010)`},
		{syntax.Kitty, `writei(readi(0))`, `(readi(0); writei(readi(0)))`},
		{syntax.Bobcat, `if true = false then ()`, `if true < false then ()`},
		{syntax.Bobcat, `writei(1 + (if true then 1 else 2))`, `writei(1 + if true then 1 else 2)`},
		{syntax.Walter, `F: {} [a : Int] -> [(a * 2) + 1];` + relay, `F: {} [a : Int] -> [a * 2 + 1];` + relay},
		{syntax.Walter, `F: {} [a : Int] -> [a / 2];` + relay, `F: {} [a : Int] -> [(-a) / 2];` + relay},
		{syntax.Walter, `F: {} [a : Int] -> if (true || ((1 / a) > 0)) {[a];}` + relay, `F: {} [a : Int] -> if (true || ((1 / 0) > 0)) {[a];}` + relay},
	} {
		behind := func(source string) string {
			return ruling.Behind(t.Context(), casefile.Case{Language: pair.lang, Source: []byte(source), Input: []byte("5 16\n")})
		}
		if found := behind(pair.stated); found != "" {
			t.Errorf("%s is said to rest on %s", pair.stated, found)
		}
		if found := behind(pair.ruled); found == "" || found == "an error" {
			t.Errorf("%s: got %q", pair.ruled, found)
		}
	}
}
