package transpile_test

import (
	"fmt"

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
	fmt.Print(string(transpile.Transpile(program, transpile.Options{}).C))
	// Output:
	// /* Translated from squares.bob. Edit that file, not this one. */
	// #define BC_VERSION 2
	// #include "bobcat.h"
	// #ifndef BC_HEADERS_VERSION
	// #error "these headers are from an older Bobcat: run bobcat runtime to replace them"
	// #endif
	//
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
