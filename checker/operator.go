package checker

import (
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func (c *checker) unary(e *syntax.Unary) ir.Expr {
	if number, ok := e.X.(*syntax.Literal); ok && e.Op == syntax.Minus && number.Kind == syntax.IntLiteral {
		return &ir.Const{Node: c.node(e.Range, c.integer), Value: int32(-number.Value)}
	}
	op, t, spelling := c.negation, c.integer, "`-`" // [arithop], as 0 - X
	if e.Op == syntax.Not {
		op, t, spelling = ir.Not, c.truth, "`!`"
	}
	x := c.expr(e.X)
	if !fits(x, t) {
		c.mismatch(x, t, diag.OperandType, spelling+c.inFunction()+" needs")
	}
	return &ir.Unary{Node: c.node(e.Range, resultOf(t, x, x)), At: e.Range.Start, Op: op, X: x}
}

// chain checks a + b + c ... in a loop, since it may have any number of terms.
func (c *checker) chain(e *syntax.Binary) ir.Expr {
	base := len(c.spine)
	c.spine = append(c.spine, e)
	for left, ok := e.X.(*syntax.Binary); ok; left, ok = left.X.(*syntax.Binary) {
		c.spine = append(c.spine, left)
	}
	x := c.expr(c.spine[len(c.spine)-1].X)
	for joinsText := false; len(c.spine) > base; {
		e, c.spine = c.spine[len(c.spine)-1], c.spine[:len(c.spine)-1]
		y := c.expr(e.Y)
		if joinsText && e.Op == syntax.Plus { // "a" + b + "c" is one slip
			x = c.invalid(e.Range)
			continue
		}
		joinsText = e.Op == syntax.Plus && (typeOf(x) == ir.String || typeOf(y) == ir.String)
		x = c.distrustIfDamaged(c.binary(e, x, y))
	}
	return x
}

func (c *checker) binary(e *syntax.Binary, x, y ir.Expr) ir.Expr {
	op := c.operators[e.Op]
	var t *ir.Type
	switch {
	case e.Op == syntax.And || e.Op == syntax.Or: // [if], which they stand for
		return &ir.Logical{Node: c.node(e.Range, c.operands(e, x, y, c.truth)), Op: op, X: x, Y: y}
	case op.IsComparison():
		t = c.comparison(e, x, y)
	default: // [arithop]
		if e.Op == syntax.Divide || e.Op == syntax.Remainder {
			c.warnIfZero(e, y)
		}
		t = c.operands(e, x, y, c.integer)
	}
	return c.slabs.binaries.Of(ir.Binary{Node: c.node(e.Range, t), At: e.OpRange.Start, Op: op, X: x, Y: y})
}

// operands checks an operator that takes and gives t, and returns the type of its result.
func (c *checker) operands(e *syntax.Binary, x, y ir.Expr, t *ir.Type) *ir.Type {
	switch {
	case typeOf(x) == t && typeOf(y) == t:
		return t
	case !fits(x, t):
		c.wrongOperand(e, x, y, x, t)
	case !fits(y, t):
		c.wrongOperand(e, x, y, y, t)
	}
	return resultOf(t, x, y)
}

// resultOf returns t if both operands have that type, and otherwise the invalid type. Whoever wrote "a" + "b"
// expects a string, so calling the sum an int would cause a second error.
func resultOf(t *ir.Type, x, y ir.Expr) *ir.Type {
	for _, got := range []*ir.Type{typeOf(x), typeOf(y)} {
		if got != t && got != ir.Void {
			return ir.Invalid
		}
	}
	return t
}

func (c *checker) wrongOperand(e *syntax.Binary, x, y, wrong ir.Expr, want *ir.Type) {
	if !hasValue(wrong) || !hasValue(x) || !hasValue(y) {
		c.mismatch(wrong, want, diag.OperandType, c.operatorName(e)+" needs")
		return
	}
	f := c.errorf(wrong.Info().Range, diag.OperandType, "%s needs %s on each side, but has %s",
		c.operatorName(e), c.a(want), c.sides(x, y))
	c.suggestCure(f, wrong, want)
	switch twoStrings := typeOf(x) == ir.String && typeOf(y) == ir.String; {
	case twoStrings && (e.Op == syntax.Plus || e.Op == syntax.And):
		f.help("to join strings, write `concat(%s, %s)`", c.excerpt(x.Info().Range), c.excerpt(y.Info().Range))
	case e.Op == syntax.Plus && c.isText(wrong):
		f.help("`concat` joins only strings; print the text and the number one at a time")
	case e.Op == syntax.Times && c.isText(wrong):
		f.help("to repeat a string, print it or `concat` it in a loop")
	}
}

// isText reports whether e is a string that is too long to have been meant as a character's code.
func (c *checker) isText(e ir.Expr) bool {
	text, isLiteral := e.(*ir.Text)
	return isLiteral && (len(text.Value) != 1 || !isNameByte(text.Value[0]))
}

func (c *checker) sides(x, y ir.Expr) string {
	if typeOf(x) == typeOf(y) {
		return c.a(typeOf(x)) + " on both sides"
	}
	return c.a(typeOf(x)) + " and " + c.a(typeOf(y))
}

func (c *checker) operatorName(e *syntax.Binary) string {
	return quote(c.source.Slice(e.OpRange)) + c.inFunction()
}

// comparison checks that x and y have one type that the operator can compare. [relop]
func (c *checker) comparison(e *syntax.Binary, x, y ir.Expr) *ir.Type {
	tx, ty := typeOf(x), typeOf(y)
	ordering := e.Op != syntax.Equal && e.Op != syntax.NotEqual
	switch {
	case tx == ir.Void:
		c.comparesNoValue(e, x, ty)
	case ty == ir.Void:
		c.comparesNoValue(e, y, tx)
	case tx == ir.Invalid || ty == ir.Invalid:
	case tx == ir.NilType && ty == ir.NilType:
		c.errorf(e.Range, diag.UntypedNil, "both sides of %s are nil, so the record type is unknown", c.operatorName(e)).
			help("compare a record with nil, as in `list = nil`")
	case ordering && !slices.Contains(c.ordered, tx.Kind):
		c.unordered(e, x, y)
	case !fits(y, tx) && !fits(x, ty):
		c.incomparable(e, x, y)
	default:
		return c.truth
	}
	return ir.Invalid
}

func (c *checker) comparesNoValue(e *syntax.Binary, side ir.Expr, other *ir.Type) {
	f := c.errorf(side.Info().Range, diag.MissingValue, "%s compares two values, but this has no value", c.operatorName(e))
	c.explainNoValue(f, side, other)
}

func (c *checker) unordered(e *syntax.Binary, x, y ir.Expr) {
	c.errorf(x.Info().Range, diag.OperandType, "%s has %s, which cannot be put in order", c.operatorName(e), c.sides(x, y)).
		help("%s can be tested only for equality", c.a(typeOf(x)))
}

func (c *checker) incomparable(e *syntax.Binary, x, y ir.Expr) {
	f := c.errorf(y.Info().Range, diag.OperandType, "%s cannot compare %s with %s", c.operatorName(e), c.a(typeOf(x)), c.a(typeOf(y)))
	f.note(x.Info().Range, "this is %s, and both sides must have the same type", c.a(typeOf(x)))
	if typeOf(x) == ir.NilType {
		x, y = y, x
	}
	c.suggestCure(f, y, typeOf(x))
}
