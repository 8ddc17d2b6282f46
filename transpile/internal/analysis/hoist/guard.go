package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
)

// guard is the condition under which a loop may run without the checks that have moved.
type guard struct {
	*plan
	tests []ir.Expr
}

// moveSafeStepsToHead lets the guard use each value that needs no test, in place of computing it again.
func (p *plan) moveSafeStepsToHead() {
	for i := 0; i < len(p.steps); i++ {
		s, g := p.steps[i], guard{plan: p}
		whole := p.spelledOut(s.expr)
		if g.require(whole); len(g.tests) == 0 && s.variable != nil {
			p.head, p.steps = append(p.head, p.declaration(s.variable, whole)), slices.Delete(p.steps, i, i+1)
			i--
		}
	}
}

func (p *plan) guard() ir.Expr {
	g := guard{plan: p}
	for _, s := range p.steps {
		g.require(p.spelledOut(s.expr))
	}
	for _, pair := range p.apart {
		a, b := p.spelledOut(pair[0]), p.spelledOut(pair[1])
		g.require(a)
		g.require(b)
		g.add(ir.Ne, a, b)
	}
	if len(p.runs) > 0 {
		g.tests = append(g.tests, p.runsNode(ir.Bool, slices.DeleteFunc(slices.Clone(p.runs), p.liesBetweenOthers), p.spelledOut))
	}
	return g.all()
}

// liesBetweenOthers reports whether r is in range if two others are, as a[i] is if a[i - 1] and a[i + 1] are.
func (p *plan) liesBetweenOthers(r run) bool {
	const reach = 1 << 10 // so far and no further, an index cannot wrap round into range
	var below, above bool
	for _, other := range p.runs {
		if gap := other.first.plus(-1, r.first); gap.isConstant() && other.step.equals(r.step) && ranges.Same(other.array, r.array) {
			if other.column != nil {
				return false // which must follow the run of its rows
			}
			below, above = below || -reach < gap.constant && gap.constant < 0, above || 0 < gap.constant && gap.constant < reach
		}
	}
	return below && above
}

// require adds the tests that show that e cannot fail. Each may be evaluated once those before it have held.
func (g *guard) require(e ir.Expr) {
	ir.EachChild(e, g.require)
	switch e := e.(type) {
	case *ir.Select:
		if g.lowest(e.Record) < 1 {
			g.add(ir.Ne, g.copy(e.Record), &ir.Nil{Node: g.node(e.Record.Info().Type)})
		}
	case *ir.Index:
		if g.lowest(e.Index) < 0 {
			g.add(ir.Ge, g.copy(e.Index), g.constant(0))
		}
		length := &ir.LibraryCall{Node: g.node(ir.Int), Func: ir.Length, Args: []ir.Expr{g.copy(e.Array)}}
		if e.Array.Info().Type == ir.String {
			length.Func = ir.Size
		}
		g.add(ir.Lt, g.copy(e.Index), length)
	}
}

func (g *guard) add(op ir.Op, x, y ir.Expr) {
	if test := g.binary(op, x, y); !slices.ContainsFunc(g.tests, func(known ir.Expr) bool { return ranges.Same(known, test) }) {
		g.tests = append(g.tests, test)
	}
}

// lowest returns a bound on e that holds before the loop. What is known of e inside the loop may not.
func (g *guard) lowest(e ir.Expr) int64 {
	switch e := e.(type) {
	case *ir.Const:
		return int64(e.Value)
	case *ir.VarRef:
		if g.uses[e.Var] == nil {
			return g.ranges.OfVariable(e.Var).Lo
		}
	case *ir.Binary:
		if by, ok := e.Y.(*ir.Const); ok && e.Op == ir.Sub && by.Value >= 0 {
			return g.lowest(e.X) - int64(by.Value)
		}
	}
	return ranges.AnyInt.Lo
}

func (g *guard) all() ir.Expr {
	if len(g.tests) == 0 {
		return g.constant(1)
	}
	all := g.tests[0]
	for _, test := range g.tests[1:] {
		all = &ir.Logical{Node: g.node(test.Info().Type), Op: ir.And, X: all, Y: test}
	}
	return all
}
