package format

import (
	"slices"
	"strings"

	"bobcat/syntax"
)

// maxIndent is the deepest indentation. Without a limit, deep nesting could make a huge file.
const maxIndent = 160

// A printer copies tokens. Each of its methods takes the indentation to use if a token starts a line.
type printer struct {
	source *syntax.Source
	tokens []syntax.Token // those still to be written
	walter bool
	step   int // of indentation

	last       syntax.Token
	skipped    int  // comments that peek has looked past
	sourceLine int  // where the last token ended
	placed     bool // the space before the next token has been written
	tight      bool // no space comes before the next token
	run        run

	lines   []Line
	line    []byte
	column  int
	hasCode bool // this line has more than comments
	remark  int  // as in Line
	size    int  // of all the lines, with their ends
}

// peek returns the next token that is not a comment, or an empty one at the end of the file.
func (p *printer) peek() syntax.Token {
	for ; p.skipped < len(p.tokens); p.skipped++ {
		if t := p.tokens[p.skipped]; t.Class != syntax.CommentToken {
			return t
		}
	}
	end := syntax.Pos(len(p.source.Text))
	return syntax.Token{Range: syntax.Range{Start: end, End: end}}
}

func (p *printer) text(t syntax.Token) string { return p.source.Slice(t.Range) }

func (p *printer) at(text string) bool { return p.text(p.peek()) == text }

// breaksBefore reports whether a line ends between the last token and t.
func (p *printer) breaksBefore(t syntax.Token) bool {
	return strings.Contains(p.source.Text[p.last.Range.End:t.Range.Start], "\n")
}

// place writes the comments and space before the next token, and returns the token's column.
// It also reports whether the token is the first code on its line.
func (p *printer) place(indent int) (column int, first bool) {
	p.comments(indent)
	p.space(indent)
	return p.column, !p.hasCode
}

// token writes the next token, and returns its column.
func (p *printer) token(indent int) int {
	column, _ := p.place(indent)
	p.write(p.text(p.tokens[0]))
	p.hasCode, p.remark = true, 0
	return column
}

// until writes the tokens that stand before pos.
func (p *printer) until(pos syntax.Pos, indent int) {
	for p.peek().Range.Start < pos {
		p.token(indent)
	}
}

// untilAny writes tokens up to one of some symbols or keywords, which must be there.
func (p *printer) untilAny(indent int, texts ...string) {
	for !slices.Contains(texts, p.text(p.peek())) {
		p.token(indent)
	}
}

// closer writes a token that ends something indented by inner. The comments before it are still inside.
func (p *printer) closer(indent, inner int) {
	p.comments(inner)
	p.token(indent)
}

// space writes the line ends and indentation, or the space, before the next token or comment.
func (p *printer) space(indent int) {
	if p.placed {
		return
	}
	p.placed = true
	next := p.tokens[0]
	breaks := strings.Count(p.source.Text[p.last.Range.End:next.Range.Start], "\n")
	atStart := p.last.Range.End == 0
	if !atStart && breaks == 0 {
		if p.wantsSpace(next) {
			p.pad(1)
		}
		return
	}
	for i := range breaks {
		if !atStart && i < 2 { // the end of this line, and one blank line
			p.endLine()
		}
		p.sourceLine++
	}
	p.pad(min(indent, maxIndent))
}

func (p *printer) wantsSpace(next syntax.Token) bool {
	before, after := p.text(p.last), p.text(next)
	switch {
	case next.Class == syntax.CommentToken:
		return p.walter || !isOpener(before) || p.endsLine(0) && !p.tight
	case after == "," || after == ";":
		return false
	case p.walter && (before == "{" || after == "}"):
		return before != "{" || after != "}"
	case isOpener(before) || isCloser(after):
		return false
	case p.last.Class == syntax.CommentToken:
		return true
	case before == "-" && after == "-": // `--` would read as another language's operator
		return true
	}
	return !p.tight && before != "." && after != "." && (after != ":" || p.walter)
}

func isOpener(text string) bool { return text == "(" || text == "[" || text == "{" }
func isCloser(text string) bool { return text == ")" || text == "]" || text == "}" }

// endsLine reports whether the token or comment that is i places ahead is the last on its line.
func (p *printer) endsLine(i int) bool {
	return i+1 == len(p.tokens) || strings.Contains(p.source.Text[p.tokens[i].Range.End:p.tokens[i+1].Range.Start], "\n")
}

func (p *printer) pad(spaces int) {
	for range spaces {
		p.line = append(p.line, ' ')
	}
	p.column += spaces
}

// write takes the next token or comment, and puts text in its place.
func (p *printer) write(text string) {
	for {
		part, rest, more := strings.Cut(text, "\n")
		p.line = append(p.line, part...)
		p.column = advance(p.column, part)
		if !more {
			break
		}
		p.endLine()
		p.sourceLine++
		text = rest
	}
	p.last, p.tokens = p.tokens[0], p.tokens[1:]
	p.placed, p.tight, p.skipped = false, false, max(p.skipped-1, 0)
}

func (p *printer) endLine() {
	if p.size += len(p.line) + 1; p.size <= syntax.MaxSourceBytes {
		p.lines = append(p.lines, Line{Text: string(p.line), From: p.sourceLine, remark: p.remark})
	}
	p.line, p.column, p.hasCode, p.remark = p.line[:0], 0, false, 0
}
