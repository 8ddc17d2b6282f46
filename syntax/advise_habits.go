package syntax

import (
	"maps"
	"slices"
	"sort"

	"bobcat/internal/lang/diag"
)

// A habit is a construct of another language. The parser need not know them: beside each of its errors, the
// text is compared with the habits. One that fits gives a single error in the place of all those inside it,
// and the file is parsed again with the construct read as what was meant, or passed over.
type habit struct {
	in      string // the initials of the languages in which it is a slip
	where   position
	pattern string                 // see compilePattern; it must not fit valid code
	unless  string                 // a pattern that must not be found in the text that fits
	when    func(s *sighting) bool // a further test, if there is one

	// These are templates; see sighting.expand. A fix replaces the whole construct.
	message, help, fix string
	// cure, if there is one, works out $cure. The habit does not apply where it gives "".
	cure func(s *sighting) string
	// pervasive is whether it is one error for a whole function, rather than for a line.
	pervasive bool
}

// A position is what must stand before a habit.
type position uint8

const (
	anywhere     position = iota
	atStep                // where a statement or a declaration could start
	atOperand             // where a value could
	afterOperand          // where an operator could
	atLine                // at the start of a line
)

// Each round costs a whole parse, and finds the habits that the last one uncovered.
const (
	maxHabitRounds  = 4
	maxHabitErrors  = 20 // in a round
	maxHabitsTokens = 40 // how far before an error a habit may start
)

// A claim is a habit that has been found.
type claim struct {
	Range
	problem   problem
	trigger   Pos // of the error that led to it
	construct construct
}

func (c *claim) covers(at Pos) bool { return c.Start <= at && at <= c.End || at == c.trigger }

// mendHabits puts one error in the place of those that each habit causes.
func mendHabits(m mending) mending {
	for range maxHabitRounds {
		errors := m.unexplained()
		if len(errors) == 0 {
			break
		}
		next := guesses{maps.Clone(m.respellings), slices.Clone(m.claims)}
		text := newSurvey(m)
		for _, d := range errors[:min(len(errors), maxHabitErrors)] {
			if !next.claimed(d.Range.Start) {
				text.findHabit(d, &next)
			}
		}
		if len(next.claims) == len(m.claims) {
			break
		}
		m = m.with(next)
	}
	return m
}

// A survey is a file's tokens, and what they say about the whole file.
type survey struct {
	*dialect
	source   *Source
	habits   []compiledHabit
	tokens   []token // up to the end of the file
	declared map[string]bool
	ends     int // how many more there are than `let`s
}

func newSurvey(m mending) *survey {
	v := &survey{dialect: dialects[m.Language], source: m.Source, habits: habitsOf[m.Language](), declared: map[string]bool{}}
	s := scanner{dialect: v.dialect, text: m.Source.Text, reading: m.reading, respellings: m.respellings}
	for s.next(); ; s.next() {
		switch k := s.tok.kind; {
		case k == tName && (s.prevKind.isDeclarator() || s.prevKind == tFor):
			v.declared[s.word()] = true
		case k == tTypeName && s.prevKind == tColon, k == tName && s.prevKind == tColon && !s.tok.first:
			v.declared[m.Source.Slice(v.token(len(v.tokens)-2).Range)] = true
		case k == tEnd:
			v.ends++
		case k == tLet:
			v.ends--
		}
		if v.tokens = append(v.tokens, s.tok); s.tok.kind == tEOF {
			return v
		}
	}
}

// token returns a token of the kind tEOF for an index outside the file.
func (v *survey) token(i int) token {
	if i < 0 || i >= len(v.tokens) {
		return token{}
	}
	return v.tokens[i]
}

// indexAt returns the index of the first token that starts at pos or later.
func (v *survey) indexAt(pos Pos) int {
	return sort.Search(len(v.tokens)-1, func(i int) bool { return v.tokens[i].Start >= pos })
}

// findHabit adds to found the first habit that starts near the error d, and reaches it.
func (v *survey) findHabit(d Diagnostic, found *guesses) {
	at, last := d.Range.Start, v.indexAt(d.Range.Start)
	from := v.source.LineRange(max(v.source.Line(at)-1, 1)).Start
	var starts []Pos
	for _, t := range v.tokens[max(v.indexAt(from), last-maxHabitsTokens) : last+1] {
		starts = append(starts, t.Start)
	}
	if d.Range.End > at && !slices.Contains(starts, at) { // it was taken for a comment
		starts = append(starts, at)
	}
	for i := range v.habits {
		for _, start := range starts {
			s := v.sight(&v.habits[i], start)
			if s == nil || !v.reaches(s.Range, at) || found.overlaps(s.Range) {
				continue
			}
			maps.Copy(found.respellings, s.respellings)
			found.claims = append(found.claims, claim{s.Range, *s.problem(habitCode(d.Code)), at, s.construct()})
			return
		}
	}
}

// reaches reports whether an error is no later than the token that follows r on its line.
func (v *survey) reaches(r Range, at Pos) bool {
	next := v.tokens[v.indexAt(r.End)]
	return at <= r.End || at == next.Start && !next.first
}

// habitCode returns the code for a habit that was noticed through another error. The stage stays the same.
func habitCode(noticed diag.Code) diag.Code {
	switch noticed {
	case diag.BadSeparator, diag.BadTarget, diag.Unclosed, diag.ChainedComparison, diag.MisplacedString, diag.MissingMain:
		return diag.ForeignSyntax
	default:
		return noticed
	}
}

// stands reports whether a construct that starts at the ith token is in the position.
func (v *survey) stands(i int, where position) bool {
	before, first := v.token(i-1).kind, v.tokens[i].first
	afterValue := before.startsValue() && before != tNew && before != tUnary || before.isCloser() || before == tInvalid
	switch where {
	case atStep:
		return first && before != tAssign && (v.levels[before] == noLevel || before == tEqual) || v.leadsStep(i-1)
	case atOperand:
		return first || !afterValue && before != tDot
	case afterOperand:
		return afterValue
	case atLine:
		return first
	default:
		return true
	}
}

func (v *survey) leadsStep(i int) bool {
	switch v.token(i).kind {
	case tEOF, tSemicolon, tLet, tIn, tThen, tElse, tDo, tLBrace, tRBrace, tArrow:
		return true
	case tLParen:
		before := v.token(i - 1).kind
		return v.tokens[i].first || !before.startsValue() && before != tIf && before != tWhile
	case tEqual: // of a function's heading
		return v.token(i-1).kind == tRParen || v.token(i-2).kind == tColon
	default:
		return false
	}
}
