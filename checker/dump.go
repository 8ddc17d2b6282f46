package checker

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// maxIndent is the depth past which lines state their depth, so that the dump stays linear in size.
const maxIndent = 32

// DumpTypes writes p as an outline: one declaration or expression a line, indented under
// what holds it, with its type after a colon and its line and column after an @.
func DumpTypes(w io.Writer, p *Program) error {
	program := ir.Unseal(p)
	d := dumper{out: bufio.NewWriter(w), source: program.Source}
	d.expr(program.Body, 0)
	return d.out.Flush()
}

type dumper struct {
	out    *bufio.Writer // keeps its first error for Flush
	source *syntax.Source
}

func (d *dumper) line(depth int, label string, t *ir.Type, r syntax.Range) {
	indent := strings.Repeat("  ", min(depth, maxIndent))
	if depth > maxIndent {
		indent += "[" + strconv.Itoa(depth) + "] "
	}
	at := d.source.Position(r.Start)
	_, _ = fmt.Fprintf(d.out, "%s%s : %s @%d:%d\n", indent, label, diag.Shortened(t.Name), at.Line, at.Column)
}

func (d *dumper) expr(e ir.Expr, depth int) {
	d.line(depth, label(e), typeOf(e), e.Info().Range)
	let, ok := e.(*ir.Let)
	if !ok {
		ir.EachChild(e, func(child ir.Expr) { d.expr(child, depth+1) })
		return
	}
	for _, decl := range let.Decls {
		d.decl(decl, depth+1)
	}
	for _, step := range let.Body {
		d.expr(step, depth+1)
	}
}

func (d *dumper) decl(decl ir.Decl, depth int) {
	switch decl := decl.(type) {
	case *ir.VarDecl:
		d.line(depth, "var "+decl.Var.Name, decl.Var.Type, decl.Range)
		d.expr(decl.Init, depth+1)
	case *ir.TypeDecl:
		d.line(depth, "type "+decl.Name+definition(decl), decl.Type, decl.Range)
	case *ir.Func:
		d.line(depth, "function "+decl.Name+parameters(decl), decl.Result, decl.Range)
		for _, static := range decl.Statics {
			d.decl(static, depth+1)
		}
		d.expr(decl.Body, depth+1)
	}
}

func definition(d *ir.TypeDecl) string {
	switch {
	case d.Alias:
		return ""
	case d.Type.Kind == ir.KindArray:
		return " = array of " + diag.Shortened(d.Type.Elem.Name)
	}
	fields := make([]string, len(d.Type.Fields))
	for i, field := range d.Type.Fields {
		fields[i] = field.Name + ": " + diag.Shortened(field.Type.Name)
	}
	return " = {" + strings.Join(fields, ", ") + "}"
}

func parameters(f *ir.Func) string {
	params := make([]string, len(f.Params))
	for i, param := range f.Params {
		params[i] = param.Name + ": " + diag.Shortened(param.Type.Name)
	}
	return "(" + strings.Join(params, ", ") + ")"
}

var operatorLabels = [...]string{
	ir.Add: "+", ir.Sub: "-", ir.Mul: "*", ir.Div: "/", ir.Rem: "%", ir.Neg: "negate",
	ir.CheckedAdd: "+", ir.CheckedSub: "-", ir.CheckedMul: "*", ir.FloorDiv: "/", ir.FloorMod: "%",
	ir.CheckedPow: "^", ir.CheckedNeg: "negate",
	ir.Eq: "=", ir.Ne: "<>", ir.Lt: "<", ir.Le: "<=", ir.Gt: ">", ir.Ge: ">=",
	ir.Not: "not", ir.And: "and", ir.Or: "or", ir.OrElse: "or",
}

func label(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Const:
		return "constant " + strconv.Itoa(int(e.Value))
	case *ir.Text:
		return "string " + strconv.QuoteToASCII(e.Value)
	case *ir.Nil:
		return "nil"
	case *ir.VarRef:
		return "variable " + e.Var.Name
	case *ir.Select:
		return "field " + e.Field.Name
	case *ir.Index:
		return "element"
	case *ir.Assign:
		return "assign"
	case *ir.Unary:
		return operatorLabels[e.Op]
	case *ir.Binary:
		return operatorLabels[e.Op]
	case *ir.Logical:
		return operatorLabels[e.Op]
	case *ir.If:
		return "if"
	case *ir.While:
		return "while"
	case *ir.For:
		return "for " + e.Var.Name
	case *ir.Break:
		return "break"
	case *ir.Let:
		if len(e.Decls) == 0 {
			return "sequence"
		}
		return "let"
	case *ir.Call:
		return "call " + diag.Shortened(e.Func.Name)
	case *ir.LibraryCall:
		return "library " + ir.Library[e.Func].Name
	case *ir.ReadColumn:
		return "column " + e.Name
	case *ir.NewRecord:
		return "new record"
	case *ir.NewArray:
		return "new array"
	case *ir.Fail:
		return "error " + strconv.QuoteToASCII(e.Message)
	}
	return fmt.Sprintf("%T", e)
}
