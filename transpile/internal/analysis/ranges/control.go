package ranges

import (
	"math"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// fork is a point after which code may not run.
type fork struct {
	trail, moved int
}

func (w *walker) fork() fork { return fork{len(w.trail), len(w.moved)} }

// rejoin keeps only what is known whether or not the code since the fork ran.
func (w *walker) rejoin(at fork) {
	w.undo(at.trail)
	w.outdateSince(at.moved)
}

// A test is a condition that has been evaluated, and assumed to have one outcome.
type test struct {
	fork
	end   int   // of its assignments, in moved
	claim claim // that was assumed; none for a & b and a | b, whose other outcome tells nothing
}

// tellingOutcome returns the outcome of a condition that says more: true of a & b, and false of a | b.
func tellingOutcome(cond ir.Expr) bool {
	if operand := NegatedBy(cond); operand != nil {
		return !tellingOutcome(operand)
	}
	logical, ok := cond.(*ir.Logical)
	return !ok || logical.Op == ir.And
}

func (w *walker) test(cond ir.Expr, outcome bool) (t test) {
	if logical, ok := cond.(*ir.Logical); ok && outcome == (logical.Op == ir.And) {
		outer := w.begin(cond)
		t.fork = w.test(logical.X, outcome).fork
		w.test(logical.Y, outcome)
		w.end(cond, w.fresh(w.logicalValues(logical)), outer)
	} else if operand := NegatedBy(cond); operand != nil {
		outer := w.begin(cond)
		t = w.test(operand, !outcome)
		w.end(cond, w.fresh(ZeroOrOne), outer)
	} else {
		if t.claim = w.claimOf(cond); !outcome {
			t.claim = t.claim.negated()
		}
		t.fork = w.fork()
		if w.assume(t.claim); outcome {
			w.assumeDigit(cond)
		}
	}
	t.end = len(w.moved)
	return t
}

// otherwise assumes the other outcome of a test. The caller has undone all since the test's fork, which
// is after the a of a & b. So b may or may not have run, and its assignments are outdated.
func (w *walker) otherwise(t test) {
	w.outdate(w.merged(slices.Clone(w.moved[t.moved:t.end])))
	w.assume(t.claim.negated())
}

func (w *walker) logical(e *ir.Logical) term {
	t := w.test(e.X, e.Op == ir.And)
	w.expr(e.Y)
	w.proveRead(e.X, e.Op == ir.And, e.Y)
	w.rejoin(t.fork)
	return w.fresh(w.logicalValues(e))
}

func (w *walker) logicalValues(e *ir.Logical) Interval {
	switch e.Op {
	case ir.And:
		return w.recorded(e.Y).join(Exactly(0))
	case ir.Or:
		return w.recorded(e.Y).join(Exactly(1))
	default:
		return w.recorded(e.Y).join(w.recorded(e.X))
	}
}

// maxKept is the most facts that are carried out of a branch, since each branch around it copies them again.
const maxKept = 2000

// conditional keeps what one branch learnt if the other does not come back. No check number records
// that dependence, so such an if must become a statement in C, never a ?: among other operands.
func (w *walker) conditional(e *ir.If) term {
	outcome := tellingOutcome(e.Cond)
	first, second := e.Then, e.Else
	if !outcome {
		first, second = second, first
	}
	t := w.test(e.Cond, outcome)
	values := w.branch(first)
	var learnt []change
	keepsFirst := w.usage.Leaves(second) && len(w.trail)-t.trail <= maxKept
	if keepsFirst {
		learnt = w.suspend(t.trail)
	}
	w.undo(t.trail)
	w.otherwise(t)
	values = values.join(w.branch(second))
	w.proveRead(e.Cond, true, e.Then)
	w.proveRead(e.Cond, false, e.Else)
	switch {
	case keepsFirst:
		w.undo(t.trail)
		w.redo(learnt)
	case !w.usage.Leaves(first):
		w.rejoin(t.fork)
	}
	if e.Type == ir.Void {
		return zero
	}
	return w.fresh(values)
}

func (w *walker) branch(e ir.Expr) Interval {
	if e == nil {
		return none
	}
	return w.bounds(w.expr(e))
}

// enterLoop keeps only what is known after any number of passes, whole or cut short.
func (w *walker) enterLoop(loop *usage.Loop) {
	w.loopDepth++
	w.overwrite(loop.Writes)
	start := len(w.moved)
	for _, e := range loop.Assignments {
		w.moved = append(w.moved, move{w.usage.Assigned(e), w.assumedMoves(e)})
	}
	w.outdateSince(start)
}

// leaveLoop goes back to a point in the loop. The assignments since are among those that enterLoop noted.
func (w *walker) leaveLoop(at fork) {
	w.loopDepth--
	w.undo(at.trail)
	w.moved = w.moved[:at.moved]
}

func (w *walker) whileLoop(e *ir.While) {
	loop := w.usage.Loop(e)
	w.enterLoop(loop)
	head := w.fork()
	t := w.test(e.Cond, true)
	w.expr(e.Body)
	w.proveRead(e.Cond, true, e.Body)
	if !loop.Breaks {
		w.undo(t.trail)
		w.otherwise(t)
		head.trail = len(w.trail)
	}
	w.leaveLoop(head)
}

func (w *walker) forLoop(e *ir.For) {
	from := w.expr(e.From)
	w.define(e.Var, from)
	to := w.expr(e.To)
	if e.Var.IsIndex { // in the last pass too, if there is one
		w.narrow(to, Interval{AnyInt.Lo, anyIndex.Hi})
		w.unwrap(e.To, Interval{AnyInt.Lo, anyIndex.Hi})
	}
	w.nodes[e.ID].starts = w.excess(from, to) <= 0
	w.replacePlaceholders(e, from, to)
	w.mayHold(e.Var, Interval{w.bounds(from).Lo, far}.clip(Interval{-far, w.bounds(to).Hi}))
	travels, passes := w.travels(e), w.bounds(to).Hi-w.bounds(from).Lo+1
	w.enterLoop(w.usage.Loop(e))
	w.limitTravels(travels, passes)
	head := w.fork()
	w.limitTravels(travels, passes-1)

	var counter term
	if w.usage.Variable(e.Var).Assigned {
		w.mayHold(e.Var, Interval{w.read(&w.variables[e.Var.ID].summary, ir.Int).Lo, far}.clip(Interval{-far, w.bounds(to).Hi}))
		counter = w.anyValueOf(e.Var)
	} else {
		counter = w.fresh(AnyInt)
		w.order(from, counter)
	}
	w.order(counter, to)
	w.setValue(e.Var, counter)
	w.expr(e.Body)
	w.prove(e, Plain, w.bounds(w.valueOf(e.Var)).Hi < math.MaxInt32)
	w.leaveLoop(head)
}
