package source

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// marked gives the encoding that each byte-order mark stands for.
var marked = map[string]encoding.Encoding{
	"\xef\xbb\xbf": encoding.Nop,
	"\xff\xfe":     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"\xfe\xff":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
}

// Form is what Decode drops from a file: its encoding and its line ends.
type Form struct {
	mark     string
	lineEnds []string // nil if all are "\n"
}

// FormOf returns the form of a file.
func FormOf(src []byte) Form {
	var form Form
	for mark := range marked {
		if bytes.HasPrefix(src, []byte(mark)) {
			form.mark = mark
		}
	}
	text := string(UTF8(src))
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
	if form, found := marked[f.mark]; found {
		text, _ = form.NewEncoder().String(text) // UTF-16 can hold all that was decoded from it
	}
	return []byte(f.mark + text)
}
