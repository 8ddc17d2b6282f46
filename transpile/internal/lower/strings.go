package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

const byteOfString c.Word = "bc_byte_at"

func libraryName(f ir.Builtin) c.Expr { return c.Word(ir.Library[f].CName) }

// stringComparison compares characters if neither side can be longer than one, and otherwise sizes if a side is "".
func (l *lowerer) stringComparison(op c.Op, x, y *operand) c.Expr {
	if _, isLiteral := literalOf(x); isLiteral {
		op, _ = op.Swapped()
		x, y = y, x
	}
	text, isLiteral := literalOf(y)
	_, areLiterals := literalOf(x)
	switch {
	case areLiterals:
	case isLiteral && l.isShort(x.from) && len(text) <= 1:
		return l.binary(op, l.codeOf(x.expr), c.FirstCode(text))
	case isLiteral && text == "" && op == c.Ne:
		return l.binary(c.Gt, l.pureCall(libraryName(ir.Size), x.expr), zero)
	case isLiteral && text == "":
		return l.binary(op, l.pureCall(libraryName(ir.Size), x.expr), zero)
	case l.isShort(x.from) && l.isShort(y.from) && !c.Same(x.expr, y.expr):
		return l.binary(op, l.codeOf(x.expr), l.codeOf(y.expr))
	}
	switch op {
	case c.Eq:
		return l.pureCall(c.StringEquality, x.expr, y.expr)
	case c.Ne:
		return &c.Unary{Op: c.Not, X: l.pureCall(c.StringEquality, x.expr, y.expr)}
	default:
		return l.binary(op, l.pureCall(c.Word("bc_compare"), x.expr, y.expr), zero)
	}
}

// codeOf returns what ord gives for a string.
func (l *lowerer) codeOf(s c.Expr) c.Expr {
	callee := c.CalleeOf(s)
	if callee == libraryName(ir.GetChar) || callee == c.CharacterString && c.CalleeOf(s.(*c.Call).Args[0]) == byteOfString {
		return c.CodeOf(s)
	}
	return l.pureCall(libraryName(ir.StringOrd), s)
}

// emptinessTest returns the comparison of codes that says the same as size(s) > 0 and its like, if s is short.
func (l *lowerer) emptinessTest(op c.Op, x, y *operand) c.Expr {
	size, ok := x.from.(*ir.LibraryCall)
	if !ok || c.CalleeOf(x.expr) != libraryName(ir.Size) || !l.isShort(size.Args[0]) || !c.Same(y.expr, zero) {
		return nil
	}
	switch op {
	case c.Gt, c.Ne:
		op = c.Ne
	case c.Eq:
	default:
		return nil
	}
	return l.binary(op, l.codeOf(x.expr.(*c.Call).Args[0]), c.FirstCode(""))
}

func literalOf(o *operand) (string, bool) {
	text, ok := o.from.(*ir.Text)
	if !ok {
		return "", false
	}
	return text.Value, true
}

// isShort reports whether a string has at most one byte.
func (l *lowerer) isShort(e ir.Expr) bool { return l.Ranges.Of(e).Within(ranges.ZeroOrOne) }

// isCharacter reports whether a string has just one byte, and is better taken as its code.
// A call of the runtime stays a string if only a bc_ord around it could give the code.
func (l *lowerer) isCharacter(s *operand) bool {
	_, isMade := s.from.(*ir.LibraryCall)
	return l.Ranges.Of(s.from) == ranges.Exactly(1) && (!isMade || c.CalleeOf(c.CodeOf(s.expr)) != libraryName(ir.StringOrd))
}

// writesText lowers e if it writes a literal, in pieces that C accepts.
func (l *lowerer) writesText(e *ir.LibraryCall) bool {
	if e.Func != ir.WriteText && e.Func != ir.Print {
		return false
	}
	text, isLiteral := e.Args[0].(*ir.Text)
	if !isLiteral {
		return false
	}
	for piece := range slices.Chunk([]byte(text.Value), c.MaxStringLength) {
		write := &c.Call{Func: libraryName(ir.WriteText), Args: []c.Expr{&c.String{Value: string(piece)}}}
		l.emit(&c.Do{X: write}, l.Effects.Of(e))
	}
	return true
}

// text returns a string literal, or an array at file scope if it is too long for one.
func (l *lowerer) text(s string) c.Expr {
	if len(s) <= c.MaxStringLength {
		return &c.String{Value: s}
	}
	bytes := &c.List{Items: make([]c.Expr, 0, len(s)+1)}
	for _, b := range []byte(s + "\x00") {
		bytes.Items = append(bytes.Items, &c.Char{Value: b})
	}
	array := &c.Symbol{Name: "long_text", Type: &c.Type{Name: "char"}, Const: true, Generated: true}
	l.unit.Declarations = append(l.unit.Declarations, &c.Decl{Symbol: array, Init: bytes, Static: true, IsArray: true})
	return array
}
