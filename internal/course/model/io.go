package model

import (
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

var (
	textIsFormat       = Library.mistake("a string is printed as printf's format", family...)
	writesUTF8         = Library.mistake("a byte above 127 is written as UTF-8", family...)
	readsTextMode      = Library.mistake("CRLF in the input is read as LF", family...)
	byte255IsEnd       = Library.mistake("the byte 255 is taken for the end of input", family...)
	readsSkipSpace     = Library.mistake("reading a character skips white space", family...)
	endIsZero          = Library.mistake("reading a character at the end gives 0", family...)
	endFails           = Library.mistake("reading a character at the end is an error", kitty, hobbes, tiger)
	eofAfterRead       = Library.mistake("eof is true only after a read has failed", bobcat)
	eofConsumes        = Library.mistake("eof consumes a character", bobcat)
	writecChecksRange  = Library.mistake("writec outside 0 to 255 is an error", kitty)
	writeiNegates      = Library.mistake("printing negates an integer, and so garbles the smallest", bobcat, kitty, tiger)
	writeiSkipsZero    = Library.mistake("0 is printed with no digit", bobcat, kitty, tiger)
	printiEndsLine     = Library.mistake("printi ends the line", tiger)
	errorsToOutput     = Library.mistake("print_err prints to standard output", tiger)
	readiSkipsBlanks   = Library.mistake("readi skips spaces and tabs, but no line end", cats...)
	readiThreeSpaces   = Library.mistake("readi skips only space, tab and newline", cats...)
	readiKeepsSpace    = Library.mistake("a failed readi puts the white space back", cats...)
	readiUnsigned      = Library.mistake("readi takes no minus", cats...)
	readiTakesPlus     = Library.mistake("readi takes a plus", cats...)
	readiEatsMinus     = Library.mistake("readi consumes a minus with no digit after it", cats...)
	readiEatsBad       = Library.mistake("a failed readi consumes a character", cats...)
	readiEatsNext      = Library.mistake("readi consumes the character after the number", cats...)
	readiIgnoresArg    = Library.mistake("a failed readi gives 0", cats...)
	readiFailsAtEnd    = Library.mistake("readi at the end of input is an error", cats...)
	readiWraps         = Library.mistake("readi wraps a number that is too large", cats...)
	readiLacksSmallest = Library.mistake("readi cannot read the smallest integer", cats...)
	readiOctal         = Library.mistake("readi takes a leading zero for octal", cats...)
)

func (m *machine) inputOutput(f ir.Builtin, arg value) value {
	switch f {
	case ir.EOF:
		return truth(m.atEnd())
	case ir.ReadChar, ir.ReadByte, ir.GetChar:
		return m.readCharacter(f)
	case ir.ReadInt:
		return m.readInteger(arg)
	case ir.WriteChar, ir.WriteByte:
		failIf(arg.number != int64(byte(arg.number)) && m.makes(writecChecksRange))
		m.write(string([]byte{byte(arg.number)}))
	case ir.WriteInt:
		m.write(m.decimal(arg.number))
	case ir.PrintI, ir.PrintInt:
		if m.write(m.decimal(arg.number)); m.makes(printiEndsLine) {
			m.write("\n")
		}
	case ir.PrintErr:
		if m.flushed = len(m.output); m.makes(errorsToOutput) {
			m.print(arg.text())
		}
	case ir.Print:
		m.print(arg.text())
	case ir.Flush:
		m.flushed = len(m.output)
	case ir.Exit:
		m.exit(arg.number)
	default:
		panic(lacking(f))
	}
	return value{}
}

func (m *machine) write(s string) {
	m.spend(len(s) / 16)
	for _, c := range []byte(s) {
		if c > 127 && m.makes(writesUTF8) {
			m.output = append(m.output, string(rune(c))...)
		} else {
			m.output = append(m.output, c)
		}
	}
}

func (m *machine) print(s string) {
	if strings.Contains(s, "%") && m.makes(textIsFormat) {
		s = strings.NewReplacer("%%", "%", "%d", "0", "%s", "(null)").Replace(s)
	}
	m.write(s)
}

func (m *machine) decimal(n int64) string {
	switch {
	case n == 0 && m.makes(writeiSkipsZero):
		return ""
	case n < -m.maxInteger() && m.makes(writeiNegates):
		return "-" + strconv.FormatInt(n, 10)
	default:
		return strconv.FormatInt(n, 10)
	}
}

func (m *machine) atEnd() bool {
	if m.input == "" {
		return !m.makes(eofAfterRead) // in Bobcat, a failed read has ended the program
	}
	if m.makes(eofConsumes) {
		m.input = m.input[1:]
		return false
	}
	return m.input[0] == 255 && m.makes(byte255IsEnd)
}

func (m *machine) readByte() (c byte, ok bool) {
	if spaces := span(m.input, isSpace); spaces > 0 && m.makes(readsSkipSpace) {
		m.input = m.input[spaces:]
	}
	if strings.HasPrefix(m.input, "\r\n") && m.makes(readsTextMode) {
		m.input = m.input[1:]
	}
	if m.input == "" {
		return 0, m.makes(endIsZero)
	}
	c, m.input = m.input[0], m.input[1:]
	return c, c != 255 || !m.makes(byte255IsEnd)
}

func (m *machine) readCharacter(f ir.Builtin) value {
	c, ok := m.readByte()
	m.noteIf(!ok, Plain, "read a character at the end of the input")
	failIf(!ok && (f == ir.ReadChar || m.makes(endFails)))
	switch {
	case f == ir.GetChar && ok:
		return m.text(string([]byte{c}))
	case f == ir.GetChar:
		return m.text("")
	case ok:
		return m.character(c)
	default:
		return value{number: -1}
	}
}

func (m *machine) readInteger(fallback value) value {
	before := m.input
	m.input = m.input[span(m.input, m.isSkipped):]
	sign := 0
	if strings.HasPrefix(m.input, "-") && !m.makes(readiUnsigned) || strings.HasPrefix(m.input, "+") && m.makes(readiTakesPlus) {
		sign = 1
	}
	if digits := span(m.input[sign:], isDigit); digits > 0 {
		return m.takeInteger(sign, digits)
	}
	m.note(Plain, "call `readi` where no number follows")
	switch {
	case m.makes(readiKeepsSpace):
		m.input = before
	case m.input == "":
		failIf(m.makes(readiFailsAtEnd))
	case sign > 0 && m.makes(readiEatsMinus), m.makes(readiEatsBad):
		m.input = m.input[1:]
	}
	if m.makes(readiIgnoresArg) {
		return value{}
	}
	return fallback
}

func (m *machine) isSkipped(c byte) bool {
	return c == ' ' || c == '\t' || isSpace(c) && !m.makes(readiSkipsBlanks) && (c == '\n' || !m.makes(readiThreeSpaces))
}

func (m *machine) takeInteger(sign, digits int) value {
	text, base := m.input[:sign+digits], 10
	if m.input = m.input[len(text):]; m.input != "" && m.makes(readiEatsNext) {
		m.input = m.input[1:]
	}
	if text[sign] == '0' && m.makes(readiOctal) {
		base = 8
	}
	n, err := strconv.ParseInt(text, base, 64)
	m.guard(err == nil && n == int64(int32(n)), readiWraps)
	failIf(n < -m.maxInteger() && m.makes(readiLacksSmallest))
	return value{number: int64(int32(n))}
}
