package syntax_test

import (
	"fmt"
	"log"
	"os"

	"bobcat/syntax"
)

func ExampleParse() {
	const program = `var limit := 10
function main() = if limit == 10 then writes("ten")`

	file := syntax.Parse("ten.bob", []byte(program), syntax.Bobcat)
	for _, d := range file.Diagnostics {
		at := file.Source.Position(d.Range.Start)
		fmt.Printf("%d:%d: %s; %s\n", at.Line, at.Column, d.Message, d.Help)
	}
	// The slip was repaired, so the tree is whole.
	main := file.Decls[1].(*syntax.FuncDecl)
	fmt.Println(main.Name.Text, "tests", file.Source.Slice(main.Body.(*syntax.If).Cond.Span()))
	// Output:
	// 2:28: Bobcat has no `==`; compare with `=`
	// main tests limit == 10
}

func ExampleDumpTokens() {
	const program = `if n <= 007 then /* small */
  (writec('A'); writes("\065\n"))`

	if _, err := syntax.DumpTokens(os.Stdout, "small.kit", []byte(program), syntax.Kitty); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1:1 keyword if
	// 1:4 name n
	// 1:6 symbol <=
	// 1:9 integer 7
	// 1:13 keyword then
	// 2:3 symbol (
	// 2:4 keyword writec
	// 2:10 symbol (
	// 2:11 character 65
	// 2:14 symbol )
	// 2:15 symbol ;
	// 2:17 keyword writes
	// 2:23 symbol (
	// 2:24 string "A\n"
	// 2:32 symbol )
	// 2:33 symbol )
}

func ExampleDumpTree() {
	const program = `Total: {sum : Int = 0;} [n : Int] -> sum = sum + n; [sum]
Main: stdin >> Total >> stdout`

	if err := syntax.DumpTree(os.Stdout, syntax.Parse("total.spl", []byte(program), syntax.Walter)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// program walter
	//   function Total
	//     var sum : Int
	//       integer 0
	//     column n : Int
	//     sequence
	//       assign
	//         name sum
	//         binary +
	//           name sum
	//           name n
	//       row
	//         name sum
	//   main
	//     name Total
}
