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
	d.node(f)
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

// group writes a line, with what children writes indented below it.
func (d *dumper) group(label string, children func()) {
	d.line(label)
	d.depth++
	children()
	d.depth--
}

func (d *dumper) node(n Node) { d.group(d.label(n), func() { d.parts(n) }) }

func each[N Node](d *dumper, nodes ...N) {
	for _, n := range nodes {
		d.node(n)
	}
}

// parts writes what a node holds. For most nodes that is just what Walk visits.
func (d *dumper) parts(node Node) {
	switch n := node.(type) {
	case *Bad:
	case *Let:
		each(d, n.Decls...)
		d.group("in", func() { each(d, n.Body...) })
	case *NewRecord:
		for _, field := range n.Fields {
			d.group("field "+field.Name.Text, func() { d.node(field.Value) })
		}
	case *FuncDecl:
		d.typedNames("parameter", n.Params)
		d.node(n.Body)
	case *TypeDecl:
		d.typeForm(n)
	case *Stage:
		each(d, n.Vars...)
		d.typedNames("column", n.Pattern)
		d.node(n.Body)
	default:
		Walk(node, func(child Node) bool {
			if child != node {
				d.node(child)
			}
			return child == node
		})
	}
	if f, ok := node.(*File); ok && f.Stream != nil {
		d.group("main", func() {
			for _, name := range f.Stream.Pipeline {
				d.node(&name)
			}
		})
	}
}

func (d *dumper) label(node Node) string {
	switch n := node.(type) {
	case *File:
		return "program " + n.Language.String()
	case *Stage:
		return "function " + n.Name.Text
	case *FuncDecl:
		return "function " + annotated(n.Name, n.Result)
	case *VarDecl:
		return "var " + annotated(n.Name, n.Type)
	case *TypeDecl:
		return "type " + n.Name.Text
	case *Literal:
		return literalLabel(n)
	case *String:
		return "string " + strconv.QuoteToASCII(n.Value)
	case *Name:
		return "name " + n.Text
	case *Nil:
		return "nil"
	case *Break:
		return "break"
	case *Unary:
		return "unary " + d.spelling(n.Op)
	case *Binary:
		return "binary " + d.spelling(n.Op)
	case *Assign:
		return "assign"
	case *Select:
		return "select " + n.Field.Text
	case *Index:
		return "index"
	case *Call:
		return "call " + n.Func.Text
	case *Writes:
		return "writes " + strconv.QuoteToASCII(n.Text.Value)
	case *Error:
		return "error " + n.Type.Text + " " + strconv.QuoteToASCII(n.Text.Value)
	case *Sequence:
		return "sequence"
	case *If:
		return "if"
	case *While:
		return "while"
	case *For:
		return "for " + n.Var.Text
	case *Let:
		return "let"
	case *NewRecord:
		return "new-record " + n.Type.Text
	case *NewArray:
		return "new-array " + n.Type.Text
	case *Row:
		return "row"
	default:
		return "bad"
	}
}

func (d *dumper) spelling(op Operator) string {
	for k := range kindCount {
		if operators[k] == op && (k == tNot || d.dialect.levels[k] != noLevel) {
			return d.dialect.texts[k]
		}
	}
	return ""
}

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
