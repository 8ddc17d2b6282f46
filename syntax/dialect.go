package syntax

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bobcat/internal/lang/habit"
)

// A dialect is what sets one language's syntax apart from the others'.
type dialect struct {
	title      string
	maxInteger int64
	levels     [kindCount]level // of the binary operators

	lineComments   bool // // and #, rather than /* */
	nestedComments bool
	characters     bool // 'a'
	firstControl   byte // the lowest c in the escape \^c, or 0 where there is neither that nor \ddd
	stringGaps     bool // a string spans lines only by white space between two backslashes
	strings        bool // as values, rather than only in writes and error
	closedForms    bool // endif and done
	bareCreation   bool // t {f = e} and t [n] of v, with no new
	calls          bool // of names, rather than only of Kitty's operators
	localFunctions bool
	globals        bool // a program may be a list of declarations
	loneSemicolon  bool // (e;)
	commaSequences bool // (a, b)
	needsVariable  bool // in every let
	declarations   separation

	habits habit.Language // which rows of the table of habits apply

	readsIndentation bool // warns where the indentation shows that a body lacks its parentheses
	extended         bool // courses add to the language, and messages name what they add

	spellings       [128][]spelling // by first byte, longest first
	texts           [kindCount]string
	foreignComments []habit.Symbol
}

// separation says whether `;` stands between declarations.
type separation uint8

const (
	neverSeparated separation = iota
	alwaysSeparated
	maybeTerminated
)

// A spelling is a keyword or a symbol. A foreign one is reported, and then read as the kind of token that was meant.
type spelling struct {
	text    string
	kind    kind
	foreign *habit.Symbol
}

// A vocabulary gives the spellings of each kind, separated by spaces.
type vocabulary map[kind]string

// familyWords are those of every language but Walter, and catWords those of Bobcat and Kitty.
var (
	commonWords = vocabulary{
		tLParen: "(", tRParen: ")", tComma: ",", tSemicolon: ";", tPlus: "+", tMinus: "-", tTimes: "*", tDivide: "/",
		tLess: "<", tLessOrEqual: "<=", tGreater: ">", tGreaterOrEqual: ">=", tIf: "if", tElse: "else",
	}
	familyWords = vocabulary{
		tAssign: ":=", tEqual: "=", tNotEqual: "<>", tAnd: "&", tOr: "|", tLet: "let", tIn: "in", tEnd: "end",
		tVar: "var", tThen: "then", tWhile: "while", tDo: "do", tFor: "for", tTo: "to",
	}
	catWords = vocabulary{
		tRemainder: "%", tTrue: "true", tFalse: "false", tMinint: "minint", tMaxint: "maxint", tWrites: "writes",
	}
	bobcatWords = vocabulary{
		tColon: ":", tFunction: "function", tError: "error", tVoid: "void", tTypeName: "int bool char",
	}
	kittyWords = vocabulary{tNullary: "readc", tUnary: "not readi writec writei"}
	tigerWords = vocabulary{
		tColon: ":", tDot: ".", tLBracket: "[", tRBracket: "]", tLBrace: "{", tRBrace: "}", tArray: "array",
		tBreak: "break", tFunction: "function", tNil: "nil", tOf: "of", tType: "type",
	}
	hobbesWords = vocabulary{tDone: "done", tEndif: "endif", tNew: "new"}
	walterWords = vocabulary{
		tColon: ":", tLBracket: "[", tRBracket: "]", tLBrace: "{", tRBrace: "}", tAssign: "=", tArrow: "->",
		tPipe: ">>", tRemainder: "%", tPower: "^", tEqual: "==", tNotEqual: "!=", tAnd: "&&", tOr: "||", tNot: "!",
		tTrue: "true", tFalse: "false", tMain: "Main", tStdin: "stdin", tStdout: "stdout", tTypeName: "Int Bool",
	}
)

var dialects = [...]*dialect{
	Bobcat: dialect{
		title: "Bobcat", habits: habit.Bobcat, maxInteger: math.MaxInt32, levels: operatorLevels(andLevel, orderLevel),
		nestedComments: true, characters: true, firstControl: '?', calls: true, globals: true, loneSemicolon: true,
	}.spelt(commonWords, familyWords, catWords, bobcatWords),
	Kitty: dialect{
		title: "Kitty", habits: habit.Kitty, maxInteger: math.MaxInt32, levels: operatorLevels(andLevel, orderLevel),
		nestedComments: true, characters: true, firstControl: '?', commaSequences: true, needsVariable: true,
		declarations: alwaysSeparated,
	}.spelt(commonWords, familyWords, catWords, kittyWords),
	Hobbes: dialect{
		title: "Hobbes", habits: habit.Hobbes, maxInteger: math.MaxInt32, levels: operatorLevels(orLevel, orderLevel),
		strings: true, closedForms: true, calls: true, localFunctions: true, declarations: maybeTerminated,
	}.spelt(commonWords, familyWords, tigerWords, hobbesWords),
	Tiger: dialect{
		title: "Tiger", habits: habit.Tiger, maxInteger: math.MaxInt32, levels: operatorLevels(andLevel, orderLevel),
		nestedComments: true, firstControl: '@', stringGaps: true,
		strings: true, bareCreation: true, calls: true, localFunctions: true,
		readsIndentation: true, extended: true,
	}.spelt(commonWords, familyWords, tigerWords),
	Walter: dialect{
		title: "Walter", habits: habit.Walter, maxInteger: 1<<29 - 1, levels: operatorLevels(orLevel, equalityLevel),
		lineComments: true,
	}.spelt(commonWords, walterWords),
}

// spelt completes a dialect with its keywords and symbols, and the foreign symbols that it recognises.
func (d dialect) spelt(vocabularies ...vocabulary) *dialect {
	var all []spelling
	for _, symbol := range d.habits.Symbols() {
		if symbol.Reading == "comment" {
			d.foreignComments = append(d.foreignComments, symbol)
		} else {
			all = append(all, spelling{symbol.Text, readings[symbol.Reading], &symbol})
		}
	}
	for _, words := range vocabularies {
		for k, texts := range words {
			d.texts[k] = texts
			for text := range strings.FieldsSeq(texts) {
				all = append(all, spelling{text: text, kind: k})
			}
		}
	}
	slices.SortFunc(all, func(a, b spelling) int { return len(b.text) - len(a.text) })
	for _, s := range all {
		d.spellings[s.text[0]] = append(d.spellings[s.text[0]], s)
	}
	return &d
}

func (d *dialect) has(k kind) bool { return d.texts[k] != "" }

func (d *dialect) isKeyword(k kind) bool { return d.has(k) && isLetter(d.texts[k][0]) }

func (d *dialect) hasQuotes() bool { return d.strings || d.characters }

func (d *dialect) hasCodeEscapes() bool { return d.firstControl != 0 }

// quote returns the spelling of k, for a message.
func (d *dialect) quote(k kind) string {
	if k == tEOF {
		return "the end of the file"
	}
	return quoted(cmp.Or(d.texts[k], tigerWords[k])) // recovery follows braces in every language
}

// lookUp returns the kind of a whole keyword or symbol, and tName for any other text.
func (d *dialect) lookUp(text string) kind {
	candidates := d.spellings[text[0]]
	for i := range candidates {
		if candidates[i].text == text {
			return candidates[i].kind
		}
	}
	return tName
}

// closerOf returns the token that must come some time after k, or tEOF.
func (d *dialect) closerOf(k kind) kind {
	switch {
	case k == tLParen:
		return tRParen
	case k == tLBracket:
		return tRBracket
	case k == tLBrace:
		return tRBrace
	case k == tLet || k == tBegin:
		return tEnd
	case k == tThen && d.closedForms:
		return tEndif
	case k == tDo && d.closedForms:
		return tDone
	default:
		return tEOF
	}
}
