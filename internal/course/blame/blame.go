// Package blame says on which lines an invalid program's faulty constructs stand.
//
// Compilers differ in where they place an error: at the construct's first token, at its operator, at the part that
// does not fit, or at its last token, where a generated parser reduces it. All of those are fair.
package blame

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/model"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// Span is the lines from First to Last.
type Span struct{ First, Last int }

// Lines holds spans in order, with gaps between them.
type Lines []Span

// Has reports whether line is among them.
func (l Lines) Has(line int) bool {
	return slices.ContainsFunc(l, func(s Span) bool { return s.First <= line && line <= s.Last })
}

// String returns "line 3" or "lines 3 to 5, 9".
func (l Lines) String() string {
	if len(l) == 1 && l[0].First == l[0].Last {
		return fmt.Sprint("line ", l[0].First)
	}
	var parts []string
	for _, s := range l {
		if s.First == s.Last {
			parts = append(parts, fmt.Sprint(s.First))
		} else {
			parts = append(parts, fmt.Sprint(s.First, " to ", s.Last))
		}
	}
	return "lines " + strings.Join(parts, ", ")
}

// Of returns the lines of all of c's errors, and the one that c states. There are none if an error has no place,
// as with a missing main.
func Of(c casefile.Case) Lines {
	file := syntax.Parse(c.File(), c.Source, c.Language)
	_, diagnostics := checker.Check(file)
	p := program{File: file}
	p.stop, p.stoppedIn = model.Stop(c)
	var spans []Span
	if c.Want.Line > 0 {
		spans = append(spans, Span{c.Want.Line, c.Want.Line})
	}
	for _, d := range diagnostics {
		if d.Severity != diag.Error {
			continue
		}
		if slices.Contains([]diag.Code{diag.EmptyProgram, diag.MissingMain, diag.LimitExceeded, diag.BadEncoding}, d.Code) {
			return nil
		}
		for _, r := range p.constructs(d) {
			spans = append(spans, Span{d.File.Line(r.Start), d.File.Line(max(r.Start, r.End-1))})
		}
	}
	return joined(spans)
}

func joined(spans []Span) (lines Lines) {
	slices.SortFunc(spans, func(a, b Span) int { return a.First - b.First })
	for _, s := range spans {
		if last := len(lines) - 1; last >= 0 && s.First <= lines[last].Last+1 {
			lines[last].Last = max(lines[last].Last, s.Last)
		} else {
			lines = append(lines, s)
		}
	}
	return lines
}

type program struct {
	*syntax.File
	// Where a plain scanner or parser gives up. Our own messages point at the likely slip, which may be well before that.
	stop      syntax.Pos
	stoppedIn model.Part
}

func (p *program) constructs(d diag.Diagnostic) []syntax.Range {
	switch diag.PhaseOf(d.Code) {
	case diag.Lex:
		return []syntax.Range{p.faultyToken(d)}
	case diag.Parse:
		return []syntax.Range{p.faultyPhrase(d)}
	default:
		return p.faultyNodes(d)
	}
}

// around returns the nodes that hold a range, outermost first.
func (p *program) around(r syntax.Range) (path []syntax.Node) {
	syntax.Walk(p.File, func(n syntax.Node) bool {
		holds := n.Span().Start <= r.Start && r.End <= n.Span().End
		if holds {
			path = append(path, n)
		}
		return holds
	})
	return path
}

// isList reports whether a node only holds others, so that a fault in one of them is no fault of the rest.
func isList(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.File, *syntax.Let, *syntax.Sequence:
		return true
	}
	return false
}

func hull(a, b syntax.Range) syntax.Range {
	return syntax.Range{Start: min(a.Start, b.Start), End: max(a.End, b.End)}
}

func byteAt(at syntax.Pos) syntax.Range { return syntax.Range{Start: at, End: at + 1} }
