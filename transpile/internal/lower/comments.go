package lower

import (
	"cmp"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/c"
)

var blank = &c.Blank{}

// commentQueue hands out the source's comments and blank lines as lowering moves through it.
type commentQueue struct {
	source  *source.File
	pending []ir.Comment
}

// leading appends to block what stands above the code at pos.
func (q *commentQueue) leading(block []c.Stmt, pos source.Pos) []c.Stmt {
	block = q.before(block, pos)
	if q.followsBlankLine(pos) {
		block = append(block, blank)
	}
	return block
}

// before appends to block the comments that start before pos.
func (q *commentQueue) before(block []c.Stmt, pos source.Pos) []c.Stmt {
	for len(q.pending) > 0 && q.pending[0].Range.Start < pos {
		if q.followsBlankLine(q.pending[0].Range.Start) {
			block = append(block, blank)
		}
		block = append(block, &c.Comment{Text: q.paragraph()})
	}
	return block
}

// paragraph takes the next comment. Line comments one below another are taken as one.
func (q *commentQueue) paragraph() string {
	lines := []string{q.dedented(q.pending[0])}
	for ; len(q.pending) > 1 && q.continues(q.pending[0], q.pending[1]); q.pending = q.pending[1:] {
		lines = append(lines, "  "+q.pending[1].Text)
	}
	q.pending = q.pending[1:]
	return strings.Join(lines, "\n")
}

func (q *commentQueue) continues(above, below ir.Comment) bool {
	between := q.source.Text[above.Range.End:below.Range.Start]
	return !strings.HasPrefix(q.source.Slice(above.Range), "/*") && strings.Trim(between, " \t") == "\n"
}

// trailing returns the comment that closes the line on which some code ends, or "".
func (q *commentQueue) trailing(end source.Pos) string {
	if len(q.pending) == 0 {
		return ""
	}
	comment, text := q.pending[0], q.source.Text
	if comment.Range.Start < end || strings.TrimLeft(text[end:comment.Range.Start], closers) != "" ||
		strings.Contains(comment.Text, "\n") {
		return ""
	}
	if rest := strings.TrimLeft(text[comment.Range.End:], closers); rest != "" && rest[0] != '\n' {
		return ""
	}
	q.pending = q.pending[1:]
	return cmp.Or(comment.Text, " ")
}

const closers = " \t;,)}"

// opening returns the comments that open the file and belong to no declaration.
func (q *commentQueue) opening(firstDeclaration source.Pos) []c.Stmt {
	var next, detached source.Pos
	for i := 0; ; i++ {
		next = source.Pos(len(q.source.Text) - len(strings.TrimLeft(q.source.Text[next:], " \t\n")))
		if q.followsBlankLine(next) {
			detached = next
		}
		if i == len(q.pending) || q.pending[i].Range.Start != next {
			break
		}
		next = q.pending[i].Range.End
	}
	if next < firstDeclaration {
		detached = next
	}
	return q.before(nil, detached)
}

func (q *commentQueue) followsBlankLine(pos source.Pos) bool {
	lineEnds := 0
	for i := pos - 1; i >= 0 && lineEnds < 2; i-- {
		switch q.source.Text[i] {
		case '\n':
			lineEnds++
		case ' ', '\t':
		default:
			return false
		}
	}
	return lineEnds == 2
}

// dedented removes from a comment's further lines the indentation of its first.
func (q *commentQueue) dedented(comment ir.Comment) string {
	if !strings.Contains(comment.Text, "\n") {
		return comment.Text
	}
	indentation := q.source.Position(comment.Range.Start).Column - 1
	lines := strings.Split(comment.Text, "\n")
	for i, line := range lines[1:] {
		lines[i+1] = line[min(indentation, len(line)-len(strings.TrimLeft(line, " \t"))):]
	}
	return strings.Join(lines, "\n")
}

// annotate gives block[from:], which is the C for code that ends at end,
// the comments inside that code and the one after it.
func (q *commentQueue) annotate(block []c.Stmt, from int, end source.Pos) []c.Stmt {
	if len(q.pending) == 0 {
		return block
	}
	if inside := q.before(nil, end); inside != nil {
		block = append(block[:from], append(inside, block[from:]...)...)
	}
	trailing := q.trailing(end)
	if trailing == "" {
		return block
	}
	if len(block) > from && c.IsCode(block[len(block)-1]) && block[len(block)-1].Notes().Trailing == "" {
		block[len(block)-1].Notes().Trailing = trailing
		return block
	}
	return append(block, &c.Comment{Text: trailing})
}
