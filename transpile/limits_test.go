package transpile_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
	"bobcat/transpile"
)

func repeated(count int, format string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i)))
	}
	return text.String()
}

// TestBeyondTheCompilersLimits uses clang, whose limit of 256 nested brackets is the lowest.
func TestBeyondTheCompilersLimits(t *testing.T) {
	const prefix = "let var x := readi(0) in "
	for _, p := range []pitfall{
		{file: "sum.bob", output: "5001", source: prefix + "writei(x" + repeated(5000, " + x") + ") end"},
		{file: "and.bob", output: "1", source: prefix + "if x > 0" + repeated(5000, " & x > -#") + " then writei(1) end"},
		{file: "ladder.bob", output: "1999", source: prefix + "writei(" + repeated(2000, "if x + 1998 = # then # else ") + "0) end"},
		{
			file: "ladder-with-effects.bob", output: "601",
			source: prefix + repeated(2000, "if (x := x + 1; # = 599) then writei(x) else ") + "() end",
		},
		{
			file: "declarations.bob", output: "3001 2",
			source: "var v := readi(0) function first(): int = v " + repeated(3000, "var v# := (v := v + 1; v) ") +
				"function main() = (writei(first()); writec(' '); writei(v0))",
		},
		{
			file: "locals.tig", output: "1049",
			source: "let function f(v: int): int = let " + repeated(1000, "var v := v + 1 ") + "in v end in printi(f(ord(getchar()))) end",
		},
		{file: "statements.bob", output: "10001", source: prefix + repeated(10_000, "x := x + 1; ") + "writei(x) end"},
		{
			file: "nested.bob", output: "501",
			source: prefix + repeated(500, "if x > # then (x := x + 1; ") + "writei(x)" + repeated(500, ")") + " end",
		},
		{
			file: "operands.bob", output: "1001",
			source: prefix + "writei(" + repeated(1000, "x + (") + "x" + repeated(1000, ")") + ") end",
		},
		{
			file: "loops.hob", output: "ab",
			source: `let var s := "a" in ` + repeated(400, "while 1 do ( ") + `s := concat(s, "b")` +
				repeated(400, "; break) done") + "; print(s) end",
		},
		{
			file: "long-loop.hob", output: "y",
			source: `let function f() = let var n := 0 in while 1 do (` + repeated(600, "n := n + 1; ") +
				`if n > 1000 then break endif` + repeated(600, "; n := n + 1") + `) done; if n = 1800 then print("y") endif end in f() end`,
		},
		{
			file: "fields.hob", output: "x",
			source: `let type r = {r: r, s: string} var r := new r {r = nil, s = "x"} in r.r := r; print(r` + repeated(1000, ".r") + ".s) end",
		},
	} {
		t.Run(p.file, func(t *testing.T) {
			t.Parallel()
			p.input = "1"
			p.check(t, ctest.Clang)
		})
	}
}

// tower nests functions so that the innermost reads a parameter of each, and calls the outermost once more.
func tower(floors int) string {
	return "let var again := 1 in " + repeated(floors, `let function f#(s#: string): int = `) +
		`(if again then (again := 0; f0(concat("a", "b")); ()) endif; 0` + repeated(floors, " + size(s#)") + ")" +
		reversed(floors, ` in f#(concat("a", "b")) end`) + fmt.Sprintf(` = %d & (print("ok"); 1) end`, 2*floors)
}

func reversed(count int, format string) (text string) {
	for i := range count {
		text = strings.ReplaceAll(format, "#", fmt.Sprint(i)) + text
	}
	return text
}

func listOf300(format string) string {
	return strings.TrimSuffix(repeated(300, format+", "), ", ")
}

// TestManyCapturesAndArguments holds the C to the 127 arguments that C99 promises, with a collection at every allocation.
func TestManyCapturesAndArguments(t *testing.T) {
	for _, p := range []pitfall{
		{file: "tower.hob", source: tower(40), output: "ok"},
		{
			file: "captures.hob", output: "xy",
			source: "let function main() = let " + repeated(300, `var s# := "x" `) +
				"function grow() = (" + repeated(300, `s# := concat(s#, "y"); `) + "()) in grow(); print(s0) end in main() end",
		},
		{
			file: "counter.hob", output: "135",
			source: "let function main() = let " + repeated(6, "var n# := # ") + "in for i := 1 to 5 do let function skip() = " +
				"(print(char(33 + i" + repeated(6, " + n#") + ")); i := i + 1) in skip() end done end in main() end",
		},
		{
			file: "parameters.hob", output: "a299",
			source: "let function f(" + listOf300("s#: string") + `) = (concat("b", "c"); print(s299)) in f(` + listOf300(`concat("a", "#")`) + ") end",
		},
		{
			file: "row.spl", input: repeated(300, "# ") + "\n", output: strings.TrimSpace(repeated(300, "# ")) + "\n",
			source: "F: {} [" + listOf300("a# : Int") + "] -> [" + listOf300("a#") + "]\nMain: stdin >> F >> stdout",
		},
	} {
		for _, target := range []ctest.Target{ctest.Strict("gc-stress", "clang", "-fsanitize=address", "-DBOBCAT_GC_STRESS=1"), tcc} {
			t.Run(p.file+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				p.check(t, target)
			})
		}
	}
}

func TestCGrowsInProportionToATower(t *testing.T) {
	low, high := len(translate(t, "low.hob", tower(200))), len(translate(t, "high.hob", tower(800)))
	if high > 5*low {
		t.Errorf("four times the functions give %d bytes of C, against %d", high, low)
	}
}

func TestManyCapturesLeaveTheStackDeep(t *testing.T) {
	t.Parallel()
	source := "let function main() = let " + repeated(80, "var n# := 0 ") + "function tally() = (" + repeated(80, "n# := n# + 1; ") +
		`()) function down(n: int) = if n > 0 then (down(n - 1); tally()) endif in down(1000000); if n79 = 1000000 then print("ok") endif end in main() end`
	pitfall{file: "deep.hob", source: source, output: "ok"}.check(t, ctest.System)
}

// TestCostsGrowInProportion counts the memory that is allocated, which follows the time but not the machine's load.
func TestCostsGrowInProportion(t *testing.T) {
	for name, source := range map[string]func(n int) string{
		"sum.spl": func(n int) string {
			return "F: {} [x : Int] -> [x" + repeated(100*n, "+x") + "]\nMain: stdin >> F >> stdout"
		},
		"ladder.bob": func(n int) string {
			group := func(i int) string { return "(" + repeated(100, fmt.Sprintf("v%d_# := v%[1]d_# + 1; ", i)) + "()); " }
			decls, groups := "", ""
			for i := range n {
				decls, groups = decls+repeated(100, fmt.Sprintf("var v%d_# := 0 ", i)), groups+group(i)
			}
			return "let var x := readi(0) " + decls + "in " + repeated(10*n, "if x = # then writei(#) else ") + "(" + groups + "()) end"
		},
		"indexes.tig": func(n int) string {
			return "let type a = array of a function f(x: a, i: int): a = x" + repeated(20*n, "[i]") + " in () end"
		},
	} {
		allocated := func(n int) uint64 {
			program := ctest.Check(t, name, source(n))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			transpile.Transpile(program, transpile.Options{})
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated(10), allocated(80); large > 16*small {
			t.Errorf("%s: eight times the program takes %d bytes, against %d", name, large, small)
		}
	}
}
