// Package usage finds who declares, uses, assigns and calls what.
package usage

import (
	"bobcat/internal/lang/ir"
)

// Usage is how a program uses its variables, functions and heap.
type Usage struct {
	Variables []Variable // by ID
	Functions []Function // by ID, and then the program's body
	// Groups are the functions that call one another, each group after those that it calls.
	Groups [][]*Function

	NeedsOutlining bool
	HasArrays      bool
	// Lasting are the places that a library keeps from call to call. A program has none, since an error ends it.
	Lasting       Places
	HasSubstrings bool

	loops      []*Loop
	loopIndex  []int32 // by Expr ID
	fields     map[*ir.Field]Places
	elements   map[*ir.Type]Places
	columns    map[*ir.Type]bool
	mayCycle   map[*ir.Type]bool
	placeCount uint
}

// Places is a set of the things that a call may change: variables, fields, and the elements of each
// array type. Each has a bit. Past 64 they share bits, which only makes an analysis more cautious.
type Places uint64

// Variable is how a program uses a variable.
type Variable struct {
	*ir.Var
	Owner *Function
	Place Places // empty if no call can tell that it changes

	Used              bool // read or assigned
	Assigned          bool // after its declaration
	AssignedElsewhere bool // by a function other than its owner
	Captured          bool // used by a function other than its owner
	Static            bool // kept from call to call
	UsedByBound       bool // a loop variable that the loop's upper bound uses

	declaredOnce bool    // at the top of the program, so there is only ever one of it
	isConstant   bool    // never assigned, and made of literals and other constants
	isLifted     bool    // a constant that stands at file scope
	order        int32   // of its declaration, among all
	init         ir.Expr // nil unless a let declares it
	declaredIn   *ir.Let
}

// IsGlobal reports whether one variable at file scope will do, and is wanted.
func (v *Variable) IsGlobal() bool { return v.isLifted || v.declaredOnce && (v.Captured || v.Global) }

// IsVisibleTo reports whether a call of f may use the variable. It cannot if f is declared before the variable.
func (v *Variable) IsVisibleTo(f *Function) bool { return v.Captured && v.order < f.firstVariable }

// Function is how a function, or the program's body, uses the rest of the program.
type Function struct {
	*ir.Func
	Size   int    // in nodes
	Writes Places // itself, or through its callees

	Group        []*Function // that call one another
	Recursive    bool
	Reachable    bool // from the program's body
	NeverReturns bool // it always stops the program, or recurses for ever

	// Constants are the first few outer variables that it or its callees use, and that are never assigned.
	Constants []*Variable
	// Captures are what it must be given to reach the variables of the functions around it.
	Captures []Capture
	// Frame holds its own captured variables if they travel together, and is otherwise empty.
	Frame []*Variable

	depth         int   // how many functions are around it
	firstVariable int32 // the order of the first variable that is declared in it or after it
	hasFrame      bool
	staysLow      bool      // its result is below any record that its arguments are below; see links.go
	outer         []Capture // its own uses of outer variables, perhaps repeated

	// What it does, in order.
	callees     []*Function
	assignments []*ir.Assign // to variables
	stores      []Places
}

// Loop is what happens in a While, or in the body of a For.
type Loop struct {
	Expr        ir.Expr
	Assignments []*ir.Assign // to variables
	Writes      Places       // by calls, and by stores to the heap
	Breaks      bool

	callees       []*Function
	stores        []Places
	firstVariable int32
}

// Find analyses a program.
func Find(p *ir.Program) *Usage {
	u := &Usage{
		Variables: make([]Variable, p.VarCount),
		Functions: make([]Function, p.FuncCount+1),
		loopIndex: make([]int32, p.ExprCount),
		fields:    map[*ir.Field]Places{},
		elements:  map[*ir.Type]Places{},
		columns:   map[*ir.Type]bool{},
	}
	w := walker{Usage: u}
	w.markDeclaredOnce(p.Body)
	w.function(&ir.Func{ID: p.FuncCount, Range: p.Body.Info().Range, Result: ir.Void, Body: p.Body})

	u.placeConstants(w.lets, w.declarations)
	u.Groups = groupByCalls(u.Functions)
	u.markReachable(u.Program())
	u.markNeverReturning(w.mayStop)
	u.findWrites()
	if p.IsLibrary {
		u.findLasting()
	}
	u.findCycles(w.linkings)
	u.findConstants()
	u.planCaptures()
	return u
}

// Program returns the function that stands for the program's body.
func (u *Usage) Program() *Function { return &u.Functions[len(u.Functions)-1] }

// Variable returns the use of v.
func (u *Usage) Variable(v *ir.Var) *Variable { return &u.Variables[v.ID] }

// Callee returns the function that a call calls.
func (u *Usage) Callee(call *ir.Call) *Function { return &u.Functions[call.Func.ID] }

// Loop returns what happens in a While or a For.
func (u *Usage) Loop(loop ir.Expr) *Loop { return u.loops[u.loopIndex[loop.Info().ID]] }

// Loops returns every loop.
func (u *Usage) Loops() []*Loop { return u.loops }

// Outlives reports whether the variable is declared before the loop's passes, and so keeps its value from one to the next.
func (v *Variable) Outlives(loop *Loop) bool { return v.order < loop.firstVariable }

// FieldPlace returns the place of a field, which is empty if nothing assigns it.
func (u *Usage) FieldPlace(f *ir.Field) Places { return u.fields[f] }

// ElementPlace returns the place of an array type's elements, which is empty if nothing assigns one.
func (u *Usage) ElementPlace(array *ir.Type) Places { return u.elements[array] }

// HasColumns reports whether a Runs looks down a column of an array of this type.
func (u *Usage) HasColumns(array *ir.Type) bool { return u.columns[array] }

func (u *Usage) newPlace() Places {
	u.placeCount++
	return 1 << (u.placeCount % 64)
}

func (u *Usage) findWrites() {
	for id := range u.Variables {
		if v := &u.Variables[id]; v.Assigned && (v.Captured || v.Static) {
			v.Place = u.newPlace()
		}
	}
	for _, group := range u.Groups {
		var all Places
		for _, f := range group {
			all |= writtenBy(f.callees, f.stores)
			for _, assignment := range f.assignments {
				all |= u.Assigned(assignment).Place
			}
		}
		for _, f := range group {
			f.Writes = all
		}
	}
	for _, loop := range u.loops {
		loop.Writes = writtenBy(loop.callees, loop.stores)
	}
}

// Assigned returns the variable that is the target of an assignment.
func (u *Usage) Assigned(e *ir.Assign) *Variable { return u.Variable(e.Target.(*ir.VarRef).Var) }

func writtenBy(callees []*Function, stores []Places) (all Places) {
	for _, callee := range callees {
		all |= callee.Writes
	}
	for _, place := range stores {
		all |= place
	}
	return all
}
