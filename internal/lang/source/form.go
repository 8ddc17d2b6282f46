package source

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
)

// Form is what Decode drops from a file: its encoding and its line ends.
type Form struct {
	mark     string
	lineEnds []string // nil if all are "\n"
}

// FormOf returns the form of a file that Decode accepts.
func FormOf(src []byte) Form {
	var form Form
	for _, mark := range []string{utf8Mark, utf16LEMark, utf16BEMark} {
		if hasPrefix(src, mark) {
			form.mark = mark
		}
	}
	text, _ := decodeText(src) // after an error there is nothing to write back
	if !strings.Contains(text, "\r") {
		return form
	}
	for {
		_, end, rest := CutLine(text)
		if end == "" {
			return form
		}
		form.lineEnds, text = append(form.lineEnds, end), rest
	}
}

// CutLine splits text around its first line end, which is LF, CRLF or CR, or empty on the last line.
func CutLine(text string) (line, end, rest string) {
	i := strings.IndexAny(text, "\r\n")
	switch {
	case i < 0:
		return text, "", ""
	case strings.HasPrefix(text[i:], "\r\n"):
		return text[:i], "\r\n", text[i+2:]
	}
	return text[:i], text[i : i+1], text[i+1:]
}

// LineEnd returns how a line ends, counting from 1. A last line with no end is given that of the one before.
func (f Form) LineEnd(line int) string {
	if len(f.lineEnds) == 0 {
		return "\n"
	}
	return f.lineEnds[min(line, len(f.lineEnds))-1]
}

// Encode returns text in the file's encoding.
func (f Form) Encode(text string) []byte {
	var order binary.AppendByteOrder
	switch f.mark {
	case utf16LEMark:
		order = binary.LittleEndian
	case utf16BEMark:
		order = binary.BigEndian
	default:
		return append([]byte(f.mark), text...)
	}
	encoded := []byte(f.mark)
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return encoded
}
