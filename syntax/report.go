package syntax

import (
	"cmp"
	"fmt"
	"slices"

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

// A log collects what one parse of a file finds apart from its tree.
type log struct {
	file             *Source
	comments         []Comment
	diagnostics      Diagnostics
	errors, warnings int                 // reported so far
	firsts           map[construct]Range // where each construct's one error is
	explained        guesses
	abandoned        bool // the rest of the file is not read, and its tree is of no use
}

// A construct is a stretch of code, known by its start, in which the repeats of one slip make a single error.
type construct struct {
	start Pos
	slip  string // names the slip
}

// maxRepeatNotes is how many repeats of a slip are pointed out. The error's fix mends them all.
const maxRepeatNotes = 2

func (l *log) report(p *problem) { l.reportIn(construct{}, p) }

// reportIn adds p. If the construct already has an error, p becomes a note on that; the zero construct never has one.
// A scanner that is only looking ahead has a nil log, and reports nothing.
func (l *log) reportIn(c construct, p *problem) {
	if l == nil || l.abandoned || l.explained.claimed(p.Range) {
		return
	}
	if p.Severity == diag.Error {
		l.errors++
		l.abandoned = l.errors == maxDiagnostics
	} else if l.warnings++; l.warnings > maxDiagnostics {
		return
	}
	p.File = l.file
	if at, repeated := l.firsts[c]; repeated {
		first := &l.diagnostics[slices.IndexFunc(l.diagnostics, func(d Diagnostic) bool { return d.Range == at })]
		(*problem)(first).addRepeat(p)
		return
	}
	if c.slip != "" {
		if l.firsts == nil {
			l.firsts = map[construct]Range{}
		}
		l.firsts[c] = p.Range
	}
	l.diagnostics = append(l.diagnostics, diag.Diagnostic(*p))
}

func (p *problem) addRepeat(repeat *problem) {
	if len(p.Notes) < maxRepeatNotes {
		p.note(repeat.Range, "the same goes for this")
	}
	if len(p.Fix) > 0 && len(repeat.Fix) > 0 {
		p.Fix = slices.Concat(p.Fix, repeat.Fix)
	}
}

// reportClaims reports the habits, and from then on nothing that lies inside one.
func (l *log) reportClaims(claims []claim) {
	for _, c := range slices.SortedFunc(slices.Values(claims), func(a, b claim) int { return cmp.Compare(a.Start, b.Start) }) {
		l.reportIn(construct{c.ScopeStart, c.Pattern}, habitError(habitCode(c.noticed.Code, c.Code), c.Advice, c.At, c.FixAt))
	}
	l.explained.claims = claims
}

// withdrawWarning takes back the warning at a range, which an error has made needless.
func (l *log) withdrawWarning(at Range) {
	l.diagnostics = slices.DeleteFunc(l.diagnostics, func(d Diagnostic) bool { return d.Severity == diag.Warning && d.Range == at })
}

// abandon reports an error after which reading on makes no sense.
func (l *log) abandon(p *problem) {
	if l != nil {
		l.report(p)
		l.abandoned = true
	}
}

// quoted puts source text into a message.
func quoted(text string) string { return "`" + diag.Shortened(text) + "`" }

func between(start, end Pos) Range { return Range{Start: start, End: end} }
