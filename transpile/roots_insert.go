package transpile

import (
	"cmp"
	"slices"

	"bobcat/transpile/internal/c"
)

func root(variable *c.Symbol) c.Stmt {
	return &c.Do{X: call("bc_root", &c.Unary{Op: c.AddressOf, X: variable})}
}

func unroot(block []c.Stmt, count int) []c.Stmt {
	if count == 0 {
		return block
	}
	return append(block, &c.Do{X: call("bc_unroot", &c.Int{Value: int32(count)})})
}

// rootInserter keeps the runtime's stack of roots balanced on every path through a function.
type rootInserter struct {
	function *c.Function
	spans    map[*[]c.Stmt][]*rootSpan
	stack    []*rootSpan
	rooted   map[*c.Symbol]bool
}

func insertRoots(f *c.Function, spans map[*[]c.Stmt][]*rootSpan) {
	inserter := rootInserter{function: f, spans: spans, rooted: map[*c.Symbol]bool{}}
	inserter.block(&f.Body, 0)
}

// block takes the height of the stack outside the nearest loop.
func (r *rootInserter) block(block *[]c.Stmt, outsideLoop int) {
	spans, base := r.spans[block], len(r.stack)
	// Of those that start together, the one that ends first goes on top.
	slices.SortStableFunc(spans, func(a, b *rootSpan) int { return cmp.Or(a.first-b.first, b.last-a.last) })
	var out []c.Stmt
	for i, s := range *block {
		for ; len(spans) > 0 && spans[0].first == i; spans = spans[1:] {
			if variable := spans[0].variable; !r.rooted[variable] {
				r.stack, r.rooted[variable] = append(r.stack, spans[0]), true
				out = append(out, root(variable))
			}
		}
		out = r.statement(out, s, outsideLoop)
		ended := 0
		for ; len(r.stack) > base && r.stack[len(r.stack)-1].last <= i; ended++ {
			delete(r.rooted, r.stack[len(r.stack)-1].variable)
			r.stack = r.stack[:len(r.stack)-1]
		}
		if !jumpsAway(out) {
			out = unroot(out, ended)
		}
	}
	*block = out
}

func (r *rootInserter) statement(out []c.Stmt, s c.Stmt, outsideLoop int) []c.Stmt {
	switch s := s.(type) {
	case *c.Return:
		return r.returning(out, s)
	case *c.Break:
		out = unroot(out, len(r.stack)-outsideLoop)
	case *c.If:
		r.block(&s.Then, outsideLoop)
		r.block(&s.Else, outsideLoop)
	case *c.While:
		r.block(&s.Body, len(r.stack))
	case *c.For:
		r.block(&s.Body, len(r.stack))
	}
	return append(out, s)
}

// returning drops all the function's roots, after the result is evaluated if that needs any.
func (r *rootInserter) returning(out []c.Stmt, s *c.Return) []c.Stmt {
	needsRoots := false
	eachUse(s.X, false, func(variable *c.Symbol, afterCollection bool) {
		needsRoots = needsRoots || afterCollection && r.rooted[variable]
	})
	if needsRoots {
		t := r.function.Symbol.Type
		result := &c.Symbol{Name: "result", Type: t, Const: !t.IsReference, Generated: true}
		out = append(out, &c.Decl{Margin: c.Margin{Line: s.Line}, Symbol: result, Init: s.X})
		s.X = result
	}
	return append(unroot(out, len(r.stack)), s)
}
