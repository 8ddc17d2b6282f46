package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// atTypeBeforeName recognises `int n` and `point p`, but not `n int`.
func (p *cursor) atTypeBeforeName() bool {
	if p.tok.kind != tTypeName && p.tok.kind != tName || p.byteAt(p.tok.End) == ':' || !p.followedBy(tName) {
		return false
	}
	isType := func(word string) bool {
		return foreignTypes[strings.ToLower(word)] != "" || p.dialect.has(tType) && p.declaresType(word)
	}
	return isType(p.word()) && (!isType(p.nextWord()) || p.atWord("int string"))
}

// declaresType looks for the declaration above, unless the file is too large to search for each slip.
func (p *cursor) declaresType(name string) bool {
	return len(p.text) <= maxGuessedText && p.log != nil && strings.Contains(p.text[:p.pos], "type "+name+" ")
}

func (p *cursor) repairTypeBeforeName() TypedName {
	typ, name := p.takeName(), p.takeName()
	at, meant := p.from(typ.Range.Start).Range, p.dialect.typed(name.Text, p.dialect.ownType(typ.Text))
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
		typ = p.dialect.ownType(p.word())
	} else if p.dialect.lineComments {
		typ = "Int"
	}
	p.slipOnce(p.namesFrom, foreignList, e.help("each name has its own type: write `%s`", p.dialect.typed(shortened(name.Text), shortened(typ))))
	return typed
}

// typed writes a name with its type, as the language's examples do.
func (d *dialect) typed(name, typ string) string {
	if d.lineComments {
		return name + " : " + typ
	}
	return name + ": " + typ
}
