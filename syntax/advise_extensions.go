package syntax

import (
	"strconv"

	"bobcat/internal/lang/diag"
)

// Courses add to Tiger, and their programs reach us. What they add is an error, but it is no slip, so the message
// says where it comes from. The words and symbols that they add are in the table of habits.

const extensionMain = "_main"

var extensionEscapes = map[rune]byte{'a': '\a', 'b': '\b', 'f': '\f', 'r': '\r', 'v': '\v'}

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

// onlyDeclarationsFollow reports whether the rest of the file is declarations, with no expression to run.
// An extension's declaration, such as `primitive f()`, counts as one.
func (p *parser) onlyDeclarationsFollow() bool {
	trial := newParser(&cursor{scanner: p.scanner})
	trial.log = &log{file: p.log.file}
	for trial.tok.kind.isDeclarator() {
		trial.declaration(trial.tok.kind, true)
		trial.accept(tSemicolon)
	}
	return trial.tok.kind == tEOF && p.surplus(tIn) <= 0 || trial.tok.kind == tName && trial.followedBy(tName, tString)
}

func (p *parser) refuseDeclarationsOnly() {
	p.refuse(errorAt(diag.ForeignSyntax, p.tok.Range, "%s", p.dialect.extension("a program of declarations only")).
		help("write `let` declarations `in` expressions `end`; the body of any `%s` goes after `in`", extensionMain))
}
