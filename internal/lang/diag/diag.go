// Package diag defines diagnostics as values, their codes, and the one place that renders them.
package diag

import (
	"cmp"
	"slices"
	"strings"

	"bobcat/internal/lang/source"
)

// Severity tells an error, which rejects the program, from a warning, which changes nothing.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// Diagnostic is one error or warning about a range of a file.
type Diagnostic struct {
	File     *source.File
	Range    source.Range
	Severity Severity
	Code     Code
	Message  string
	Notes    []Note
	Help     string // the suggested cure, if there is one
	Fix      []Edit // that cure as edits, in order, where there is no doubt about it
}

// Edit puts Text in the place of a Range. Either may be empty.
type Edit struct {
	Range source.Range
	Text  string
}

// Note points at a second place that explains a diagnostic.
type Note struct {
	Range   source.Range
	Message string
}

// List is a file's diagnostics, in source order.
type List []Diagnostic

// Sorted puts l in source order, and returns it.
func Sorted(l List) List {
	slices.SortStableFunc(l, func(a, b Diagnostic) int { return cmp.Compare(a.Range.Start, b.Range.Start) })
	return l
}

// HasErrors reports whether the program is rejected.
func (l List) HasErrors() bool {
	_, found := l.FirstError()
	return found
}

// FirstError returns the error that stands first, if there is one.
func (l List) FirstError() (Diagnostic, bool) {
	for _, d := range l {
		if d.Severity == Error {
			return d, true
		}
	}
	return Diagnostic{}, false
}

// Shortened cuts source text to fit in a message.
func Shortened(text string) string {
	const longest = 60
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "..."
}
