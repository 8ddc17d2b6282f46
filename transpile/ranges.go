package transpile

import (
	"math"
	"slices"

	"bobcat/internal/lang/ir"
)

// proof is how much of an operation's checking is needless.
type proof uint8

const (
	unproven   proof = iota
	cannotFail       // but C's own operator might overflow, or round the other way
	plain            // C's own operator gives the result
)

// ranges bounds the value of every expression, and proves operations safe from the bounds.
//
// It walks each function in the order of evaluation, and never iterates. It is sound because:
//   - a call's result has the bounds that the function's body has for any arguments;
//   - a variable that is never assigned has the bounds of its initialiser, or of its arguments;
//   - a variable that only its owner assigns also has what that function's path so far has learnt;
//   - any other variable has all the values of its type;
//   - an assignment outdates all that was learnt of its variable, on every path;
//   - a loop starts by outdating every variable that is assigned in it;
//   - what a branch or a loop learns is forgotten after it.
type ranges struct {
	usage  *usage
	bounds [][2]int32 // by Expr ID
	proofs []proof    // by Expr ID

	results      []fact // by Func ID
	seesAllCalls bool   // of the current function, and so all its arguments

	current     *function
	knowledge   []knowledge // by Var ID
	trail       []learning
	assignments int
}

type knowledge struct {
	always    interval
	hasAlways bool
	version   int32 // grows with each assignment
	learnt    fact
}

// fact bounds a variable for as long as it has this version.
type fact struct {
	interval
	version int32
	isSet   bool
}

// learning is what it takes to forget a fact.
type learning struct {
	of     *knowledge
	before fact
}

func findRanges(p *ir.Program, u *usage) *ranges {
	r := &ranges{
		usage:     u,
		bounds:    make([][2]int32, p.ExprCount),
		proofs:    make([]proof, p.ExprCount),
		knowledge: make([]knowledge, p.VarCount),
		results:   make([]fact, len(u.functions)),
	}
	// First callees before callers, for the bounds of results.
	for _, group := range u.groups {
		for _, f := range group {
			if f.Result != ir.Void {
				r.results[f.ID] = fact{interval: r.function(f), isSet: true}
			}
		}
	}
	clear(r.knowledge)
	clear(r.proofs)
	// Then callers before callees, for the bounds of arguments.
	r.seesAllCalls = true
	for _, group := range slices.Backward(u.groups) {
		for _, f := range group {
			r.function(f)
		}
	}
	return r
}

func (r *ranges) function(f *function) interval {
	r.current = f
	for _, static := range f.Statics {
		r.mayHold(static.Var, r.expr(static.Init))
	}
	defer r.forgetSince(0)
	return r.expr(f.Body)
}

func (r *ranges) of(e ir.Expr) interval {
	bounds := r.bounds[e.Info().ID]
	return interval{int64(bounds[0]), int64(bounds[1])}
}

func (r *ranges) proof(e ir.Expr) proof { return r.proofs[e.Info().ID] }

func (r *ranges) prove(e ir.Expr, p proof, holds bool) {
	if holds {
		r.proofs[e.Info().ID] = p
	}
}

// mayHold records a value that a variable is created with.
func (r *ranges) mayHold(v *ir.Var, values interval) {
	k := &r.knowledge[v.ID]
	if k.hasAlways {
		values = values.join(k.always)
	}
	k.always, k.hasAlways = values, true
}

func (r *ranges) read(v *ir.Var) interval {
	k := &r.knowledge[v.ID]
	switch {
	case k.learnt.isSet && k.learnt.version == k.version:
		return k.learnt.interval
	case k.hasAlways && !r.usage.variable(v).assigned:
		return k.always
	}
	return allOf(v.Type)
}

func (r *ranges) learn(v *ir.Var, values interval) {
	if use := r.usage.variable(v); use.assignedElsewhere || use.assigned && use.owner != r.current {
		return // a call could change it
	}
	k := &r.knowledge[v.ID]
	r.trail = append(r.trail, learning{k, k.learnt})
	k.learnt = fact{values, k.version, true}
}

func (r *ranges) forgetSince(mark int) {
	for _, step := range slices.Backward(r.trail[mark:]) {
		step.of.learnt = step.before
	}
	r.trail = r.trail[:mark]
}

func (r *ranges) expr(e ir.Expr) interval {
	node := e.Info()
	values := r.evaluate(e)
	if all := allOf(node.Type); !values.within(all) {
		values = all // it may wrap
	}
	r.bounds[node.ID] = [2]int32{int32(values.lo), int32(values.hi)}
	return values
}

func (r *ranges) evaluate(e ir.Expr) interval {
	switch e := e.(type) {
	case *ir.Const:
		return exactly(int64(e.Value))
	case *ir.VarRef:
		return r.read(e.Var)
	case *ir.Text:
		return exactly(int64(len(e.Value)))
	case *ir.Nil:
		return exactly(0)
	case *ir.Unary:
		return r.unary(e, r.expr(e.X))
	case *ir.Binary:
		return r.binary(e, r.expr(e.X), r.expr(e.Y))
	case *ir.Logical:
		return r.logical(e)
	case *ir.If:
		return r.conditional(e)
	case *ir.Let:
		return r.let(e)
	case *ir.Assign:
		r.assign(e)
	case *ir.While:
		r.whileLoop(e)
	case *ir.For:
		r.forLoop(e)
	default:
		ir.EachChild(e, func(child ir.Expr) { r.expr(child) })
		return r.operation(e)
	}
	return allOf(e.Info().Type)
}

func (r *ranges) let(e *ir.Let) (values interval) {
	for _, decl := range e.Decls {
		if decl, ok := decl.(*ir.VarDecl); ok {
			r.variable(decl)
		}
	}
	for _, item := range e.Body {
		values = r.expr(item)
	}
	return values
}

func (r *ranges) variable(decl *ir.VarDecl) {
	before := r.assignments
	initial := r.expr(decl.Init)
	// The declaration is a statement in C, so its check precedes all that relies on this.
	if array, ok := decl.Init.(*ir.NewArray); ok && r.assignments == before {
		if length, ok := array.Length.(*ir.VarRef); ok {
			r.learn(length.Var, r.read(length.Var).clip(anyLength))
		}
	}
	r.mayHold(decl.Var, initial)
	r.learn(decl.Var, initial)
}

func (r *ranges) assign(e *ir.Assign) {
	ir.EachChild(e.Target, func(operand ir.Expr) { r.expr(operand) })
	before := r.assignments
	values := r.expr(e.Value)
	switch target := e.Target.(type) {
	case *ir.VarRef:
		r.assignments++
		r.knowledge[target.Var.ID].version++
		r.learn(target.Var, values)
	case *ir.Select:
		if record, ok := target.Record.(*ir.VarRef); ok && r.assignments == before {
			r.expr(record) // the value may have checked it
			r.operation(target)
		} else {
			r.prove(target, plain, r.of(target.Record) == notNil)
		}
	default:
		r.operation(target)
	}
}

// test evaluates a condition, and returns it if it can be assumed: if its variables
// still have the values that it read.
func (r *ranges) test(cond ir.Expr) ir.Expr {
	before := r.assignments
	r.expr(cond)
	if r.assignments != before {
		return nil
	}
	return cond
}

// branch evaluates what runs only if cond has this outcome.
func (r *ranges) branch(cond ir.Expr, outcome bool, body ir.Expr) interval {
	mark := len(r.trail)
	r.assume(cond, outcome, maxAssumptionDepth)
	values := r.expr(body)
	r.forgetSince(mark)
	return values
}

func (r *ranges) conditional(e *ir.If) interval {
	cond := r.test(e.Cond)
	values := r.branch(cond, true, e.Then)
	if e.Else != nil {
		values = values.join(r.branch(cond, false, e.Else))
	} else if leaves(e.Then) {
		r.assume(cond, false, maxAssumptionDepth)
	}
	return values
}

// leaves reports whether e plainly ends by breaking or by stopping the program.
func leaves(e ir.Expr) bool {
	if let, ok := e.(*ir.Let); ok {
		e = last(let)
	}
	_, breaks := e.(*ir.Break)
	return breaks || stopsProgram(e)
}

func (r *ranges) logical(e *ir.Logical) interval {
	values := r.branch(r.test(e.X), e.Op == ir.And, e.Y)
	switch e.Op {
	case ir.And:
		return values.join(exactly(0))
	case ir.Or:
		return values.join(exactly(1))
	default:
		return values.join(r.of(e.X))
	}
}

func (r *ranges) enterLoop(loop ir.Expr) {
	for _, v := range r.usage.assignedInLoop[loop] {
		r.knowledge[v.ID].version++
	}
}

func (r *ranges) whileLoop(e *ir.While) {
	r.enterLoop(e)
	mark := len(r.trail)
	r.branch(r.test(e.Cond), true, e.Body)
	r.forgetSince(mark)
}

// forLoop proves a loop plain if its counter cannot be incremented at the largest integer.
func (r *ranges) forLoop(e *ir.For) {
	from := r.expr(e.From)
	to := r.expr(e.To)
	r.mayHold(e.Var, interval{from.lo, max(from.hi, to.hi)})
	r.prove(e, plain, to.hi < math.MaxInt32 && !r.usage.variable(e.Var).assigned)
	r.enterLoop(e)
	r.knowledge[e.Var.ID].version++
	mark := len(r.trail)
	r.learn(e.Var, r.read(e.Var).where(ir.Le, to))
	r.expr(e.Body)
	r.forgetSince(mark)
}
