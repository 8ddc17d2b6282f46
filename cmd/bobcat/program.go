package main

import (
	"bobcat/checker"
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/ir"
	"bobcat/internal/sys/gctune"
	"bobcat/syntax"
)

const overrideLanguage = "the language, whatever the file's extension"

// read reads the program that the command line names, and tunes Go's collector for compiling it.
func (a *app) read(path string, lang languageFlag) (*sourceFile, error) {
	source, err := readSource(path, a.stdin, lang)
	if err == nil && a.restoreCollector == nil {
		a.output.Source = source.file
		a.restoreCollector = gctune.ForCompiling(len(source.Text))
	}
	return source, err
}

// compile returns the checked program, after showing its diagnostics.
func (a *app) compile(path string, lang languageFlag, check func(*syntax.File) (*checker.Program, syntax.Diagnostics)) (*checker.Program, error) {
	source, err := a.read(path, lang)
	if err != nil {
		return nil, err
	}
	source.Name = escape.Controls(source.Name) // the program prints it in a run-time error
	program, diagnostics := check(source.Parse())
	if err = a.showDiagnostics(diagnostics); err == nil && a.sourceName != "" { // an editor needs the real path in those
		ir.Unseal(program).Source.Name = escape.Controls(a.sourceName)
	}
	return program, err
}

// showDiagnostics renders the list, and returns its verdict.
func (a *app) showDiagnostics(list syntax.Diagnostics) error {
	_ = diag.Render(a.stderr, list, a.useColor(a.stderr)) // there is nowhere to report this failure
	return verdict(list)
}

func verdict(list syntax.Diagnostics) error {
	if list.HasErrors() {
		return statusRejected
	}
	return nil
}
