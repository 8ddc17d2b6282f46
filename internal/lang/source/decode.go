package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	utf8Mark    = "\xef\xbb\xbf"
	utf16LEMark = "\xff\xfe"
	utf16BEMark = "\xfe\xff"
	utf32LEMark = "\xff\xfe\x00\x00"
	utf32BEMark = "\x00\x00\xfe\xff"
)

var (
	errUTF32      = errors.New("this file is saved as UTF-32")
	errCutShort   = errors.New("this UTF-16 file ends in the middle of a character")
	errSurrogate  = errors.New("this UTF-16 file holds half of a surrogate pair")
	errUnmarked16 = errors.New("this file looks like UTF-16 with no byte-order mark")
	errBinary     = errors.New("this is a binary file, not the text of a program")
)

// Decode turns a file's bytes into a File: UTF-16 becomes UTF-8, a byte-order mark is
// dropped, and CRLF and CR become LF. After an error the File holds the text before the fault.
func Decode(name string, src []byte) (*File, error) {
	text, err := decodeText(src)
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return &File{Name: name, Text: text}, err
}

func decodeText(src []byte) (string, error) {
	switch {
	case hasPrefix(src, utf32LEMark), hasPrefix(src, utf32BEMark):
		return "", errUTF32
	case hasPrefix(src, utf16LEMark):
		return decodeUTF16(src[len(utf16LEMark):], binary.LittleEndian)
	case hasPrefix(src, utf16BEMark):
		return decodeUTF16(src[len(utf16BEMark):], binary.BigEndian)
	default:
		return strings.TrimPrefix(string(src), utf8Mark), nil
	}
}

// decodeUTF16 is strict where the libraries would put U+FFFD, and so change a string silently.
func decodeUTF16(src []byte, order binary.ByteOrder) (string, error) {
	var text strings.Builder
	text.Grow(len(src) / 2)
	for ; len(src) >= 2; src = src[2:] {
		r := rune(order.Uint16(src))
		if utf16.IsSurrogate(r) {
			if src = src[2:]; len(src) < 2 {
				return text.String(), errCutShort
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(src))); r == utf8.RuneError {
				return text.String(), errSurrogate
			}
		}
		text.WriteRune(r)
	}
	if len(src) > 0 {
		return text.String(), errCutShort
	}
	return text.String(), nil
}

var signatures = []struct{ start, what string }{
	{"\x7fELF", "a binary file (a compiled program)"},
	{"\xcf\xfa\xed\xfe", "a binary file (a compiled program)"},
	{"PK\x03\x04", "a binary file (a zip archive or a word processor's document)"},
	{"\x89PNG", "a binary file (an image)"},
	{"%PDF-", "a binary file (a PDF document)"},
	{`{\rtf`, "a rich-text (RTF) document"},
}

// CheckIsText says why src seems not to be plain text, or returns nil. It only guesses, as
// a string or a comment may hold any byte, so it is for files that are refused anyway.
func CheckIsText(src []byte) error {
	if hasPrefix(src, utf16LEMark) || hasPrefix(src, utf16BEMark) {
		return nil
	}
	for _, s := range signatures {
		if hasPrefix(src, s.start) {
			return errors.New("this is " + s.what + ", not the text of a program")
		}
	}
	sample := src[:min(len(src), 4096)]
	if looksLikeUTF16(sample) {
		return errUnmarked16
	}
	if controls := countControls(sample); controls > 1 && controls*20 > len(sample) {
		return errBinary
	}
	return nil
}

// looksLikeUTF16 reports whether most pairs of bytes are ASCII characters in one byte order.
func looksLikeUTF16(sample []byte) bool {
	var little, big int
	for i := 0; i+1 < len(sample); i += 2 {
		switch first, second := sample[i], sample[i+1]; {
		case second == 0 && !isControl(first):
			little++
		case first == 0 && !isControl(second):
			big++
		}
	}
	return max(little, big)*3 > len(sample)
}

func countControls(sample []byte) int {
	count := 0
	for _, b := range sample {
		if isControl(b) {
			count++
		}
	}
	return count
}

func isControl(b byte) bool { return b < '\t' || '\r' < b && b < ' ' || b == 0x7f }

func hasPrefix(src []byte, prefix string) bool { return bytes.HasPrefix(src, []byte(prefix)) }
