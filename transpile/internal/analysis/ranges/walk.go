package ranges

import (
	"math/bits"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/slab"
	"bobcat/transpile/internal/analysis/usage"
)

// walker evaluates functions on terms instead of values.
type walker struct {
	*Ranges
	witness func(ir.Expr, Beliefs)

	summaries slab.Slab[summary]
	readings  []reading
	fillings  map[*ir.NewArray]*ir.For

	outOfDate   int
	isFinishing bool
	pending     []*usage.Function // those out of date, while finishing

	// The rest is about the current walk.
	facts
	current      *usage.Function
	inputs       []term
	operands     []term
	names        names
	moved        []move // the assignments so far, for the branches around them to forget
	placeholders map[*ir.For][]placeholder
	loopDepth    int
	checkCount   int32
	clock        int32
	forgotten    int32     // when the values of all assigned variables were last forgotten
	written      [64]int32 // when each place was last changed, by its bit
}

// function is the summary of a function. Its inputs are its parameters, and then its Constants.
type function struct {
	inputs []summary
	// survivors bound each input in the calls that return, so a caller learns from the checks in its callee.
	// They are kept only in a program that has arrays.
	survivors []summary
	relations relations
	result    summary

	isOutOfDate bool
	isFinal     bool // its walk reads no summary, so it never goes out of date
}

func newWalker(p *ir.Program, u *usage.Usage) *walker {
	w := &walker{
		Ranges: &Ranges{
			usage:     u,
			nodes:     make([]node, p.ExprCount),
			variables: make([]variable, p.VarCount),
			functions: make([]function, len(u.Functions)),
			records:   map[*ir.Type]*record{},
			elements:  map[*ir.Type]*summary{},
		},
		fillings:     map[*ir.NewArray]*ir.For{},
		placeholders: map[*ir.For][]placeholder{},
		readings:     make([]reading, 1, 2*(int(p.VarCount)+len(u.Functions))),
		outOfDate:    len(u.Functions),
		facts:        facts{bindings: make([]binding, p.VarCount)},
		clock:        1,
	}
	for id := range w.variables {
		w.variables[id] = unstored
	}
	for id := range w.functions {
		f := &u.Functions[id]
		inputs := w.summaries.Take(len(f.Params) + len(f.Constants))
		for i := range inputs {
			inputs[i].values = none
			if !f.Reachable {
				inputs[i].values = AllOf(input(f, i).Type) // so that its C is right for a call that someone adds
			}
		}
		w.functions[id] = function{inputs: inputs, result: unstored.summary, isOutOfDate: true}
		if u.HasArrays {
			w.functions[id].survivors = slices.Repeat([]summary{unstored.summary}, len(inputs))
		}
		w.functions[id].relations.isSet = !f.Reachable || !u.HasArrays
	}
	return w
}

func input(f *usage.Function, i int) *ir.Var {
	if i < len(f.Params) {
		return f.Params[i]
	}
	return f.Constants[i-len(f.Params)].Var
}

func (w *walker) function(f *usage.Function) {
	w.reset()
	w.names.reset()
	w.current, w.moved, w.checkCount, w.forgotten = f, w.moved[:0], 0, 0
	state := &w.functions[f.ID]
	w.inputs = w.inputs[:0]
	for i := range state.inputs {
		v := input(f, i)
		value := w.recall(&state.inputs[i], v.Type)
		if w.inputs = append(w.inputs, value); i < len(f.Params) {
			w.define(v, value)
		} else {
			w.setValue(v, value)
		}
	}
	for _, r := range w.holding(&state.relations) {
		w.order(w.inputs[r.x], w.inputs[r.y].plus(r.excess))
	}
	for _, static := range f.Statics {
		w.mayHold(static.Var, w.bounds(w.expr(static.Init)))
	}
	if result := w.expr(f.Body); f.Result != ir.Void {
		w.keep(&state.result, f.Result, result, none)
	}
	for i := range state.survivors {
		v := input(f, i)
		w.store(&state.survivors[i], v.Type, w.bounds(w.inputs[i]), w.variables[v.ID].limits)
	}
}

func (w *walker) expr(e ir.Expr) term {
	outer := w.begin(e)
	return w.end(e, w.evaluate(e), outer)
}

// begin forgets what an earlier walk found of e, and returns what end needs.
func (w *walker) begin(e ir.Expr) (outerReliance int32) {
	id := e.Info().ID
	w.nodes[id].proof = Unproven
	if w.checks != nil {
		w.checks[id] = checks{}
	}
	outerReliance, w.reliedOn = w.reliedOn, 0
	return outerReliance
}

// end records that e has this value.
func (w *walker) end(e ir.Expr, value term, outerReliance int32) term {
	if w.witness != nil {
		w.tell(e, value)
	}
	info, values := e.Info(), w.bounds(value).clip(AnyInt)
	if values.isEmpty() {
		values = Interval{1, 0} // as empty, in 32 bits
	}
	n := &w.nodes[info.ID]
	n.lo, n.hi = int32(values.Lo), int32(values.Hi)
	if _, onlyReads := e.(*ir.VarRef); w.reliedOn != 0 && !onlyReads {
		w.checks[info.ID].reliedOn = w.reliedOn
	}
	w.reliedOn = max(w.reliedOn, outerReliance)
	return value
}

func (w *walker) prove(e ir.Expr, p Proof, holds bool) {
	if holds {
		w.nodes[e.Info().ID].proof = p
	}
}

// passes numbers the check that e makes. The facts that e goes on to record depend on that check.
func (w *walker) passes(e ir.Expr) {
	if w.checks == nil {
		w.checks = make([]checks, len(w.nodes))
	}
	c := &w.checks[e.Info().ID]
	if c.own == 0 {
		w.checkCount++
		c.own = w.checkCount
	}
	w.reliedOn = c.own
}

func (w *walker) evaluate(e ir.Expr) term {
	switch e := e.(type) {
	case *ir.Const:
		return zero.plus(int64(e.Value))
	case *ir.VarRef:
		return w.valueOf(e.Var)
	case *ir.Binary:
		return w.binary(Simplified(e))
	case *ir.Unary:
		return w.unary(e, w.expr(e.X))
	case *ir.Let:
		return w.let(e)
	case *ir.Assign:
		w.assign(e)
	case *ir.Logical:
		return w.logical(e)
	case *ir.If:
		return w.conditional(e)
	case *ir.While:
		w.whileLoop(e)
	case *ir.For:
		w.forLoop(e)
	case *ir.Call:
		return w.call(e)
	case *ir.LibraryCall:
		return w.libraryCall(e)
	case *ir.ReadColumn, *ir.HostValue:
		return w.fresh(AllOf(e.Info().Type))
	case *ir.Break, *ir.Fail:
		return nothing
	default:
		return w.heapValue(e)
	}
	return zero
}

func (w *walker) let(e *ir.Let) (value term) {
	for i, decl := range e.Decls {
		if decl, ok := decl.(*ir.VarDecl); ok {
			w.noteFilling(e, i)
			init := w.expr(decl.Init)
			if decl.Var.IsIndex {
				w.narrow(init, anyIndex)
				w.unwrap(decl.Init, anyIndex)
			}
			w.define(decl.Var, init)
		}
	}
	for _, item := range e.Body {
		value = w.expr(item)
	}
	return value
}

// list evaluates expressions. The result is valid until the next evaluation.
func (w *walker) list(exprs []ir.Expr) []term {
	base := len(w.operands)
	for _, e := range exprs {
		value := w.expr(e)
		w.operands = append(w.operands, value)
	}
	values := w.operands[base:]
	w.operands = w.operands[:base]
	return values
}

func (w *walker) call(e *ir.Call) term {
	callee := w.usage.Callee(e)
	state, inputs := &w.functions[callee.ID], w.list(e.Args)
	for _, v := range callee.Constants {
		inputs = append(inputs, w.valueOf(v.Var))
	}
	for i, value := range inputs {
		v := input(callee, i)
		w.keep(&state.inputs[i], v.Type, value, w.variables[v.ID].limits)
	}
	w.relate(&state.relations, inputs, func(i int) *ir.Type { return input(callee, i).Type })
	for i := range state.survivors {
		if values := w.read(&state.survivors[i], input(callee, i).Type); !w.bounds(inputs[i]).Within(values) {
			w.passes(e)
			w.narrow(inputs[i], values)
		}
	}
	w.overwrite(callee.Writes)
	if e.Type == ir.Void {
		return zero
	}
	return w.recall(&state.result, e.Type)
}

// overwrite outdates the values that were read from these places.
func (w *walker) overwrite(places usage.Places) {
	for ; places != 0; places &= places - 1 {
		w.written[bits.TrailingZeros64(uint64(places))] = w.clock
	}
	w.clock++
}

// isCurrent reports whether a value that was read from a place is still there.
func (w *walker) isCurrent(b binding, place usage.Places) bool {
	return b.since != 0 && (place == 0 || b.since > w.written[bits.TrailingZeros64(uint64(place))])
}
