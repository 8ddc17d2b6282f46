package interp

import (
	"fmt"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

const (
	quotedBytes = 40 // how much of a bad column an error quotes
	utf16Advice = "the input looks like UTF-16, so save it as UTF-8"
)

// rowPosition is how far the rows of the input have been read.
type rowPosition struct {
	row, line, column int64  // from 1, and 0 before the first
	word              []byte // the start of the latest column: quotedBytes, and one more if it is longer
}

func isBlank(c int32) bool { return c == ' ' || c == '\t' }

func endsLine(c int32) bool { return c == '\n' || c == '\r' || c == endOfInput }

func (m *machine) nextRow(e *ir.LibraryCall) bool {
	in := m.in
	if in.rows.line == 0 {
		in.rows.line = 1
		if in.skip("\xff\xfe") || in.skip("\xfe\xff") {
			panic(m.errorAt(e.At, "input line 1, column 1: %s", utf16Advice))
		}
		in.skip("\xef\xbb\xbf")
	} else {
		for !endsLine(in.peek()) {
			in.next++
		}
	}
	in.skipBlankLines()
	in.rows.row++
	in.rows.column = 0
	return in.peek() != endOfInput
}

// skip consumes prefix if it comes next. It looks no further than the first byte that differs.
func (in *input) skip(prefix string) bool {
	for i := range len(prefix) {
		if in.peekAt(i) != int32(prefix[i]) {
			return false
		}
	}
	in.next += len(prefix)
	return true
}

// skipBlankLines also consumes the line end of the row before. Leaving that until now means that
// a row which ends in CR is answered without waiting to see whether LF follows.
func (in *input) skipBlankLines() {
	for previous := int32(0); ; in.next++ {
		c := in.peek()
		if c == '\r' || c == '\n' && previous != '\r' {
			in.rows.line++
		} else if c != '\n' && !isBlank(c) {
			return
		}
		previous = c
	}
}

func (c *compiler) readColumn(e *ir.ReadColumn) eval {
	m, wantsBool := c.m, e.Type.Kind == ir.KindBool
	return func() value {
		n := m.in.readWord()
		switch word := m.in.rows.word; {
		case n.isWhole() && isInt30(n.value()):
			if wantsBool {
				return truth(n.value() != 0)
			}
			return number(int32(n.value()))
		case wantsBool && string(word) == "true":
			return truth(true)
		case wantsBool && string(word) == "false":
			return truth(false)
		}
		panic(m.columnError(e))
	}
}

// readWord reads the next column in constant space. It gives up on a long one that cannot be valid.
func (in *input) readWord() (n numeral) {
	for isBlank(in.peek()) {
		in.next++
	}
	word := in.rows.word[:0]
	for c := in.peek(); !isBlank(c) && !endsLine(c); c = in.peek() {
		in.next++
		n.add(byte(c))
		if len(word) <= quotedBytes {
			word = append(word, byte(c))
		} else if !n.isWhole() || !isInt30(n.value()) {
			break
		}
	}
	in.rows.column++
	in.rows.word = word
	return n
}

// numeral parses a whole number one byte at a time, so that the word need not be stored.
type numeral struct {
	magnitude                  int64 // stops growing once it is outside Int30
	negative                   bool
	started, hasDigit, invalid bool
}

func (n *numeral) add(b byte) {
	switch {
	case isDigit(int32(b)):
		n.magnitude, n.hasDigit = min(n.magnitude*10+int64(b-'0'), 2*ir.MaxInt30), true
	case !n.started && (b == '+' || b == '-'):
		n.negative = b == '-'
	default:
		n.invalid = true
	}
	n.started = true
}

func (n *numeral) isWhole() bool { return n.hasDigit && !n.invalid }

func (n *numeral) value() int64 {
	if n.negative {
		return -n.magnitude
	}
	return n.magnitude
}

func (m *machine) columnError(e *ir.ReadColumn) halt {
	at, wanted, found := m.in.rows, "an Int", "but the row ends"
	if e.Type.Kind == ir.KindBool {
		wanted = "a Bool"
	}
	if len(at.word) > 0 {
		shown := string(at.word[:min(len(at.word), quotedBytes)])
		found = "found " + quote(shown, len(at.word) > quotedBytes) + advice(shown, at.row == 1 && at.column == 1)
	}
	return m.errorAt(e.At, "input line %d, column %d: expected %s for '%s', %s", at.line, at.column, wanted, e.Name, found)
}

func quote(shown string, isCut bool) string {
	quoted := []byte{'"'}
	for _, b := range []byte(shown) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			quoted = fmt.Appendf(quoted, `\x%02X`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	if isCut {
		quoted = append(quoted, "..."...)
	}
	return string(quoted) + `"`
}

// advice names the likely cause of a bad value, if one is plain.
func advice(shown string, isFirstValue bool) string {
	const separators = "; columns are separated by spaces or tabs, not "
	var n numeral
	for _, b := range []byte(shown) {
		n.add(b)
	}
	bare := strings.Trim(shown, `"'`)
	isHeading := bare != "" && bare != "true" && bare != "false" && (isLetter(int32(bare[0])) || bare[0] == '#')
	switch {
	case n.isWhole() && !isInt30(n.value()):
		return fmt.Sprintf("; an Int is from %d to %d", ir.MinInt30, ir.MaxInt30)
	case strings.Contains(shown, "\x00"):
		return "; " + utf16Advice
	case strings.Contains(shown, ";"):
		return separators + "semicolons"
	case strings.Contains(shown, ","):
		return separators + "commas"
	case strings.Contains(shown, "\u00a0"):
		return separators + "no-break spaces"
	case isFirstValue && isHeading:
		return "; if this is a header row, remove it"
	case strings.ContainsAny(shown, `"'`):
		return "; write values without quotes"
	}
	return ""
}

// writeRow builds the whole line first, so that an error in a later column prints none of it.
func (m *machine) writeRow(columns []operand) eval {
	if len(columns) == 0 {
		return nothing
	}
	var line []byte // a column cannot call a function, so one row is built at a time
	return func() value {
		line = line[:0]
		for i := range columns {
			line = append(strconv.AppendInt(line, int64(columns[i].get().num), 10), ' ')
		}
		line[len(line)-1] = '\n'
		return m.out.write(line)
	}
}
