package gen

import (
	"regexp"
	"strings"

	"bobcat/syntax"
)

// A form is a valid construct with holes, which the generator fills from the scope in which it stands.
// It marks each spot at which one rule of the language can be broken:
//
//	«right¦wrong¦wrong»  a spot, with the ways to break it
//	$int, $A             a value of a type, or a word such as $op; A and B, or the scalars S and T, are two random types
//	$U, $V               a value of a scalar type that is not int, or not that of a condition
//	?int                 a spot: such a value, or else one that does not fit
//	@A                   a type's name
//	#x                   a new name
//
// Nothing uses a form's value, or what a broken spot declares. So a checker that skips the broken rule finds no other
// fault, whichever side it trusts.
type form struct {
	in    languages
	ruled languages // those in which it, or its error, rests on a ruling
	text  string
}

// languages is a set. In the tables of forms, several are joined with `|`.
type languages uint32

const (
	none   languages = 0
	bobcat languages = 1 << syntax.Bobcat
	kitty  languages = 1 << syntax.Kitty
	hobbes languages = 1 << syntax.Hobbes
	tiger  languages = 1 << syntax.Tiger
	walter languages = 1 << syntax.Walter

	cats            = bobcat | kitty
	havingRecords   = hobbes | tiger
	havingFunctions = bobcat | hobbes | tiger
	family          = cats | havingRecords
)

func (set languages) has(lang syntax.Language) bool { return set&(1<<lang) != 0 }

// wholeFile starts a form that is a program, not a part of one.
const wholeFile = "file: "

func (f form) allowed(lang syntax.Language, manualOnly bool) bool {
	return f.in.has(lang) && (!manualOnly || !f.ruled.has(lang))
}

var (
	spot      = regexp.MustCompile(`«[^»]*»`)
	typedSpot = regexp.MustCompile(`\?(int|bool|void|string|[AB])\b`)
	hole      = regexp.MustCompile(`[$@#][A-Za-z]+`)
)

// The marks around the broken spot's right and wrong texts, which no program otherwise holds.
const rightMark, wrongMark, endMark = "\x01", "\x02", "\x03"

func choices(spot string) []string { return strings.Split(strings.Trim(spot, "«»"), "¦") }

func mended(text string) string {
	return spot.ReplaceAllStringFunc(text, func(s string) string { return choices(s)[0] })
}

// breaks returns the form once for each way to break it, with that spot marked and the others right.
func (f form) breaks() (broken []string) {
	text := typedSpot.ReplaceAllString(f.text, "«$$$1¦$$not$1»")
	for _, at := range spot.FindAllStringIndex(text, -1) {
		ways := choices(text[at[0]:at[1]])
		for _, wrong := range ways[1:] {
			broken = append(broken, mended(text[:at[0]])+rightMark+ways[0]+wrongMark+wrong+endMark+mended(text[at[1]:]))
		}
	}
	return broken
}

// fill replaces a form's holes. Names, types and words come out the same each time, and values do not.
func fill(text string, newName func(hole string) string, meaning func(hole string) string) string {
	names := map[string]string{}
	for _, h := range hole.FindAllString(text, -1) {
		if h[0] == '#' && names[h] == "" {
			names[h] = newName(h)
		}
	}
	return hole.ReplaceAllStringFunc(text, func(h string) string {
		if h[0] == '#' {
			return names[h]
		}
		return meaning(h)
	})
}

// randomWord fills the holes that all languages have.
func randomWord(d dice, lang syntax.Language, hole string) (word string, found bool) {
	largest := int64(maxInt)
	if lang == syntax.Walter {
		largest = walterMax
	}
	switch hole {
	case "$op":
		return pick(d, "+", "-", "*", "/"), true
	case "$order":
		return pick(d, "<", "<=", ">", ">="), true
	case "$digit":
		return number(d.between(1, 9)).text, true
	case "$stray":
		return pick(d, "$", "@", "?", "`", "~", `\`), true
	case "$aboveLargest":
		return number(largest + 1).text, true
	case "$huge":
		return number(pick(d, largest+2, 2*largest+3, 99999999999)).text, true
	}
	return "", false
}
