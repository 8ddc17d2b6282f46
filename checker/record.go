package checker

import (
	"iter"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func (c *checker) selection(e *syntax.Select) ir.Expr {
	record := c.expr(e.Record)
	c.noteField(typeOf(record), &e.Field)
	field := c.fields[fieldKey{typeOf(record), e.Field.Text}]
	if field == nil {
		c.noSuchField(record, &e.Field)
		return c.invalid(e.Range)
	}
	return &ir.Select{Node: c.node(e.Range, field.Type), At: e.Field.Range.Start, Record: record, Field: field}
}

func (c *checker) noSuchField(record ir.Expr, name *syntax.Name) {
	t := typeOf(record)
	if t == ir.Invalid || name.Text == "" || !c.wantsError(name.Range) {
		return
	}
	if t.Kind != ir.KindRecord {
		c.notARecord(record)
		return
	}
	f := c.errorf(name.Range, diag.UnknownField, "%s has no field %s", c.a(t), quote(name.Text))
	f.note(c.typeAt[t], "%s is declared here, with %s", quote(t.Name), fieldsOf(t))
	if near := c.nearest(name.Text, fieldNames(t)); near != "" {
		f.meant(near)
	}
}

func (c *checker) notARecord(e ir.Expr) {
	t, text := typeOf(e), c.excerpt(e.Info().Range)
	f := c.errorf(e.Info().Range, diag.NotARecord, "only a record has fields, but this is %s", c.a(t))
	switch {
	case t == ir.String:
		f.help("strings are handled by functions, such as `size(%s)`", text)
	case t.Kind == ir.KindArray && t.Elem.Kind == ir.KindRecord:
		f.help("choose an element first, as in `%s[0]`; an array itself has no fields, not even its length", text)
	case t.Kind == ir.KindArray:
		f.help("an array does not tell its length, so keep that in a variable")
	}
}

func fieldNames(record *ir.Type) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, field := range record.Fields {
			if !yield(field.Name) {
				return
			}
		}
	}
}

func fieldsOf(record *ir.Type) string {
	if len(record.Fields) == 0 {
		return "no fields"
	}
	return "the fields " + listOf(len(record.Fields), func(i int) string { return quote(record.Fields[i].Name) })
}

func (c *checker) index(e *syntax.Index) ir.Expr {
	array := c.expr(e.Array)
	t := typeOf(array)
	if field, named := e.Index.(*syntax.String); named && t.Kind == ir.KindRecord {
		c.notAnArray(array, c.text(field))
		return c.invalid(e.Range)
	}
	index := c.exprOf(e.Index, ir.Int, "an index must be")
	if t.Kind == ir.KindArray {
		return &ir.Index{Node: c.node(e.Range, t.Elem), At: e.Bracket, Array: array, Index: index}
	}
	if t != ir.Invalid {
		c.notAnArray(array, index)
	}
	return c.invalid(e.Range)
}

func (c *checker) notAnArray(e, index ir.Expr) {
	t, text := typeOf(e), c.excerpt(e.Info().Range)
	f := c.errorf(e.Info().Range, diag.NotAnArray, "only an array can be indexed, but this is %s", c.a(t))
	if t == ir.String {
		f.help("`substring(%s, %s, 1)` gives one character of a string", text, c.excerpt(index.Info().Range))
	} else if key, named := index.(*ir.Text); named && c.fields[fieldKey{t, key.Value}] != nil {
		f.help("a field is chosen by its name, as in `%s.%s`", text, diag.Shortened(key.Value))
	} else if len(t.Fields) > 0 {
		f.help("a field is chosen by its name, as in `%s.%s`", text, diag.Shortened(t.Fields[0].Name))
	}
}

func (c *checker) newRecord(e *syntax.NewRecord) ir.Expr {
	t := c.createdType(&e.Type, ir.KindRecord)
	values := make([]ir.Expr, len(e.Fields))
	for i, field := range e.Fields {
		c.noteField(t, &e.Fields[i].Name)
		values[i] = c.expr(field.Value)
	}
	if t != ir.Invalid && c.listsFields(e, t) {
		for i, field := range t.Fields {
			if !fits(values[i], field.Type) {
				c.mismatch(values[i], field.Type, diag.TypeMismatch, "the field "+quote(field.Name)+" holds").
					note(field.Range, "the field is declared here")
			}
		}
	}
	return &ir.NewRecord{Node: c.node(e.Range, t), Fields: values}
}

// listsFields checks that e names exactly the record's fields, in their order.
func (c *checker) listsFields(e *syntax.NewRecord, record *ir.Type) bool {
	i := 0
	for i < len(e.Fields) && i < len(record.Fields) && e.Fields[i].Name.Text == record.Fields[i].Name {
		i++
	}
	if i == len(e.Fields) && i == len(record.Fields) {
		return true
	}
	if !c.damaged(e.Range) {
		c.wrongField(e, record, i).
			note(c.typeAt[record], "%s is declared here", quote(record.Name)).
			help("list every field, in the declared order: `%s%s {%s}`", c.newWord, diag.Shortened(e.Type.Text), blankFields(record))
	}
	return false
}

// wrongField reports place i, the first where e and the record's declaration differ.
func (c *checker) wrongField(e *syntax.NewRecord, record *ir.Type, i int) *finding {
	if i == len(e.Fields) {
		return c.errorf(e.Range, diag.FieldList, "the field %s is given no value", quote(record.Fields[i].Name))
	}
	name := e.Fields[i].Name
	switch field := c.fields[fieldKey{record, name.Text}]; {
	case field == nil:
		return c.errorf(name.Range, diag.FieldList, "%s has no field %s", c.a(record), quote(name.Text))
	case field.Index < i:
		return c.errorf(name.Range, diag.FieldList, "the field %s is given twice", quote(name.Text))
	}
	return c.errorf(name.Range, diag.FieldList, "the field %s must come before %s", quote(record.Fields[i].Name), quote(name.Text))
}

func (c *checker) newArray(e *syntax.NewArray) ir.Expr {
	t := c.createdType(&e.Type, ir.KindArray)
	length := c.exprOf(e.Length, ir.Int, "the size of an array must be")
	init := c.expr(e.Init)
	if t != ir.Invalid && !fits(init, t.Elem) {
		c.mismatch(init, t.Elem, diag.TypeMismatch, "each element of "+quote(t.Name)+" is").
			note(c.typeAt[t], "the array's type is declared here")
	}
	return &ir.NewArray{Node: c.node(e.Range, t), At: e.Range.Start, Length: length, Init: init}
}

// createdType returns the named type, if it is of the kind that this form of creation makes.
func (c *checker) createdType(name *syntax.Name, kind ir.Kind) *ir.Type {
	t := c.typeNamed(name)
	if t.Kind == kind || t == ir.Invalid {
		return t
	}
	var f *finding
	if kind == ir.KindRecord {
		f = c.errorf(name.Range, diag.NotARecord, "%s with braces makes a record, but %s is no record type", c.creator, quote(name.Text))
	} else {
		f = c.errorf(name.Range, diag.NotAnArray, "%s with square brackets makes an array, but %s is no array type", c.creator, quote(name.Text)).
			help("name the type of the array, not of its elements: declare `type row = array of %s`, and write `%srow [...] of ...`", diag.Shortened(name.Text), c.newWord)
	}
	if isComposite(t) {
		f.help("%s", c.howToMake(name.Text, t))
	}
	c.noteDeclaration(f, c.types.lookup(name.Text))
	return ir.Invalid
}

// howToMake shows how to create a record or an array of the type.
func (c *checker) howToMake(name string, t *ir.Type) string {
	if t.Kind == ir.KindArray {
		return "to make an array, write `" + c.newWord + diag.Shortened(name) + " [size] of value`"
	}
	return "to make a record, write `" + c.newWord + diag.Shortened(name) + " {" + blankFields(t) + "}`"
}

func blankFields(record *ir.Type) string {
	return listOf(len(record.Fields), func(i int) string { return diag.Shortened(record.Fields[i].Name) + " = ..." })
}
