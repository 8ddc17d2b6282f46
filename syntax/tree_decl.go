package syntax

// Decl is a declaration.
type Decl interface {
	Node
	decl()
}

// VarDecl is
//
//	var Name : Type := Init
//	Name : Type = Init
type VarDecl struct {
	Extent
	Name Name
	Type *Name // or nil
	Init Expr
}

// FuncDecl is
//
//	function Name(Params) : Result = Body
type FuncDecl struct {
	Extent
	Name   Name
	Params []TypedName
	Result *Name // or nil
	Body   Expr
}

// TypedName is a parameter, a field or a pattern variable:
//
//	Name : Type
type TypedName struct {
	Name, Type Name
}

// TypeForm tells the forms of a TypeDecl apart.
type TypeForm uint8

// The forms of a type declaration.
const (
	AliasForm  TypeForm = iota // type Name = Of
	ArrayForm                  // type Name = array of Of
	RecordForm                 // type Name = {Fields}
)

// TypeDecl declares a type in one of the TypeForms.
type TypeDecl struct {
	Extent
	Name   Name
	Form   TypeForm
	Of     Name
	Fields []TypedName
}

// Stream is a Walter program:
//
//	Stages
//	Main: stdin >> Pipeline[0] >> Pipeline[1] >> stdout
type Stream struct {
	Stages   []*Stage
	Main     Range
	Pipeline []Name
}

// Stage is a Walter function:
//
//	Name: {Vars} [Pattern] -> Body
type Stage struct {
	Extent
	Name    Name
	Vars    []*VarDecl
	Pattern []TypedName
	Body    *Sequence
}

func (*Bad) decl()      {}
func (*VarDecl) decl()  {}
func (*FuncDecl) decl() {}
func (*TypeDecl) decl() {}
