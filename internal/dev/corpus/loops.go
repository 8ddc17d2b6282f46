package corpus

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"

	"bobcat/conformance"
	"bobcat/syntax"
)

// loopGrammar writes a Tiger program round one random loop over arrays, whose indexes may wrap or leave their range.
// $name stands for one of the forms of that name. The input is empty, so any(n) is n, though a translator cannot tell.
var loopGrammar = map[string][]string{
	"program": {`let
  type ints = array of int
  type rows = array of ints
  type box = {n: int, cells: ints}
  function any(n: int): int = n + (ord(getchar()) + 1) * 99999999
  function numbers(n: int): ints = let var a := ints [n] of 0 in for i := 0 to n - 1 do a[i] := i - i / 3 * 3; a end
  function get(r: box, i: int, j: int): int = r.cells[i * r.n + j]
  function put(r: box, i: int, v: int) = r.cells[i] := v
  var text := substring("abcabcabcabc", 0, $length)
  function at(s: string, i: int): string = substring(s, i, 1)
  var moved := any(1)
  function move(): int = (moved := moved + 1; 1)
  function work(a: ints, b: ints, g: rows, r: box, x: int, y: int, low: int, high: int) =
    let var sum := 0 var k := $start var own := numbers($length)
    in $loop;
       printi(sum); printi(k); for i := 0 to 2 do (printi(a[i]); printi(b[i]); printi(g[0][i])); print("\n")
    end
  var a := numbers($length)
  var g := rows [$length] of numbers($length)
in
  g[any(2)] := numbers($length);
  work(a, $second, g, $box, any($small), any($value), any($small), any($limit));
  g[any($small)] := numbers(any($limit) - any($limit) + 5);
  work(a, $second, g, $box, any($value), any($small), any($value), any($limit))
end`},
	"length": {"any(12)", "any(12)", "any(12)", "any(9)", "any(5)", "any(4)", "12"},
	"second": {"a", "numbers($length)", "g[1]"},
	"box":    {"box {n = any(2), cells = numbers($length)}", "box {n = 1, cells = a}", "if any($small) < 2 then box {n = 0, cells = a} else nil"},
	"small":  {"0", "0", "1", "1", "2"},
	"limit":  {"3", "3", "4", "4", "5", "0", "-1", "2"},
	"value":  {"$small", "$small", "$small", "$small", "$small", "3", "-1", "2147483647", "-2147483648", "1073741824"},
	"start":  {"0", "1", "low", "x", "3"},
	"from":   {"0", "0", "1", "low", "low", "a[1]", "k", "moved", "move()", "r.n"},
	"to":     {"high", "high", "high - 1", "high - 1", "3", "r.n", "r.n - 1", "b[2] + 1", "high + x", "(k := 1; high)", "move() + 2"},
	"loop": {
		"for i := $from to $to do ($body)", "for i := $from to $to do ($body)", "for i := $from to $to do ($body; k := k + $step; $statement)",
		"for j := 0 to high - 1 do let var y := j in for i := $from to $to do ($body) end",
		"let var i := $from in while $rising do ($body; i := i + $stride) end",
		"let var i := $from in while $rising do ($statement; i := i + 1; $statement) end",
		"let var i := $to in while $falling do ($body; i := i - $stride) end",
		"let var i := $from in k := $to; while i < k do ($body; i := i + 1; k := k - 1) end",
	},
	"rising":  {"i < high", "i <= high", "high > i", "i < r.n", "i <= a[2]", "i < high & $condition"},
	"falling": {"i >= low", "i > low", "0 <= i", "i >= b[1]", "i > 0 & $condition"},
	"stride":  {"1", "1", "2"},
	"step":    {"1", "2", "-1", "x"},
	"body":    {"$statement", "$statement; $statement", "$statement; $statement; $statement"},
	"statement": {
		"$element := $number", "$element := $number", "$element := $number", "sum := sum + $number", "sum := sum * 3 + $number",
		"if $condition then $element := $number", "if $condition then $element := $number else sum := $number",
		"let var p := $index in $array[p] := $array[p + 1] end", "let var row := g[$fixed] in row[$index] := $number end",
		"if b[i] + x > a[i] then a[i] := b[i] + x", "if own[i] >= y then own[i] := y", "put(r, $index, $number)", "$rare",
	},
	"rare":      {"if $condition then break", "printi($number)", "r.n := $small", "g[$small] := b", "x := 1", "a := b", "sum := move()"},
	"condition": {"$number > $number", "$number = 1", "i > 1", "x < y", "r <> nil"},
	"number": {
		"$element", "$element", "$element + $element", "get(r, $fixed, i)", "get(r, i, $fixed)", "r.n", "i", "1", "$element / $fixed",
		"ord(substring(text, $index, 1))", "(at(text, $fixed) = at(text, i))",
	},
	"element": {"$array[$index]", "$array[$index]", "$array[$index]", "$array[$fixed]", "g[$index][$fixed]", "g[i][y]"},
	"array":   {"a", "a", "b", "own", "r.cells", "g[$fixed]"},
	"fixed":   {"x", "y", "0", "1", "y + 1", "x * y", "b[1]", "moved", "r.n"},
	"index": {
		"i", "i", "i", "i", "i + 1", "i + $fixed", "$fixed + i", "i - 1", "high - i", "k", "2 * i", "i * x + y", "x * y + (i + 1)",
		"i + x + x", "i - x - x", "b[i]",
	},
}

var hole = regexp.MustCompile(`\$[a-z]+`)

// Loops returns programs that try the moving of checks out of loops. Many end in an error, and a few never end.
func Loops(seed uint64, count int) (cases []conformance.Case) {
	random := rand.New(rand.NewPCG(seed, 0))
	var fill func(name string) string
	fill = func(name string) string {
		forms := loopGrammar[strings.TrimPrefix(name, "$")]
		return hole.ReplaceAllStringFunc(forms[random.IntN(len(forms))], fill)
	}
	for i := range count {
		cases = append(cases, conformance.Case{Name: fmt.Sprint("tiger/loop/", i), Language: syntax.Tiger, Source: []byte(fill("program"))})
	}
	return cases
}
