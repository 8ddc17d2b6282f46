package transpile

import (
	"path/filepath"
	"slices"

	"bobcat/cruntime"
	"bobcat/transpile/internal/c"
)

// unit is a C file in the making, by section.
type unit struct {
	sourceName string

	opening      []c.Stmt // the comments that open the source
	types        []c.Stmt
	prototypes   []c.Stmt
	declarations []c.Stmt // globals and functions; the last is main
	closing      []c.Stmt // the comments that close the source

	functions []*c.Function
	main      *c.Function

	usesHeap, usesRows bool
	collects           bool
	reportsPositions   bool
}

// globals returns the variables and functions at file scope, but for main.
func (u *unit) globals() []*c.Symbol {
	var globals []*c.Symbol
	for _, s := range u.declarations {
		if symbol := declaredBy(s); symbol != nil && s != c.Stmt(u.main) {
			globals = append(globals, symbol)
		}
	}
	return globals
}

func (u *unit) headers() []string {
	var names []string
	if u.usesHeap {
		names = append(names, "bobcat_heap.h")
	}
	if u.usesRows {
		names = append(names, "bobcat_rows.h")
	}
	if names == nil {
		names = []string{"bobcat.h"}
	}
	return names
}

func (u *unit) file(standalone bool) []c.Stmt {
	head := []c.Stmt{&c.Comment{Text: "Translated from " + filepath.Base(u.sourceName) + ". Edit that file, not this one."}}
	if u.reportsPositions {
		head = append(head, &c.Define{Name: "BC_SOURCE", Value: &c.String{Value: u.sourceName}})
	}
	if standalone {
		head = append(head, blank, &c.Verbatim{Text: cruntime.Inline(u.headers()...) + "/* The runtime ends here. */"})
	} else {
		for _, name := range u.headers() {
			head = append(head, &c.Include{Header: name})
		}
	}
	gap := []c.Stmt{blank}
	return slices.Concat(head, gap, u.opening, gap, u.types, gap, u.prototypes, gap, u.declarations, gap, u.closing)
}
