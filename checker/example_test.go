package checker_test

import (
	"fmt"
	"os"

	"bobcat/checker"
	"bobcat/syntax"
)

func ExampleCheck() {
	file := syntax.Parse("count.bob", []byte("let var count := 3 in writei(cuont) end"), syntax.Bobcat)
	_, diagnostics := checker.Check(file)
	for _, d := range diagnostics {
		fmt.Printf("%s: %s [%s]\n%s\n", d.Severity, d.Message, d.Code, d.Help)
	}
	// Output:
	// error: there is no variable `cuont` [unknown-name]
	// did you mean `count`?
}

func ExampleDumpTypes() {
	file := syntax.Parse("code.bob", []byte("let var c := 'a' in writei(ord(c) + 1) end"), syntax.Bobcat)
	program, _ := checker.Check(file)
	if err := checker.DumpTypes(os.Stdout, program); err != nil {
		fmt.Println(err)
	}
	// Output:
	// let : void @1:1
	//   var c : char @1:5
	//     constant 97 : char @1:14
	//   library writei : void @1:21
	//     + : int @1:28
	//       library ord : int @1:28
	//         variable c : char @1:32
	//       constant 1 : int @1:37
}
