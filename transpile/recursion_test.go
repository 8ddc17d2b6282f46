package transpile_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
)

// Without BC_RECURSIVE and bc_opaque, gcc 12 gets about one of these functions in ten wrong.
func TestRecursionThatWraps(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	source, calls := "function plus(a: int, b: int): int = a + b\n", ""
	for i := range testenv.Many(120) {
		step := pick("18", "-18", "maxint", "65536", "n", "1000000000")
		body := fmt.Sprintf("if %s then %s else %s",
			pick("n <= 0", "n = 0", "n <= 0 | n > 5"),
			pick("maxint", "maxint - n", "minint", "-2147483600", "65536", "x + 2000000000"),
			pick("F(n - 1, x) + K", "F(n - 1, x) - K", "K - F(n - 1, x)", "F(n - 1, x) * K + 3", "plus(F(n - 1, x), K)",
				"let var r := F(n - 1, x) in r + K end", "F(n - 1, F(n - 1, x))", "afterF(n, F(n - 1, x))",
				"afterF(n, if x > 0 then F(n - 1, x) else 0)"))
		named := strings.NewReplacer("F", fmt.Sprint("f", i), "K", step, "N", pick("1", "2", "3", "k % 4"))
		source += named.Replace("function F(n: int, x: int): int = " + body +
			"\nfunction afterF(n: int, x: int): int = if n < 0 then F(n, x) else " + pick("x + K", "x * K + 3") +
			"\nfunction showF(k: int) = (writei(F(N, 7)); writec(if F(N, 7) < 0 then '-' else '+'); writec('\\n'))\n")
		calls += named.Replace("; showF(k)")
	}
	program := ctest.Check(t, "wraps.bob", source+"function main() = let var k := readi(0) in ()"+calls+" end")
	want := ctest.Interpret(t, program, []byte("2"))
	for _, level := range []string{"-O2", "-O3"} {
		if diff := cmp.Diff(want, ctest.Strict("gcc", "gcc", level).Run(t, program, []byte("2"))); diff != "" {
			t.Errorf("%s, -interpreter +C:\n%s", level, diff)
		}
	}
}
