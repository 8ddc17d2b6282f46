package transpile

import (
	"cmp"
	"slices"

	"bobcat/internal/lang/ir"
)

// variable is how a program uses a variable.
type variable struct {
	*ir.Var
	owner *function

	assigned          bool // after its declaration
	assignedElsewhere bool // by a function other than its owner
	captured          bool // used by a function other than its owner
	static            bool // kept from call to call
	declaredOnce      bool // at the top of the program, so there is only ever one of it
	usedByBound       bool // a loop variable that the loop's upper bound uses
	used              bool
}

// atFileScope reports whether the variable is a C global.
func (v *variable) atFileScope() bool { return v.declaredOnce && (v.captured || v.Global) }

// function is how a function, or the program's body, uses the rest of the program.
type function struct {
	*ir.Func
	callees  []*function
	captures map[*variable]capture
	size     int // in nodes

	recursive bool
	group     []*function // that call one another
}

// capture is a function's need of a variable of a function around it.
type capture uint8

const (
	byValue   capture = iota + 1 // the function and its callees only read it
	byPointer                    // one of them assigns it
)

// usage is who declares, uses, assigns and calls what.
type usage struct {
	variables []variable // by ID
	functions []function // by ID, and then the program's body
	// groups are the functions that call one another, each group after those that it calls.
	groups [][]*function

	assignedInLoop map[ir.Expr][]*variable
	needsOutlining bool

	current     *function
	assignments []*variable
}

func findUsage(p *ir.Program) *usage {
	u := &usage{
		variables:      make([]variable, p.VarCount),
		functions:      make([]function, p.FuncCount+1),
		assignedInLoop: map[ir.Expr][]*variable{},
	}
	u.markDeclaredOnce(p.Body)
	u.function(&ir.Func{ID: p.FuncCount, Range: p.Body.Info().Range, Result: ir.Void, Body: p.Body})
	u.groups = groupByCalls(u.functions)
	for _, group := range u.groups {
		passOnCaptures(group)
	}
	return u
}

func (u *usage) variable(v *ir.Var) *variable { return &u.variables[v.ID] }

func (u *usage) callee(call *ir.Call) *function { return &u.functions[call.Func.ID] }

func (u *usage) function(decl *ir.Func) {
	outer := u.current
	u.current = &u.functions[decl.ID]
	u.current.Func = decl
	for _, param := range decl.Params {
		u.declare(param)
	}
	for _, static := range decl.Statics {
		u.declare(static.Var).static = true
	}
	u.expr(decl.Body, 0)
	u.current = outer
}

func (u *usage) declare(v *ir.Var) *variable {
	declared := u.variable(v)
	declared.Var, declared.owner = v, u.current
	return declared
}

func (u *usage) expr(e ir.Expr, nesting int) {
	u.current.size++
	u.needsOutlining = u.needsOutlining || nesting > maxNesting
	firstAssignment := len(u.assignments)
	switch e := e.(type) {
	case *ir.Const:
		return
	case *ir.VarRef:
		u.use(u.variable(e.Var), byValue)
		return
	case *ir.Assign:
		if target, ok := e.Target.(*ir.VarRef); ok {
			u.assign(u.variable(target.Var))
		}
	case *ir.Call:
		u.current.callees = append(u.current.callees, u.callee(e))
	case *ir.Let:
		u.let(e, nesting)
		return
	case *ir.For:
		u.forLoop(e, nesting)
		return
	}
	ir.EachChild(e, func(child ir.Expr) { u.expr(child, nesting+nestingInside(e, child)) })
	if _, isLoop := e.(*ir.While); isLoop {
		u.assignedInLoop[e] = u.assignments[firstAssignment:]
	}
}

func (u *usage) let(e *ir.Let, nesting int) {
	for _, decl := range e.Decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			u.expr(decl.Init, nesting)
			u.declare(decl.Var)
		case *ir.Func:
			u.function(decl)
		}
	}
	u.needsOutlining = u.needsOutlining || len(e.Body) > maxSequence
	for _, item := range e.Body {
		u.expr(item, nesting)
	}
}

func (u *usage) forLoop(e *ir.For, nesting int) {
	u.expr(e.From, nesting)
	counter := u.declare(e.Var)
	u.expr(e.To, nesting)
	counter.usedByBound = counter.used
	firstAssignment := len(u.assignments)
	u.expr(e.Body, nesting+nestingInside(e, e.Body))
	u.assignedInLoop[e] = u.assignments[firstAssignment:]
}

func (u *usage) assign(v *variable) {
	v.assigned = true
	v.assignedElsewhere = v.assignedElsewhere || v.owner != u.current
	u.assignments = append(u.assignments, v)
	u.use(v, byPointer)
}

func (u *usage) use(v *variable, how capture) {
	v.used = true
	if v.owner != u.current {
		v.captured = true
		u.current.capture(v, how)
	}
}

// markDeclaredOnce marks the variables of the program's outermost lets.
func (u *usage) markDeclaredOnce(body ir.Expr) {
	for let, ok := body.(*ir.Let); ok; let, ok = last(let).(*ir.Let) {
		for _, decl := range let.Decls {
			if decl, isVar := decl.(*ir.VarDecl); isVar {
				u.variable(decl.Var).declaredOnce = true
			}
		}
	}
}

// last returns the expression that gives a let its value, or nil.
func last(let *ir.Let) ir.Expr {
	if len(let.Body) == 0 {
		return nil
	}
	return let.Body[len(let.Body)-1]
}

// capture records a need of v, and reports whether that is news.
func (f *function) capture(v *variable, how capture) bool {
	if v.owner == f || v.atFileScope() || f.captures[v] >= how {
		return false
	}
	if f.captures == nil {
		f.captures = map[*variable]capture{}
	}
	f.captures[v] = how
	return true
}

// passOnCaptures gives each function of a group the variables that its callees need from outside it.
func passOnCaptures(group []*function) {
	callers := map[*function][]*function{}
	for _, f := range group {
		for _, callee := range f.callees {
			if f.recursive {
				callers[callee] = append(callers[callee], f)
			}
			f.captureFor(callee)
		}
	}
	for changed := slices.Clone(group); len(changed) > 0; changed = changed[1:] {
		for _, caller := range callers[changed[0]] {
			if caller.captureFor(changed[0]) {
				changed = append(changed, caller)
			}
		}
	}
}

func (f *function) captureFor(callee *function) (changed bool) {
	for v, how := range callee.captures {
		changed = f.capture(v, how) || changed
	}
	return changed
}

// capturedVariables returns what the function receives after its own parameters.
func (f *function) capturedVariables() []*variable {
	var list []*variable
	for v := range f.captures {
		list = append(list, v)
	}
	slices.SortFunc(list, func(a, b *variable) int { return cmp.Compare(a.ID, b.ID) })
	return list
}
