package transpile_test

import (
	"fmt"
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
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
