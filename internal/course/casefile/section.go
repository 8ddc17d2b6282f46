package casefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"
)

// A section with this suffix holds Go string literals, one a line. A plain section always ends
// in a newline, and an editor may change unusual bytes in it.
const quotedSuffix = ".quoted"

// readSection returns a section's bytes, from either of its forms. They are never nil.
func readSection(name string, read ReadFunc) ([]byte, error) {
	raw, rawErr := read(name)
	quoted, quotedErr := read(name + quotedSuffix)
	switch {
	case rawErr == nil && quotedErr == nil:
		return nil, fmt.Errorf("the section %q is repeated, as %q", name, name+quotedSuffix)
	case quotedErr == nil:
		return unquote(name+quotedSuffix, quoted)
	case errors.Is(rawErr, fs.ErrNotExist):
		return nil, fmt.Errorf("the section %q: %w", name, quotedErr)
	default:
		return append([]byte{}, raw...), rawErr
	}
}

func unquote(name string, literals []byte) ([]byte, error) {
	data := []byte{}
	for line := range strings.Lines(string(literals)) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		text, err := strconv.Unquote(line)
		if err != nil || !utf8.ValidString(line) {
			return nil, fmt.Errorf("the section %q holds %.40q, which is not a Go string literal", name, line)
		}
		data = append(data, text...)
	}
	return data, nil
}

func section(name string, data []byte) txtar.File {
	if !needsQuotes(data) {
		return txtar.File{Name: name, Data: data}
	}
	var literals []byte
	for line := range bytes.Lines(data) {
		literals = append(strconv.AppendQuote(literals, string(line)), '\n')
	}
	return txtar.File{Name: name + quotedSuffix, Data: literals}
}

func needsQuotes(data []byte) bool {
	for line := range bytes.Lines(data) {
		text, ended := bytes.CutSuffix(line, []byte("\n"))
		if !ended || bytes.HasPrefix(text, []byte("-- ")) || !utf8.Valid(text) || bytes.ContainsFunc(text, isInvisible) {
			return true
		}
	}
	return false
}

func isInvisible(r rune) bool { return r != '\t' && !unicode.IsPrint(r) }
