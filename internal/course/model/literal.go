package model

import (
	"math"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

var (
	octalLiterals  = Scanning.mistake("a leading zero makes a literal octal", all...)
	signedLiterals = Scanning.mistake("a minus before a digit belongs to the literal", all...)
	literalsWrap   = Scanning.mistake("a literal that is too large wraps", all...)

	oneLineStrings   = Scanning.mistake("a string cannot span lines", bobcat, kitty, hobbes)
	noEmptyStrings   = Scanning.mistake("a string cannot be empty", family...)
	noEscapedQuote   = Scanning.mistake(`\" ends a string`, family...)
	quoteLooksBack   = Scanning.mistake(`the quote in \\" does not end a string`, family...)
	commentsFirst    = Scanning.mistake("comments are removed from strings too", family...)
	asciiStrings     = Scanning.mistake("a string cannot hold a byte above 127", family...)
	escapesInTurn    = Scanning.mistake(`escapes are replaced in turn, so \\n holds a newline`, family...)
	anyEscape        = Scanning.mistake("an unknown escape stands for its character", family...)
	cEscapes         = Scanning.mistake(`C's \r is an escape`, family...)
	eitherQuote      = Scanning.mistake(`\' is an escape in a string`, family...)
	tigerEscapes     = Scanning.mistake(`\ddd and \^c are escapes`, hobbes)
	octalEscapes     = Scanning.mistake(`\ddd is octal`, bobcat, kitty, tiger)
	shortEscapes     = Scanning.mistake(`\ddd may have fewer digits`, bobcat, kitty, tiger)
	longEscapes      = Scanning.mistake(`\ddd takes every digit that follows`, bobcat, kitty, tiger)
	escapesWrap      = Scanning.mistake(`\ddd may be above 255`, bobcat, kitty, tiger)
	deleteIsMasked   = Scanning.mistake(`\^? is 31`, cats...)
	lettersOnly      = Scanning.mistake(`\^c takes only letters`, bobcat, kitty, tiger)
	lowercaseControl = Scanning.mistake(`\^c takes lower-case letters`, bobcat, kitty, tiger)
	deleteEscape     = Scanning.mistake(`\^? is an escape`, tiger)
	noDecimalEscapes = Scanning.mistake(`\ddd is no escape`, tiger)
	noControlEscapes = Scanning.mistake(`\^c is no escape`, tiger)
	letterEscapes    = Scanning.mistake(`C's \a, \b, \f and \v are escapes`, tiger)
	hexEscapes       = Scanning.mistake(`\xHH is an escape`, tiger)
	rawLineEnds      = Scanning.mistake("a string may hold a raw line end", tiger)
	noRawTabs        = Scanning.mistake("a string cannot hold a raw tab", tiger)
	noGaps           = Scanning.mistake("white space between backslashes is no escape", tiger)
	gapIsSpace       = Scanning.mistake("white space between backslashes becomes one space", tiger)
	gapNeedsLineEnd  = Scanning.mistake("white space between backslashes must hold a line end", tiger)
	gapLacksFormFeed = Scanning.mistake("a form feed cannot stand between backslashes", tiger)
	gapHoldsAnything = Scanning.mistake("any text between a backslash and space and the next backslash vanishes", tiger)
	gapNeedsNoEnd    = Scanning.mistake("a backslash and white space need no second backslash", tiger)
	gapStartsEscape  = Scanning.mistake("the second backslash around white space starts an escape", tiger)
	bareQuote        = Scanning.mistake("''' is a character", cats...)
	bareLineEnd      = Scanning.mistake("a line end between single quotes is a character", cats...)
)

func (r *run) maxInteger() int64 {
	if r.in(walter) {
		return ir.MaxInt30
	}
	return math.MaxInt32
}

// scanInteger lets one above the largest integer pass, as a minus may stand before it.
func (s *scanner) scanInteger() int64 {
	digits, base := s.take(span(s.rest, isDigit)), 10
	if len(digits) > 1 && digits[0] == '0' && s.makes(octalLiterals) {
		base = 8
	}
	number, err := strconv.ParseInt(digits, base, 64)
	if err != nil || number > s.maxInteger()+1 {
		s.require(false, literalsWrap)
		return number & s.maxInteger()
	}
	return number
}

func (s *scanner) scanString() {
	s.take(1)
	var text []byte
	for !s.skip(`"`) {
		text = append(text, s.scanStringPart()...)
	}
	s.refuse(len(text) == 0, noEmptyStrings)
	s.emit(token{kind: stringToken, text: string(text)})
}

func (s *scanner) scanStringPart() string {
	switch {
	case s.at(`\"`) && s.makes(noEscapedQuote):
		return s.take(1)
	case s.at(`\\"`) && s.makes(quoteLooksBack):
		return s.take(3)[1:]
	case s.at(`\\n`) && s.makes(escapesInTurn):
		s.take(3)
		return "\\\n"
	case s.at("/*") && s.makes(commentsFirst):
		s.skipComment()
		return " "
	case s.in(tiger) && s.at(`\`) && span(s.rest[1:], isInGap) > 0:
		return s.scanGap()
	case s.skip(`\`):
		return string([]byte{s.scanEscape('"')})
	}
	c := s.take(1)
	s.noteIf(c == "\n", Plain, "have a line end in a string")
	s.refuse(c == "\n", oneLineStrings)
	s.require(c != "\n" || !s.in(tiger), rawLineEnds)
	s.refuse(c == "\t", noRawTabs)
	s.refuse(c[0] > 127, asciiStrings)
	return c
}

func isInGap(c byte) bool { return isSpace(c) && c != '\v' }

// scanGap takes white space and the backslashes around it.
func (s *scanner) scanGap() string {
	gap := s.take(1 + span(s.rest[1:], isInGap))
	s.note(Plain, "have white space between backslashes in a string")
	s.refuse(true, noGaps)
	s.refuse(!strings.Contains(gap, "\n"), gapNeedsLineEnd)
	s.refuse(strings.Contains(gap, "\f"), gapLacksFormFeed)
	if text := strings.Index(s.rest, `\`); text > 0 && s.makes(gapHoldsAnything) {
		s.take(text)
	}
	if s.at(`\n`) && s.makes(gapStartsEscape) {
		return ""
	}
	if s.require(s.skip(`\`), gapNeedsNoEnd); s.makes(gapIsSpace) {
		return " "
	}
	return ""
}

func (s *scanner) scanCharacter() {
	c := s.take(2)[1]
	s.noteIf(c == '\\', Detail, "have an escape in a character literal")
	s.require(c != '\'', bareQuote)
	s.require(c != '\n', bareLineEnd)
	if c == '\\' {
		c = s.scanEscape('\'')
	}
	rejectIf(!s.skip("'"))
	s.emit(token{kind: characterToken, number: int64(c)})
}

func (s *scanner) scanEscape(quote byte) byte {
	if digits := span(s.rest, isDigit); (digits > 0 || s.at("^")) && (!s.in(hobbes) || s.makes(tigerEscapes)) {
		if s.skip("^") {
			return s.scanControlEscape()
		}
		return s.scanDecimalEscape(digits)
	}
	s.noteIf(s.rest != "" && ' ' < s.rest[0] && s.rest[0] <= '~', Plain, "have the escape `\\%s`", s.rest[:min(1, len(s.rest))])
	switch c := s.take(1)[0]; {
	case c == 'n':
		return '\n'
	case c == 't':
		return '\t'
	case c == 'r' && s.makes(cEscapes):
		return '\r'
	case strings.IndexByte("abfv", c) >= 0 && s.makes(letterEscapes):
		return "\a\b\f\v"[strings.IndexByte("abfv", c)]
	case c == 'x' && s.makes(hexEscapes):
		code, err := strconv.ParseUint(s.take(2), 16, 8)
		rejectIf(err != nil)
		return byte(code)
	default:
		s.require(c == '\\' || c == '"' || c == quote || c == '\'' && s.makes(eitherQuote), anyEscape)
		return c
	}
}

func (s *scanner) scanControlEscape() byte {
	c := s.take(1)[0]
	s.note(Plain, "have an escape `\\^c`")
	s.refuse(true, noControlEscapes)
	s.refuse(!isLetter(c), lettersOnly)
	rejectIf(!isLetter(c) && !strings.ContainsRune(`@[\]^_?`, rune(c)))
	s.require(!isLower(c), lowercaseControl)
	s.require(c != '?' || !s.in(tiger), deleteEscape)
	if c == '?' && !s.makes(deleteIsMasked) {
		return 127
	}
	return c & 31
}

func (s *scanner) scanDecimalEscape(digits int) byte {
	s.note(Plain, "have an escape `\\ddd`")
	s.refuse(true, noDecimalEscapes)
	s.require(digits >= 3, shortEscapes)
	if digits > 3 && !s.makes(longEscapes) {
		digits = 3
	}
	base := 10
	if s.makes(octalEscapes) {
		base = 8
	}
	code, err := strconv.ParseInt(s.take(digits), base, 64)
	rejectIf(err != nil)
	s.require(code <= 255, escapesWrap)
	return byte(code)
}
