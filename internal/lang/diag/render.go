package diag

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/source"
)

// maxShown is how many errors Render shows, and how many warnings.
const maxShown = 20

// Render writes diagnostics for people: each with its source line, an underline, its notes
// and its cure. Nothing from the source reaches w as a control byte.
func Render(w io.Writer, list List, color bool) error {
	r := renderer{out: bufio.NewWriter(w), color: color}
	counts := map[Severity]int{}
	for _, d := range list {
		if counts[d.Severity]++; counts[d.Severity] <= maxShown {
			r.diagnostic(d)
		}
	}
	for _, severity := range []Severity{Error, Warning} {
		if counts[severity] > maxShown {
			r.printf("too many %ss: only the first %d are shown\n", severity, maxShown)
		}
	}
	return r.out.Flush()
}

type renderer struct {
	out    *bufio.Writer
	color  bool
	gutter int // the width of the current diagnostic's line numbers
}

func (r *renderer) diagnostic(d Diagnostic) {
	tint := color.FgRed
	if d.Severity == Warning {
		tint = color.FgYellow
	}
	r.gutter = gutterWidth(d)
	at := d.File.Position(d.Range.Start)
	place := fmt.Sprintf("%s:%d:%d:", escape.Invisible(d.File.Name), at.Line, at.Column)
	r.printf("%s %s %s [%s]\n", r.paint(place), r.paint(d.Severity.String()+":", tint),
		r.paint(escape.Invisible(d.Message)), d.Code)
	r.quote(d.File, d.Range, "^", tint)
	for _, note := range d.Notes {
		at := d.File.Position(note.Range.Start)
		r.remark("note", fmt.Sprintf("%s (%s:%d:%d)", note.Message, d.File.Name, at.Line, at.Column))
		r.quote(d.File, note.Range, "-", color.FgCyan)
	}
	if d.Help != "" {
		r.remark("help", d.Help)
	}
}

func gutterWidth(d Diagnostic) int {
	last := d.Range.Start
	for _, note := range d.Notes {
		last = max(last, note.Range.Start)
	}
	return len(strconv.Itoa(d.File.Line(last))) + 1
}

// quote shows the line on which a range starts, and underlines the range.
func (r *renderer) quote(file *source.File, at source.Range, mark string, tint color.Attribute) {
	if file.Text == "" {
		return
	}
	e := excerptOf(file, at)
	number := fmt.Sprintf("%*d |", r.gutter, file.Line(at.Start))
	r.printf("%s %s\n", r.paint(number, color.FgBlue), e.text)
	r.printf("%s %s%s\n", r.margin("|"), strings.Repeat(" ", e.offset), r.paint(strings.Repeat(mark, e.width), tint))
}

func (r *renderer) remark(label, text string) {
	r.printf("%s %s %s\n", r.margin("="), r.paint(label+":", color.FgCyan), escape.Invisible(text))
}

func (r *renderer) margin(sign string) string {
	return strings.Repeat(" ", r.gutter+1) + r.paint(sign, color.FgBlue)
}

// paint makes text bold, and tints it, if colour is on.
func (r *renderer) paint(text string, tints ...color.Attribute) string {
	if !r.color {
		return text
	}
	style := color.New(color.Bold).Add(tints...)
	style.EnableColor()
	return style.Sprint(text)
}

// printf leaves a failed write for Flush to report.
func (r *renderer) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(r.out, format, args...)
}
