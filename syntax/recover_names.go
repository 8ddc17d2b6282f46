package syntax

import "bobcat/internal/lang/diag"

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
	p.slipOnce(p.namesFrom, foreignList, e.help("each name has its own type: write `%s`", p.dialect.habits.Typed(diag.Shortened(name.Text), diag.Shortened(typ))))
	return typed
}
