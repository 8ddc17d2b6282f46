package checker

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Names is what each name in a program stands for. Like a Program, only this module can look inside.
type Names = names.Sealed

// Resolve finds what a program's names stand for, as far as its errors allow.
func Resolve(f *syntax.File) *Names {
	c := newChecker(f)
	c.notes = &notebook{Index: names.Index{Fields: map[*ir.Type]names.Scope{}}, fields: map[fieldKey]*names.Symbol{}}
	c.notes.Mentions = make([]names.Mention, 0, len(f.Source.Text)/bytesPerName)
	for _, in := range []*namespace{&c.values, &c.types} {
		for _, s := range in.stack {
			in.enter(s)
		}
	}
	c.file(f)
	return names.Seal(&c.notes.Index)
}

// bytesPerName is about what programs have, so that the list of mentions seldom grows.
const bytesPerName = 10

// A notebook collects the mentions of names. Only Resolve keeps one.
type notebook struct {
	names.Index
	fields map[fieldKey]*names.Symbol
}

// enter gives a symbol its entry in the index.
func (n *namespace) enter(s *symbol) {
	s.entry = &names.Symbol{Name: s.slot.name, At: s.at, Outer: n.below(s.index).Innermost}
	switch {
	case s.kind == libraryFunction:
		s.entry.Kind, s.entry.Library = names.Function, &ir.Library[s.builtin]
	case s.function != nil:
		s.entry.Kind = names.Function
	case s.kind == parameter:
		s.entry.Kind, s.entry.Type = names.Parameter, s.variable.Type
	case s.variable != nil:
		s.entry.Kind, s.entry.Type = names.Variable, s.variable.Type
	default:
		s.entry.Kind, s.entry.Type = names.Type, s.typ
	}
}

// below returns the scope made of the stack's first symbols.
func (n *namespace) below(height int) names.Scope {
	for height > 0 && n.stack[height-1].entry == nil { // the symbols that loseTrack declares have no entry
		height--
	}
	if height == 0 {
		return names.Scope{}
	}
	return names.Scope{Innermost: n.stack[height-1].entry}
}

func (c *checker) noteMention(at syntax.Range, role names.Role, s *names.Symbol) *names.Mention {
	c.notes.Mentions = append(c.notes.Mentions, names.Mention{
		At: at, Role: role, Symbol: s, Values: c.values.below(len(c.values.stack)), Types: c.types.below(len(c.types.stack)),
	})
	return &c.notes.Mentions[len(c.notes.Mentions)-1]
}

func (c *checker) noteDeclared(in *namespace, s *symbol) {
	if c.notes != nil {
		in.enter(s)
		c.noteMention(s.at, names.AsDeclaration, s.entry)
	}
}

func (c *checker) noteValue(name *syntax.Name) { c.noteUse(&c.values, name, names.AsValue) }
func (c *checker) noteType(name *syntax.Name)  { c.noteUse(&c.types, name, names.AsType) }

func (c *checker) noteUse(in *namespace, name *syntax.Name, role names.Role) {
	if c.notes == nil {
		return
	}
	mention := c.noteMention(name.Range, role, nil)
	if s := in.lookup(name.Text); s != nil {
		mention.Symbol = s.entry
	}
}

// noteUnparsed marks code that did not parse, and notes the names in the parser's guess at it.
// Checking a guess may give false errors, so Resolve returns no errors.
func (c *checker) noteUnparsed(n syntax.Node) {
	if c.notes == nil {
		return
	}
	c.noteMention(n.Span(), names.Unparsed, nil)
	if bad, ok := n.(*syntax.Bad); ok && bad.Partial != nil {
		c.expr(bad.Partial)
	}
}

// noteAlias completes the entry of a type whose meaning was not known when it was declared.
func (s *symbol) noteAlias() {
	if s.entry != nil {
		s.entry.Type = s.typ
	}
}

func (c *checker) noteFieldDeclared(record *ir.Type, name *syntax.Name, t *ir.Type) {
	if c.notes != nil {
		field := &names.Symbol{Name: name.Text, Kind: names.Field, At: name.Range, Type: t, Outer: c.notes.Fields[record].Innermost}
		c.notes.fields[fieldKey{record, name.Text}], c.notes.Fields[record] = field, names.Scope{Innermost: field}
		c.noteMention(name.Range, names.AsDeclaration, field)
	}
}

func (c *checker) noteField(record *ir.Type, name *syntax.Name) {
	if c.notes != nil {
		c.noteMention(name.Range, names.AsField, c.notes.fields[fieldKey{record, name.Text}]).Values = c.notes.Fields[record]
	}
}

// noteStages notes Walter's functions, which only the pipeline can name.
func (c *checker) noteStages(s *syntax.Stream) {
	if c.notes == nil {
		return
	}
	var all names.Scope
	named := map[string]*names.Symbol{}
	for _, st := range s.Stages {
		all.Innermost = &names.Symbol{Name: st.Name.Text, Kind: names.Function, At: st.Name.Range, Outer: all.Innermost}
		named[st.Name.Text] = all.Innermost
		c.noteMention(st.Name.Range, names.AsDeclaration, all.Innermost)
	}
	if s.Pipeline == nil {
		c.noteMention(s.Main, names.Unparsed, nil).Values = all
	}
	for _, name := range s.Pipeline {
		c.noteMention(name.Range, names.AsStage, named[name.Text]).Values = all
	}
}
