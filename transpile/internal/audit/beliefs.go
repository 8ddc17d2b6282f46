package audit

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
)

// maxNeighbours is how many of the variables in scope, innermost first, each value is compared with.
const maxNeighbours = 10

// belief is what the analysis takes to be true just after an expression.
type belief struct {
	values    ranges.Interval
	isNonzero bool
	vars      []*ir.Var
	about     []aboutVar // for each of vars
}

type aboutVar struct {
	values     ranges.Interval
	difference ranges.Interval // of the expression less the variable
}

// scope is a list of variables, from the innermost out.
type scope struct {
	v     *ir.Var
	outer *scope
}

// recorder keeps the beliefs of the last walk. Its slices are by Expr ID.
type recorder struct {
	scopes []*scope
	last   []*belief
}

func newRecorder(p *ir.Program) *recorder {
	r := &recorder{scopes: make([]*scope, p.ExprCount), last: make([]*belief, p.ExprCount)}
	r.findScopes(p.Body, nil)
	return r
}

func (r *recorder) findScopes(e ir.Expr, in *scope) {
	r.scopes[e.Info().ID] = in
	switch e := e.(type) {
	case *ir.For:
		r.findScopes(e.From, in)
		r.findScopes(e.To, &scope{e.Var, in})
		r.findScopes(e.Body, &scope{e.Var, in})
	case *ir.Let:
		for _, decl := range e.Decls {
			in = r.declare(decl, in)
		}
		for _, item := range e.Body {
			r.findScopes(item, in)
		}
	default:
		ir.EachChild(e, func(child ir.Expr) { r.findScopes(child, in) })
	}
}

// declare returns the scope after a declaration.
func (r *recorder) declare(decl ir.Decl, in *scope) *scope {
	switch decl := decl.(type) {
	case *ir.VarDecl:
		r.findScopes(decl.Init, in)
		return &scope{decl.Var, in}
	case *ir.Func:
		inside := in
		for _, static := range decl.Statics {
			inside = &scope{static.Var, inside}
		}
		for _, param := range decl.Params {
			inside = &scope{param, inside}
		}
		r.findScopes(decl.Body, inside)
	}
	return in
}

func (r *recorder) record(e ir.Expr, beliefs ranges.Beliefs) {
	b := &belief{}
	b.values, b.isNonzero = beliefs.Values()
	r.last[e.Info().ID] = b
	if _, isLogical := e.(*ir.Logical); isLogical || ranges.NegatedBy(e) != nil {
		return // as a condition, it ends with one of its outcomes already assumed
	}
	for in, n := r.scopes[e.Info().ID], 0; in != nil && n < maxNeighbours; in, n = in.outer, n+1 {
		if values, difference, ok := beliefs.About(in.v); ok {
			b.vars, b.about = append(b.vars, in.v), append(b.about, aboutVar{values, difference})
		}
	}
}
