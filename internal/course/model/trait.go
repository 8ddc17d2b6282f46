package model

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// A Trait is something that a program has or does. It prints as what several programs would do: "read a variable".
type Trait struct {
	Grain  Grain
	format string
	words  [3]string
}

// Grain says how particular a trait is.
type Grain uint8

// The grains.
const (
	Plain  Grain = iota // divide
	Detail              // divide by a negative number
)

func (t Trait) String() string {
	text := t.format
	for _, word := range t.words {
		if word != "" {
			text = strings.Replace(text, "%s", word, 1)
		}
	}
	return text
}

// Traits returns those of c's text, tokens, tree, types and input, and of the first maxSteps of its run.
// Of an invalid program it knows only what comes before the error.
func Traits(c casefile.Case, maxSteps int) map[Trait]bool {
	r := newRun(c.Language, maxSteps)
	r.tracer = tracer{traits: map[Trait]bool{}, evaluated: map[syntax.Expr]bool{}}
	r.noteMatches(sourcePatterns, c.Source)
	r.noteMatches(inputPatterns, c.Input)
	r.interpret(c)
	return r.traits
}

type tracer struct {
	traits    map[Trait]bool // nil unless they are wanted
	evaluated map[syntax.Expr]bool
}

func (r *run) tracing() bool { return r.traits != nil }

// note records a trait. Each word that is not empty fills the next %s.
func (r *run) note(grain Grain, phrase string, words ...string) {
	if r.tracing() {
		t := Trait{Grain: grain, format: phrase}
		copy(t.words[:], words)
		r.traits[t] = true
	}
}

func (r *run) noteIf(has bool, grain Grain, phrase string, words ...string) {
	if has {
		r.note(grain, phrase, words...)
	}
}

func (r *run) noteAtLeast(phrase string, n int, thresholds ...int) {
	for _, threshold := range thresholds {
		if n >= threshold && r.tracing() {
			r.note(Detail, phrase, strconv.Itoa(threshold))
		}
	}
}

type pattern struct{ expression, phrase string }

var (
	sourcePatterns = []pattern{
		{`\t`, "have a tab"},
		{`\r`, "have a CR"},
		{`[\f\v]`, "have a form feed or a vertical tab"},
		{`[^\x00-\x7f]`, "have a byte above 127"},
		{`[^\n]\z`, "end with no newline"},
		{`(^|[^\w\\])0\d`, "have a number with a leading zero"},
		{`\\.\\`, "have one escape straight after another"},
		{`/\*`, "have a comment"},
		{`\\\^`, "have a `\\^` escape"},
		{`\\\d`, "have a `\\ddd` escape"},
		{`\\\s`, "have a gap in a string"},
		{`\\"`, "have a backslash just before a quote"},
		{`[\w)]-\d`, "have a `-` that touches an operand and a digit"},
	}
	inputPatterns = []pattern{
		{`(?s).`, "have input"},
		{`\n.`, "have several lines of input"},
		{`-\d`, "have a negative number in the input"},
		{`\+`, "have a `+` in the input"},
		{`\b0\d`, "have a leading zero in the input"},
		{`\t`, "have a tab in the input"},
		{`\r`, "have a CR in the input"},
		{`(?m)^ | $|  `, "have extra spaces in the input"},
		{`(^|\n)\s*\n`, "have a blank line in the input"},
		{`[^\n]\z`, "have input that ends with no newline"},
		{`[^\x00-\x7f]`, "have a byte above 127 in the input"},
		{`true|false`, "have `true` or `false` in the input"},
	}
)

// compiled holds the patterns, which are compiled on first use rather than at every command's start.
var compiled = sync.OnceValue(func() map[string]*regexp.Regexp {
	all := map[string]*regexp.Regexp{}
	for _, p := range slices.Concat(sourcePatterns, inputPatterns) {
		all[p.expression] = regexp.MustCompile(p.expression)
	}
	return all
})

func (r *run) noteMatches(patterns []pattern, text []byte) {
	for _, p := range patterns {
		r.noteIf(compiled()[p.expression].Match(text[:min(len(text), 4<<10)]), Detail, p.phrase)
	}
}

func (r *run) noteTokens(tokens []token) {
	if !r.tracing() {
		return
	}
	for _, t := range tokens[:len(tokens)-1] {
		switch t.kind {
		case nameToken:
			r.noteAtLeast("have a name of %s or more characters", len(t.text), 9, 17, 32)
			r.noteIf(strings.Contains(t.text, "_"), Detail, "have a name with `_`")
			r.noteIf(strings.ContainsAny(t.text, "0123456789"), Detail, "have a name with a digit")
			r.noteIf(strings.ToLower(t.text) != t.text, Detail, "have a name with a capital")
		case integerToken:
			r.noteAtLeast("have a literal of %s or more", int(min(t.number, 1<<31-1)), 10, 256, 1<<15, 1<<16, 1e9, 1<<31-1)
		case stringToken:
			r.noteIf(t.text == "", Detail, "have an empty string")
			r.noteIf(strings.Contains(t.text, "%"), Detail, "have `%` in a string")
			r.noteAtLeast("have a string of %s or more bytes", len(t.text), 2, 64, 256)
		}
	}
}
