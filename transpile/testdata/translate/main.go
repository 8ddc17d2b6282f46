// Translate writes standalone C for the program on its input, whose name is its argument.
// It is all that TestBrokenProofsAreCaught must link for each broken proof.
package main

import (
	"io"
	"log"
	"os"

	"bobcat/checker"
	"bobcat/syntax"
	"bobcat/transpile"
)

func main() {
	source, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	language, _ := syntax.LanguageOf(os.Args[1])
	program, _ := checker.Check(syntax.Parse(os.Args[1], source, language))
	if _, err := os.Stdout.Write(transpile.Transpile(program, transpile.Options{Standalone: true}).C); err != nil {
		log.Fatal(err)
	}
}
