// Mips compiles Kitty and Tiger to assembly for SPIM, as a student's compiler would. It is there to try
// the harness on the real simulator, and borrows Bobcat's front end.
//
//	mips SOURCE -o OUTPUT
package main

import (
	"errors"
	"fmt"
	"os"

	"bobcat/checker"
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "mips:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 3 || args[1] != "-o" {
		return errors.New("usage: mips SOURCE -o OUTPUT")
	}
	language, _ := syntax.LanguageOf(args[0])
	if language != syntax.Kitty && language != syntax.Tiger {
		return fmt.Errorf("%s is neither Kitty nor Tiger", args[0])
	}
	text, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	program, diagnostics := checker.Check(syntax.Parse(args[0], text, language))
	if program == nil {
		return errors.Join(errors.New("the program has errors"), diag.Render(os.Stderr, diagnostics, false))
	}
	return os.WriteFile(args[2], compile(ir.Unseal(program)), 0o666)
}
