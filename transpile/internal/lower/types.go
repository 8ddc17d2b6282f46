package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/c"
)

var (
	wideType   = &c.Type{Name: "int64_t"}
	byteType   = &c.Type{Name: "unsigned char"}
	stringType = &c.Type{Name: "bc_string", IsReference: true}
	// A string of at most one byte is outside the heap.
	shortStringType = &c.Type{Name: "bc_string", IsShortString: true}
	nilType         = &c.Type{Name: "void", Pointers: 1, IsReference: true}
)

// structure is the struct for a record or array type.
type structure struct {
	tag       *c.Symbol
	reference *c.Type
}

func pointerTo(t *c.Type) *c.Type {
	return &c.Type{Name: t.Name, Struct: t.Struct, Pointers: t.Pointers + 1, IsShortString: t.IsShortString}
}

func (l *lowerer) cType(t *ir.Type) *c.Type {
	l.unit.UsesHeap = l.unit.UsesHeap || t.IsReference()
	switch t.Kind {
	case ir.KindVoid:
		return c.Void
	case ir.KindBool:
		return c.Bool
	case ir.KindChar:
		return byteType
	case ir.KindString:
		return stringType
	case ir.KindRecord, ir.KindArray:
		return l.structure(t).reference
	case ir.KindNil:
		return nilType
	default:
		return c.Int32
	}
}

// typeHolding returns the type for a variable that only ever has these values.
func (l *lowerer) typeHolding(t *ir.Type, values ranges.Interval) *c.Type {
	general := l.cType(t)
	if general == stringType && values.Within(ranges.ZeroOrOne) {
		l.unit.HasShortStrings = true
		return shortStringType
	}
	return general
}

func (l *lowerer) variableType(v *ir.Var) *c.Type {
	return l.typeHolding(v.Type, l.Ranges.OfVariable(v))
}

func (l *lowerer) structure(t *ir.Type) *structure {
	if l.structs[t] == nil {
		tag := &c.Symbol{Name: t.Name}
		l.structs[t] = &structure{tag, &c.Type{Struct: tag, Pointers: 1, IsReference: true}}
	}
	return l.structs[t]
}

func (l *lowerer) field(record *ir.Type, f *ir.Field) *c.Symbol {
	if l.fields[f] == nil {
		l.fields[f] = &c.Symbol{Name: f.Name, Type: l.typeHolding(f.Type, l.Ranges.OfField(record, f))}
	}
	return l.fields[f]
}

// typeDecl defines a type's struct at the top of the file. An alias needs none, and leaves a comment.
func (l *lowerer) typeDecl(decl *ir.TypeDecl) {
	section := l.comments.leading([]c.Stmt{blank}, decl.Range.Start)
	from := len(section)
	if decl.Alias {
		section = append(section, &c.Comment{Text: "The type " + decl.Name + " is " + decl.Type.Name + "."})
	} else {
		l.unit.UsesHeap = true
		margin := c.Margin{Line: l.lineAt(decl.Range.Start)}
		section = append(section, &c.Struct{Margin: margin, Tag: l.structure(decl.Type).tag, Fields: l.members(decl)})
	}
	section = l.comments.annotate(section, from, decl.Range.End)
	if !decl.Alias && decl.Type.Kind == ir.KindRecord {
		section = append(section, &c.Do{X: l.recordLayout(decl.Type)})
	}
	l.unit.Types = append(l.unit.Types, section...)
}

func (l *lowerer) members(decl *ir.TypeDecl) []c.Stmt {
	if decl.Type.Kind == ir.KindArray {
		element := l.typeHolding(decl.Type.Elem, l.Ranges.OfElements(decl.Type))
		return []c.Stmt{
			&c.Decl{Symbol: &c.Symbol{Name: string(lengthField), Type: c.Int32}},
			&c.Decl{Symbol: &c.Symbol{Name: string(itemsField), Type: element, IsItems: true}, IsArray: true},
		}
	}
	var members []c.Stmt
	for _, f := range decl.Type.Fields {
		members = l.comments.leading(members, f.Range.Start)
		members = append(members, &c.Decl{Margin: c.Margin{Line: l.lineAt(f.Range.Start)}, Symbol: l.field(decl.Type, f)})
		// On the declaration's last line, a comment is more likely about the type than this field.
		if l.source.Line(f.Range.End) < l.source.Line(decl.Range.End) {
			members = l.comments.annotate(members, len(members)-1, f.Range.End)
		}
	}
	if members == nil {
		filler := &c.Symbol{Name: "unused", Type: byteType}
		return []c.Stmt{&c.Decl{Symbol: filler, Margin: c.Margin{Trailing: "C has no empty struct"}}}
	}
	return members
}

// recordLayout tells the collector where a record's references are.
func (l *lowerer) recordLayout(t *ir.Type) c.Expr {
	tag := l.structure(t).tag
	args := []c.Expr{tag}
	for _, f := range t.Fields {
		if l.field(t, f).Type.IsReference {
			args = append(args, c.CallOf("offsetof", &c.Type{Struct: tag}, l.field(t, f)))
		}
	}
	if len(args) == 1 {
		return c.CallOf("BC_PLAIN_RECORD", tag)
	}
	return c.CallOf("BC_RECORD", args...)
}
