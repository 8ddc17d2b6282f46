package diag

import (
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/source"
)

const (
	maxQuoted   = 120 // characters of a source line
	quotedAhead = 60  // how many of them stand before the range, if the line is cut
	tabWidth    = 4
	ellipsis    = "..."
)

// widths ignores the locale, so that a diagnostic is the same bytes everywhere.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

// An excerpt is a source line made fit for a terminal, and the cells that a range covers in it.
type excerpt struct {
	text          string
	offset, width int
}

func excerptOf(file *source.File, at source.Range) excerpt {
	line := file.LineRange(file.Line(at.Start))
	window := windowOf(file, line, at.Start)
	end := min(max(at.End, at.Start), window.End)

	text := ""
	if window.Start > line.Start {
		text = ellipsis
	}
	text = appendCells(text, file.Text[window.Start:at.Start])
	offset := widths.StringWidth(text)
	text = appendCells(text, file.Text[at.Start:end])
	width := max(1, widths.StringWidth(text)-offset)
	text = appendCells(text, file.Text[end:window.End])
	if window.End < line.End {
		text += ellipsis
	}
	return excerpt{text, offset, width}
}

// windowOf returns the part of a line to quote, which holds pos.
func windowOf(file *source.File, line source.Range, pos source.Pos) source.Range {
	start := line.Start
	if end := advance(file, start, line.End); end < line.End {
		start = pos
		for range quotedAhead {
			_, size := utf8.DecodeLastRuneInString(file.Text[line.Start:start])
			start -= source.Pos(size)
		}
	}
	return source.Range{Start: start, End: advance(file, start, line.End)}
}

// advance returns the place maxQuoted characters after pos, or limit if that comes first.
func advance(file *source.File, pos, limit source.Pos) source.Pos {
	for range maxQuoted {
		_, size := utf8.DecodeRuneInString(file.Text[pos:limit])
		pos += source.Pos(size)
	}
	return pos
}

// appendCells adds text to a line, with spaces for tabs so that an underline can match it.
func appendCells(line, text string) string {
	for i, piece := range strings.Split(text, "\t") {
		if i > 0 {
			line += strings.Repeat(" ", tabWidth-widths.StringWidth(line)%tabWidth)
		}
		line += escape.Invisible(piece)
	}
	return line
}
