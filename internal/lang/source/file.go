// Package source holds a program's text and turns offsets in it into lines and columns.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Pos is a byte offset into a File's Text.
type Pos int32

// Range is the text from Start up to, but not including, End.
type Range struct {
	Start, End Pos
}

// Position is a place as people count it: from 1, in characters, a tab as one.
type Position struct {
	Line, Column int
}

// File is a decoded program: it has no byte-order mark, and every line ends in "\n".
// Bytes that are not UTF-8 stand for themselves, and count as one character each.
type File struct {
	Name string
	Text string

	indexOnce  sync.Once
	lineStarts []Pos
	milestones []milestone
}

// A milestone records the column of an offset within a long line, so that finding
// a column does not take longer as the line grows.
type milestone struct {
	pos    Pos
	column int32
}

const milestoneSpacing = 256

// Slice returns the text in r.
func (f *File) Slice(r Range) string { return f.Text[r.Start:r.End] }

// Line returns the number of the line that holds pos.
func (f *File) Line(pos Pos) int {
	f.indexOnce.Do(f.index)
	return sort.Search(len(f.lineStarts), func(i int) bool { return f.lineStarts[i] > pos })
}

// LineRange returns the range of a line, without its line end.
func (f *File) LineRange(line int) Range {
	f.indexOnce.Do(f.index)
	if line == len(f.lineStarts) {
		return Range{f.lineStarts[line-1], Pos(len(f.Text))}
	}
	return Range{f.lineStarts[line-1], f.lineStarts[line] - 1}
}

// Position returns the line and column of pos.
func (f *File) Position(pos Pos) Position {
	line := f.Line(pos)
	from := milestone{f.lineStarts[line-1], 1}
	after := sort.Search(len(f.milestones), func(i int) bool { return f.milestones[i].pos > pos })
	if after > 0 && f.milestones[after-1].pos > from.pos {
		from = f.milestones[after-1]
	}
	return Position{line, int(from.column) + utf8.RuneCountInString(f.Text[from.pos:pos])}
}

func (f *File) index() {
	f.lineStarts = make([]Pos, 0, strings.Count(f.Text, "\n")+1)
	start := Pos(0)
	for line := range strings.SplitSeq(f.Text, "\n") {
		f.lineStarts = append(f.lineStarts, start)
		if len(line) > milestoneSpacing {
			f.addMilestones(start, line)
		}
		start += Pos(len(line) + 1)
	}
}

func (f *File) addMilestones(start Pos, line string) {
	column := int32(1)
	for offset := range line {
		if column%milestoneSpacing == 0 {
			f.milestones = append(f.milestones, milestone{start + Pos(offset), column})
		}
		column++
	}
}
