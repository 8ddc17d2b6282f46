package source

import (
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// UTF8 returns the text of any file that a user has saved: a program, a case, a list or settings.
// It drops a byte-order mark, and converts UTF-16 that has one. All other bytes stay as they are.
func UTF8(data []byte) []byte {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), data) // it cannot fail: broken UTF-16 becomes U+FFFD
	return text
}

// Decode turns a program's bytes into a File, in which CRLF and CR have become LF.
func Decode(name string, src []byte) *File {
	text := strings.ReplaceAll(string(UTF8(src)), "\r\n", "\n")
	return &File{Name: name, Text: strings.ReplaceAll(text, "\r", "\n")}
}
