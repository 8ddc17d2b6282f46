package interp

import "bobcat/internal/lang/ir"

// runs tries every index of every pass. The audit compares that with what the translator believes.
func (c *compiler) runs(e *ir.Runs) eval {
	m, low, high := c.m, c.expr(e.Low), c.expr(e.High)
	parts := make([][]eval, len(e.Runs))
	for i, r := range e.Runs {
		if parts[i] = c.exprs([]ir.Expr{r.Array, r.First, r.Step}); r.Column != nil {
			parts[i] = append(parts[i], c.expr(r.Column))
		}
	}
	return func() value {
		count, last := int64(low().num), int64(high().num)-int64(truth(e.IsStrict).num)
		for pass := int32(0); count <= last; pass, count = pass+1, count+int64(e.Stride) {
			m.poll()
			for i, r := range e.Runs {
				array, t, index := parts[i][0](), r.Array.Info().Type, parts[i][1]().num+pass*parts[i][2]().num
				if r.Column != nil {
					array, t, index = value{ref: array.references()[index]}, t.Elem, parts[i][3]().num
				}
				length := int(array.measure(t))
				if e.Type == ir.Bool && uint(index) >= uint(length) {
					return truth(false)
				}
				if t == ir.String {
					m.substring(r.At, array, index, 1)
				}
				m.checkIndex(&ir.Index{At: r.At}, index, length)
			}
		}
		return truth(true)
	}
}
