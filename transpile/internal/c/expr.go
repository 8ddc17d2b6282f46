// Package c is a syntax tree for the part of C99 that translations use, the passes over it, and its printer.
// The printer alone decides parentheses, escapes and layout.
package c

// Type is a type: a name or a struct, behind some number of pointers.
type Type struct {
	Name     string  // such as int32_t
	Struct   *Symbol // or the tag of a struct
	Pointers int8

	// IsReference is whether a value of the type can keep an object in the heap alive.
	IsReference bool
	// IsShortString is whether it is, or points to, a string of at most one byte.
	IsShortString bool
}

// The types that the passes know.
var (
	Void  = &Type{Name: "void"}
	Int32 = &Type{Name: "int32_t"}
	Bool  = &Type{Name: "bool"}
)

// Symbol is a variable, function, struct tag or field. As an Expr it is a use of its name.
type Symbol struct {
	Name    string
	Type    *Type // of a variable or field; the result of a function
	Value   Expr  // of a Const variable whose initialiser is a constant
	Const   bool  // of a pointer, it is what it points to that is const
	IsLocal bool  // a parameter or a variable of a function

	IsEnumerator bool // a constant that C can use wherever it needs one
	IsItems      bool // of an array's struct

	// Generated is whether the name is ours, and so gives way to the user's names.
	Generated bool
	// IsPublic is whether a library's host sees it, so that no pass may change its type, or a function's name.
	IsPublic bool
	// IsRead is whether anything uses the value; C compilers warn if nothing does.
	IsRead bool

	function *Function // that it names
	items    *Symbol   // of the array type that it names
	class    *class
	bit      variables // of a local reference, in its function's liveness
	isHeld   bool      // a parameter whose argument every caller keeps alive
	seen     signs     // of a local pointer, how it is more than read through
}

// Expr is an expression.
type Expr interface {
	expr()
}

// Word is a name that C or the runtime defines, such as NULL.
type Word string

// Notation is a way to write an Int.
type Notation uint8

// The notations.
const (
	Decimal     Notation = iota // 10
	Character                   // '\n'
	Boolean                     // true
	Limit                       // INT32_MAX
	Long                        // 10LL
	NoCharacter                 // EOF
)

// Int is an integer constant.
type Int struct {
	Value    int32
	Notation Notation
}

// Char is an element of a char array. Unlike an Int, it may be negative where char is signed.
type Char struct {
	Value byte
}

// Position is where in the source a run-time error is reported:
//
//	"Line:Column"
type Position struct {
	Line, Column int32
}

// String is a string literal.
type String struct {
	Value string
}

// Op is an operator.
type Op uint8

// The operators.
const (
	Add Op = iota
	Sub
	Mul
	Div
	Rem
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	Or
	Neg
	Not
	Deref
	AddressOf
	Comma
)

// IsComparison reports whether op compares two values.
func (op Op) IsComparison() bool { return operators[op].level == comparisonLevel }

// IsAdditive reports whether op is + or -.
func (op Op) IsAdditive() bool { return operators[op].level == additiveLevel }

// IsArithmetic reports whether op is +, -, *, / or %.
func (op Op) IsArithmetic() bool {
	return op.IsAdditive() || operators[op].level == multiplicativeLevel
}

// Unary is
//
//	Op X
type Unary struct {
	Op Op
	X  Expr
}

// Binary is
//
//	X Op Y
type Binary struct {
	Op   Op
	X, Y Expr
}

// Conditional is
//
//	Cond ? Then : Else
type Conditional struct {
	Cond, Then, Else Expr
}

// Call is a call of a function or a macro:
//
//	Func(Args)
type Call struct {
	Func       Expr
	Args       []Expr
	Array      *Symbol // the tag of the array that it makes, if it makes one
	Collects   bool    // may run the garbage collector
	IsLong     bool    // may take any time or memory
	IsPure     bool    // only gives a value, and so may be repeated
	IsQuiet    bool    // nothing could tell if it ran sooner: it cannot fail, hang, write, collect or do I/O
	IsInLoop   bool    // and so may be worth inlining
	IsOperator bool    // stands for an arithmetic operator of the source
}

// Member is
//
//	X->Field
//	X.Field
type Member struct {
	X, Field Expr
	IsDirect bool // X is the struct itself
}

// Subscript is
//
//	X[Index]
type Subscript struct {
	X, Index Expr
}

// Cast is
//
//	(Type)X
type Cast struct {
	Type *Type
	X    Expr
}

// Designated is a field's value in the arguments of a macro that makes a struct:
//
//	.Field = X
type Designated struct {
	Field *Symbol
	X     Expr
}

// List is an initialiser or, with a Type, a compound literal:
//
//	(Type){Items}
type List struct {
	Type  *Type
	Items []Expr
}

func (*Type) expr()        {} // as the argument of offsetof
func (*Symbol) expr()      {}
func (Word) expr()         {}
func (*Int) expr()         {}
func (*Char) expr()        {}
func (*String) expr()      {}
func (*Position) expr()    {}
func (*Unary) expr()       {}
func (*Binary) expr()      {}
func (*Conditional) expr() {}
func (*Call) expr()        {}
func (*Member) expr()      {}
func (*Subscript) expr()   {}
func (*Cast) expr()        {}
func (*Designated) expr()  {}
func (*List) expr()        {}

// CallOf returns a call of a function or macro of the runtime.
func CallOf(name Word, args ...Expr) *Call { return &Call{Func: name, Args: args} }

// Address returns &e, or p for *p.
func Address(e Expr) Expr {
	if pointed, ok := e.(*Unary); ok && pointed.Op == Deref {
		return pointed.X
	}
	return &Unary{Op: AddressOf, X: e}
}

// EachOperand calls visit on each expression that e evaluates directly, from left to right.
func EachOperand(e Expr, visit func(Expr)) {
	switch e := e.(type) {
	case *Unary:
		visit(e.X)
	case *Binary:
		visit(e.X)
		visit(e.Y)
	case *Conditional:
		visit(e.Cond)
		visit(e.Then)
		visit(e.Else)
	case *Call:
		visit(e.Func)
		for _, arg := range e.Args {
			visit(arg)
		}
	case *Member:
		visit(e.X)
	case *Subscript:
		visit(e.X)
		visit(e.Index)
	case *Cast:
		visit(e.X)
	case *Designated:
		visit(e.X)
	case *List:
		for _, item := range e.Items {
			visit(item)
		}
	}
}
