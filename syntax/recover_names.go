package syntax

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/habit"
)

// atTypeBeforeName recognises `int n` and `point p`, but not `n int`.
func (p *cursor) atTypeBeforeName() bool {
	if p.tok.kind != tTypeName && p.tok.kind != tName || p.byteAt(p.tok.End) == ':' || !p.followedBy(tName) {
		return false
	}
	isType := func(word string) bool { return habit.IsType(word) || p.typeNames[word] }
	return isType(p.word()) && (!isType(p.nextWord()) || p.word() == "int" || p.word() == "string")
}

func (p *cursor) repairTypeBeforeName() TypedName {
	typ, name := p.takeName(), p.takeName()
	at, meant := p.from(typ.Range.Start).Range, p.dialect.typed(name.Text, p.dialect.habits.Type(typ.Text))
	p.slipOnce(p.namesFrom, foreignList, errorAt(diag.ForeignSyntax, at, "the type comes after the name in %s", p.dialect.title).
		help("write %s", quoted(meant)).replace(meant))
	return TypedName{Name: name, Type: Name{Extent: typ.Extent}}
}

// repairColon reports that the `:` after a name is missing, and returns whether the type follows.
func (p *cursor) repairColon(name Name) bool {
	e := p.expected("`:` and the type of " + quoted(name.Text))
	if p.tok.kind == tEqual && p.followedBy(tName, tTypeName) {
		p.next()
	}
	typ, typed := "TYPE", p.tok.kind == tTypeName || p.tok.kind == tName
	if typed {
		typ = p.dialect.habits.Type(p.word())
	} else if own := p.dialect.habits.Type("int"); own != "int" { // the name differs from the one that people know
		typ = own
	}
	p.slipOnce(p.namesFrom, foreignList, e.help("each name has its own type: write `%s`", p.dialect.typed(diag.Shortened(name.Text), diag.Shortened(typ))))
	return typed
}

// typed writes a name with its type, as the language's examples do.
func (d *dialect) typed(name, typ string) string {
	if d.spacedColon {
		return name + " : " + typ
	}
	return name + ": " + typ
}
