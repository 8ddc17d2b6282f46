// Broken is all that TestBrokenProofsAreCaught must link for each broken proof. It reads programs as JSON.
// With the argument "audit" it prints the first false belief, and with "translate" the C of each, as JSON.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"

	"bobcat/checker"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
	"bobcat/transpile"
	"bobcat/transpile/internal/audit"
)

func main() {
	var programs []struct {
		File          string
		Source, Input []byte
	}
	if err := json.NewDecoder(os.Stdin).Decode(&programs); err != nil {
		log.Fatal(err)
	}
	var translations [][]byte
	for i, p := range programs {
		language, _ := syntax.LanguageOf(p.File)
		program, _ := checker.Check(syntax.Parse(p.File, p.Source, language))
		if os.Args[1] == "translate" {
			translations = append(translations, transpile.Transpile(program, transpile.Options{Standalone: true}).C)
		} else if _, err := audit.Run(context.Background(), ir.Unseal(program), p.Input, uint64(i)); err != nil {
			fmt.Printf("program %d: %v", i, err)
			return
		}
	}
	if translations != nil {
		if err := json.NewEncoder(os.Stdout).Encode(translations); err != nil {
			log.Fatal(err)
		}
	}
}
