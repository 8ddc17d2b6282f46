package mutants

import (
	"math"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

var (
	octalLiterals  = scanning.mistake("a leading zero makes a literal octal", all...)
	signedLiterals = scanning.mistake("a minus before a digit belongs to the literal", all...)
	literalsWrap   = scanning.mistake("a literal that is too large wraps", all...)

	oneLineStrings   = scanning.mistake("a string cannot span lines", tigers...)
	noEmptyStrings   = scanning.mistake("a string cannot be empty", tigers...)
	noEscapedQuote   = scanning.mistake(`\" ends a string`, tigers...)
	quoteLooksBack   = scanning.mistake(`the quote in \\" does not end a string`, tigers...)
	commentsFirst    = scanning.mistake("comments are removed from strings too", tigers...)
	asciiStrings     = scanning.mistake("a string cannot hold a byte above 127", tigers...)
	escapesInTurn    = scanning.mistake(`escapes are replaced in turn, so \\n holds a newline`, tigers...)
	anyEscape        = scanning.mistake("an unknown escape stands for its character", tigers...)
	cEscapes         = scanning.mistake(`C's \r is an escape`, tigers...)
	eitherQuote      = scanning.mistake(`\' is an escape in a string`, tigers...)
	tigerEscapes     = scanning.mistake(`\ddd and \^c are escapes`, hobbes)
	octalEscapes     = scanning.mistake(`\ddd is octal`, cats...)
	shortEscapes     = scanning.mistake(`\ddd may have fewer digits`, cats...)
	longEscapes      = scanning.mistake(`\ddd takes every digit that follows`, cats...)
	escapesWrap      = scanning.mistake(`\ddd may be above 255`, cats...)
	deleteIsMasked   = scanning.mistake(`\^? is 31`, cats...)
	lettersOnly      = scanning.mistake(`\^c takes only letters`, cats...)
	lowercaseControl = scanning.mistake(`\^c takes lower-case letters`, cats...)
	bareQuote        = scanning.mistake("''' is a character", cats...)
	bareLineEnd      = scanning.mistake("a line end between single quotes is a character", cats...)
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
	case s.skip(`\`):
		return string([]byte{s.scanEscape('"')})
	}
	c := s.take(1)
	s.refuse(c == "\n", oneLineStrings)
	s.refuse(c[0] > 127, asciiStrings)
	return c
}

func (s *scanner) scanCharacter() {
	c := s.take(2)[1]
	s.require(c != '\'', bareQuote)
	s.require(c != '\n', bareLineEnd)
	if c == '\\' {
		c = s.scanEscape('\'')
	}
	rejectIf(!s.skip("'"))
	s.emit(token{kind: characterToken, number: int64(c)})
}

func (s *scanner) scanEscape(quote byte) byte {
	if digits := span(s.rest, isDigit); (digits > 0 || s.at("^")) && (s.in(cats...) || s.makes(tigerEscapes)) {
		if s.skip("^") {
			return s.scanControlEscape()
		}
		return s.scanDecimalEscape(digits)
	}
	switch c := s.take(1)[0]; {
	case c == 'n':
		return '\n'
	case c == 't':
		return '\t'
	case c == 'r' && s.makes(cEscapes):
		return '\r'
	default:
		s.require(c == '\\' || c == '"' || c == quote || c == '\'' && s.makes(eitherQuote), anyEscape)
		return c
	}
}

func (s *scanner) scanControlEscape() byte {
	c := s.take(1)[0]
	s.refuse(!isLetter(c), lettersOnly)
	rejectIf(!isLetter(c) && !strings.ContainsRune(`@[\]^_?`, rune(c)))
	s.require(!isLower(c), lowercaseControl)
	if c == '?' && !s.makes(deleteIsMasked) {
		return 127
	}
	return c & 31
}

func (s *scanner) scanDecimalEscape(digits int) byte {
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
