package audit

import (
	"math"

	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/transpile/internal/analysis/ranges"
)

func (a *auditor) body(e ir.Expr) ir.Expr { return a.probe(e, nil) }

// probe returns e with all its beliefs checked. next is the operation of which e is the last operand, or nil.
func (a *auditor) probe(e, next ir.Expr) ir.Expr {
	if binary, ok := e.(*ir.Binary); ok {
		e = ranges.Simplified(binary)
	}
	if call, ok := e.(*ir.LibraryCall); ok && len(call.Args) == 0 {
		a.bareCalls = append(a.bareCalls, e)
	}
	b, t := a.beliefs.last[e.Info().ID], e.Info().Type
	if !b.values.Within(ranges.AllOf(t)) {
		a.refute(e, "has the bounds %v, which leave its type", b.values)
	}
	return &interp.Probe{Node: *e.Info(), X: a.withOperands(e), Vars: b.vars, See: func(x int64, vars []int64) {
		a.count(1)
		if a.next = next; t != ir.Void {
			a.checkValue(e, b, x)
		}
		for i, about := range b.about {
			if !about.values.Holds(vars[i]) {
				a.refute(e, "leaves %s at %d, outside %v", b.vars[i].Name, vars[i], about.values)
			}
			if t != ir.Void && !about.difference.Holds(x-vars[i]) {
				a.refute(e, "is %d and %s is %d, which differ by other than %v", x, b.vars[i].Name, vars[i], about.difference)
			}
		}
	}}
}

func (a *auditor) count(steps int) {
	if a.steps += steps; a.steps > maxSteps {
		a.stop()
	}
}

// checkValue also covers "not nil" and "at most one byte", which are bounds on a record's and a string's measure.
func (a *auditor) checkValue(e ir.Expr, b *belief, x int64) {
	if !b.values.Holds(x) || !a.Ranges.Of(e).Holds(x) {
		a.refute(e, "is %d, outside %v or %v", x, b.values, a.Ranges.Of(e))
	}
	if b.isNonzero && x == 0 {
		a.refute(e, "is 0")
	}
	if values, isPlace := a.everIn(e); isPlace && !values.Holds(x) {
		a.refute(e, "is %d, outside all that it ever holds, %v", x, values)
	}
}

// everIn returns all that is believed to be ever in the place that e reads, from which its C type is chosen.
func (a *auditor) everIn(e ir.Expr) (values ranges.Interval, isPlace bool) {
	switch e := e.(type) {
	case *ir.VarRef:
		return a.Ranges.OfVariable(e.Var), true
	case *ir.Select:
		return a.Ranges.OfField(e.Record.Info().Type, e.Field), true
	case *ir.Index:
		return a.Ranges.OfElements(e.Array.Info().Type), true
	case *ir.Call:
		return a.Ranges.OfResult(e.Func), true
	}
	return values, false
}

// withOperands returns e with probes inside it, and with its proof checked if that is Plain.
func (a *auditor) withOperands(e ir.Expr) ir.Expr {
	var last ir.Expr
	ir.EachChild(e, func(child ir.Expr) { last = child })
	operation := e
	if store, ok := e.(*ir.Assign); ok {
		operation = store.Target
	}
	copied := ir.Rebuilt(e, func(child ir.Expr) ir.Expr {
		if child == last {
			return a.probe(child, operation)
		}
		return a.probe(child, nil)
	}, a.body)
	// A huge array counts as a long run, since one back end may have the memory for it and the other not.
	if array, ok := copied.(*ir.NewArray); ok {
		array.Length = &interp.Probe{Node: *array.Length.Info(), X: array.Length, See: func(n int64, _ []int64) { a.count(int(max(n, 0) / 100)) }}
	}
	if a.Ranges.Proof(e) != ranges.Plain {
		return copied
	}
	switch copied := copied.(type) {
	case *ir.Unary:
		return a.checkedAsC(e, copied, copied.Op, &copied.X)
	case *ir.Binary:
		return a.checkedAsC(e, copied, copied.Op, &copied.X, &copied.Y)
	case *ir.For:
		copied.Body = &interp.Probe{Node: *last.Info(), X: copied.Body, Vars: []*ir.Var{copied.Var}, See: func(_ int64, vars []int64) {
			if vars[0] == math.MaxInt32 {
				a.refute(e, "would overflow its counter")
			}
		}}
	}
	return copied
}

// checkedAsC moves the operands into variables, and checks that C's own operator would give the operation's result.
func (a *auditor) checkedAsC(e, operation ir.Expr, op ir.Op, operands ...*ir.Expr) ir.Expr {
	let := &ir.Let{Node: *e.Info()}
	probe := &interp.Probe{Node: *e.Info(), X: operation, See: func(x int64, vars []int64) {
		if result, isDefined := inC(op, vars[0], vars[len(vars)-1]); !isDefined || result != x {
			a.refute(e, "is %d, which C's operator does not give for %v", x, vars)
		}
	}}
	for _, operand := range operands {
		node := *(*operand).Info()
		v := a.probed.NewVar("operand", node.Type)
		let.Decls, probe.Vars = append(let.Decls, &ir.VarDecl{Var: v, Init: *operand}), append(probe.Vars, v)
		*operand = &ir.VarRef{Node: node, Var: v}
	}
	let.Body = []ir.Expr{probe}
	return let
}

// inC returns what C's operator gives, in 64 bits so that an overflow shows.
func inC(op ir.Op, x, y int64) (result int64, isDefined bool) {
	switch op {
	case ir.Add, ir.CheckedAdd:
		return x + y, true
	case ir.Sub, ir.CheckedSub:
		return x - y, true
	case ir.Mul, ir.CheckedMul:
		return x * y, true
	case ir.Neg, ir.CheckedNeg:
		return -x, true
	case ir.Div, ir.FloorDiv:
		return x / y, true // had y been 0, the run would have failed by now
	case ir.Rem, ir.FloorMod:
		return x % y, x/y <= math.MaxInt32
	}
	return 0, false
}
