// Package transpile translates a checked program to C99 that a person would be glad to read.
//
// The C keeps the program's names, comments and control flow. It evaluates from left to right,
// has no undefined behaviour, and builds with no flag or library against the headers of package cruntime.
package transpile

import (
	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis"
	"bobcat/transpile/internal/analysis/host"
	"bobcat/transpile/internal/c"
	"bobcat/transpile/internal/lower"
)

// Options are the choices in a translation. The zero value is the usual one.
type Options struct {
	// Standalone puts the runtime in the C file itself, which then needs nothing else.
	Standalone bool
	// LineDirectives adds #line, so that compilers and debuggers refer to the source file. For their sake it also
	// keeps each statement and check on its own line, and each variable in the type that the source gives it.
	LineDirectives bool
	// Unchecked writes C's own operators, indexing and loops, and no positions. The C must then
	// be built with -fwrapv, and its first comment says which errors have become undefined behaviour.
	Unchecked bool
	// MapLines fills in Output.SourceLines, and does not change the C.
	MapLines bool
}

// Output is a translation.
type Output struct {
	// C is the text of the C file.
	C []byte
	// Headers are the files that C needs beside it. Those of a library end with its own header.
	Headers []cruntime.Header
	// SourceLines has an entry for each line of C: the line of the source on which its statement or
	// declaration starts, counted from 1, or 0 if it has none. It is nil without Options.MapLines.
	SourceLines []int
}

// Transpile translates a program. It is safe to call from several goroutines, on one program too.
func Transpile(checked *checker.Program, options Options) Output {
	return translate(ir.Unseal(checked), nil, options)
}

// translate makes a program of the tree, or a library if it is given one.
func translate(program *ir.Program, library *host.Library, options Options) Output {
	facts := analysis.Run(program, analysis.Options{Unchecked: options.Unchecked, ForTools: options.LineDirectives})

	withLines := options.LineDirectives || options.MapLines
	unit := lower.Program(facts, lower.Options{WithLines: withLines, ForTools: options.LineDirectives, Unchecked: options.Unchecked, Library: library})
	c.Finish(unit)

	var output Output
	if !options.Standalone {
		output.Headers = cruntime.Needed(headers(unit, options)...)
	}
	if library != nil {
		output.Headers = append(output.Headers, libraryHeader(unit, program.Source.Name))
	}
	directedTo := ""
	if options.LineDirectives {
		directedTo = program.Source.Name
	}
	var origins c.Origins
	output.C, origins = c.Print(unit.File(head(unit, program.Source.Name, options)), directedTo, 2*len(program.Source.Text))
	if options.MapLines {
		output.SourceLines = origins.ByLine(output.C)
	}
	return output
}
