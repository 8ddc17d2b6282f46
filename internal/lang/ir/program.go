// Package ir is the typed tree: what the checker gives to the back ends.
//
// One tree serves every language. Where languages differ, the difference is a distinct operation,
// so a back end never asks which it serves. The tree keeps what a reader wants to find in the C:
// names, comments, loops and the spelling of literals. Back ends only read it.
package ir

import "bobcat/internal/lang/source"

// Program is a checked program. Running it means evaluating Body and dropping any value.
//
// A list of declarations is a Let whose body calls main. A stream pipeline is a Let of its
// functions whose body is a While over NextRow that calls the first of them.
type Program struct {
	Source   *source.File
	Comments []Comment // in source order
	Body     Expr

	// IsLibrary is whether a host calls the program's functions. Body is then a Let that only
	// initialises its variables, and the state that a call leaves behind is seen even if the call fails.
	IsLibrary bool

	// Every Expr, Var and Func has an ID below its count, so a pass can keep its facts in slices.
	ExprCount, VarCount, FuncCount int32
}

// Comment is a comment of the source.
type Comment struct {
	Range source.Range // with its delimiters
	Text  string       // without them
}

// Var is a variable, parameter or loop variable.
type Var struct {
	ID     int32
	Name   string
	Type   *Type
	Global bool // declared at the top of a program that is a list of declarations

	// Only the translator sets these.
	IsMade  bool // the source does not have it
	IsIndex bool // a Runs has seen to it that its value is in range for some array
}

// Field is a field of a record type.
type Field struct {
	Name  string
	Type  *Type
	Index int
	Range source.Range // of its declaration
}

// Decl is a declaration in a Let: a *VarDecl, a *Func or a *TypeDecl.
type Decl interface {
	decl()
}

// VarDecl is
//
//	var Var := Init
type VarDecl struct {
	Range source.Range
	Var   *Var
	Init  Expr
}

// Func is
//
//	function Name(Params): Result = Body
//
// Body may use the variables of every function around it. Its type is Result.
type Func struct {
	Range  source.Range
	ID     int32
	Name   string
	Params []*Var
	Result *Type
	Body   Expr

	// Statics keep their values from call to call. Each Init is a Const.
	// A function that has any is not recursive.
	Statics []*VarDecl
}

// TypeDecl is
//
//	type Name = ...
//
// It is an alias if it does not define Type.
type TypeDecl struct {
	Range source.Range
	Name  string
	Type  *Type
	Alias bool
}

// RangeOf returns where a declaration stands in the source.
func RangeOf(decl Decl) source.Range {
	switch decl := decl.(type) {
	case *VarDecl:
		return decl.Range
	case *Func:
		return decl.Range
	default:
		return decl.(*TypeDecl).Range
	}
}

func (*VarDecl) decl()  {}
func (*Func) decl()     {}
func (*TypeDecl) decl() {}

// Sealed carries a Program through the public API without making the tree part of it.
type Sealed struct {
	program *Program
}

// Seal hides p.
func Seal(p *Program) *Sealed { return &Sealed{p} }

// Unseal returns the program in s.
func Unseal(s *Sealed) *Program { return s.program }
