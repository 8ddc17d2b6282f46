package ir

// Kind classifies types.
type Kind uint8

// The kinds of type.
const (
	KindInvalid Kind = iota // stands in after an error; never in a checked program
	KindVoid
	KindInt   // 32 bits
	KindInt30 // MinInt30 to MaxInt30
	KindBool  // false is 0 and true is 1
	KindChar  // 0 to 255
	KindString
	KindRecord
	KindArray
	KindNil // a nil whose record type is unknown, which only a dropped value can be
)

// The range of Int30.
const (
	MinInt30 = -1 << 29
	MaxInt30 = 1<<29 - 1
)

// Type is a type. Two types are the same if their pointers are; an alias has no Type of its own.
type Type struct {
	Kind   Kind
	Name   string
	Fields []*Field // of a record, in the declared order
	Elem   *Type    // of an array
}

// The predeclared types.
var (
	Invalid = &Type{Kind: KindInvalid, Name: "invalid"}
	Void    = &Type{Kind: KindVoid, Name: "void"}
	Int     = &Type{Kind: KindInt, Name: "int"}
	Int30   = &Type{Kind: KindInt30, Name: "Int"}
	Bool    = &Type{Kind: KindBool, Name: "bool"}
	Char    = &Type{Kind: KindChar, Name: "char"}
	String  = &Type{Kind: KindString, Name: "string"}
	NilType = &Type{Kind: KindNil, Name: "nil"}
)

// IsReference reports whether values of the type point into the heap.
func (t *Type) IsReference() bool {
	switch t.Kind {
	case KindString, KindRecord, KindArray, KindNil:
		return true
	}
	return false
}
