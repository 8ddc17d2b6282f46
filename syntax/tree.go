package syntax

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/source"
)

type (
	// Source is a program's name and decoded text. It turns a Pos into a line and a column.
	Source = source.File
	// Pos is a byte offset into a Source's text.
	Pos = source.Pos
	// Range is the text from Start up to, but not including, End.
	Range = source.Range
	// Position is a Line and a Column, from 1. A column counts characters.
	Position = source.Position
	// Diagnostic is an error or a warning, with its File, Range, Severity, Code, Message, Notes, Help and Fix.
	// File.Position(Range.Start) gives its line and column.
	Diagnostic = diag.Diagnostic
	// Diagnostics is a file's errors and warnings, in source order. It has the methods HasErrors and FirstError.
	Diagnostics = diag.List
	// Note is the Range of a second place that explains a Diagnostic, and a Message.
	Note = diag.Note
	// Edit is a Range and the Text to put in its place, as a part of a Diagnostic's Fix.
	Edit = diag.Edit
	// Code is a kind of Diagnostic, such as "unknown-name". "bobcat explain" lists them.
	Code = diag.Code
	// Severity tells an error from a warning, and prints as one of those words.
	Severity = diag.Severity
)

// The severities.
const (
	SeverityError   = diag.Error
	SeverityWarning = diag.Warning
)

// File is a parsed program. If it has errors, a *Bad stands for each part that could not be parsed.
type File struct {
	Source      *Source
	Language    Language
	Comments    []Comment // in source order
	Diagnostics Diagnostics

	Decls  []Decl  // of a Bobcat program that is a list of declarations
	Body   Expr    // of any other Bobcat, Kitty, Hobbes or Tiger program
	Stream *Stream // of a Walter program

	// TopLet is whether Body is Bobcat's top-level *Let, whose declarations are globals.
	TopLet bool

	mode mode // in which it was scanned
}

// Span returns the range of the whole text.
func (f *File) Span() Range { return between(0, Pos(len(f.Source.Text))) }

// Comment is a comment, with the text between its delimiters.
type Comment struct {
	Range Range
	Text  string
}

// Node is a part of a program.
type Node interface {
	Span() Range
}

// Expr is an expression, or a Walter statement.
type Expr interface {
	Node
	expr()
}

// Extent is the text that a node covers.
type Extent struct {
	Range Range
}

// Span returns the range.
func (e *Extent) Span() Range { return e.Range }

// Operator is a unary or binary operator, however its language spells it.
type Operator uint8

// The operators.
const (
	Plus Operator = iota
	Minus
	Times
	Divide
	Remainder
	Power
	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	And
	Or
	Not
)

// LiteralKind tells the scalar literals apart.
type LiteralKind uint8

// The kinds of scalar literal.
const (
	IntLiteral   LiteralKind = iota // 42
	CharLiteral                     // 'a'
	TruthLiteral                    // true is 1, false is 0
	LimitLiteral                    // minint, maxint
)

// Bad stands for an expression or a declaration whose error has been reported.
type Bad struct {
	Extent
	Partial Expr // the parser's best guess, or nil. It is good for finding names, but not for finding errors.
}

// Literal is a scalar constant. The one above the largest integer stands only
// directly inside a unary Minus.
type Literal struct {
	Extent
	Kind  LiteralKind
	Value int64
}

// String is a string literal, with its escapes decoded.
type String struct {
	Extent
	Value string
}

// Name is an identifier. Its Text is empty where an error left it out.
type Name struct {
	Extent
	Text string
}

// Nil is
//
//	nil
type Nil struct {
	Extent
}

// Break is
//
//	break
type Break struct {
	Extent
}

// Unary is
//
//	-X
//	!X
type Unary struct {
	Extent
	Op Operator
	X  Expr
}

// Binary is
//
//	X Op Y
type Binary struct {
	Extent
	Op      Operator
	OpRange Range
	X, Y    Expr
}

// Assign is
//
//	Target := Value
type Assign struct {
	Extent
	Target Expr // a *Name, *Select or *Index
	Value  Expr
}

// Select is
//
//	Record.Field
type Select struct {
	Extent
	Record Expr
	Field  Name
}

// Index is
//
//	Array[Index]
type Index struct {
	Extent
	Array   Expr
	Bracket Pos
	Index   Expr
}

// Call is
//
//	Func(Args)
//
// Kitty's operators, such as readc() and not(x), are calls too.
type Call struct {
	Extent
	Func Name
	Args []Expr
}

// Writes is
//
//	writes("Text")
type Writes struct {
	Extent
	Text String
}

// Error is
//
//	error Type "Text"
type Error struct {
	Extent
	Type Name
	Text String
}

// Sequence is a list in brackets, which may be empty or hold one item:
//
//	(Items[0]; Items[1])
//	{Items[0]; Items[1]}
type Sequence struct {
	Extent
	Items []Expr
}

// If is
//
//	if Cond then Then else Else
type If struct {
	Extent
	Cond, Then Expr
	Else       Expr // or nil
}

// While is
//
//	while Cond do Body
type While struct {
	Extent
	Cond, Body Expr
}

// For is
//
//	for Var := From to To do Body
type For struct {
	Extent
	Var            Name
	From, To, Body Expr
}

// Let is
//
//	let Decls in Body end
type Let struct {
	Extent
	Decls []Decl
	Body  []Expr
}

// NewRecord is
//
//	new Type {Fields}
//	Type {Fields}
type NewRecord struct {
	Extent
	Type   Name
	Fields []FieldValue
}

// FieldValue is
//
//	Name = Value
type FieldValue struct {
	Name  Name
	Value Expr
}

// NewArray is
//
//	new Type [Length] of Init
//	Type [Length] of Init
type NewArray struct {
	Extent
	Type         Name
	Length, Init Expr
}

// Row is Walter's output row:
//
//	[Columns]
type Row struct {
	Extent
	Columns []Expr
}

func (*Bad) expr()       {}
func (*Literal) expr()   {}
func (*String) expr()    {}
func (*Name) expr()      {}
func (*Nil) expr()       {}
func (*Break) expr()     {}
func (*Unary) expr()     {}
func (*Binary) expr()    {}
func (*Assign) expr()    {}
func (*Select) expr()    {}
func (*Index) expr()     {}
func (*Call) expr()      {}
func (*Writes) expr()    {}
func (*Error) expr()     {}
func (*Sequence) expr()  {}
func (*If) expr()        {}
func (*While) expr()     {}
func (*For) expr()       {}
func (*Let) expr()       {}
func (*NewRecord) expr() {}
func (*NewArray) expr()  {}
func (*Row) expr()       {}
