package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
)

// walker is the state of the walk through one pass, in the order of evaluation.
type walker struct {
	moving   map[*ir.Var]progression // at this point of the pass
	stepping map[*ir.Var]ir.Expr     // the next value of each counter
	inside   map[*ir.Var]bool        // those that are declared in the loop
	kept     []keptValue

	context
	firstCheck int32 // the number of the loop's first check that teaches anything; see ranges.Checks
	tried      int   // how many of the runs have had their first index checked by a step
}

// context is what depends on the place in the pass.
type context struct {
	mayBeSkipped bool
	// isAtEdge is whether a condition on a counter has been passed, as in: if j > 0 then a[j - 1].
	// An index there is likely to have a run that is out of range on purpose.
	isAtEdge  bool
	isAddress bool // it is part of an index, or of what may become one
}

// keptValue is a variable before the loop, and the expression in the loop that it stands for.
type keptValue struct {
	variable *ir.Var
	model    ir.Expr
}

type run struct {
	at    source.Pos
	array ir.Expr
	progression
	column *sum // or nil
}

func newWalker() walker {
	return walker{moving: map[*ir.Var]progression{}, stepping: map[*ir.Var]ir.Expr{}, inside: map[*ir.Var]bool{}}
}

// expr returns e as it is to stand in the loop, and notes what must come before the loop for that.
func (p *plan) expr(e ir.Expr) ir.Expr {
	if isWorthKeeping := isAccess(e) || p.isAddress && isProductOfVariables(e); isWorthKeeping && p.isFixed(e) {
		if v := p.keep(e, nil); v != nil {
			return &ir.VarRef{Node: p.program.NewNode(e.Info().Range, v.Type), Var: v}
		}
	}
	switch e := e.(type) {
	case *ir.Let:
		e.Decls = slices.DeleteFunc(e.Decls, func(decl ir.Decl) bool { return p.declare(decl.(*ir.VarDecl)) })
		for i := range e.Body {
			e.Body[i] = p.expr(e.Body[i])
		}
	case *ir.If:
		p.branches(&e.Cond, &e.Then, &e.Else)
	case *ir.Logical:
		p.branches(&e.X, &e.Y)
	case *ir.Assign:
		p.assign(e)
	case *ir.Select, *ir.Index:
		p.operands(e)
		p.access(e)
	default:
		copied := ir.Rebuilt(e, p.expr, nil)
		p.stays(copied)
		return copied
	}
	return e
}

// declare walks a declaration, and reports whether it has moved before the loop.
func (p *plan) declare(decl *ir.VarDecl) (hasMoved bool) {
	v, isConstant := decl.Var, !p.use(decl.Var).Assigned
	if isConstant && p.isFixed(decl.Init) && p.keep(decl.Init, v) != nil {
		return true
	}
	outer := p.isAddress
	p.isAddress = isConstant && !contains(decl.Init, func(part ir.Expr) bool { return !isArithmetic(part) && !p.isFixed(part) })
	decl.Init = p.expr(decl.Init)
	p.isAddress, p.inside[v] = outer, true
	if value, ok := p.progressionOf(decl.Init); ok && isConstant {
		p.moving[v] = value
	}
	return false
}

func (p *plan) branches(cond *ir.Expr, branches ...*ir.Expr) {
	*cond = p.expr(*cond)
	outer := p.context
	p.mayBeSkipped, p.isAtEdge = true, p.isAtEdge || contains(*cond, p.comparesCounter)
	for _, branch := range branches {
		if *branch != nil {
			*branch = p.expr(*branch)
		}
	}
	p.context = outer
}

func (p *plan) comparesCounter(e ir.Expr) bool {
	comparison, ok := e.(*ir.Binary)
	if !ok || !comparison.Op.IsComparison() {
		return false
	}
	_, hasX := p.progressionOf(comparison.X)
	_, hasY := p.progressionOf(comparison.Y)
	return hasX && hasY
}

func (p *plan) assign(e *ir.Assign) {
	target, toVariable := e.Target.(*ir.VarRef)
	p.operands(e.Target)
	e.Value = p.expr(e.Value)
	if !toVariable {
		p.access(e.Target)
	} else if counter, ok := p.moving[target.Var]; ok {
		p.moving[target.Var] = progression{counter.first.plus(1, counter.step), counter.step}
	}
}

func (p *plan) operands(access ir.Expr) {
	switch e := access.(type) {
	case *ir.Select:
		e.Record = p.expr(e.Record)
	case *ir.Index:
		e.Array = p.expr(e.Array)
		outer := p.isAddress
		p.isAddress = true
		e.Index, p.isAddress = p.expr(e.Index), outer
	}
}

// stays notes that e's own operation stays in the loop as it is.
func (p *plan) stays(e ir.Expr) {
	p.noteCheck(e)
	does := p.effectsOf(e)
	p.isBlocked = p.isBlocked || does.Flags&^effects.Calls != 0
	p.isSlow = p.isSlow || does.Has(effects.DoesIO|effects.Hangs|effects.Collects)
}

// access moves the check of a field or an element whose value may change in the loop, if it can.
func (p *plan) access(e ir.Expr) {
	if !p.mayFail(e) {
		return
	}
	element, isElement := e.(*ir.Index)
	if !isElement {
		if !p.isVariableBefore(e.(*ir.Select).Record) || !p.mayMove() {
			p.stays(e)
			return
		}
		p.checkOnce(e, p.copy(e))
		return
	}
	r, ok := p.runOf(element)
	switch {
	case ok && p.hasRun(r):
		element.IsInRange = true
		p.saved++
	case !ok || !p.mayMove() || p.isAtEdge && !is[*ir.VarRef](element.Index):
		p.stays(e)
	case r.step.isZero() && r.column == nil:
		p.checkOnce(e, p.firstOf(r))
	default:
		if rows := (run{at: r.at, array: r.array, progression: r.progression}); r.column != nil && !p.hasRun(rows) {
			p.runs = append(p.runs, rows) // it is proven, so its position is never shown
		}
		p.noteCheck(e)
		p.runs, element.IsInRange = append(p.runs, r), true
		if p.saved++; r.column != nil {
			p.saved += minSavedChecks // it also saves a cache line
		}
	}
	if element.IsInRange {
		p.helpUnwrap(element)
	}
}

// helpUnwrap lets the next analysis see that the arithmetic of an index in range need not wrap.
func (p *plan) helpUnwrap(e *ir.Index) {
	switch index := e.Index.(type) {
	case *ir.VarRef:
		if p.inside[index.Var] {
			index.Var.IsIndex = true
		}
	case *ir.Binary: // a + (x + 1) becomes a + x + 1, where only the last sum may be near an end of the integers
		if inner, ok := index.Y.(*ir.Binary); ok && index.Op == ir.Add && (inner.Op == ir.Add || inner.Op == ir.Sub) && is[*ir.Const](inner.Y) {
			index.Op, index.X, index.Y = inner.Op, &ir.Binary{Node: inner.Node, Op: ir.Add, X: index.X, Y: inner.X}, inner.Y
		}
	}
}

// runOf returns the run of an element whose operands have been walked, if it has one.
func (p *plan) runOf(e *ir.Index) (run, bool) {
	index, ok := p.progressionOf(e.Index)
	if !ok || p.isVariableBefore(e.Array) {
		return run{at: e.At, array: e.Array, progression: index}, ok
	}
	if p.endsEarly {
		return run{}, false // checking a column may take a step for each pass, far more than the loop would make
	}
	row, ok := e.Array.(*ir.Index)
	if !ok || !index.step.isZero() || !p.isVariableBefore(row.Array) || p.isWritten(row) || row.Type == ir.String {
		return run{}, false
	}
	rows, ok := p.progressionOf(row.Index)
	// The row's own check must have moved too, or it could not come first.
	return run{e.At, row.Array, rows, &index.first}, ok && (row.IsInRange || !p.mayFail(row))
}

func (p *plan) hasRun(r run) bool {
	return slices.ContainsFunc(p.runs, func(known run) bool {
		sameColumn := known.column == r.column || known.column != nil && r.column != nil && known.column.equals(*r.column)
		return ranges.Same(known.array, r.array) && known.first.equals(r.first) && known.step.equals(r.step) && sameColumn
	})
}

// firstOf returns the element that a run starts with.
func (p *plan) firstOf(r run) ir.Expr {
	element := func(array ir.Expr, index sum) ir.Expr {
		return &ir.Index{Node: p.node(elementType(array.Info().Type)), At: r.at, Array: array, Index: p.copy(p.model(index))}
	}
	if r.column != nil {
		return element(element(p.copy(r.array), r.first), *r.column)
	}
	return element(p.copy(r.array), r.first)
}

// progressionOf takes an expression that has been walked.
func (p *plan) progressionOf(e ir.Expr) (progression, bool) {
	return p.progression(e, func(leaf ir.Expr) (progression, bool) {
		if ref, ok := leaf.(*ir.VarRef); ok {
			if value, isMoving := p.moving[ref.Var]; isMoving {
				return value, true
			}
		}
		return progression{first: sumOf(leaf)}, leaf.Info().Type == ir.Int && p.isFixed(leaf) && !contains(leaf, isAccess)
	})
}

func isAccess(e ir.Expr) bool { return is[*ir.Select](e) || is[*ir.Index](e) }

func isProductOfVariables(e ir.Expr) bool {
	product, ok := e.(*ir.Binary)
	return ok && product.Op == ir.Mul && !is[*ir.Const](product.X) && !is[*ir.Const](product.Y)
}
