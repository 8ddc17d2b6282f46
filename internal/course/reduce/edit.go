package reduce

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// edit is a change to a program's text, to its input, or to both.
type edit struct {
	splices []splice      // that do not overlap
	input   func() []byte // nil to keep it
	plain   bool          // whether the result loses its byte-order mark and its CRs
}

// splice replaces a range of the text.
type splice struct {
	syntax.Range
	text string
}

func replace(r syntax.Range, text string) edit { return edit{splices: []splice{{r, text}}} }

func (e edit) saving() (bytes int) {
	for _, s := range e.splices {
		bytes += int(s.End-s.Start) - len(s.text)
	}
	return bytes
}

func (p *program) text(r syntax.Range) string { return p.tree.Source.Slice(r) }

func (p *program) whole() syntax.Range {
	return syntax.Range{End: syntax.Pos(len(strings.TrimRight(p.tree.Source.Text, "\n")))}
}

// describe names an edit in a way that outlasts edits elsewhere in the program.
func (p *program) describe(e edit) string {
	const surroundings = 12 // enough to tell most copies of a text apart
	var key strings.Builder
	for _, s := range e.splices {
		fmt.Fprintf(&key, "%s\x00%s\x00", p.text(syntax.Range{Start: max(s.Start-surroundings, 0), End: s.End}), s.text)
	}
	fmt.Fprint(&key, e.plain)
	if len(e.splices) == 0 && e.input != nil {
		key.Write(e.input())
	}
	return key.String()
}

func (p *program) apply(e edit) casefile.Case {
	c, text, done := p.Case, p.tree.Source.Text, syntax.Pos(0)
	c.Source = nil
	slices.SortFunc(e.splices, func(a, b splice) int { return cmp.Compare(a.Start, b.Start) })
	for _, s := range e.splices {
		if s.Start >= done { // or else it lies inside the one before
			c.Source = append(append(c.Source, text[done:s.Start]...), s.text...)
			done = s.End
		}
	}
	c.Source = append(c.Source, text[done:]...)
	if !e.plain {
		c.Source = p.encoded(c.Source)
	}
	if e.input != nil {
		c.Input = e.input()
	}
	return c
}

// encoded gives decoded text the program's line ends and byte-order mark again, since a failure may depend on those.
func (p *program) encoded(text []byte) []byte {
	for _, lineEnd := range []string{"\r\n", "\r"} {
		if bytes.Contains(p.Source, []byte(lineEnd)) {
			text = bytes.ReplaceAll(text, []byte("\n"), []byte(lineEnd))
			break
		}
	}
	if mark := []byte("\ufeff"); bytes.HasPrefix(p.Source, mark) {
		return append(mark, text...)
	}
	return text
}

// moved returns the text at from, indented to stand at to.
func (p *program) moved(from, to syntax.Range) string {
	column := func(r syntax.Range) int { return p.tree.Source.Position(r.Start).Column }
	return strings.ReplaceAll(p.text(from), "\n"+strings.Repeat(" ", max(column(from)-column(to), 0)), "\n")
}

// cut removes items[i:j] from a list, with their separators.
func cut(items []syntax.Range, i, j int) splice {
	switch {
	case j < len(items):
		return splice{Range: syntax.Range{Start: items[i].Start, End: items[j].Start}}
	case i > 0:
		return splice{Range: syntax.Range{Start: items[i-1].End, End: items[j-1].End}}
	}
	return splice{Range: syntax.Range{Start: items[0].Start, End: items[j-1].End}}
}

// chunks calls visit for all of n items, then for their halves, and so on down to single ones.
func chunks(n int, visit func(i, j int)) {
	for size := n; size > 0; size = min((size+1)/2, size-1) {
		for i := 0; i < n; i += size {
			visit(i, min(i+size, n))
		}
	}
}
