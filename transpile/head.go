package transpile

import (
	"path/filepath"

	"bobcat/cruntime"
	"bobcat/transpile/internal/c"
)

const givenUp = `, unchecked. Build it with -fwrapv.
   Given up: a bad index, a nil record, division by zero (or of the smallest integer by -1) and
   a result outside a checked range go unreported, and may do anything; a for loop up to the largest
   integer may not end; and the errors that are still reported have no position.`

// head returns what opens the file: a comment, and the runtime.
func head(unit *c.Unit, sourceName string, options Options) []c.Stmt {
	about := ". Edit that file, not this one."
	if options.Unchecked {
		about = givenUp
	}
	lines := []c.Stmt{&c.Comment{Text: "Translated from " + filepath.Base(sourceName) + about}}
	if unit.ReportsPositions {
		lines = append(lines, &c.Define{Name: "BC_SOURCE", Value: &c.String{Value: sourceName}})
	}
	names := headers(unit, options)
	if options.Standalone {
		return append(lines, &c.Blank{}, &c.Verbatim{Text: cruntime.Inline(names...) + "/* The runtime ends here. */"})
	}
	for _, name := range names {
		lines = append(lines, &c.Include{Header: name})
	}
	return lines
}

func headers(unit *c.Unit, options Options) []string {
	var names []string
	if unit.UsesHeap {
		names = append(names, "bobcat_heap.h")
	}
	if unit.UsesRows {
		names = append(names, "bobcat_rows.h")
	}
	if options.Unchecked {
		return append(names, "bobcat_unchecked.h")
	}
	if names == nil {
		return []string{"bobcat.h"}
	}
	return names
}
