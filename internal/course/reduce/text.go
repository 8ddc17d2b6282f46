package reduce

import (
	"regexp"

	"bobcat/syntax"
)

// textPiece is one character of a string literal or a comment, however it is spelled.
var textPiece = regexp.MustCompile(`(?s)\\\d{3}|\\\^.|\\\s+\\|\\.|.`)

// shortenings remove runs of characters from string literals and comments.
func (p *program) shortenings() []edit {
	var texts []syntax.Range
	for _, node := range all[syntax.Expr](p) {
		switch n := node.(type) {
		case *syntax.String:
			texts = append(texts, n.Range)
		case *syntax.Writes:
			texts = append(texts, n.Text.Range)
		case *syntax.Error:
			texts = append(texts, n.Text.Range)
		}
	}
	for _, comment := range p.tree.Comments {
		texts = append(texts, comment.Range)
	}
	var edits []edit
	for _, text := range texts {
		var pieces []syntax.Range
		for _, at := range textPiece.FindAllStringIndex(p.text(text), -1) {
			pieces = append(pieces, syntax.Range{Start: text.Start + syntax.Pos(at[0]), End: text.Start + syntax.Pos(at[1])})
		}
		chunks(len(pieces)-2, func(i, j int) { // those between the first and the last, which delimit it
			edits = append(edits, replace(syntax.Range{Start: pieces[i+1].Start, End: pieces[j].End}, ""))
		})
	}
	return edits
}
