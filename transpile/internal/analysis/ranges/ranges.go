package ranges

import (
	"cmp"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// Proof is how much of an operation's checking is needless.
type Proof uint8

// The proofs.
const (
	Unproven   Proof = iota
	CannotFail       // but C's own operator might overflow, or round the other way
	Plain            // C's own operator gives the result; of a For, i++ cannot overflow
)

// Ranges is what is known of a program's values.
type Ranges struct {
	usage     *usage.Usage
	nodes     []node   // by Expr ID
	checks    []checks // by Expr ID; nil in a program where no check teaches anything
	variables []variable
	functions []function // by Func ID
	records   map[*ir.Type]*record
	elements  map[*ir.Type]*summary

	idleLoops, inSilentLoops map[ir.Expr]bool
}

type node struct {
	lo, hi int32
	proof  Proof
	moves  moves // of an assignment to a variable
	starts bool  // of a For
}

type checks struct {
	own, reliedOn int32
}

// Of returns the values that e may have. In code that is never reached, that is all of its type.
func (r *Ranges) Of(e ir.Expr) Interval {
	if values := r.recorded(e); !values.isEmpty() {
		return values
	}
	return AllOf(e.Info().Type)
}

func (r *Ranges) recorded(e ir.Expr) Interval {
	n := r.nodes[e.Info().ID]
	return Interval{int64(n.lo), int64(n.hi)}.clip(AnyInt) // which also makes an empty one none
}

// OfVariable returns the values that v may ever have.
func (r *Ranges) OfVariable(v *ir.Var) Interval { return r.variables[v.ID].ever(v.Type) }

// OfResult returns the values that f may ever give.
func (r *Ranges) OfResult(f *ir.Func) Interval { return r.functions[f.ID].result.ever(f.Result) }

// OfField returns the values that a field of a record type may ever have.
func (r *Ranges) OfField(t *ir.Type, f *ir.Field) Interval {
	if r.records[t] == nil {
		return AllOf(f.Type)
	}
	return r.records[t].fields[f.Index].ever(f.Type)
}

// OfElements returns the values that may ever be read from an array of this type.
func (r *Ranges) OfElements(t *ir.Type) Interval { return r.elements[t].ever(t.Elem) }

func (s *summary) ever(t *ir.Type) Interval {
	if s == nil || s.values.isEmpty() {
		return AllOf(t)
	}
	return s.values
}

// Proof returns what is proven of e's own operation.
func (r *Ranges) Proof(e ir.Expr) Proof { return r.nodes[e.Info().ID].proof }

// Checks tells which run-time checks the C must keep in order. A check that passes teaches something, as
// a[i] does of i, so a proof that uses it holds only if the check runs first. Each function numbers such
// checks from 1, in the order of evaluation. own is the check that e itself makes, and reliedOn is
// the latest that anything in e depends on. For both, 0 is none.
func (r *Ranges) Checks(e ir.Expr) (own, reliedOn int32) {
	if r.checks == nil {
		return 0, 0
	}
	c := r.checks[e.Info().ID]
	return c.own, c.reliedOn
}

// Starts reports whether a For surely has a first pass.
func (r *Ranges) Starts(loop ir.Expr) bool { return r.nodes[loop.Info().ID].starts }

// MayIdle reports whether a loop might run for ever without input, output or allocation.
func (r *Ranges) MayIdle(loop ir.Expr) bool { return r.idleLoops[loop] }

// IsInSilentLoop reports whether a loop that may idle can be reached from one that ends and has no sure effect.
// A compiler may delete that one, with all that is in it.
func (r *Ranges) IsInSilentLoop(loop ir.Expr) bool { return r.inSilentLoops[loop] }

// Most programs settle in three or four walks. To keep the time linear for the rest, only so many nodes
// are walked. After that, each function that is out of date has one last walk, which trusts no summary.
const (
	walksAllowed = 8
	spareNodes   = 200_000
)

// Options are for the audit, which checks the analysis against real runs. A translation has the zero Options.
type Options struct {
	// Allowance is how many nodes may be walked before the last walks, if it is not 0.
	Allowance int
	// Witness is told what is believed just after an expression, at each walk. Only the last walk's beliefs must be true.
	Witness func(ir.Expr, Beliefs)
}

// Find analyses a program. earlier is nil, or is what was found of a form of it with the same functions and fewer nodes.
func Find(p *ir.Program, u *usage.Usage, earlier *Ranges, options Options) *Ranges {
	allowance := cmp.Or(options.Allowance, walksAllowed*int(p.ExprCount)+spareNodes)
	w := newWalker(p, u)
	w.witness = options.Witness
	if earlier != nil {
		w.resume(earlier)
	}
	// Arguments flow down the calls and results up, so the sweeps go each way in turn.
	order := slices.Concat(u.Groups...)
	for w.outOfDate > 0 && allowance > 0 {
		slices.Reverse(order)
		allowance -= len(order)
		for _, f := range order {
			for state := &w.functions[f.ID]; state.isOutOfDate && allowance > 0; allowance -= f.Size {
				state.isOutOfDate = false
				w.outOfDate--
				w.function(f)
			}
		}
	}
	w.finishAll(order)
	w.findIdleLoops()
	return w.Ranges
}

// finishAll gives a last walk to each function that is out of date, or that one of those puts out of date.
func (w *walker) finishAll(order []*usage.Function) {
	w.pending = slices.DeleteFunc(slices.Clone(order), func(f *usage.Function) bool { return !w.functions[f.ID].isOutOfDate })
	for w.isFinishing = true; len(w.pending) > 0; w.outOfDate-- {
		f := w.pending[0]
		w.pending = w.pending[1:]
		w.functions[f.ID].isOutOfDate, w.functions[f.ID].isFinal = false, true
		w.function(f)
	}
}
