package checker

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

const (
	maxFindings = 100 // of each severity
	maxQuoted   = 60  // bytes of source in a message
)

// A finding is a diagnostic that is still being written.
type finding struct {
	diag.Diagnostic
	withdrawn bool
}

// kept reports whether the finding will be shown. errorf and warnf return a blank one when they leave it out.
func (f *finding) kept() bool { return f.File != nil }

func (f *finding) note(r syntax.Range, format string, args ...any) *finding {
	if f.kept() {
		f.Notes = append(f.Notes, diag.Note{Range: r, Message: fmt.Sprintf(format, args...)})
	}
	return f
}

// help sets the cure. The last one given wins, so that a caller can improve on a general one.
func (f *finding) help(format string, args ...any) *finding {
	if f.kept() {
		f.Help = fmt.Sprintf(format, args...)
	}
	return f
}

// meant gives the cure for a misspelt name, which is all that the finding covers.
func (f *finding) meant(name string) {
	f.help("did you mean %s?", quote(name)).Fix = []diag.Edit{{Range: f.Range, Text: name}}
}

// A reporter collects findings, and leaves out those that a syntax error may have caused.
type reporter struct {
	source           *syntax.Source
	syntaxErrors     []syntax.Pos        // in order
	lacks            map[string]*finding // the one error for each thing that the language lacks
	stumbled         map[string]bool     // the names that syntax errors point at
	overruns         []*finding          // the parser's warnings of misleading indentation
	errors, warnings []*finding
	firstError       syntax.Pos
}

func newReporter(f *syntax.File) reporter {
	r := reporter{source: f.Source, stumbled: map[string]bool{}, lacks: map[string]*finding{}, firstError: syntax.Pos(len(f.Source.Text))}
	for _, d := range f.Diagnostics {
		if d.Severity == diag.Error {
			r.syntaxErrors = append(r.syntaxErrors, d.Range.Start)
			r.noteStumble(d.Range)
			for _, repeat := range d.Notes {
				r.noteStumble(repeat.Range)
			}
		} else if d.Code == diag.MisleadingIndentation {
			r.overruns = append(r.overruns, &finding{Diagnostic: d})
		}
	}
	return r
}

func (r *reporter) errorf(at syntax.Range, code diag.Code, format string, args ...any) *finding {
	if !r.wantsError(at) {
		return &finding{}
	}
	f := r.newFinding(at, diag.Error, code, fmt.Sprintf(format, args...))
	r.errors = append(r.errors, f)
	r.firstError = min(r.firstError, at.Start)
	return f
}

// wantsError reports whether an error at this place would be kept.
// Errors are not found in source order, so one that stands before all the others is kept even past the cap.
func (r *reporter) wantsError(at syntax.Range) bool {
	return (len(r.errors) < maxFindings || at.Start < r.firstError) && !r.onDamagedLine(at)
}

func (r *reporter) warnf(at syntax.Range, code diag.Code, format string, args ...any) *finding {
	if len(r.warnings) >= maxFindings || r.onDamagedLine(at) {
		return &finding{}
	}
	f := r.newFinding(at, diag.Warning, code, fmt.Sprintf(format, args...))
	r.warnings = append(r.warnings, f)
	return f
}

func (r *reporter) newFinding(at syntax.Range, severity diag.Severity, code diag.Code, message string) *finding {
	return &finding{Diagnostic: diag.Diagnostic{File: r.source, Range: at, Severity: severity, Code: code, Message: message}}
}

func (r *reporter) hasSyntaxErrors() bool { return len(r.syntaxErrors) > 0 }

// damaged reports whether a syntax error lies in the range, or touches it.
func (r *reporter) damaged(in syntax.Range) bool {
	if !r.hasSyntaxErrors() {
		return false
	}
	i, _ := slices.BinarySearch(r.syntaxErrors, in.Start)
	return i < len(r.syntaxErrors) && r.syntaxErrors[i] <= in.End
}

func (r *reporter) onDamagedLine(at syntax.Range) bool {
	if !r.hasSyntaxErrors() {
		return false
	}
	first, last := r.source.LineRange(r.source.Line(at.Start)), r.source.LineRange(r.source.Line(at.End))
	return r.damaged(syntax.Range{Start: first.Start, End: last.End})
}

// stumbledOn reports whether some syntax error is at an occurrence of this name. The parser may then have
// skipped its declaration.
func (r *reporter) stumbledOn(name string) bool { return r.stumbled[name] }

// noteStumble records the names that a syntax error points at.
func (r *reporter) noteStumble(at syntax.Range) {
	const farEnough = 300
	text := r.source.Text[at.Start:min(at.End, at.Start+farEnough)]
	for name := range strings.FieldsFuncSeq(text, func(c rune) bool { return c > '~' || !isNameByte(byte(c)) }) {
		r.stumbled[name] = true
	}
}

func isNameByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}

// distrustIfDamaged gives e the invalid type if the parser had to guess at a part of it.
func (r *reporter) distrustIfDamaged(e ir.Expr) ir.Expr {
	if r.hasSyntaxErrors() && r.damaged(e.Info().Range) {
		e.Info().Type = ir.Invalid
	}
	return e
}

// blameIndentation tells f's reader to add parentheses, if f lies in a body that the parser warned is indented
// misleadingly, and that body follows the keyword lead. It withdraws the warning, so that one slip is told once.
func (r *reporter) blameIndentation(f *finding, lead string) {
	for _, w := range slices.Backward(r.overruns) {
		at := w.Notes[0].Range
		if f.kept() && r.source.Slice(at) == lead && at.Start < f.Range.Start && f.Range.Start < w.Range.End {
			f.note(at, "going by the indentation, several steps were meant to follow this `%s`", lead).
				help("put all the steps in parentheses: `%s (a; b)`", lead)
			w.withdrawn = true
			return
		}
	}
}

// diagnostics merges the findings with the parser's.
func (r *reporter) diagnostics(parsers diag.List) diag.List {
	list := slices.DeleteFunc(slices.Clone(parsers), func(d diag.Diagnostic) bool { return d.Code == diag.MisleadingIndentation })
	rejected := len(r.errors) > 0 || r.hasSyntaxErrors()
	for _, f := range slices.Concat(r.errors, r.warnings, r.overruns) {
		// In a rejected program, a name may seem unused only because its use is the part that is wrong.
		unsure := rejected && (f.Code == diag.UnusedVariable || f.Code == diag.UnusedFunction)
		if !f.withdrawn && !unsure {
			list = append(list, f.Diagnostic)
		}
	}
	return diag.Sorted(list)
}

// excerpt returns the source of a range, or "..." if it would not fit in a message.
func (r *reporter) excerpt(of syntax.Range) string {
	text := r.source.Slice(of)
	if len(text) > maxQuoted || strings.Contains(text, "\n") {
		return "..."
	}
	return text
}

func quote(name string) string { return "`" + diag.Shortened(name) + "`" }

// listOf joins the first few of n items with commas.
func listOf(n int, item func(int) string) string {
	const most = 8
	var items []string
	for i := range min(n, most) {
		items = append(items, item(i))
	}
	if n > most {
		items = append(items, "...")
	}
	return strings.Join(items, ", ")
}

// fill puts text in the place of each $ in a template of the wording.
func fill(template, text string) string { return strings.ReplaceAll(template, "$", text) }
