package syntax

import (
	"strings"
	"unicode/utf8"

	"bobcat/internal/lang/diag"
)

func (s *scanner) integerTooLarge(at Range) *problem {
	return errorAt(diag.IntegerTooLarge, at, "the number %s is too large", diag.Shortened(s.text[at.Start:at.End])).
		help("%s's integers run from %d to %d", s.dialect.title, -s.dialect.maxInteger-1, s.dialect.maxInteger)
}

const gapHelp = "to go on with a string on the next line, end this one with `\\` and start that one with `\\`"

// scanUnclosedString guesses that the string was meant to end before its line's last brackets.
func (s *scanner) scanUnclosedString() kind {
	line, _, _ := strings.Cut(s.text[s.pos:], "\n")
	p := errorAt(diag.UnclosedString, between(s.tok.Start, s.pos), "this string is never closed").help("end it with `\"`")
	if strings.ContainsAny(line, "“”") {
		p.help("end it with a straight `\"`; a curly quote does not end a string")
	} else if strings.Contains(line, `\"`) {
		p.help("end it with `\"`; `\\\"` is a quote inside the string, and `\\\\` a backslash")
	}
	s.reject(p)
	s.pos += Pos(len(strings.TrimRight(line, " \t);,")))
	return tInvalid
}

func (s *scanner) scanUnknownEscape(quote byte) byte {
	start := s.pos - 1
	c, size := utf8.DecodeRuneInString(s.text[s.pos:])
	if c != '\n' {
		s.pos += Pos(size)
	}
	p := errorAt(diag.BadEscape, between(start, s.pos), "%s is not an escape in %s", quoted(s.text[start:s.pos]), s.dialect.title)
	switch {
	case c == '\'':
		p.Message = "`\\'` is not an escape in a string"
		p.help("write `'` with no backslash")
	case s.dialect.stringGaps && strings.ContainsRune(gapBlanks, c):
		p.Message = "the white space after this `\\` does not end with a second one"
		p.help("%s; a backslash itself is `\\\\`", gapHelp)
	case s.dialect.extended && s.explainExtensionEscape(p, c):
	case c == '\n':
		p.help("a string may span lines with no backslash")
	case s.dialect.hasCodeEscapes():
		p.help("the escapes are `\\n`, `\\t`, `\\%c`, `\\\\` for a backslash, `\\^A` and the like, and a decimal code such as `\\013`", quote)
	default:
		p.help("the escapes are `\\n`, `\\t`, `\\\"` and `\\\\`; `char(13)` gives any other character")
	}
	s.reject(p)
	return 0
}

func (s *scanner) scanBadCharacter() kind {
	message, help := s.skipBadCharacter()
	if !s.tok.reported {
		s.reject(errorAt(diag.BadCharLiteral, s.scanned(), "%s", message).help("%s", help))
	}
	return tInvalid
}

// skipBadCharacter moves to the likely end of a malformed character literal, and says what is wrong.
func (s *scanner) skipBadCharacter() (message, help string) {
	read := s.text[s.tok.Start:s.pos]
	rest, _, closed := strings.Cut(s.restOfLine(), "'")
	switch {
	case read == "'" && s.at("''"):
		s.pos += 2
		return "a single quote needs a backslash between single quotes", "write `'\\''`"
	case read == "'" && s.at("'"):
		s.pos++
		return "this character literal is empty", "put one character between the quotes; a space is `' '`"
	case read == "'" && s.at("\n'"):
		s.pos += 2
		return "a character literal cannot hold a line end", "write `'\\n'`"
	case read == `'\'`:
		return "this character literal is never closed, as `\\'` is an escape", "a backslash is `'\\\\'`, and a single quote `'\\''`"
	case !closed || strings.ContainsAny(rest, "();"):
		return "this character literal is never closed", "end it with `'`"
	}
	content := read[1:] + rest
	s.pos += Pos(len(rest) + 1)
	if content == "/n" || content == "/t" {
		return "an escape starts with a backslash, not with `/`", "write `'\\" + content[1:] + "'`"
	}
	if utf8.RuneCountInString(content) == 1 {
		return quoted(content) + " takes more than one byte, and a character is one byte", "print it as a string: `writes(\"" + content + "\")`"
	}
	return "a character literal holds exactly one character", "text goes in double quotes: `writes(\"" + diag.Shortened(content) + "\")`"
}

// scanForeignQuote reads a kind of literal that the language lacks.
func (s *scanner) scanForeignQuote() kind {
	quote := s.text[s.pos : s.pos+1]
	s.pos++
	s.skipPast(quote)
	if s.dialect.strings {
		s.rejectOnce("quotes", s.singleQuotes())
	} else {
		s.rejectOnce("quotes", errorAt(diag.ForeignCharacter, s.scanned(), "%s has no strings or characters", s.dialect.title).
			help("every value is an `Int` or a `Bool`"))
	}
	return tInvalid
}

func (s *scanner) singleQuotes() *problem {
	e := errorAt(diag.ForeignCharacter, s.scanned(), "%s has no single quotes", s.dialect.title)
	text, closed := strings.CutSuffix(s.text[s.tok.Start+1:s.pos], "'")
	if closed && !strings.Contains(text, `"`) && !strings.HasSuffix(text, `\`) {
		e.replace(`"` + text + `"`)
	} else {
		text = "a"
	}
	if len(strings.TrimPrefix(text, `\`)) == 1 {
		return e.help("a character is a string of length one, in double quotes: `\"%s\"`", text)
	}
	return e.help("a string goes in double quotes: `\"%s\"`", diag.Shortened(text))
}
