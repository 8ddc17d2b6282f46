package portability

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
	"bobcat/transpile"
)

// standardHeaders leaves out <complex.h>, <iso646.h> and <tgmath.h>, which tcc lacks or cannot read.
const standardHeaders = `assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg
	stdbool stddef stdint stdio stdlib string time wchar wctype`

// Someone who edits the C may include a header above the runtime's, where -std=c99 has it hide POSIX.
func TestStandardHeaderMayComeFirst(t *testing.T) {
	program := ctest.Check(t, "depth.bob", `function down(n: int): int = if n = 0 then 0 else down(n - 1) % 7 + 1
		function away(n: int): int = 1 + away(n + 1)
		function main() = (writei(down(1000000)); if readi(0) = 1 then writei(away(0)))`)
	after := func(headers string) transpile.Output {
		var includes []byte
		for header := range strings.FieldsSeq(headers) {
			includes = fmt.Appendf(includes, "#include <%s.h>\n", header)
		}
		output := transpile.Transpile(program, transpile.Options{})
		output.C = append(includes, output.C...)
		return output
	}
	// 1,000,000 is one more than a multiple of 7.
	input, want := "1", ctest.Outcome{Stdout: "1", Stderr: "runtime error: stack overflow: the recursion is too deep\n", Status: 70}
	if *scopeName == "quick" {
		input, want = "0", ctest.Outcome{Stdout: "1"} // an overflow fills a whole stack
	}
	for name, headers := range map[string]string{"stdio": "stdio", "signal": "signal", "all": standardHeaders} {
		for _, target := range []ctest.Target{ctest.Strict("gcc", "gcc"), ctest.Clang, tcc, musl} {
			t.Run(name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				if diff := cmp.Diff(want, ctest.Run(t, target.BuildC(t, after(headers)), []byte(input))); diff != "" {
					t.Error(diff)
				}
			})
		}
		for _, target := range macOS {
			t.Run(name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				target.BuildC(t, after(headers))
			})
		}
	}
}
