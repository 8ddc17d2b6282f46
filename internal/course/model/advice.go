package model

import (
	"strings"

	"bobcat/syntax"
)

// advice holds, for each mistake, a line for the student who makes it. Each line is a guess, and is worded as one.
type advice map[*Mistake]string

// Advice says what an implementation seems to do if it makes m, and what it should do.
func (m *Mistake) Advice() string {
	for _, lines := range []advice{scanningAdvice, parsingAdvice, checkingAdvice, evaluationAdvice, libraryAdvice, backEndAdvice} {
		if line, found := lines[m]; found {
			return line
		}
	}
	return "It seems that " + m.What + "; that should not be so"
}

// AdviceIn is Advice for the student of one language, who should not be told the rules of the others.
func (m *Mistake) AdviceIn(language syntax.Language) string {
	if should, found := ownRules[m][language]; found {
		seems, _, _ := strings.Cut(m.Advice(), "; ")
		return seems + "; it should " + should
	}
	return m.Advice()
}

// ownRules holds what should happen, where the languages that can make a mistake differ on that.
var ownRules = map[*Mistake]map[syntax.Language]string{
	charFunction:      {hobbes: "have only `char`", tiger: "have only `chr`"},
	endIsZero:         {bobcat: "be a run-time error", kitty: "give -1", hobbes: "give `\"\"`", tiger: "give `\"\"`"},
	endFails:          {kitty: "give -1", hobbes: "give `\"\"`", tiger: "give `\"\"`"},
	orValueSwapped:    {kitty: "give that operand", hobbes: "give 1", tiger: "give 1"},
	positiveRemainder: {bobcat: "take the dividend's sign", kitty: "take the dividend's sign", walter: "take the divisor's sign"},
	boundScopeSwapped: {
		bobcat: "see the loop's variable", kitty: "see the loop's variable",
		hobbes: "not see the loop's variable", tiger: "not see the loop's variable",
	},
}

func accepted(what string) string { return what + " seems to be accepted; it should be rejected" }
func refused(what string) string  { return what + " seems to be rejected; it should be accepted" }

func unnoticed(what string) string {
	return what + " seems to go unnoticed; it should be a run-time error"
}

func nameClash(what string) string {
	return "A function named like " + what + " seems to clash with it; each function should get a fresh label"
}
