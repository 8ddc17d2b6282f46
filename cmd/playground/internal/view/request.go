// Package view answers the playground's requests, in the shapes that web/src/protocol.ts gives.
// It only passes a program to the other packages, and their results back.
package view

import (
	"encoding/json"
	"fmt"
	"strings"

	"bobcat/checker"
	"bobcat/internal/editor/format"
	"bobcat/syntax"
	"bobcat/transpile"
)

type request struct {
	Action   string
	Program  program
	FileName string
}

type program struct {
	Language, Source, Input, Stage string
	Unchecked                      bool
}

// Print shows a piece of what a run prints. Its kind is "output", "error" or "remark".
type Print func(kind, text string)

// Answer returns the result of a request. Both are JSON, and null means that the program has errors.
// It panics on a request that the page cannot have made.
func Answer(text string, show Print) string {
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		panic(err)
	}
	switch r.Action {
	case "view":
		return encode(r.Program.view(r.Program.Stage))
	case "format":
		return encode(r.Program.format())
	case "download":
		return encode(r.Program.download())
	case "run":
		return encode(r.Program.run(show))
	case "extension":
		return encode(new(r.Program.language().Extension()))
	case "language":
		return encode(new(languageOf(r.FileName)))
	}
	panic(fmt.Sprintf("unknown action %q", r.Action))
}

func encode[Result view | *string | *file | *int](result Result) string {
	var text strings.Builder
	if err := json.NewEncoder(&text).Encode(result); err != nil {
		panic(err)
	}
	return text.String()
}

func (p program) language() syntax.Language {
	language, known := syntax.LanguageNamed(p.Language)
	if !known {
		panic(fmt.Sprintf("unknown language %q", p.Language))
	}
	return language
}

func languageOf(fileName string) string {
	if language, known := syntax.LanguageOf(fileName); known {
		return language.String()
	}
	return ""
}

func (p program) fileName() string { return "prog" + p.language().Extension() }

// check returns nil if the program has errors.
func (p program) check() *checker.Program {
	checked, _ := checker.Check(syntax.Parse(p.fileName(), []byte(p.Source), p.language()))
	return checked
}

func (p program) format() *string {
	formatted, _, err := format.Source(p.fileName(), []byte(p.Source), p.language())
	if err != nil {
		return nil
	}
	return new(string(formatted))
}

type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func (p program) download() *file {
	checked := p.check()
	if checked == nil {
		return nil
	}
	return &file{"prog.c", string(transpile.Transpile(checked, transpile.Options{Standalone: true, Unchecked: p.Unchecked}).C)}
}
