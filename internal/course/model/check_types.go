package model

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	charIsInt          = Checking.mistake("char and int are one type", bobcat)
	boolIsInt          = Checking.mistake("truth values and integers are one type", bobcat, walter)
	structuralRecords  = Checking.mistake("records with the same fields are one type", hobbes, tiger)
	structuralArrays   = Checking.mistake("arrays with the same element type are one type", hobbes, tiger)
	typesByName        = Checking.mistake("types with the same name are one type", hobbes, tiger)
	distinctAliases    = Checking.mistake("an alias is a new type", hobbes, tiger)
	nilArrays          = Checking.mistake("nil is an array too", hobbes, tiger)
	nilStrings         = Checking.mistake("nil is a string too", hobbes, tiger)
	implicitTypes      = Checking.mistake("an undeclared type is int", hobbes, tiger)
	implicitCreations  = Checking.mistake("the type of a new record or array need not be declared", hobbes, tiger)
	oneNamespace       = Checking.mistake("a variable or a function hides a type", hobbes, tiger)
	reservedTypes      = Checking.mistake("int and string cannot be redeclared", hobbes, tiger)
	duplicateTypes     = Checking.mistake("a group may declare a type twice", hobbes, tiger)
	duplicateFields    = Checking.mistake("a record type may have a field twice", hobbes, tiger)
	aliasCycles        = Checking.mistake("a cycle of aliases is allowed", hobbes, tiger)
	noForwardTypes     = Checking.mistake("a type sees only itself and those before it", hobbes, tiger)
	anyField           = Checking.mistake("a field that is not declared is an int", hobbes, tiger)
	anyIndexed         = Checking.mistake("what is indexed need not be an array", hobbes, tiger)
	anyIndex           = Checking.mistake("an index is not checked", hobbes, tiger)
	newOfAnyRecord     = Checking.mistake("a new record does not need a record type", hobbes, tiger)
	newOfAnyArray      = Checking.mistake("a new array does not need an array type", hobbes, tiger)
	missingFields      = Checking.mistake("a new record may leave out the last fields", hobbes, tiger)
	extraFields        = Checking.mistake("a new record may list extra fields", hobbes, tiger)
	fieldsInAnyOrder   = Checking.mistake("a new record may list fields in any order", hobbes, tiger)
	fieldsByPosition   = Checking.mistake("the names of a new record's fields are not checked", hobbes, tiger)
	anyFieldValue      = Checking.mistake("the values of a new record's fields are not checked", hobbes, tiger)
	anyLength          = Checking.mistake("an array's size is not checked", hobbes, tiger)
	anyInitialElements = Checking.mistake("an array's initial value is not checked", hobbes, tiger)
)

func (c *checker) fits(got, want *ir.Type) bool {
	pair := func(a, b *ir.Type) bool { return got == a && want == b || got == b && want == a }
	switch {
	case got == want:
		return true
	case got == ir.NilType:
		return want.Kind == ir.KindRecord || want.Kind == ir.KindArray && c.makes(nilArrays) || want == ir.String && c.makes(nilStrings)
	case got.Kind != want.Kind:
		return pair(ir.Char, ir.Int) && c.makes(charIsInt) || pair(ir.Bool, ir.Int) && c.makes(boolIsInt)
	case got.Name == want.Name && c.makes(typesByName):
		return true
	case got.Kind == ir.KindArray:
		return got.Elem == want.Elem && c.makes(structuralArrays)
	default:
		same := func(a, b *ir.Field) bool { return a.Name == b.Name && a.Type == b.Type }
		return slices.EqualFunc(got.Fields, want.Fields, same) && c.makes(structuralRecords)
	}
}

func (c *checker) typeNamed(name syntax.Name) *ir.Type {
	c.refuse(c.names.find(name.Text) != nil, oneNamespace)
	if found := c.types.find(name.Text); found != nil {
		return *found
	}
	c.require(false, implicitTypes)
	return c.either(ir.Int, unknownType)
}

func (c *checker) declareTypes(group []*syntax.TypeDecl) {
	group = distinct(c, group, nameOf, duplicateTypes)
	if len(group) > 1 && c.makes(noForwardTypes) {
		for i := range group {
			c.declareTypes(group[i : i+1])
		}
		return
	}
	for _, d := range group {
		c.declareHeader(d)
	}
	aliases := c.types
	for _, d := range group {
		if d.Form == syntax.AliasForm {
			aliases = aliases.with(d.Name.Text, c.aliased(d, group))
		}
	}
	c.types = aliases
	for _, d := range group {
		c.define(d)
	}
}

func (c *checker) declareHeader(d *syntax.TypeDecl) {
	c.refuse(predeclaredTypes[hobbes][d.Name.Text] != nil, reservedTypes)
	switch d.Form {
	case syntax.RecordForm:
		c.types = c.types.with(d.Name.Text, &ir.Type{Kind: ir.KindRecord, Name: d.Name.Text})
	case syntax.ArrayForm:
		c.types = c.types.with(d.Name.Text, &ir.Type{Kind: ir.KindArray, Name: d.Name.Text, Elem: ir.Int})
	}
}

// aliased follows an alias through the others of its group.
func (c *checker) aliased(d *syntax.TypeDecl, group []*syntax.TypeDecl) *ir.Type {
	for range group {
		next := slices.IndexFunc(group, func(other *syntax.TypeDecl) bool {
			return other.Form == syntax.AliasForm && other.Name.Text == d.Of.Text
		})
		if next < 0 {
			return c.typeNamed(d.Of)
		}
		d = group[next]
	}
	c.require(false, aliasCycles)
	return c.either(ir.Int, unknownType)
}

func (c *checker) define(d *syntax.TypeDecl) {
	switch t := c.typeNamed(d.Name); {
	case d.Form == syntax.AliasForm && c.makes(distinctAliases):
		c.types = c.types.with(d.Name.Text, new(*t))
	case d.Form == syntax.ArrayForm && t.Kind == ir.KindArray:
		t.Elem = c.typeNamed(d.Of)
	case d.Form == syntax.RecordForm && t.Kind == ir.KindRecord:
		t.Fields = nil
		for _, f := range distinct(c, d.Fields, nameOfTyped, duplicateFields) {
			t.Fields = append(t.Fields, &ir.Field{Name: f.Name.Text, Type: c.typeNamed(f.Type)})
		}
	}
}

func fieldNamed(record *ir.Type, name string) int {
	return slices.IndexFunc(record.Fields, func(f *ir.Field) bool { return f.Name == name })
}

func (c *checker) field(e *syntax.Select) *ir.Type {
	record := c.expr(e.Record)
	if i := fieldNamed(record, e.Field.Text); i >= 0 {
		return record.Fields[i].Type
	}
	c.require(false, anyField)
	return c.either(ir.Int, unknownType, record)
}

func (c *checker) element(e *syntax.Index) *ir.Type {
	array := c.expr(e.Array)
	c.expect(e.Index, ir.Int, anyIndex)
	if array.Kind != ir.KindArray {
		c.require(false, anyIndexed)
		return c.either(array, ir.Int, unknownType)
	}
	return array.Elem
}

func (c *checker) isMadeUp(name syntax.Name) bool {
	if c.types.find(name.Text) != nil || c.makes(implicitTypes) && !c.makes(implicitCreations) {
		return false
	}
	c.require(false, implicitCreations)
	return true
}

func (c *checker) newRecord(e *syntax.NewRecord) *ir.Type {
	if c.isMadeUp(e.Type) {
		return &ir.Type{Kind: ir.KindRecord}
	}
	t := c.typeNamed(e.Type)
	c.require(t.Kind == ir.KindRecord, newOfAnyRecord)
	c.require(len(e.Fields) >= len(t.Fields), missingFields)
	c.require(len(e.Fields) <= len(t.Fields), extraFields)
	for i, f := range e.Fields[:min(len(e.Fields), len(t.Fields))] {
		place := i
		if named := fieldNamed(t, f.Name.Text); named >= 0 && named != i && c.makes(fieldsInAnyOrder) {
			place = named
		}
		c.require(t.Fields[place].Name == f.Name.Text, fieldsByPosition)
		c.expect(f.Value, t.Fields[place].Type, anyFieldValue)
	}
	return t
}

func (c *checker) newArray(e *syntax.NewArray) *ir.Type {
	if c.isMadeUp(e.Type) {
		return &ir.Type{Kind: ir.KindArray, Elem: c.expr(e.Init)}
	}
	t := c.typeNamed(e.Type)
	c.expect(e.Length, ir.Int, anyLength)
	if t.Kind != ir.KindArray {
		c.require(false, newOfAnyArray)
		return t
	}
	if elem := c.expect(e.Init, t.Elem, anyInitialElements); elem != t.Elem {
		return &ir.Type{Kind: ir.KindArray, Elem: elem}
	}
	return t
}
