package syntax

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/habit"
)

// The grammar knows no other language. After a syntax error, package habit looks for a construct of one in the
// tokens around it. That gives one error in the place of all those inside it, and the file is parsed again with
// the construct read as what was meant, or passed over.

// readings gives the kind of token for each reading in the table of habits.
var readings = map[habit.Reading]kind{
	"skip": tSkipped, "bad": tForeign, "invalid": tInvalid, "stop": tRefused, "begin": tBegin, "elseIf": tElseIf,
	"assign": tAssign, "equal": tEqual, "unequal": tNotEqual, "compare": tLess, "atMost": tLessOrEqual,
	"times": tTimes, "divide": tDivide, "remainder": tRemainder, "power": tPower, "and": tAnd, "or": tOr, "not": tNot,
	"colon": tColon, "comma": tComma, "pipe": tPipe, "arrow": tArrow, "stdin": tStdin, "stdout": tStdout,
	"leftBracket": tLBracket, "rightBracket": tRBracket, "leftBrace": tLBrace, "rightBrace": tRBrace,
	"var": tVar, "function": tFunction, "in": tIn, "end": tEnd, "if": tIf, "else": tElse, "endif": tEndif,
	"while": tWhile, "do": tDo, "to": tTo, "done": tDone,
}

// Each round costs a whole parse.
const (
	habitBudget = 1 << 19 // bytes to parse in the rounds that take one habit each
	batchRounds = 4       // the rounds after those, which take all that they find
)

// A claim is a habit that has been found.
type claim struct {
	*habit.Found
	noticed Diagnostic // the error that led to it
}

// covers reports whether an error is an effect of the habit.
func (c *claim) covers(r Range) bool {
	return c.Start <= r.Start && r.Start < c.Through || r == between(c.End, c.End) || r.Start == c.noticed.Range.Start
}

// mendHabits puts one error in the place of those that each habit causes. While it can afford to, it parses again
// after each habit, because the later errors may only be that habit's effects.
func mendHabits(m mending) mending {
	searched := map[Pos]bool{}
	for round := min(habitBudget/len(m.Source.Text), maxDiagnostics) + batchRounds; round > 0; round-- {
		next := m.findHabits(round > batchRounds, searched)
		if len(next.claims) == len(m.claims) {
			break
		}
		m = m.with(next)
	}
	return m
}

// findHabits returns m's guesses, with those for the habits beside its errors, or only for the first.
// No place is searched twice.
func (m mending) findHabits(onlyFirst bool, searched map[Pos]bool) guesses {
	next := guesses{maps.Clone(m.respellings), slices.Clone(m.claims)}
	programs := map[mode]*habit.Program{}
	for _, d := range m.unexplained() {
		at, r, fits := d.Range.Start, m.mode|bareBrackets, next.isFree
		if searched[at] || next.claimed(d.Range) {
			continue
		}
		searched[at] = true
		if m.mayBeCode(d.Range) {
			r, fits = r|commentsAsCode|oneLineStrings, func(found Range) bool { return found.Start == at && next.isFree(found) }
		}
		if programs[r] == nil {
			programs[r] = m.program(r)
		}
		if found := programs[r].Find(at, fits); found != nil {
			if next.add(found, d); onlyFirst {
				break
			}
		}
	}
	return next
}

// mayBeCode reports whether an error is at a foreign comment that may be none, as in `n // 2`, `#define` and `(*p).x`.
func (m mending) mayBeCode(at Range) bool {
	text := m.Source.Slice(at)
	return text == "//" || text == "#" || text == "(*" && !slices.ContainsFunc(m.Comments, func(c Comment) bool { return c.Range.Start == at.Start })
}

// program scans the file for package habit.
func (m mending) program(r mode) *habit.Program {
	const bytesPerToken = 3 // about
	tokens := make([]habit.Token, 0, min(len(m.Source.Text)/bytesPerToken, maxTokens))
	s := scanner{dialect: dialects[m.Language], text: m.Source.Text, mode: r, respellings: m.respellings}
	for s.next(); s.tok.kind != tEOF; s.next() {
		t := habit.Token{Range: s.tok.Range, Text: s.word(), Class: s.habitClass(), First: s.tok.first, Indent: s.tok.indent}
		if _, respelt := m.respellings[t.Start]; respelt && s.tok.kind != tBegin {
			t.Text = s.dialect.texts[s.tok.kind]
		}
		tokens, s.faults = append(tokens, t), 0
	}
	return habit.NewProgram(s.dialect.habits, m.Source, tokens)
}

func (s *scanner) habitClass() habit.Class {
	switch k := s.tok.kind; {
	case k == tName:
		return habit.Name
	case k == tInteger:
		return habit.Number
	case k == tString:
		return habit.String
	case k.isCloser():
		return habit.Closer
	case k == tAssign || s.dialect.levels[k] != noLevel:
		return habit.Operator
	case k == tInvalid || k.startsValue() && k != tNew && k != tUnary:
		return habit.Value
	case s.dialect.isKeyword(k) && k != tUnary && k != tNew || k == tElseIf:
		return habit.Keyword
	default:
		return habit.Other
	}
}

// add records a habit that was noticed through an error.
func (g *guesses) add(found *habit.Found, noticed Diagnostic) {
	for _, r := range found.Respellings {
		g.respellings[r.Start] = respelling{kind: readings[r.Reading], end: r.End}
	}
	g.claims = append(g.claims, claim{found, noticed})
}

// habitCode chooses a code that leaves the error in the phase where a plain compiler notices it.
func habitCode(noticed, own diag.Code) diag.Code {
	switch noticed {
	case diag.BadSeparator, diag.BadTarget, diag.Unclosed, diag.ChainedComparison, diag.MisplacedString, diag.MissingMain:
		return cmp.Or(own, diag.ForeignSyntax)
	case diag.UnexpectedToken, diag.ForeignSyntax:
		return cmp.Or(own, noticed)
	default:
		return noticed
	}
}

// habitError words an error as the table does. Its fix, if it has one, replaces the text at old.
func habitError(code diag.Code, advice habit.Advice, at, old Range) *problem {
	e := errorAt(code, at, "%s", advice.Message).help("%s", advice.Help)
	if advice.Fix != "" {
		e.fix(old, advice.Fix)
	}
	return e
}

// reportForeign reports the token, which is another language's symbol. Of the braces, only the first is reported.
func (s *scanner) reportForeign(symbol *spelling) {
	isBrace := symbol.kind == tLBrace || symbol.kind == tRBrace
	if s.tok.reported = true; isBrace && s.sawBrace {
		return
	}
	s.sawBrace = s.sawBrace || isBrace
	s.rejectOnce(symbol.text, habitError(symbol.foreign.Code, symbol.foreign.Advice, s.scanned(), s.scanned()))
	if symbol.text == "[" && s.mode&bareBrackets == 0 {
		s.skipPast("]")
	}
}

// skipForeignComment reports and skips another language's comment, if one starts here.
func (s *scanner) skipForeignComment() {
	i := slices.IndexFunc(s.dialect.foreignComments, func(c habit.Symbol) bool { return s.at(c.Text) })
	if i < 0 || s.at("//*") { // `//*` divides, and then starts a comment
		return
	}
	comment := &s.dialect.foreignComments[i]
	e := habitError(comment.Code, comment.Advice, between(s.pos, s.pos+Pos(len(comment.Text))), Range{})
	switch {
	case s.splits(comment) || s.mode&commentsAsCode != 0:
	case comment.Text == "/*":
		s.reportIn(construct{s.margin, comment.Text}, e)
		s.skipBlockComment()
	case comment.Text == "(*":
		s.skipMLComment(e)
	default:
		if text, _, _ := strings.Cut(s.text[e.Range.End:], "\n"); s.isProse(text) {
			e.replace("/*").insert(e.Range.End+Pos(len(text)), " */")
		}
		s.reportIn(construct{s.prevEnd, comment.Text}, e) // all the comments between two tokens are one error
		s.skipLineComment(comment.Text)
	}
}

// isProse reports whether the text after a line comment's opener can go between `/*` and `*/` as it is.
// In `a // b` it may be a divisor, so the opener must stand where no operator could.
func (s *scanner) isProse(text string) bool {
	mayDivide := s.at("//") && !s.tok.first && (s.prevKind.startsValue() || s.prevKind.isCloser())
	return !mayDivide && !strings.Contains(text, "*/") && !strings.Contains(text, "/*")
}

// skipMLComment reports and skips `(* ... *)`. One that spans lines must start its line, or it may be C's `(*p)`.
func (s *scanner) skipMLComment(e *problem) {
	if !strings.Contains(s.restOfLine()[2:], "*)") && !s.tok.first {
		return
	}
	text, _, closed := strings.Cut(s.text[s.pos+2:], "*)")
	if !closed {
		s.log.abandon(e)
		s.pos = Pos(len(s.text))
		return
	}
	s.reportIn(construct{s.margin, "(*"}, e)
	s.keepComment(s.pos+Pos(len(text)+4), text)
}
