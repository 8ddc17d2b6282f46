package transpile_test

import (
	"fmt"
	"strings"

	"bobcat/checker"
	"bobcat/syntax"
	"bobcat/transpile"
)

func ExampleTranspile() {
	const source = `for i := 1 to 3 do writei(i * i) /* 149 */`
	program, diagnostics := checker.Check(syntax.Parse("squares.bob", []byte(source), syntax.Bobcat))
	if diagnostics.HasErrors() {
		fmt.Println(diagnostics[0].Message)
		return
	}
	c := string(transpile.Transpile(program, transpile.Options{}).C)
	_, afterIncludes, _ := strings.Cut(c, "\n\n")
	fmt.Print(afterIncludes)
	// Output:
	// static void program(void) {
	//     for (int32_t i = 1; i <= 3; i++) {
	//         bc_writei(i * i); /* 149 */
	//     }
	// }
	//
	// int main(void) {
	//     return bc_run(program);
	// }
}
