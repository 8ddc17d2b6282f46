package syntax

import (
	"bufio"
	"io"
	"strconv"
	"strings"
)

// maxIndent keeps the dump of a very deep tree linear in size.
const maxIndent = 32

// DumpTree writes a file's tree, one node a line, with its children indented below it.
// Beyond 32 levels a line starts with its depth in brackets instead.
func DumpTree(w io.Writer, f *File) error {
	d := &dumper{out: bufio.NewWriter(w), dialect: dialects[f.Language]}
	d.line("program " + f.Language.String())
	d.depth++
	switch {
	case f.Stream != nil:
		d.stream(f.Stream)
	case f.Body != nil:
		d.expr(f.Body)
	default:
		d.decls(f.Decls)
	}
	return d.out.Flush()
}

type dumper struct {
	out     *bufio.Writer
	dialect *dialect
	depth   int
}

var indentation = strings.Repeat("  ", maxIndent)

// line leaves a failed write for Flush to report.
func (d *dumper) line(text string) {
	indent := indentation[:2*min(d.depth, maxIndent)]
	if d.depth > maxIndent {
		indent += "[" + strconv.Itoa(d.depth) + "] "
	}
	_, _ = d.out.WriteString(indent + text + "\n")
}

func (d *dumper) node(label string, children ...Expr) {
	d.line(label)
	d.depth++
	for _, child := range children {
		if child != nil {
			d.expr(child)
		}
	}
	d.depth--
}

// group writes a node whose children are not all expressions.
func (d *dumper) group(label string, children func()) {
	d.line(label)
	d.depth++
	children()
	d.depth--
}

func (d *dumper) expr(x Expr) {
	label, children := d.describe(x)
	switch x := x.(type) {
	case *Let:
		d.group(label, func() {
			d.decls(x.Decls)
			d.node("in", x.Body...)
		})
	case *NewRecord:
		d.group(label, func() {
			for _, field := range x.Fields {
				d.node("field "+field.Name.Text, field.Value)
			}
		})
	default:
		d.node(label, children...)
	}
}

func (d *dumper) describe(x Expr) (label string, children []Expr) {
	switch x := x.(type) {
	case *Literal:
		return literalLabel(x), nil
	case *String:
		return "string " + strconv.QuoteToASCII(x.Value), nil
	case *Name:
		return "name " + x.Text, nil
	case *Nil:
		return "nil", nil
	case *Break:
		return "break", nil
	case *Unary:
		return "unary " + d.spelling(x.Op), []Expr{x.X}
	case *Binary:
		return "binary " + d.spelling(x.Op), []Expr{x.X, x.Y}
	case *Assign:
		return "assign", []Expr{x.Target, x.Value}
	case *Select:
		return "select " + x.Field.Text, []Expr{x.Record}
	case *Index:
		return "index", []Expr{x.Array, x.Index}
	case *Call:
		return "call " + x.Func.Text, x.Args
	case *Writes:
		return "writes " + strconv.QuoteToASCII(x.Text.Value), nil
	case *Error:
		return "error " + x.Type.Text + " " + strconv.QuoteToASCII(x.Text.Value), nil
	case *Sequence:
		return "sequence", x.Items
	case *If:
		return "if", []Expr{x.Cond, x.Then, x.Else}
	case *While:
		return "while", []Expr{x.Cond, x.Body}
	case *For:
		return "for " + x.Var.Text, []Expr{x.From, x.To, x.Body}
	case *Let:
		return "let", nil
	case *NewRecord:
		return "new-record " + x.Type.Text, nil
	case *NewArray:
		return "new-array " + x.Type.Text, []Expr{x.Length, x.Init}
	case *Row:
		return "row", x.Columns
	default:
		return "bad", nil
	}
}

func (d *dumper) spelling(op Operator) string { return d.dialect.texts[tPlus+kind(op)] }

func literalLabel(x *Literal) string {
	switch {
	case x.Kind == IntLiteral:
		return "integer " + strconv.FormatInt(x.Value, 10)
	case x.Kind == CharLiteral:
		return "character " + strconv.FormatInt(x.Value, 10)
	case x.Kind == TruthLiteral:
		return "constant " + strconv.FormatBool(x.Value != 0)
	case x.Value < 0:
		return "constant minint"
	default:
		return "constant maxint"
	}
}

func (d *dumper) decls(decls []Decl) {
	for _, decl := range decls {
		d.decl(decl)
	}
}

func (d *dumper) decl(decl Decl) {
	switch decl := decl.(type) {
	case *VarDecl:
		d.node("var "+annotated(decl.Name, decl.Type), decl.Init)
	case *FuncDecl:
		d.group("function "+annotated(decl.Name, decl.Result), func() {
			d.typedNames("parameter", decl.Params)
			d.expr(decl.Body)
		})
	case *TypeDecl:
		d.group("type "+decl.Name.Text, func() { d.typeForm(decl) })
	default:
		d.line("bad")
	}
}

func (d *dumper) typeForm(decl *TypeDecl) {
	switch decl.Form {
	case AliasForm:
		d.line("alias " + decl.Of.Text)
	case ArrayForm:
		d.line("array " + decl.Of.Text)
	case RecordForm:
		d.group("record", func() { d.typedNames("field", decl.Fields) })
	}
}

func (d *dumper) typedNames(label string, names []TypedName) {
	for _, typed := range names {
		d.line(label + " " + annotated(typed.Name, &typed.Type))
	}
}

func annotated(name Name, typ *Name) string {
	if typ == nil {
		return name.Text
	}
	return name.Text + " : " + typ.Text
}

func (d *dumper) stream(stream *Stream) {
	for _, stage := range stream.Stages {
		d.group("function "+stage.Name.Text, func() {
			for _, v := range stage.Vars {
				d.decl(v)
			}
			d.typedNames("column", stage.Pattern)
			d.expr(stage.Body)
		})
	}
	d.group("main", func() {
		for _, name := range stream.Pipeline {
			d.line("name " + name.Text)
		}
	})
}
