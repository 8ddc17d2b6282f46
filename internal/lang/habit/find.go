package habit

import (
	"cmp"
	"sort"
	"sync"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/source"
)

// Found is a habit that stands in a program.
type Found struct {
	Advice
	Pattern      string       // tells its repeats from other habits
	source.Range              // of the whole construct
	Through      source.Pos   // errors before here are its effects: it takes in a separator or a closer that follows
	At, FixAt    source.Range // for the error, and for its fix
	ScopeStart   source.Pos   // the same for all the repeats in one Scope
	Respellings  []Respelling
}

// Respelling is text that should be parsed as something else.
type Respelling struct {
	source.Range
	Reading Reading
}

// maxDistance is how many tokens before an error its habit may start.
const maxDistance = 40

var matchers = sync.OnceValue(func() []matcher {
	list := make([]matcher, len(constructs))
	for i, r := range constructs {
		list[i] = compile(r.pattern)(succeed)
	}
	return list
})

// Find returns the first habit that explains a syntax error, or nil. It must hold the error, or end just before
// it, and have a range that the caller accepts.
func (p *Program) Find(errorAt source.Pos, accept func(source.Range) bool) *Found {
	last := sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Start >= errorAt })
	m := &match{Program: p}
	for i, fits := range matchers() {
		if !constructs[i].in.has(p.language) {
			continue
		}
		for start := max(last-maxDistance, 0); start <= min(last, len(p.tokens)-1); start++ {
			m.start, m.captures = start, m.captures[:0]
			if !fits(m, start) {
				continue
			}
			if whole := m.extend(); whole.end >= last {
				if found := m.found(&constructs[i], whole); found != nil && accept(found.Range) {
					return found
				}
			}
		}
	}
	return nil
}

// A match is a pattern that fits, or is being tried, at a token.
type match struct {
	*Program
	start    int
	captures []capture

	open    []int // the starts of the captures that have not ended
	repeats int
	behind  int // where the part that looks behind must end
}

// A capture is the tokens that a label or a reading stands for.
type capture struct {
	label     string
	isReading bool
	span
}

func (m *match) span(label string) (span, bool) {
	for _, c := range m.captures {
		if c.label == label {
			return c.span, true
		}
	}
	return span{}, false
}

// labelled returns the text that a label stands for, or "". For `type` it is the language's own name for that type.
func (m *match) labelled(label string) string {
	s, _ := m.span(label)
	if label == "type" {
		return m.language.Type(m.text(s))
	}
	return m.text(s)
}

// say fills in a template, for a cure.
func (m *match) say(template string) string {
	return m.language.expand(template, func(label string) string { return diag.Shortened(m.labelled(label)) })
}

// extend labels the place of the error, lets the readings that go on do so, and returns the whole construct.
func (m *match) extend() span {
	if _, given := m.span("at"); !given {
		at, given := m.span("word")
		for _, c := range m.captures {
			if !given && c.isReading && c.end > c.start {
				at, given = c.span, true
			}
		}
		m.captures = append(m.captures, capture{label: "at", span: at})
	}
	whole := span{m.start, m.start}
	for i := range m.captures {
		c := &m.captures[i]
		switch {
		case !c.isReading:
		case c.label == "line":
			for !m.token(c.end).First {
				c.end++
			}
		case isOneOf(c.label, "rest block drop"):
			c.end = m.reach(span{m.start, c.end}, c.label)
		}
		whole.end = max(whole.end, c.end)
	}
	return whole
}

// plainReadings gives what the parser makes of the readings that go on.
var plainReadings = map[string]string{"line": "skip", "drop": "skip", "rest": "bad", "block": "bad"}

// found returns nil if the row's cure refuses.
func (m *match) found(r *row, whole span) *Found {
	cure := ""
	if r.cure != nil {
		if cure = r.cure(m); cure == "" {
			return nil
		}
	}
	at, _ := m.span("at")
	found := &Found{Pattern: r.pattern, Range: m.rangeOf(whole), At: m.rangeOf(at)}
	found.FixAt = found.Range
	if old, given := m.span("old"); given {
		found.FixAt = m.rangeOf(old)
	}
	found.ScopeStart = m.scopeStart(r.scope)
	found.At.End = min(found.At.End, m.lineEnd(found.At.Start))
	found.Advice = r.advice(m.language, func(label string) string {
		if label == "cure" {
			return cure
		}
		return m.labelled(label)
	})
	for _, c := range m.captures {
		if !c.isReading || c.end == c.start {
			continue
		}
		text := m.rangeOf(c.span)
		if c.label == "line" { // a quote in it may have opened a string that runs over later lines
			text.End = m.lineEnd(m.token(c.end - 1).Start)
			found.End = text.End
		}
		found.Respellings = append(found.Respellings, Respelling{text, Reading(cmp.Or(plainReadings[c.label], c.label))})
	}
	found.Through = found.End
	if next := m.token(whole.end); !next.First && isOneOf(next.Text, ", ; ) ] }") {
		found.Through = next.End
	}
	return found
}

func (m *match) scopeStart(scope Scope) source.Pos {
	switch scope {
	case PerLine:
		return m.file.LineRange(m.file.Line(m.token(m.start).Start)).Start
	case PerLadder:
		i := m.lastOf(m.start, "if")
		for i > 0 && m.tokens[i].Indent > m.tokens[m.start].Indent {
			i = m.lastOf(i, "if")
		}
		return m.token(i).Start
	case PerList:
		return m.token(m.lastOf(m.start, "( [ {")).Start
	case PerFunction:
		return m.token(m.lastOf(m.start+1, "function")).Start
	default:
		return 0
	}
}

func (p *Program) lineEnd(pos source.Pos) source.Pos { return p.file.LineRange(p.file.Line(pos)).End }
