package syntax

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"bobcat/internal/lang/diag"
)

// A problem is a diagnostic that is being put together.
type problem diag.Diagnostic

func errorAt(code diag.Code, at Range, format string, args ...any) *problem {
	return &problem{Code: code, Range: at, Message: fmt.Sprintf(format, args...)}
}

func warningAt(code diag.Code, at Range, format string, args ...any) *problem {
	warning := errorAt(code, at, format, args...)
	warning.Severity = diag.Warning
	return warning
}

func (p *problem) help(format string, args ...any) *problem {
	p.Help = fmt.Sprintf(format, args...)
	return p
}

// fix adds an edit to the cure. It is only for a cure that is certain, since an editor applies it unread.
func (p *problem) fix(at Range, text string) *problem {
	p.Fix = append(p.Fix, diag.Edit{Range: at, Text: text})
	return p
}

// replace is the fix that puts text in the place of all that the problem covers.
func (p *problem) replace(text string) *problem { return p.fix(p.Range, text) }

func (p *problem) insert(at Pos, text string) *problem { return p.fix(between(at, at), text) }

func (p *problem) note(at Range, format string, args ...any) *problem {
	p.Notes = append(p.Notes, diag.Note{Range: at, Message: fmt.Sprintf(format, args...)})
	return p
}

// A log collects what one reading of a file finds beside its tree.
type log struct {
	file        *Source
	comments    []Comment
	diagnostics Diagnostics
	counts      [diag.Warning + 1]int
	abandoned   bool // the rest of the file is not read, and its tree is of no use
}

// report does nothing on a nil log, which is what looking ahead has.
func (l *log) report(p *problem) {
	if l == nil || l.abandoned || l.counts[p.Severity] == maxDiagnostics {
		return
	}
	p.File = l.file
	l.diagnostics = append(l.diagnostics, diag.Diagnostic(*p))
	l.counts[p.Severity]++
	l.abandoned = l.counts[diag.Error] == maxDiagnostics
}

// withdrawWarning takes back the warning at a range, which an error has made needless.
func (l *log) withdrawWarning(at Range) {
	l.diagnostics = slices.DeleteFunc(l.diagnostics, func(d Diagnostic) bool { return d.Severity == diag.Warning && d.Range == at })
}

// extendFix adds an edit to the fix of the error at a range, if there is one.
func (l *log) extendFix(at Range, edit diag.Edit) {
	if i := slices.IndexFunc(l.diagnostics, func(d Diagnostic) bool { return d.Range == at && d.Fix != nil }); i >= 0 {
		l.diagnostics[i].Fix = append(l.diagnostics[i].Fix, edit)
	}
}

// abandon reports an error after which reading on makes no sense.
func (l *log) abandon(p *problem) {
	if l != nil {
		l.report(p)
		l.abandoned = true
	}
}

// quoted puts source text into a message.
func quoted(text string) string { return "`" + shortened(text) + "`" }

func shortened(text string) string {
	const longest = 40
	if len(text) <= longest {
		return text
	}
	end := longest
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "..."
}

func between(start, end Pos) Range { return Range{Start: start, End: end} }
