package format

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"bobcat/syntax"
)

const (
	tabWidth = 4
	blanks   = " \t"
)

func (p *printer) atComment() bool {
	return len(p.tokens) > 0 && p.tokens[0].Class == syntax.CommentToken
}

// comments writes those that come next.
func (p *printer) comments(indent int) {
	for p.atComment() {
		p.comment(indent)
	}
}

// commentsBetween writes the comments between something indented by inner and a token such as `else`.
// They may be about either, so they stay inside if the author indented them further than the token.
func (p *printer) commentsBetween(inner int) {
	p.peek()
	leader := p.skipped // the token, or the comment that starts its line
	for leader > 0 && !p.endsLine(leader-1) {
		leader--
	}
	if leader == 0 {
		return
	}
	for margin := p.margin(p.tokens[leader]); leader > 0 && (!p.breaksBefore(p.tokens[0]) || p.margin(p.tokens[0]) > margin); leader-- {
		p.comment(inner)
	}
}

// margin returns the indentation of the line on which a token starts in the source.
func (p *printer) margin(t syntax.Token) int {
	line := p.source.Slice(p.source.LineRange(p.source.Line(t.Range.Start)))
	return width(indentation(line))
}

func (p *printer) comment(indent int) {
	t := p.tokens[0]
	p.space(indent)
	text := strings.TrimRight(p.text(t), blanks)
	if strings.Contains(text, "\n") {
		lineStart := p.source.LineRange(p.sourceLine).Start
		text = shifted(text, min(p.column, maxIndent)-min(width(p.source.Text[lineStart:t.Range.Start]), maxIndent))
		p.remark = 0
	} else if p.hasCode && p.remark == 0 && p.line[len(p.line)-1] == ' ' {
		p.remark = len(p.line)
	}
	p.write(text)
}

// shifted moves the later lines of a comment sideways by as much as its first line has moved.
// They keep their shape, so they all stop moving left when one of them reaches the margin.
func shifted(comment string, by int) string {
	lines := strings.Split(comment, "\n")
	for _, line := range lines[1:] {
		if margin := indentation(line); margin != line {
			by = max(by, -width(margin))
		}
	}
	if by == 0 {
		return comment
	}
	for i, line := range lines {
		if margin := indentation(line); i > 0 && margin != line {
			lines[i] = strings.Repeat(" ", width(margin)+by) + line[len(margin):]
		}
	}
	return strings.Join(lines, "\n")
}

func indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, blanks))] }

func width(text string) int { return advance(0, text) }

// screen ignores the user's locale, so that everyone's formatter gives the same result.
var screen = &runewidth.Condition{StrictEmojiNeutral: true}

// advance returns the screen column after text, which starts at the given one.
func advance(column int, text string) int {
	for {
		part, rest, tab := strings.Cut(text, "\t")
		column += screen.StringWidth(part)
		if !tab {
			return column
		}
		column += tabWidth - column%tabWidth
		text = rest
	}
}

// alignRemarks lines up the comments that end consecutive lines of code.
func alignRemarks(lines []Line) {
	for start := 0; start < len(lines); start++ {
		end, column := start, 0
		for ; end < len(lines) && lines[end].remark > 0 && lines[end].codeWidth() <= maxIndent; end++ {
			column = max(column, lines[end].codeWidth())
		}
		for ; start < end; start++ {
			l := &lines[start]
			l.Text = l.Text[:l.remark] + strings.Repeat(" ", column-l.codeWidth()) + l.Text[l.remark:]
		}
	}
}

func (l *Line) codeWidth() int { return width(l.Text[:l.remark]) }
