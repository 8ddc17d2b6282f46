package transpile

import (
	"path/filepath"

	"bobcat/cruntime"
	"bobcat/transpile/internal/c"
)

// givenUp says what unchecked C gives up, leaving out what the program cannot do.
func givenUp(unit *c.Unit) string {
	const division = "division by zero or of INT32_MIN by -1"
	const loops = "\n   and a for loop goes wrong if its bound turns out to be INT32_MAX."
	switch {
	case unit.UsesRows:
		return "division by zero, and results outside Int's range, are not caught."
	case unit.UsesHeap:
		return "a bad index, a nil record and " + division + " are not caught," + loops
	}
	return division + " is not caught," + loops
}

// head returns what opens the file: a comment, and the runtime.
func head(unit *c.Unit, sourceName string, options Options) []c.Stmt {
	about := ". Edit that file, not this one."
	if options.Unchecked {
		about = ", unchecked. Build it with: cc -fwrapv prog.c\n   Errors have no position.\n   Given up: " + givenUp(unit)
	}
	lines := []c.Stmt{&c.Comment{Text: "Translated from " + filepath.Base(sourceName) + about}}
	if unit.ReportsPositions {
		lines = append(lines, &c.Define{Name: "BC_SOURCE", Value: &c.String{Value: sourceName}})
	}
	if unit.Library != "" {
		lines = append(lines, &c.Include{Header: unit.Library + ".h"}, &c.Verbatim{Text: "#define BC_LIBRARY"})
	}
	names := headers(unit, options)
	if options.Standalone {
		return append(lines, &c.Blank{}, &c.Verbatim{Text: cruntime.Inline(names...) + "/* The runtime ends here. */"})
	}
	lines = append(lines, &c.Define{Name: "BC_VERSION", Value: c.Word(cruntime.Version())})
	for _, name := range names {
		lines = append(lines, &c.Include{Header: name})
	}
	return append(lines, &c.Verbatim{Text: refuseFirstHeaders})
}

// The headers check BC_VERSION, except those of the first release, which the C must refuse by itself.
const refuseFirstHeaders = `#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif`

func headers(unit *c.Unit, options Options) []string {
	var names []string
	if unit.UsesHeap {
		names = append(names, "bobcat_heap.h")
	}
	if unit.UsesRows {
		names = append(names, "bobcat_rows.h")
	}
	if names == nil {
		names = []string{"bobcat.h"}
	}
	if unit.Library != "" {
		names = append(names, "bobcat_library.h")
	}
	if options.LineDirectives {
		names = append(names, "bobcat_debug.h")
	}
	if options.Unchecked {
		return append([]string{"bobcat_unchecked.h"}, names...)
	}
	return names
}
