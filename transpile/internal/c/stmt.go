package c

// Stmt is a statement, or anything that stands at the top level of a file.
type Stmt interface {
	Notes() *Margin
}

// Margin is what a statement carries over from the source.
type Margin struct {
	Line     int32  // in the source; 0 if it has none
	Trailing string // a comment of one line, to stand after it
}

// Notes returns m.
func (m *Margin) Notes() *Margin { return m }

// Blank is an empty line. The printer drops it where there is one already or a block starts or ends.
type Blank struct {
	Margin
}

// Comment is a comment, on lines of its own.
type Comment struct {
	Margin
	Text string
}

// Decl is
//
//	static const Type Symbol[] = Init;
type Decl struct {
	Margin
	Symbol  *Symbol
	Init    Expr // or nil
	Static  bool
	IsArray bool
}

// Do is
//
//	X;
type Do struct {
	Margin
	X Expr
}

// Assign is
//
//	Target = Value;
type Assign struct {
	Margin
	Target, Value Expr
	IsSpeltOut    bool // x += 1 must not be written x++
}

// Update returns the operation, if the assignment can be written as Target op= Y.
func (a *Assign) Update() (*Binary, bool) {
	operation, ok := a.Value.(*Binary)
	return operation, ok && operation.Op.IsArithmetic() && Same(a.Target, operation.X)
}

// Step is
//
//	Target++;
//	Target--;
type Step struct {
	Margin
	Target Expr
	Op     Op // Add or Sub
}

// If is
//
//	if (Cond) { Then } else { Else }
type If struct {
	Margin
	Cond       Expr
	Then, Else []Stmt
}

// Switch is
//
//	switch (X) { Cases }
type Switch struct {
	Margin
	X     Expr
	Cases []Stmt // each a *Case

	jumpsAway bool
}

// Case is one of
//
//	case Labels: Body
//	default: Body
type Case struct {
	Margin
	Labels []Expr
	Body   []Stmt
}

// While is
//
//	while (Cond) { Body }
type While struct {
	Margin
	Cond Expr
	Body []Stmt
}

// For is one of
//
//	for (Type Var = Init; Var Op Bound; Var++) { Body }
//	for (Type Var = Init, Last = Bound; Var Op Last; Var++) { Body }
//	BC_FOR (Var, Init, Bound) { Body }
type For struct {
	Margin
	Var, Last   *Symbol
	Init, Bound Expr
	Op          Op
	IsMacro     bool
	Body        []Stmt
}

// Return is
//
//	return X;
type Return struct {
	Margin
	X Expr
}

// Break is
//
//	break;
type Break struct {
	Margin
}

// Function is
//
//	Storage Type Symbol(Params) { Body }
type Function struct {
	Margin
	EndLine int32
	Symbol  *Symbol
	Params  []*Symbol
	Body    []Stmt
	Owner   string // the name of the function that held it in the source, if any did
	Storage Word   // such as static; or empty

	// LendsVariables is whether it passes the address of any to a function that was nested in it.
	LendsVariables bool
	// Frame declares the struct of variables that the function shares with those nested in it, if it has one.
	Frame *Decl
	// FrameRoots are the references in that struct.
	FrameRoots []Expr
}

// Prototype declares a Function ahead of its definition.
type Prototype struct {
	Margin
	Function *Function
}

// Struct is
//
//	struct Tag { Fields };
type Struct struct {
	Margin
	Tag    *Symbol
	Fields []Stmt // each a *Decl or a comment
}

// Enum is
//
//	enum { Members };
type Enum struct {
	Margin
	Members []*Decl
}

// Include is
//
//	#include "Header"
type Include struct {
	Margin
	Header string
}

// Define is
//
//	#define Name Value
type Define struct {
	Margin
	Name  Word
	Value Expr
}

// Verbatim is whole lines of C from the runtime.
type Verbatim struct {
	Margin
	Text string
}

// IsCode reports whether s is more than a comment or a blank line.
func IsCode(s Stmt) bool {
	switch s.(type) {
	case *Blank, *Comment:
		return false
	}
	return true
}

// LastCode returns the last statement of a block that is code, or nil.
func LastCode(block []Stmt) Stmt {
	for i := len(block) - 1; i >= 0; i-- {
		if IsCode(block[i]) {
			return block[i]
		}
	}
	return nil
}

// Parts returns the expressions that s itself evaluates, and the blocks in it. Any may be nil.
func Parts(s Stmt) (exprs [2]Expr, blocks [2]*[]Stmt) {
	switch s := s.(type) {
	case *Decl:
		exprs[0] = s.Init
	case *Do:
		exprs[0] = s.X
	case *Assign:
		exprs = [2]Expr{s.Value, s.Target}
	case *Step:
		exprs[0] = s.Target
	case *Return:
		exprs[0] = s.X
	case *If:
		exprs[0], blocks = s.Cond, [2]*[]Stmt{&s.Then, &s.Else}
	case *Switch:
		exprs[0], blocks[0] = s.X, &s.Cases
	case *Case:
		blocks[0] = &s.Body
	case *While:
		exprs[0], blocks[0] = s.Cond, &s.Body
	case *For:
		exprs, blocks[0] = [2]Expr{s.Init, s.Bound}, &s.Body
	}
	return exprs, blocks
}

// Walk calls visit on each statement in the block, however deep, in order.
func Walk(block []Stmt, visit func(Stmt)) {
	for _, s := range block {
		visit(s)
		_, blocks := Parts(s)
		for _, inner := range blocks {
			if inner != nil {
				Walk(*inner, visit)
			}
		}
	}
}

// eachBlock returns the block with it, and each block in it, replaced. The inner ones come first.
func eachBlock(block []Stmt, replace func([]Stmt) []Stmt) []Stmt {
	for _, s := range block {
		_, blocks := Parts(s)
		for _, inner := range blocks {
			if inner != nil {
				*inner = eachBlock(*inner, replace)
			}
		}
	}
	return replace(block)
}

// Any reports whether e, or any expression in it, passes the test.
func Any(e Expr, test func(Expr) bool) bool {
	found := test(e)
	EachOperand(e, func(operand Expr) { found = found || Any(operand, test) })
	return found
}

// eachExpr calls visit on each expression in the block, however deep, before its operands.
func eachExpr(block []Stmt, visit func(Expr)) {
	AnyIn(block, func(e Expr) bool {
		visit(e)
		return false
	})
}

// AnyIn reports whether any expression in the block passes the test.
func AnyIn(block []Stmt, test func(Expr) bool) bool {
	found := false
	Walk(block, func(s Stmt) {
		exprs, _ := Parts(s)
		found = found || Any(exprs[0], test) || Any(exprs[1], test)
	})
	return found
}
