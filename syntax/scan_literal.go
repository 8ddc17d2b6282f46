package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// scanInteger accepts the number just above the largest integer, since a minus may stand before it.
// The parser checks that one does.
func (s *scanner) scanInteger() kind {
	s.number = 0
	tooLarge := s.dialect.maxInteger + 2
	for ; isDigit(s.byteAt(s.pos)); s.pos++ {
		s.number = min(s.number*10+int64(s.text[s.pos]-'0'), tooLarge)
	}
	if s.number == tooLarge {
		s.reject(s.integerTooLarge(s.scanned()))
		s.number = 1
	}
	return tInteger
}

func (s *scanner) scanString() kind {
	if !s.dialect.hasQuotes() {
		return s.scanForeignQuote()
	}
	s.pos++
	end, closed := s.stringEnd()
	if !closed {
		return s.scanUnclosedString()
	}
	s.decoded = s.unescape(end)
	s.countTokens(stringCost(s.decoded))
	s.pos = end + 1
	return tString
}

// stringEnd finds the closing quote. In `\^\` the second backslash escapes nothing.
func (s *scanner) stringEnd() (end Pos, closed bool) {
	for i := int(s.pos); i < len(s.text); i++ {
		switch s.text[i] {
		case '"':
			return Pos(i), true
		case '\\':
			if i++; s.dialect.hasCodeEscapes() && strings.HasPrefix(s.text[i:], `^\`) {
				i++
			} else if end, closed := s.gapEnd(Pos(i)); closed {
				i = int(end)
			} else if end > Pos(i) {
				i-- // the white space is text, and may hold a line end
			}
		case '\n':
			s.doubts |= oneLineStrings
			if s.mode&oneLineStrings != 0 {
				return 0, false
			}
		}
	}
	s.mode |= oneLineStrings // or each later quote would search the rest of the file again
	return 0, false
}

// gapBlanks may stand between two backslashes. Decoding has made every line end \n.
const gapBlanks = " \t\f\n"

// gapEnd returns where the white space after a backslash ends, and whether a second backslash stands there.
func (s *scanner) gapEnd(start Pos) (end Pos, closed bool) {
	if !s.dialect.stringGaps {
		return start, false
	}
	end = Pos(len(s.text) - len(strings.TrimLeft(s.text[start:], gapBlanks)))
	return end, end > start && s.byteAt(end) == '\\'
}

// skipGap skips white space between two backslashes, if the first of them is here.
func (s *scanner) skipGap() bool {
	if s.text[s.pos] != '\\' {
		return false
	}
	end, closed := s.gapEnd(s.pos + 1)
	if closed {
		s.pos = end + 1
	}
	return closed
}

// unescape returns the value of the string that runs up to end.
func (s *scanner) unescape(end Pos) string {
	if raw := s.text[s.pos:end]; !strings.Contains(raw, `\`) && (!s.dialect.stringGaps || !strings.Contains(raw, "\n")) {
		return raw
	}
	value := make([]byte, 0, end-s.pos)
	for s.pos < end && !s.givenUp() {
		if s.text[s.pos] == '\n' && s.dialect.stringGaps && !s.tok.reported {
			s.reject(errorAt(diag.UnclosedString, between(s.tok.Start, s.tok.Start+1), "this string is not closed on its line").
				help("write `\\n` for a line end; %s", gapHelp))
		}
		if !s.skipGap() {
			value = append(value, s.scanByte('"'))
		}
	}
	return string(value)
}

// scanByte reads one byte of a literal, or one escape.
func (s *scanner) scanByte(quote byte) byte {
	c := s.text[s.pos]
	s.pos++
	if c != '\\' {
		return c
	}
	switch c := s.byteAt(s.pos); {
	case c == 'n':
		s.pos++
		return '\n'
	case c == 't':
		s.pos++
		return '\t'
	case c == '\\' || c == quote:
		s.pos++
		return c
	case c == '"':
		s.pos++
		s.log.report(warningAt(diag.NeedlessEscape, between(s.pos-2, s.pos), "a double quote needs no backslash between single quotes").
			help("write `'\"'`").replace(`"`))
		return c
	case c == '^' && s.dialect.hasCodeEscapes():
		return s.scanControlEscape()
	case isDigit(c) && s.dialect.hasCodeEscapes():
		return s.scanDecimalEscape()
	default:
		return s.scanUnknownEscape(quote)
	}
}

func (s *scanner) scanControlEscape() byte {
	start := s.pos - 1
	s.pos++
	c := s.byteAt(s.pos)
	if s.dialect.firstControl <= c && c <= '_' {
		s.pos++
		return c ^ '@'
	}
	if ' ' <= c && c <= '~' && c != '"' && c != '\'' {
		s.pos++
	}
	signs := `@ [ \ ] ^ _`
	if s.dialect.firstControl == '?' {
		signs += " ?"
	}
	s.reject(errorAt(diag.BadEscape, between(start, s.pos), "%s is not a control character", quoted(s.text[start:s.pos])).
		help("`\\^` takes a capital letter or one of `%s`", signs))
	return 0
}

func (s *scanner) scanDecimalEscape() byte {
	const length = len(`\ddd`)
	start, value := s.pos-1, 0
	for ; int(s.pos-start) < length && isDigit(s.byteAt(s.pos)); s.pos++ {
		value = value*10 + int(s.text[s.pos]-'0')
	}
	at, text := between(start, s.pos), quoted(s.text[start:s.pos])
	if int(s.pos-start) < length {
		s.reject(errorAt(diag.BadEscape, at, "the escape %s needs exactly three digits", text).help("write `\\%03d`", value))
	} else if value > 255 {
		s.reject(errorAt(diag.BadEscape, at, "the escape %s is out of range", text).help("character codes are decimal, from `\\000` to `\\255`"))
	}
	return byte(value)
}

func (s *scanner) scanCharacter() kind {
	if !s.dialect.characters {
		return s.scanForeignQuote()
	}
	s.pos++
	if c := s.byteAt(s.pos); c == '\'' || c == '\n' {
		return s.scanBadCharacter()
	}
	s.number = int64(s.scanByte('\''))
	if s.byteAt(s.pos) != '\'' {
		return s.scanBadCharacter()
	}
	s.pos++
	return tCharacter
}
