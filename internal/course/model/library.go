package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	libraryBackwards = Library.mistake("a library call's arguments are evaluated right to left", bobcat, hobbes, tiger)
	lazyAnd          = Library.mistake("and() short-circuits", bobcat)
	lazyOr           = Library.mistake("or() short-circuits", bobcat)
	absTwice         = Library.mistake("abs is a macro, and evaluates its argument twice", bobcat)
	sqrTwice         = Library.mistake("sqr is a macro, and evaluates its argument twice", bobcat)
	wideAbs          = Library.mistake("abs(minint) is positive", bobcat)
	exptSaturates    = Library.mistake("expt goes through floating point, and saturates", bobcat)
	usualBoolToInt   = Library.mistake("boolToInt(true) is 1", bobcat)
	usualIntToBool   = Library.mistake("intToBool(0) is false", bobcat)
	intToBoolOfOne   = Library.mistake("intToBool is false only for 1", bobcat)
	notFlipsBit      = Library.mistake("not flips the lowest bit", kitty, hobbes, tiger)
	signedCharacters = Library.mistake("characters are signed", family...)
	codesWrap        = Library.mistake("a character code above 255 wraps", bobcat, hobbes, tiger)
	negativeCodes    = Library.mistake("a negative character code wraps", bobcat, hobbes, tiger)
	asciiCodes       = Library.mistake("a character code above 127 is an error", bobcat, hobbes, tiger)
	lastCodeFails    = Library.mistake("the character code 255 is an error", bobcat, hobbes, tiger)
	anyDigit         = Library.mistake("digitToInt takes any character", bobcat)
	tenIsADigit      = Library.mistake("intToDigit takes 10", bobcat)
	negativeDigits   = Library.mistake("intToDigit takes a negative number", bobcat)
	openDigits       = Library.mistake("isDigit leaves out 9", bobcat)
	openLowercase    = Library.mistake("isLowercase leaves out z", bobcat)
	openUppercase    = Library.mistake("isUppercase leaves out Z", bobcat)
	lettersAToZ      = Library.mistake("isLetter takes all from A to z", bobcat)
	latinLetters     = Library.mistake("isLetter takes Latin-1's letters", bobcat)
	threeSpaces      = Library.mistake("isWhitespace takes only space, tab and newline", bobcat)
	lowersAnything   = Library.mistake("lowercase sets bit 5 of any character", bobcat)
	uppersAnything   = Library.mistake("uppercase clears bit 5 of any character", bobcat)

	emptyOrdIsZero     = Library.mistake(`ord("") is 0`, hobbes, tiger)
	sizeInCharacters   = Library.mistake("size counts UTF-8 characters", hobbes, tiger)
	substringFromOne   = Library.mistake("substring counts from 1", hobbes, tiger)
	substringToEnd     = Library.mistake("substring's third argument is where it ends", hobbes, tiger)
	substringClamps    = Library.mistake("substring stops at the end of its string", hobbes, tiger)
	negativeCounts     = Library.mistake("a negative count gives an empty substring", hobbes, tiger)
	negativeStarts     = Library.mistake("a negative start of a substring is 0", hobbes, tiger)
	noSubstringAtEnd   = Library.mistake("an empty substring cannot start at the end", hobbes, tiger)
	substringSumWraps  = Library.mistake("substring's start plus count may wrap", hobbes, tiger)
	concatInPlace      = Library.mistake("concat appends to its first argument", hobbes, tiger)
	strcmpDifference   = Library.mistake("strcmp gives the difference of two bytes, as C's may", tiger)
	streqIsStrcmp      = Library.mistake("streq gives 0 for equal strings", tiger)
	exitIgnoresCode    = Library.mistake("exit's status is always 0", hobbes, tiger)
	exitStatusIsBinary = Library.mistake("exit's status is 0 or 1", hobbes, tiger)
	exitLosesOutput    = Library.mistake("exit does not flush", hobbes, tiger)
)

func (m *machine) builtin(name string) (ir.Builtin, bool) {
	for _, builtin := range m.library() {
		if known := ir.Library[builtin].Name; known == name || strings.EqualFold(known, name) && m.makes(namesIgnoreCase) {
			return builtin, true
		}
	}
	return 0, false
}

func (m *machine) callLibrary(f ir.Builtin, args []syntax.Expr) value {
	switch {
	case len(args) == 2 && f == ir.BoolAnd && m.makes(lazyAnd):
		return m.and(&syntax.Binary{X: args[0], Y: args[1]})
	case len(args) == 2 && f == ir.BoolOr && m.makes(lazyOr):
		return m.or(&syntax.Binary{X: args[0], Y: args[1]})
	case f == ir.Abs && m.makes(absTwice), f == ir.Sqr && m.makes(sqrTwice):
		m.evalAll(args, false)
	}
	var values [3]value // an argument that is missing is 0
	copy(values[:], m.evalAll(args, len(args) > 1 && m.makes(libraryBackwards)))
	m.noteLibraryCall(f, values[:min(len(args), len(values))])
	switch declared := ir.Library[f]; {
	case declared.Traits&ir.DoesIO != 0:
		return m.inputOutput(f, values[0])
	case declared.Result == ir.String || slices.Contains(declared.Params, ir.String):
		return m.onStrings(f, values)
	case declared.Result == ir.Char || slices.Contains(declared.Params, ir.Char):
		return m.onCharacter(f, values[0].number)
	default:
		return m.numeric(f, values[0].number, values[1].number)
	}
}

func lacking(f ir.Builtin) string {
	return fmt.Sprintf("internal/course/model lacks the library function %s", ir.Library[f].Name)
}

func (m *machine) numeric(f ir.Builtin, x, y int64) value {
	switch f {
	case ir.Abs:
		if m.makes(wideAbs) {
			return value{number: max(x, -x)}
		}
		return m.arithmetic(syntax.Plus, max(x, -x), 0)
	case ir.Sqr:
		return m.arithmetic(syntax.Times, x, x)
	case ir.Expt:
		if exact := math.Pow(float64(x), float64(y)); y > 0 && m.makes(exptSaturates) {
			return value{number: int64(max(min(exact, math.MaxInt32), math.MinInt32))}
		}
		return m.power(x, y)
	case ir.BoolAnd:
		return truth(x != 0 && y != 0)
	case ir.BoolOr:
		return truth(x != 0 || y != 0)
	case ir.BoolToInt:
		return truth((x == 0) != m.makes(usualBoolToInt))
	case ir.IntToBool:
		return truth((x == 0 || x != 1 && m.makes(intToBoolOfOne)) != m.makes(usualIntToBool))
	case ir.BoolNot, ir.IntNot:
		if m.makes(notFlipsBit) {
			return value{number: x ^ 1}
		}
		return truth(x == 0)
	default:
		panic(lacking(f))
	}
}

func (m *machine) character(c byte) value {
	if c > 127 && m.makes(signedCharacters) {
		return value{number: int64(int8(c))}
	}
	return value{number: int64(c)}
}

func (m *machine) code(n int64) byte {
	m.guard(n <= 255, codesWrap)
	m.guard(n >= 0, negativeCodes)
	failIf(n > 127 && m.makes(asciiCodes) || n == 255 && m.makes(lastCodeFails))
	return byte(n)
}

func (m *machine) onCharacter(f ir.Builtin, n int64) value {
	switch c := byte(n); f {
	case ir.Chr:
		return m.character(m.code(n))
	case ir.Ord:
		return value{number: n}
	case ir.DigitToInt:
		m.guard(isDigit(c), anyDigit)
		return value{number: n - '0'}
	case ir.IntToDigit:
		m.guard(n >= 0, negativeDigits)
		failIf(n > 10 || n == 10 && !m.makes(tenIsADigit))
		return m.character(c + '0')
	case ir.Lowercase:
		if isUpper(c) || m.makes(lowersAnything) {
			n |= 32
		}
		return value{number: n}
	case ir.Uppercase:
		if isLower(c) || m.makes(uppersAnything) {
			n &^= 32
		}
		return value{number: n}
	default:
		return truth(m.isOfClass(f, c))
	}
}

func (m *machine) isOfClass(f ir.Builtin, c byte) bool {
	switch f {
	case ir.IsDigit:
		return isDigit(c) && (c != '9' || !m.makes(openDigits))
	case ir.IsLowercase:
		return isLower(c) && (c != 'z' || !m.makes(openLowercase))
	case ir.IsUppercase:
		return isUpper(c) && (c != 'Z' || !m.makes(openUppercase))
	case ir.IsLetter:
		return isLetter(c) || 'A' <= c && c <= 'z' && m.makes(lettersAToZ) || unicode.IsLetter(rune(c)) && m.makes(latinLetters)
	case ir.IsWhitespace:
		return c == ' ' || c == '\t' || c == '\n' || isSpace(c) && !m.makes(threeSpaces)
	default:
		panic(lacking(f))
	}
}

func (m *machine) onStrings(f ir.Builtin, args [3]value) value {
	switch s := args[0].text(); f {
	case ir.StringOrd:
		if s == "" {
			return value{number: truth(m.makes(emptyOrdIsZero)).number - 1}
		}
		return m.character(s[0])
	case ir.StringChar, ir.StringChr:
		return m.text(string([]byte{m.code(args[0].number)}))
	case ir.Size:
		if m.makes(sizeInCharacters) {
			return value{number: int64(utf8.RuneCountInString(s))}
		}
		return value{number: int64(len(s))}
	case ir.Substring:
		return m.text(m.substring(s, args[1].number, args[2].number))
	case ir.Concat:
		joined := m.text(s + args[1].text())
		if m.makes(concatInPlace) {
			args[0].object.text = joined.text()
		}
		return joined
	case ir.Strcmp:
		return value{number: int64(m.strcmp(s, args[1].text()))}
	case ir.Streq:
		return truth((m.compare(args[0], args[1], true) == 0) != m.makes(streqIsStrcmp))
	default:
		panic(lacking(f))
	}
}

func (m *machine) strcmp(x, y string) int {
	if x != "" && y != "" && x[0] != y[0] && m.makes(strcmpDifference) {
		return int(x[0]) - int(y[0])
	}
	return cmp.Compare(m.compareStrings(x, y), 0)
}

func (m *machine) substring(s string, start, count int64) string {
	if m.makes(substringFromOne) {
		start--
	}
	if m.makes(substringToEnd) {
		count -= start
	}
	m.guard(start >= 0, negativeStarts)
	m.guard(count >= 0, negativeCounts)
	start, count, size := max(start, 0), max(count, 0), int64(len(s))
	failIf(start == size && m.makes(noSubstringAtEnd))
	m.guard(start+count <= size || start+count > math.MaxInt32 && m.makes(substringSumWraps), substringClamps)
	return s[min(start, size):min(start+count, size)]
}

func (m *machine) exit(code int64) {
	if m.makes(exitLosesOutput) {
		m.output = m.output[:m.flushed]
	}
	switch {
	case m.makes(exitIgnoresCode):
		code = 0
	case m.makes(exitStatusIsBinary):
		code = truth(code != 0).number
	}
	panic(ending(uint8(code)))
}
