package assist

import (
	"fmt"
	"strings"

	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

// QuickFix is the certain cure for a diagnostic, whose Fix holds the edits.
type QuickFix struct {
	Title string
	syntax.Diagnostic
}

// QuickFixes returns the cures for the diagnostics on the lines that a range touches.
func (s *Snapshot) QuickFixes(at syntax.Range) []QuickFix {
	line := s.File.Source.Line
	var fixes []QuickFix
	for _, d := range s.Diagnostics {
		if len(d.Fix) > 0 && line(d.Range.Start) <= line(at.End) && line(at.Start) <= line(d.Range.End) {
			fixes = append(fixes, QuickFix{s.title(d), d})
		}
	}
	return fixes
}

func (s *Snapshot) title(d syntax.Diagnostic) string {
	old, text := strings.TrimSpace(s.File.Source.Slice(d.Fix[0].Range)), strings.TrimSpace(d.Fix[0].Text)
	switch {
	case len(d.Fix) > 1 && d.Help != "":
		return strings.ToUpper(d.Help[:1]) + d.Help[1:]
	case old == "":
		return fmt.Sprintf("Insert `%s`", text)
	case text == "":
		return fmt.Sprintf("Remove `%s`", old)
	}
	return fmt.Sprintf("Change `%s` to `%s`", old, text)
}

// Format returns the edits that format the program, one for each line that changes, so that the editor
// keeps its cursor and its marks.
func (s *Snapshot) Format() ([]syntax.Edit, error) {
	lines, err := format.Lines(s.File)
	if err != nil {
		return nil, err
	}
	var edits []syntax.Edit
	change := func(r syntax.Range, text string) {
		if s.File.Source.Slice(r) != text {
			edits = append(edits, syntax.Edit{Range: r, Text: text})
		}
	}
	end := syntax.Pos(len(s.Text()))
	var done syntax.Pos
	for _, line := range lines {
		old := s.File.Source.LineRange(line.From)
		change(syntax.Range{Start: done, End: old.Start}, "") // blank lines
		if old.End == end {
			line.Text += "\n"
		}
		change(old, line.Text)
		done = min(old.End+1, end)
	}
	change(syntax.Range{Start: done, End: end}, "")
	return edits, nil
}
