package interp

import "bobcat/internal/lang/ir"

// These know only ASCII. Each test is false for endOfInput, so callers can pass it what peek returns.

func isDigit(c int32) bool      { return '0' <= c && c <= '9' }
func isLowercase(c int32) bool  { return 'a' <= c && c <= 'z' }
func isUppercase(c int32) bool  { return 'A' <= c && c <= 'Z' }
func isLetter(c int32) bool     { return isLowercase(c) || isUppercase(c) }
func isWhitespace(c int32) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func lowercase(c int32) int32 {
	if isUppercase(c) {
		return c - 'A' + 'a'
	}
	return c
}

func uppercase(c int32) int32 {
	if isLowercase(c) {
		return c - 'a' + 'A'
	}
	return c
}

func (m *machine) characterCode(e *ir.LibraryCall, n int32) int32 {
	if n < 0 || n > 255 {
		panic(m.errorAt(e.At, "%s: %d is outside 0 to 255", ir.Library[e.Func].Name, n))
	}
	return n
}

func (m *machine) digitToInt(e *ir.LibraryCall, c int32) int32 {
	if !isDigit(c) {
		panic(m.errorAt(e.At, "digitToInt: character %d is not a digit", c))
	}
	return c - '0'
}

func (m *machine) intToDigit(e *ir.LibraryCall, n int32) int32 {
	if n < 0 || n > 9 {
		panic(m.errorAt(e.At, "intToDigit: %d is outside 0 to 9", n))
	}
	return '0' + n
}
