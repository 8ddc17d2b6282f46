package ir

import "bobcat/internal/lang/source"

// Expr is an expression. Its parts are evaluated in the order of its fields, each to a value
// before the next starts, unless its comment says otherwise. A field named At is where
// a run-time error in the operation is reported. No node stands twice in a tree.
type Expr interface {
	Info() *Node
}

// Node is what every expression has.
type Node struct {
	Range source.Range
	Type  *Type
	ID    int32
}

// Info returns n.
func (n *Node) Info() *Node { return n }

// Spelling is how the source wrote a constant.
type Spelling uint8

// The spellings.
const (
	AsNumber    Spelling = iota // 42; also -42, as one constant
	AsCharacter                 // 'a'
	AsTruth                     // true, false
	AsLimit                     // minint, maxint
)

// Const is a constant of type Int, Int30, Bool or Char.
type Const struct {
	Node
	Spelling Spelling
	Value    int32
}

// Text is a string literal.
type Text struct {
	Node
	Value string
}

// Nil is nil. Its type is the record type that its place needs.
type Nil struct {
	Node
}

// VarRef is a variable.
type VarRef struct {
	Node
	Var *Var
}

// Select is
//
//	Record.Field
type Select struct {
	Node
	At     source.Pos
	Record Expr
	Field  *Field
}

// Index is
//
//	Array[Index]
type Index struct {
	Node
	At           source.Pos
	Array, Index Expr
	IsInRange    bool // a Runs before the loop around it has seen to that
}

// Assign is
//
//	Target := Value
//
// Target is a *VarRef, *Select or *Index. Its operands are evaluated first, then Value,
// and only then is it checked for nil or a bad index.
type Assign struct {
	Node
	Target, Value Expr
}

// Unary is Neg, CheckedNeg or Not applied to X.
type Unary struct {
	Node
	At source.Pos
	Op Op
	X  Expr
}

// Binary is
//
//	X Op Y
//
// for arithmetic and comparisons. A comparison gives 1 or 0, as an Int or a Bool.
type Binary struct {
	Node
	At   source.Pos
	Op   Op
	X, Y Expr
}

// Logical is And, Or or OrElse, which evaluate Y only if they need it.
type Logical struct {
	Node
	Op   Op
	X, Y Expr
}

// If is
//
//	if Cond then Then else Else
//
// Else may be nil. Here and in every other condition, any value but 0 is true.
type If struct {
	Node
	Cond, Then, Else Expr
}

// While is
//
//	while Cond do Body
//
// Cond is inside the loop, for Break. Any value of Body is dropped.
type While struct {
	Node
	Cond, Body Expr

	// IsHost marks the loop that stands for a library's host. A run-time error in Body ends only that pass.
	IsHost bool
}

// HostValue is any value of its type, which a library's host chooses.
type HostValue struct {
	Node
}

// For is
//
//	for Var := From to To do Body
//
// Var is set to From before To, which may use it, is evaluated. Both are outside the loop, for Break.
// If Var is then above To, Body never runs. After each pass the loop ends if Var, which Body may
// assign, is at or above To; otherwise Var grows by 1. Any value of Body is dropped.
type For struct {
	Node
	Var            *Var
	From, To, Body Expr
}

// Break leaves the nearest loop. It may stand inside an operand: 1 + (break; 2).
type Break struct {
	Node
}

// Let is
//
//	let Decls in Body end
//
// It has the value of the last of Body, and none if that is empty.
// A sequence, and (), is a Let with no Decls.
type Let struct {
	Node
	Decls []Decl
	Body  []Expr
}

// Result returns the expression that gives the Let its value, or nil.
func (l *Let) Result() Expr {
	if len(l.Body) == 0 {
		return nil
	}
	return l.Body[len(l.Body)-1]
}

// Call is
//
//	Func(Args)
type Call struct {
	Node
	Func *Func
	Args []Expr
}

// LibraryCall is a call of a function in the Library.
type LibraryCall struct {
	Node
	At   source.Pos
	Func Builtin
	Args []Expr

	IsInRange bool // of a Substring of one byte, as of an Index
}

// ReadColumn takes the next column of the current input row, as an Int30 or a Bool.
type ReadColumn struct {
	Node
	At   source.Pos
	Name string // of the pattern variable that it is for
}

// NewRecord makes a record of its type, with one value for each field.
type NewRecord struct {
	Node
	Fields []Expr
}

// NewArray makes an array of its type, with Init in each element.
type NewArray struct {
	Node
	At           source.Pos
	Length, Init Expr
}

// Fail stops the program with a run-time error. It may have any type.
type Fail struct {
	Node
	At      source.Pos
	Message string // one line: the checker writes control characters as escapes
}
