// Package transpile translates a checked program to C99 that a person would be glad to read.
//
// The C keeps the program's names, comments and control flow. It evaluates from left to right,
// has no undefined behaviour, and builds with no flag or library against the headers of package cruntime.
package transpile

import (
	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

// Options are the choices in a translation. The zero value is the usual one.
type Options struct {
	// Standalone puts the runtime in the C file itself, which then needs nothing else.
	Standalone bool
	// LineDirectives adds #line, so that compilers and debuggers refer to the source file.
	LineDirectives bool
}

// Output is a translation.
type Output struct {
	// C is the text of the C file.
	C []byte
	// Headers are the files that C needs beside it.
	Headers []cruntime.Header
}

// Transpile translates a program. It is safe to call from several goroutines, on one program too.
func Transpile(checked *checker.Program, options Options) Output {
	program := ir.Unseal(checked)
	usage := findUsage(program)
	if usage.needsOutlining {
		program = outline(program)
		usage = findUsage(program)
	}
	ranges := findRanges(program, usage)
	unit := lower(program, usage, ranges, findEffects(usage, ranges), options.LineDirectives)
	if unit.collects {
		addRoots(unit)
	}
	silenceUnused(unit)
	chooseNames(unit)

	var output Output
	if !options.Standalone {
		output.Headers = cruntime.Needed(unit.headers()...)
	}
	directedTo := ""
	if options.LineDirectives {
		directedTo = program.Source.Name
	}
	output.C = c.Print(unit.file(options.Standalone), directedTo, 2*len(program.Source.Text))
	return output
}
