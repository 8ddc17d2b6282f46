// Package format lays out a program in the one style of docs/editors.md.
//
// It keeps the author's line breaks, and chooses the indentation and the spaces. The printer copies the
// file's own tokens in order, so it cannot change one; the syntax tree only tells it where each goes.
package format

import (
	"errors"
	"slices"
	"strings"

	"bobcat/internal/lang/source"
	"bobcat/syntax"
)

// The reasons why a program is not formatted.
var (
	ErrSyntax   = errors.New("the program has a syntax error")
	ErrTooLarge = errors.New("indented, the program would be larger than the limit on its text")
)

// Source formats a file's bytes, keeping its encoding and its line ends. With ErrSyntax come the
// parser's diagnostics.
func Source(name string, src []byte, lang syntax.Language) ([]byte, syntax.Diagnostics, error) {
	file := syntax.Parse(name, src, lang)
	lines, err := Lines(file)
	if errors.Is(err, ErrSyntax) {
		return nil, file.Diagnostics, err
	} else if err != nil {
		return nil, nil, err
	}
	form := source.FormOf(src)
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(line.Text)
		text.WriteString(form.LineEnd(line.From))
	}
	formatted := form.Encode(text.String())
	// The tokens are the same, so the only new error can be the size, which the line ends and the encoding add to.
	if len(formatted) > len(src) && syntax.Parse(name, formatted, lang).Diagnostics.HasErrors() {
		return nil, nil, ErrTooLarge
	}
	return formatted, nil, nil
}

// Line is a formatted line, without its end.
type Line struct {
	Text string
	From int // its number in the source. Only blank lines of the source are left out.

	remark int // the offset of a comment that follows code and ends the line, or 0
}

// Lines formats a parsed file.
func Lines(file *syntax.File) ([]Line, error) {
	if file.Diagnostics.HasErrors() {
		return nil, ErrSyntax
	}
	p := &printer{source: file.Source, tokens: slices.Collect(file.Tokens()), sourceLine: 1, step: 2}
	switch {
	case file.Stream != nil:
		p.walter, p.step = true, 4
		p.stream(file.Stream)
	case file.Body != nil:
		p.expr(file.Body, 0, 0)
	default:
		p.decls(file.Decls, 0)
	}
	p.comments(0)
	p.endLine()
	if p.size > syntax.MaxSourceBytes {
		return nil, ErrTooLarge
	}
	alignRemarks(p.lines)
	return p.lines, nil
}
