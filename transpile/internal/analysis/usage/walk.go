package usage

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/slab"
	"bobcat/transpile/internal/analysis/outline"
)

// walker records what each function does itself, apart from what its callees do.
type walker struct {
	*Usage
	loopSlab slab.Slab[Loop]
	current  *Function
	declared int32

	lets         []*ir.Let // that declare anything
	declarations []*ir.VarDecl
	linkings     []*ir.Assign // the stores to links

	mayStop bool // the program has an error or a call of exit
	breaks  bool // in the current loop
}

// markDeclaredOnce marks the variables of the program's outermost lets.
func (w *walker) markDeclaredOnce(body ir.Expr) {
	for let, ok := body.(*ir.Let); ok; let, ok = outline.Moved(let.Result()).(*ir.Let) {
		for _, decl := range let.Decls {
			if decl, isVar := decl.(*ir.VarDecl); isVar {
				w.Variable(decl.Var).declaredOnce = true
			}
		}
	}
}

func (w *walker) function(decl *ir.Func) {
	outer := w.current
	w.current = &w.Functions[decl.ID]
	w.current.Func, w.current.firstVariable = decl, w.declared
	if outer != nil {
		w.current.depth = outer.depth + 1
	}
	for _, param := range decl.Params {
		w.declare(param)
	}
	for _, static := range decl.Statics {
		w.declare(static.Var).Static = true
	}
	w.expr(decl.Body, 0)
	w.current = outer
}

func (w *walker) declare(v *ir.Var) *Variable {
	declared := w.Variable(v)
	declared.Var, declared.Owner, declared.order = v, w.current, w.declared
	w.declared++
	return declared
}

func (w *walker) expr(e ir.Expr, nesting int) {
	w.current.Size++
	w.NeedsOutlining = w.NeedsOutlining || nesting > outline.MaxNesting
	switch e := e.(type) {
	case *ir.Const:
	case *ir.VarRef:
		w.use(w.Variable(e.Var), false)
	case *ir.Binary:
		w.expr(e.X, nesting+outline.OperandWeight)
		w.expr(e.Y, nesting+outline.OperandWeight)
	case *ir.Let:
		w.let(e, nesting)
	case *ir.While:
		w.loop(e, nesting, e.Cond, e.Body)
	case *ir.For:
		w.expr(e.From, nesting)
		counter := w.declare(e.Var)
		w.expr(e.To, nesting)
		counter.UsedByBound = counter.Used
		w.loop(e, nesting, e.Body)
	default:
		w.operation(e)
		ir.EachChild(e, func(child ir.Expr) { w.expr(child, nesting+outline.NestingInside(e, child)) })
	}
}

func (w *walker) operation(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Assign:
		w.assign(e)
		if target, ok := e.Target.(*ir.Select); ok && isLink(target) {
			w.linkings = append(w.linkings, e)
		}
	case *ir.Call:
		w.current.callees = append(w.current.callees, w.Callee(e))
	case *ir.Break:
		w.breaks = true
	case *ir.Runs:
		for _, run := range e.Runs {
			if run.Column != nil {
				w.columns[run.Array.Info().Type] = true
			}
		}
	case *ir.NewArray:
		w.HasArrays = true
	default:
		call, isCall := e.(*ir.LibraryCall)
		w.HasSubstrings = w.HasSubstrings || isCall && call.Func == ir.Substring
		w.mayStop = w.mayStop || stopsProgram(e)
	}
}

func (w *walker) let(e *ir.Let, nesting int) {
	if len(e.Decls) > 0 {
		w.lets = append(w.lets, e)
	}
	for _, decl := range e.Decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			w.expr(decl.Init, nesting)
			v := w.declare(decl.Var)
			v.init, v.declaredIn = decl.Init, e
			w.declarations = append(w.declarations, decl)
		case *ir.Func:
			w.function(decl)
		}
	}
	w.NeedsOutlining = w.NeedsOutlining || len(e.Body) > outline.MaxSequence || outline.FirstDeclTooMany(e) >= 0
	for _, item := range e.Body {
		w.expr(item, nesting)
	}
}

// loop walks the parts of a loop that are repeated.
func (w *walker) loop(e ir.Expr, nesting int, parts ...ir.Expr) {
	f, outerBreaks, firstVariable := w.current, w.breaks, w.declared
	callees, assignments, stores := len(f.callees), len(f.assignments), len(f.stores)
	w.breaks = false
	for _, part := range parts {
		w.expr(part, nesting+outline.NestingInside(e, part))
	}
	w.loopIndex[e.Info().ID] = int32(len(w.loops))
	w.loops = append(w.loops, w.loopSlab.Of(Loop{
		Expr: e, Assignments: f.assignments[assignments:], Breaks: w.breaks,
		callees: f.callees[callees:], stores: f.stores[stores:], firstVariable: firstVariable,
	}))
	w.breaks = outerBreaks
}

func (w *walker) assign(e *ir.Assign) {
	f := w.current
	switch target := e.Target.(type) {
	case *ir.VarRef:
		v := w.Variable(target.Var)
		v.Assigned = true
		v.AssignedElsewhere = v.AssignedElsewhere || v.Owner != f
		f.assignments = append(f.assignments, e)
		w.use(v, true)
	case *ir.Select:
		f.stores = append(f.stores, placeOf(w.Usage, w.fields, target.Field))
	case *ir.Index:
		f.stores = append(f.stores, placeOf(w.Usage, w.elements, target.Array.Info().Type))
	}
}

func placeOf[Key comparable](u *Usage, known map[Key]Places, key Key) Places {
	if known[key] == 0 {
		known[key] = u.newPlace()
	}
	return known[key]
}

func (w *walker) use(v *Variable, assigns bool) {
	v.Used = true
	f := w.current
	if v.Owner == f {
		return
	}
	v.Captured = true
	if last := len(f.outer) - 1; last >= 0 && f.outer[last].Variable == v {
		f.outer[last].ByPointer = f.outer[last].ByPointer || assigns
	} else {
		f.outer = append(f.outer, Capture{Variable: v, ByPointer: assigns})
	}
}
