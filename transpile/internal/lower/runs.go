package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

// runs lowers the check, or the test, of the indexes that a loop is about to use.
// Its parts change nothing, and what they check has been checked before, so their order does not matter.
func (l *lowerer) runs(e *ir.Runs) value {
	whole := value{effects: l.Effects.Of(e), isBool: true}
	part := func(e ir.Expr) c.Expr {
		v := l.value(e)
		whole.include(&v)
		return v.expr
	}
	args := []c.Expr{l.passes(e, part(e.Low), part(e.High))}
	for _, r := range e.Runs {
		run := c.CallOf(c.RunOfIndexes, part(r.Array))
		if r.Array.Info().Type == ir.String {
			run.Func = c.Word("BC_TEXT_RUN")
		} else if r.Column != nil {
			run.Func, run.Args = c.ColumnOfIndexes, append(run.Args, part(r.Column))
		}
		if run.Args = append(run.Args, part(r.First), part(r.Step)); e.Type == ir.Void {
			run.Args = append(run.Args, l.at(r.At))
		}
		args = append(args, run)
	}
	if whole.expr = c.CallOf("BC_RUNS_FIT", args...); e.Type == ir.Void {
		whole.expr = c.CallOf("BC_CHECK_RUNS", args...)
	}
	return whole
}

// passes returns how many passes there are, which may need more than 32 bits. A number below 1 stands for none.
func (l *lowerer) passes(e *ir.Runs, low, high c.Expr) c.Expr {
	extra := int64(e.Stride)
	if e.IsStrict {
		extra--
	}
	count := high
	if n, isConstant := c.Literal(low); isConstant && ranges.AnyInt.Holds(n-extra) && ranges.AnyInt.Holds(extra-n) {
		extra -= n
	} else {
		count = l.binary(c.Sub, widened(high), low)
	}
	if extra != 0 {
		op, by, highs := c.Add, &c.Int{Value: int32(max(extra, -extra))}, l.Ranges.Of(e.High)
		if extra < 0 {
			op = c.Sub
		}
		if count == high && (!ranges.AnyInt.Holds(highs.Lo+extra) || !ranges.AnyInt.Holds(highs.Hi+extra)) {
			by.Notation = c.Long
		}
		count = l.binary(op, count, by)
	}
	if e.Stride > 1 {
		count = l.binary(c.Div, count, &c.Int{Value: e.Stride})
	}
	if n, isConstant := c.Literal(count); isConstant && ranges.AnyInt.Holds(n) {
		return &c.Int{Value: int32(n)}
	}
	return count
}

// noteChangedRows follows a store, if the runtime remembers the lengths of the rows in that type of array.
func (l *lowerer) noteChangedRows(target ir.Expr) {
	if element, ok := target.(*ir.Index); ok && l.Usage.HasColumns(element.Array.Info().Type) {
		l.emit(&c.Do{X: c.CallOf("bc_rows_changed")}, noEffects)
	}
}
