package checker

import (
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

type fieldKey struct {
	record *ir.Type
	name   string
}

func (c *checker) typeNamed(name *syntax.Name) *ir.Type {
	c.noteType(name)
	s := c.types.lookup(name.Text)
	switch {
	case s == nil:
		c.unknownType(name)
	case s.kind != doubtful:
		return s.typ
	}
	return ir.Invalid
}

// typeGroup checks consecutive types, which may all refer to each other.
func (c *checker) typeGroup(checked []ir.Decl, group []*syntax.TypeDecl) []ir.Decl {
	mark := len(c.types.stack)
	for _, d := range group {
		s := c.declare(&c.types, &d.Name, symbol{kind: declaredType, typ: c.newType(d)})
		c.requireDistinct(s, mark, "in one group of types")
		if c.onDamagedLine(d.Range) && c.notes == nil { // an editor would rather have a doubtful type than none
			s.kind, s.typ = doubtful, ir.Invalid
		}
	}
	for i := range group {
		c.resolveAlias(group, mark, i)
	}
	for i, d := range group {
		t := c.types.stack[mark+i].typ
		switch {
		case t == ir.Invalid:
		case d.Form == syntax.ArrayForm:
			t.Elem = c.typeNamed(&d.Of)
		case d.Form == syntax.RecordForm:
			c.declareFields(t, d.Fields)
		}
		checked = append(checked, &ir.TypeDecl{Range: d.Range, Name: d.Name.Text, Type: t, Alias: d.Form == syntax.AliasForm})
	}
	return checked
}

// newType returns the type that d defines, still empty, or nil for an alias.
func (c *checker) newType(d *syntax.TypeDecl) *ir.Type {
	if d.Form == syntax.AliasForm {
		return nil
	}
	t := &ir.Type{Kind: ir.KindRecord, Name: d.Name.Text}
	if d.Form == syntax.ArrayForm {
		t.Kind = ir.KindArray
	}
	c.typeAt[t] = d.Name.Range
	return t
}

// resolveAlias follows the aliases from member i of the group to a real type, and gives that type to each
// alias on the way.
func (c *checker) resolveAlias(group []*syntax.TypeDecl, mark, i int) {
	members := c.types.stack[mark:]
	var path []int
	t := members[i].typ
	for t == nil {
		if members[i].pending {
			c.typeCycle(group, path[slices.Index(path, i):])
			t = ir.Invalid
			break
		}
		members[i].pending = true
		path = append(path, i)
		if next := c.types.lookup(group[i].Of.Text); next != nil && next.typ == nil && next.kind == declaredType {
			c.noteType(&group[i].Of)
			i = next.index - mark
		} else {
			t = c.typeNamed(&group[i].Of)
		}
	}
	for _, passed := range path {
		members[passed].typ = t
		members[passed].noteAlias()
	}
}

func (c *checker) typeCycle(group []*syntax.TypeDecl, cycle []int) {
	start := slices.Index(cycle, slices.Min(cycle))
	name := group[cycle[start]].Name
	route := listOf(len(cycle), func(i int) string {
		d := group[cycle[(start+i)%len(cycle)]]
		return diag.Shortened(d.Name.Text) + " = " + diag.Shortened(d.Of.Text)
	})
	c.errorf(name.Range, diag.TypeCycle, "the type %s is only another name for itself: `%s`", quote(name.Text), route).
		help("a type can refer to itself only through a record or an array")
}

func (c *checker) declareFields(record *ir.Type, fields []syntax.TypedName) {
	for i, d := range fields {
		field := &ir.Field{Name: d.Name.Text, Type: c.typeNamed(&d.Type), Index: i, Range: spanOf(d)}
		if first := c.fields[fieldKey{record, field.Name}]; first != nil {
			c.duplicate(field.Name, d.Name.Range, first.Range, "among the fields of "+quote(record.Name))
			c.types.lookup(record.Name).kind = doubtful
		}
		c.fields[fieldKey{record, field.Name}] = field
		c.noteFieldDeclared(record, &fields[i].Name, field.Type)
		record.Fields = append(record.Fields, field)
	}
}
