package lsp

import (
	"cmp"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"bobcat/internal/editor/assist"
	"bobcat/internal/lang/source"
	"bobcat/syntax"
)

const byteOrderMark = "\uFEFF"

// A document is an open file. The client counts lines from 0, and columns in UTF-16 units. Its text differs
// from the snapshot's only in its line ends and a byte-order mark.
type document struct {
	*assist.Snapshot
	uri      uri.URI // as the client spells it
	language syntax.Language
	text     string
	client   *clientTraits
	last     landmark
}

// A landmark is the last position that was converted. Counting on from it keeps a long line from taking quadratic time.
type landmark struct {
	line   int
	pos    syntax.Pos
	column int
}

// offsetIn finds a position in text. A position beyond the end of its line, or of the text, means that end.
func offsetIn(text string, at protocol.Position) int {
	line, end, rest := source.CutLine(text)
	for range at.Line {
		if end == "" {
			return len(text)
		}
		line, end, rest = source.CutLine(rest)
	}
	start, column := len(text)-len(rest)-len(end)-len(line), int64(0)
	for i, r := range line {
		if column += int64(utf16.RuneLen(r)); column > int64(at.Character) {
			return start + i
		}
	}
	return start + len(line)
}

func units(text string) (n int) {
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return n
}

// margin is 1 on a line that starts with a byte-order mark, which is a column to the client but is not in the snapshot.
func (d *document) margin(line uint32) uint32 {
	if line == 0 && strings.HasPrefix(d.text, byteOrderMark) {
		return 1
	}
	return 0
}

func (d *document) pos(at protocol.Position) syntax.Pos {
	at.Character -= min(d.margin(at.Line), at.Character)
	return syntax.Pos(offsetIn(d.Text(), at))
}

func (d *document) position(pos syntax.Pos) protocol.Position {
	text := d.Text()
	pos = min(pos, syntax.Pos(len(text)))
	for int(pos) < len(text) && !utf8.RuneStart(text[pos]) {
		pos++
	}
	line := d.File.Source.Line(pos)
	if d.last.line != line {
		d.last = landmark{line: line, pos: d.File.Source.LineRange(line).Start}
	}
	if pos >= d.last.pos {
		d.last.column += units(text[d.last.pos:pos])
	} else {
		d.last.column -= units(text[pos:d.last.pos])
	}
	d.last.pos = pos
	return protocol.Position{Line: uint32(line - 1), Character: uint32(d.last.column) + d.margin(uint32(line-1))}
}

func (d *document) span(r syntax.Range) protocol.Range {
	return protocol.Range{Start: d.position(r.Start), End: d.position(r.End)}
}

func (d *document) location(r syntax.Range) protocol.Location {
	return protocol.Location{URI: d.uri, Range: d.span(r)}
}

// edits converts edits. New lines end as the document's first line does.
func (d *document) edits(list []syntax.Edit) []protocol.TextEdit {
	_, end, _ := source.CutLine(d.text)
	return convert(list, func(e syntax.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: d.span(e.Range), NewText: strings.ReplaceAll(e.Text, "\n", cmp.Or(end, "\n"))}
	})
}

func (d *document) workspaceEdit(list []syntax.Edit) *protocol.WorkspaceEdit {
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: d.edits(list)}}
}
