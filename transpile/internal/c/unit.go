package c

import "slices"

// Unit is a C file in the making, by section.
type Unit struct {
	Opening      []Stmt // the comments that open the source
	Types        []Stmt
	Prototypes   []Stmt
	Declarations []Stmt // globals and functions; the last is main
	Closing      []Stmt // the comments that close the source

	Functions []*Function
	Entry     *Function // that main runs, if nothing else does
	Main      *Function

	Library   string // its name, if the unit is one; Main then prepares its globals
	Interface []Stmt // what a library's header declares

	// ForTools is whether a debugger or gcov will show the source in place of the C.
	ForTools bool

	UsesHeap, UsesRows bool
	HasShortStrings    bool
	Collects           bool
	ReportsPositions   bool
}

// File returns the sections in order, after the head of the file.
func (u *Unit) File(head []Stmt) []Stmt {
	gap := []Stmt{&Blank{}}
	return slices.Concat(head, gap, u.Opening, gap, u.Types, gap, u.Prototypes, gap, u.Declarations, gap, u.Closing)
}

// globals returns the variables and functions at file scope, but for main.
func (u *Unit) globals() []*Symbol {
	var globals []*Symbol
	for _, s := range u.Declarations {
		if symbol := declaredBy(s); symbol != nil && s != Stmt(u.Main) {
			globals = append(globals, symbol)
		}
	}
	return globals
}
