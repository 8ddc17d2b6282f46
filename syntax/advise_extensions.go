package syntax

import (
	"strconv"

	"bobcat/internal/lang/diag"
)

// Courses add to Tiger, and their programs reach us. What they add is an error, but it is no slip,
// so the message says where it comes from.

const extensionMain = "_main"

var (
	extensionSymbols = map[string]bool{"%": true, "^": true, "//": true}
	extensionEscapes = map[rune]byte{'a': '\a', 'b': '\b', 'f': '\f', 'r': '\r', 'v': '\v'}
	// extensionWords start declarations, and are plain names anywhere else. Each has its cure.
	extensionWords = map[string]string{
		"import":    "a program is one file, so copy the declarations into its `let`",
		"primitive": "the library needs no declaration, and any other function needs `function` and a body",
		"class":     objectHelp,
		"method":    objectHelp,
	}
)

const objectHelp = "there are no objects: declare a record type, and functions that take the record"

// extension returns the message for something that only some courses have.
func (d *dialect) extension(what string) string {
	return what + " is a course's extension, and not part of " + d.title
}

// explainExtensionEscape rewords e, the error for an unknown escape, if c makes it an extension.
func (s *scanner) explainExtensionEscape(e *problem, c rune) bool {
	code, known := extensionEscapes[c]
	if digits := s.text[s.pos:min(int(s.pos)+2, len(s.text))]; c == 'x' && len(digits) == 2 {
		if value, err := strconv.ParseUint(digits, 16, 8); err == nil {
			s.pos += 2
			code, known, e.Range.End = byte(value), true, s.pos
		}
	}
	if known {
		e.Message = s.dialect.extension("the escape " + quoted(s.text[e.Range.Start:e.Range.End]))
		e.help("write its decimal code: `\\%03d`", code)
	}
	return known
}

// atExtension reports whether an extension's declaration starts here, where a name cannot stand.
func (p *parser) atExtension() bool {
	return p.dialect.extended && p.tok.kind == tName && extensionWords[p.word()] != "" && p.followedBy(tName, tString, tLBrace)
}

// refuseExtension ends the file, since the rest will use whatever the word declares.
func (p *parser) refuseExtension(word Name) {
	p.refuse(errorAt(diag.ForeignSyntax, word.Range, "%s", p.dialect.extension(quoted(word.Text))).
		help("%s", extensionWords[word.Text]))
}

// onlyDeclarationsFollow reports whether the rest of the file is declarations, with no expression to run.
func (p *parser) onlyDeclarationsFollow() bool {
	trial := newParser(&cursor{scanner: p.scanner})
	trial.log = &log{file: p.log.file}
	for trial.tok.kind.isDeclarator() {
		trial.declaration(trial.tok.kind, true)
		trial.accept(tSemicolon)
	}
	return trial.tok.kind == tEOF && p.surplus(tIn) <= 0 || trial.atExtension()
}

func (p *parser) refuseDeclarationsOnly() {
	p.refuse(errorAt(diag.ForeignSyntax, p.tok.Range, "%s", p.dialect.extension("a program of declarations only")).
		help("write `let` declarations `in` expressions `end`; the body of any `%s` goes after `in`", extensionMain))
}

// repairNew handles `new` before the name of a type, in a language where it is a plain name.
func (p *parser) repairNew(word Name) Expr {
	const help = "a record is `point {x = 1}`, and an array `row [10] of 0`"
	if !p.followedBy(tLBrace, tLBracket) {
		p.fail(errorAt(diag.ForeignSyntax, word.Range, "%s", p.dialect.extension("making an object with `new`")).help(help))
		return p.bad(word.Range.Start)
	}
	p.slip(errorAt(diag.ForeignSyntax, word.Range, "`new` is Hobbes, not %s", p.dialect.title).help("remove it: " + help))
	return p.operand()
}
