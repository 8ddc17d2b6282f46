package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

const (
	stringEquality c.Word = "bc_equal"
	stringLiteral  c.Word = "BC_STR"
	// characterString makes a string from a code that is known to be a byte's.
	characterString c.Word = "bc_short_string"
	byteOfString    c.Word = "bc_byte_at"
)

func libraryName(f ir.Builtin) c.Expr { return c.Word(ir.Library[f].CName) }

// stringComparison compares sizes if a side is "", and characters if neither side can be longer than one.
func (l *lowerer) stringComparison(op c.Op, x, y *operand) c.Expr {
	if _, isLiteral := literalOf(x); isLiteral {
		op, _ = op.Swapped()
		x, y = y, x
	}
	text, isLiteral := literalOf(y)
	_, areLiterals := literalOf(x)
	switch {
	case areLiterals:
	case isLiteral && text == "" && op == c.Ne:
		return l.binary(c.Gt, l.pureCall(libraryName(ir.Size), x.expr), zero)
	case isLiteral && text == "":
		return l.binary(op, l.pureCall(libraryName(ir.Size), x.expr), zero)
	case isLiteral && l.isShort(x.from) && len(text) == 1:
		code := &c.Int{Value: int32(text[0]), Notation: c.Character}
		return l.binary(op, l.codeOf(x.expr), code)
	case l.isShort(x.from) && l.isShort(y.from):
		return l.binary(op, l.codeOf(x.expr), l.codeOf(y.expr))
	}
	switch op {
	case c.Eq:
		return l.pureCall(stringEquality, x.expr, y.expr)
	case c.Ne:
		return &c.Unary{Op: c.Not, X: l.pureCall(stringEquality, x.expr, y.expr)}
	default:
		return l.binary(op, l.pureCall(c.Word("bc_compare"), x.expr, y.expr), zero)
	}
}

// codeOf returns what ord gives for a string.
func (l *lowerer) codeOf(s c.Expr) c.Expr {
	if calleeOf(s) == characterString && calleeOf(s.(*c.Call).Args[0]) == byteOfString {
		return s.(*c.Call).Args[0]
	}
	return l.pureCall(libraryName(ir.StringOrd), s)
}

// asCharacter returns the code of a string whose form shows that it has one byte, and otherwise nil.
func asCharacter(s c.Expr) c.Expr {
	switch s := s.(type) {
	case *c.Call:
		if s.Func == characterString {
			return s.Args[0]
		}
		if s.Func != stringLiteral {
			return nil
		}
		if text, ok := s.Args[0].(*c.String); ok && len(text.Value) == 1 {
			return &c.Int{Value: int32(text.Value[0]), Notation: c.Character}
		}
	case *c.Conditional:
		if then, otherwise := asCharacter(s.Then), asCharacter(s.Else); then != nil && otherwise != nil && !c.SameLiteral(then, otherwise) {
			return &c.Conditional{Cond: s.Cond, Then: then, Else: otherwise}
		}
	}
	return nil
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
