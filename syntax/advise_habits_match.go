package syntax

import (
	"cmp"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"bobcat/internal/lang/diag"
)

// maxHabitBytes is how much text a pattern may fit.
const maxHabitBytes = 300

type compiledHabit struct {
	*habit
	fits, refuses *regexp.Regexp
}

// habitsOf gives a language's habits, in the order in which they are tried: the larger constructs come first.
var habitsOf = func() (lists [len(dialects)]func() []compiledHabit) {
	for _, lang := range Languages() {
		lists[lang] = sync.OnceValue(func() (list []compiledHabit) {
			for _, h := range slices.Concat(commentHabits, walterHabits, functionHabits, typeHabits, controlHabits,
				variableHabits, callHabits, assignmentHabits, dataHabits, operatorHabits) {
				if strings.Contains(h.in, lang.String()[:1]) {
					list = append(list, compiledHabit{habit: &h, fits: compilePattern("^(?:" + h.pattern + ")")})
					if h.unless != "" {
						list[len(list)-1].refuses = compilePattern(h.unless)
					}
				}
			}
			return list
		})
	}
	return lists
}()

// compilePattern compiles a regular expression in which a space is any white space on one line, ⏎ is any
// at all, and the words in capitals are shorthands.
//
// The construct ends with its last named group. A group's name says what becomes of its text:
//   - any name in readings: the text is read as that kind of token
//   - `rest`, `block` or `drop`: the text also goes on past the match, as far as survey.reach says
//   - `name`: it must be a name, and no keyword
//   - `word`: it must be a name that the program does not declare
//   - `at`: the error points here, rather than at the first group that is in readings
//   - any other: it is only kept for the templates
func compilePattern(pattern string) *regexp.Regexp {
	return regexp.MustCompile(shorthands.Replace(pattern))
}

const namePattern = `[A-Za-z]\w*\b`

var shorthands = strings.NewReplacer(
	" ", `[ \t]*`, "⏎", `\s*`, "NAME", namePattern,
	"ARGS", `\((?:"[^"\n]*"|[^()]|\((?:[^()]|\([^()]*\))*\))*\)`,
	"PLACE", namePattern+`(?:\.`+namePattern+`|\[(?:[^\[\]\n]|\[[^\[\]\n]*\])*\])*`,
	"TYPE", `(?:(?i:int|integer|bool|boolean|char|string|void)|long|short|float|double|unsigned|auto)\b`,
)

var readings = map[string]kind{
	"skip": tSkipped, "drop": tSkipped, "bad": tForeign, "rest": tForeign, "block": tForeign,
	"assign": tAssign, "equal": tEqual, "operator": tTimes, "compare": tLess, "dot": tDot, "colon": tColon, "comma": tComma,
	"var": tVar, "function": tFunction, "in": tIn, "end": tEnd, "if": tIf, "then": tThen, "else": tElse,
	"while": tWhile, "do": tDo, "to": tTo, "pipe": tPipe, "arrow": tArrow, "not": tNot,
	"left": tLBracket, "right": tRBracket, "stdin": tStdin, "stdout": tStdout,
}

// A sighting is a piece of text that fits a habit.
type sighting struct {
	*habit
	*survey
	Range
	at          Range
	groups      map[string]string
	respellings respellings
}

// sight returns nil unless the habit starts just here.
func (v *survey) sight(h *compiledHabit, start Pos) *sighting {
	if !v.stands(v.indexAt(start), h.where) {
		return nil
	}
	text := v.source.Text[start:]
	if len(text) > maxHabitBytes {
		text = text[:maxHabitBytes]
	} else if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	match := h.fits.FindStringSubmatchIndex(text)
	if match == nil || h.refuses != nil && h.refuses.MatchString(text[:match[1]]) {
		return nil
	}
	within := func(offset int) Pos { return min(start+Pos(offset), Pos(len(v.source.Text))) }
	s := &sighting{habit: h.habit, survey: v, Range: between(start, start), groups: map[string]string{}, respellings: respellings{}}
	for i, group := range h.fits.SubexpNames() {
		if group != "" && match[2*i] >= 0 && !s.take(group, between(within(match[2*i]), within(match[2*i+1]))) {
			return nil
		}
	}
	if h.when != nil && !h.when(s) {
		return nil
	}
	if h.cure != nil {
		if s.groups["cure"] = h.cure(s); s.groups["cure"] == "" {
			return nil
		}
	}
	return s
}

// take records a group, and reports whether its text is what its name demands.
func (s *sighting) take(group string, r Range) bool {
	text := s.source.Slice(r)
	isName := func() bool { return s.lookUp(text) == tName && s.token(s.indexAt(r.Start)).Range == r }
	if group == "name" && !isName() || group == "word" && (!isName() || s.declared[text]) {
		return false
	}
	reading, isRead := readings[group]
	if group == "at" || isRead && s.at.End == 0 && text != "" {
		s.at = r
		s.groups["at"] = text
	}
	if group == "rest" || group == "block" || group == "drop" {
		r.End = s.reach(s.Start, r.End, group)
	} else if group == "skip" && r.End == s.Start+maxHabitBytes { // a comment that is longer than the pattern could see
		r.End = max(r.End, s.source.LineRange(s.source.Line(r.End)).End)
	}
	if isRead && r.End > r.Start {
		s.respellings[r.Start] = respelling{kind: reading, end: r.End}
	}
	s.groups[group], s.End = s.source.Slice(r), max(s.End, r.End)
	return true
}

// expand fills in a template. $x is the group x. $L is the language; $ASSIGN, $EQ, $NE, $OR and $NOT are its
// signs; and $NEW, $ENDIF and $DONE are Hobbes's words, and nothing elsewhere.
func (s *sighting) expand(template string, show func(string) string) string {
	optional := func(k kind, text string) string {
		if s.has(k) {
			return text
		}
		return ""
	}
	own := map[string]string{
		"L": s.title, "ASSIGN": s.texts[tAssign], "EQ": s.texts[tEqual], "NE": s.texts[tNotEqual], "OR": s.texts[tOr],
		"NOT": cmp.Or(s.texts[tNot], "not(...)"),
		"NEW": optional(tNew, "new "), "ENDIF": optional(tEndif, " endif"), "DONE": optional(tDone, " done"), "cure": s.groups["cure"],
	}
	return os.Expand(template, func(name string) string { return cmp.Or(own[name], show(s.groups[name])) })
}

// say expands a template for a message.
func (s *sighting) say(template string) string { return s.expand(template, inline) }

// inline makes source text fit in a sentence.
func inline(text string) string { return shortened(strings.Join(strings.Fields(text), " ")) }

func (s *sighting) problem(code diag.Code) *problem {
	at := cmp.Or(s.at, s.Range)
	at.End = min(at.End, s.source.LineRange(s.source.Line(at.Start)).End)
	e := errorAt(code, at, "%s", s.say(cmp.Or(s.message, "$L has no `$at`"))).help("%s", s.say(cmp.Or(s.help, "$cure")))
	if s.fix != "" {
		e.fix(s.Range, s.expand(s.fix, strings.TrimSpace))
	}
	return e
}

func (s *sighting) construct() construct {
	start := lineStart(s.source, s.Start)
	if s.pervasive {
		start = Pos(strings.LastIndex(s.source.Text[:s.Start], "function "))
	}
	return construct{start, s.pattern}
}
