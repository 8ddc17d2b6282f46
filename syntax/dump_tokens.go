package syntax

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"bobcat/internal/lang/diag"
)

// DumpTokens writes a program's tokens, one a line, as
//
//	LINE:COLUMN CLASS TEXT
//
// A literal's text is its value: a decimal number, or a string in ASCII with Go's escapes.
// It returns the errors in the file and its tokens, and any error in writing.
func DumpTokens(w io.Writer, name string, src []byte, lang Language) (Diagnostics, error) {
	text, refusal := decode(name, src)
	if refusal != nil {
		return refused(text, lang, refusal).Diagnostics, nil
	}
	out, log := bufio.NewWriter(w), &log{file: text}
	s := newScanner(log, dialects[lang], plainTokens)
	for s.next(); s.tok.kind != tEOF; s.next() {
		at := text.Position(s.tok.Start)
		class, value := s.describe()
		if _, err := fmt.Fprintf(out, "%d:%d %s %s\n", at.Line, at.Column, class, value); err != nil {
			return nil, err
		}
	}
	return diag.Sorted(log.diagnostics), out.Flush()
}

func (s *scanner) describe() (class, text string) {
	switch k := s.tok.kind; {
	case s.tok.reported:
		return "invalid", strconv.QuoteToASCII(diag.Shortened(s.word()))
	case k == tName:
		return "name", s.word()
	case k == tInteger:
		return "integer", strconv.FormatInt(s.number, 10)
	case k == tCharacter:
		return "character", strconv.FormatInt(s.number, 10)
	case k == tString:
		return "string", strconv.QuoteToASCII(s.decoded)
	case s.dialect.isKeyword(k):
		return "keyword", s.word()
	default:
		return "symbol", s.word()
	}
}
