package interp

import "bobcat/internal/lang/ir"

// Probe is an expression that a test puts in a tree to watch a run. It evaluates X, and then
// calls See with the measures of X and of each of Vars. A program with no Probe pays nothing.
//
// A number's measure is itself, and a string's or an array's is its length. A record's is 0 if it is nil, and otherwise 1.
type Probe struct {
	ir.Node
	X    ir.Expr
	Vars []*ir.Var
	See  func(x int64, vars []int64)
}

func (c *compiler) probe(e *Probe) eval {
	x, t, vars := c.expr(e.X), e.X.Info().Type, make([]int64, len(e.Vars))
	return func() value {
		result := x()
		if !result.isBreak() {
			for i, v := range e.Vars {
				vars[i] = c.cell(v).measure(v.Type)
			}
			e.See(result.measure(t), vars)
		}
		return result
	}
}

func (v value) measure(t *ir.Type) int64 {
	switch {
	case !t.IsReference():
		return int64(v.num)
	case v.ref == nil:
		return 0
	case t.Kind == ir.KindString:
		return int64(len(v.bytes()))
	case t.Kind == ir.KindRecord:
		return 1
	case t.Elem.IsReference():
		return int64(len(v.references()))
	default:
		return int64(len(v.numbers()))
	}
}
