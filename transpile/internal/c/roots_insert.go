package c

import (
	"cmp"
	"slices"
)

// root appends the statement that makes these variables roots, and takes into it an unroot that comes just before.
func root(block []Stmt, variables []Expr) []Stmt {
	for some := range slices.Chunk(variables, MaxArguments) {
		call := CallOf("BC_ROOTS")
		if len(some) == 1 {
			call = CallOf("bc_root")
		}
		if n := len(block); n > 0 && len(some) < MaxArguments && isUnroot(block[n-1]) {
			call, block = CallOf("BC_REROOT", block[n-1].(*Do).X.(*Call).Args[0]), block[:n-1]
		}
		for _, variable := range some {
			call.Args = append(call.Args, Address(variable))
		}
		block = append(block, &Do{X: call})
	}
	return block
}

func unroot(block []Stmt, count int) []Stmt {
	if count == 0 {
		return block
	}
	return append(block, &Do{X: CallOf(unrooting, &Int{Value: int32(count)})})
}

const unrooting Word = "bc_unroot"

func isUnroot(s Stmt) bool {
	do, ok := s.(*Do)
	return ok && CalleeOf(do.X) == unrooting
}

// rootInserter keeps the runtime's stack of roots balanced on every path through a function.
//
// It spends few lines on that: roots that start together share one, and a root that is no longer needed
// waits to go with the others, unless something long would run while it keeps its object alive.
type rootInserter struct {
	function *Function
	spans    map[*[]Stmt][]*rootSpan
	stack    []*rootSpan
	rooted   map[Expr]bool
}

func insertRoots(f *Function, spans map[*[]Stmt][]*rootSpan) {
	inserter := rootInserter{function: f, spans: spans, rooted: map[Expr]bool{}}
	inserter.block(&f.Body, 0)
}

// block inserts a block's roots. outsideLoop is the height of the stack that a break goes back to.
func (r *rootInserter) block(block *[]Stmt, outsideLoop int) {
	spans, base := r.spans[block], len(r.stack)
	slices.SortStableFunc(spans, func(a, b *rootSpan) int { return a.first - b.first })
	var out []Stmt
	lastNeeded := -1 // the last statement that needs any of this block's roots
	_, returns := LastCode(*block).(*Return)
	for i, s := range *block {
		var starting []*rootSpan
		if len(r.stack) > base && isLong(s) {
			out, starting = r.dropEnded(out, base, i)
		}
		for ; len(spans) > 0 && spans[0].first == i; spans = spans[1:] {
			if !r.rooted[spans[0].variable] {
				starting, lastNeeded = append(starting, spans[0]), max(lastNeeded, spans[0].last)
			}
		}
		out = r.statement(r.push(out, starting), s, outsideLoop)
		// A return drops the outer blocks' roots in any case, and can take these with them.
		if i >= lastNeeded && (!returns || base == 0) && !jumpsAway(out) {
			out = unroot(out, len(r.pop(base)))
		}
	}
	r.pop(base)
	*block = out
}

// isLong reports whether a statement may go on allocating for any length of time, or allocate any amount.
func isLong(s Stmt) bool {
	found := false
	Walk([]Stmt{s}, func(inner Stmt) {
		exprs, _ := Parts(inner)
		switch inner.(type) {
		case *While, *For:
			found = found || collectsIn([]Stmt{inner})
		default:
			found = found || Any(exprs[0], isLongCollection) || Any(exprs[1], isLongCollection)
		}
	})
	return found
}

func isLongCollection(e Expr) bool {
	call, ok := e.(*Call)
	return ok && call.Collects && call.IsLong
}

// maxRenewed bounds the roots that are dropped and made again to get at one below them, so that the C stays linear.
const maxRenewed = 16

// dropEnded drops the block's roots that statement i does not need. Those above them on the stack go too,
// and it returns the ones that must be made again.
func (r *rootInserter) dropEnded(out []Stmt, base, i int) (_ []Stmt, renewed []*rootSpan) {
	height, needed := len(r.stack), 0
	for below := len(r.stack) - 1; below >= base && needed <= maxRenewed; below-- {
		if r.stack[below].last < i {
			height = below
		} else {
			needed++
		}
	}
	dropped := r.pop(height)
	return unroot(out, len(dropped)), slices.DeleteFunc(slices.Clone(dropped), func(span *rootSpan) bool { return span.last < i })
}

func (r *rootInserter) push(out []Stmt, spans []*rootSpan) []Stmt {
	// The one that ends first goes on top.
	slices.SortStableFunc(spans, func(a, b *rootSpan) int { return cmp.Compare(b.last, a.last) })
	var variables []Expr
	for _, span := range spans {
		variables, r.rooted[span.variable] = append(variables, span.variable), true
	}
	r.stack = append(r.stack, spans...)
	return root(out, variables)
}

func (r *rootInserter) pop(height int) []*rootSpan {
	popped := r.stack[height:]
	for _, span := range popped {
		delete(r.rooted, span.variable)
	}
	r.stack = r.stack[:height]
	return popped
}

func (r *rootInserter) statement(out []Stmt, s Stmt, outsideLoop int) []Stmt {
	switch s := s.(type) {
	case *Return:
		return r.returning(out, s)
	case *Break:
		out = unroot(out, len(r.stack)-outsideLoop)
	case *If:
		r.block(&s.Then, outsideLoop)
		r.block(&s.Else, outsideLoop)
	case *While:
		r.block(&s.Body, len(r.stack))
	case *For:
		r.block(&s.Body, len(r.stack))
	}
	return append(out, s)
}

// returning drops all the function's roots, after the result is evaluated if that needs any.
func (r *rootInserter) returning(out []Stmt, s *Return) []Stmt {
	needsRoots := r.function.FrameRoots != nil && collects(s.X)
	eachUse(s.X, false, func(variable *Symbol, afterCollection bool) {
		needsRoots = needsRoots || afterCollection && r.rooted[variable]
	})
	if needsRoots {
		t := r.function.Symbol.Type
		result := &Symbol{Name: "result", Type: t, Const: !t.IsReference, Generated: true}
		out = append(out, &Decl{Margin: Margin{Line: s.Line}, Symbol: result, Init: s.X})
		s.X = result
	}
	return append(unroot(out, len(r.stack)), s)
}

// dropLastUnroots takes out of the block that ends the program each unroot that no collection follows.
func dropLastUnroots(block *[]Stmt) {
	for i, s := range slices.Backward(*block) {
		if isUnroot(s) {
			*block = slices.Delete(*block, i, i+1)
		} else if choice, ok := s.(*If); ok {
			dropLastUnroots(&choice.Then)
			dropLastUnroots(&choice.Else)
		}
		if collectsIn([]Stmt{s}) {
			return
		}
	}
}
