package gen

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"bobcat/syntax"
)

// planting is the one broken form of a program, and where it goes.
type planting struct {
	text  string
	site  int // the place that gets it, counting from 1
	sites int // how many places have been passed
}

// due passes a place where the form could stand, and reports whether it is the one.
func (p *planting) due() bool {
	p.sites++
	return p.sites == p.site
}

func (p *planting) isFile() bool { return strings.HasPrefix(p.text, wholeFile) }

// slip stands in a deck for a random slip in one token of the whole program.
const slip, slipsInDeck = "", 6

// attemptsPerCard bounds the wait for a program in which a form is an error.
const attemptsPerCard = 40

type deckKey struct {
	lang   syntax.Language
	manual bool
}

// decks hold every way to break a form. Seeds take them in turn, since the dice would leave out a third.
var decks = sync.OnceValue(func() map[deckKey][]string {
	all := map[deckKey][]string{}
	for _, lang := range syntax.Languages() {
		for _, manual := range []bool{false, true} {
			deck := slices.Repeat([]string{slip}, when(!manual, slipsInDeck))
			for _, f := range slices.Concat(lexicalForms, syntaxForms, nameForms, typeForms, walterForms) {
				if f.allowed(lang, manual) {
					deck = append(deck, f.breaks()...)
				}
			}
			shuffle(newDice(0, 0), deck)
			all[deckKey{lang, manual}] = deck
		}
	}
	return all
})

func flawedProgram(p plan, seed, stream uint64, attempt int) Program {
	deck := decks()[deckKey{p.lang, p.manual}]
	p.flaw = &planting{text: deck[(p.turn+attempt/attemptsPerCard)%len(deck)]}
	p.size = min(p.size+size(attempt/4), withTypes) // a form may need a larger program around it
	p.varied = false
	program, d := p.carryOut(newDice(seed, stream)), newDice(seed, ^stream)
	switch {
	case p.flaw.text == slip:
		program.Source = []byte(slipped(d, string(program.Source)))
	case p.flaw.sites > 0:
		p.flaw = &planting{text: p.flaw.text, site: d.count(1, p.flaw.sites)}
		program = p.carryOut(newDice(seed, stream))
	}
	program.Mended = markedSpot.ReplaceAll(program.Source, []byte("$1"))
	program.Source = markedSpot.ReplaceAll(program.Source, []byte("$2"))
	return program
}

var (
	markedSpot = regexp.MustCompile("(?s)" + rightMark + "(.*?)" + wrongMark + "(.*?)" + endMark)
	slipToken  = regexp.MustCompile(`:=|->|>>|[()\[\]{},;:]|\b(let|in|end|var|then|else|do|to|of|function|type|stdin|stdout)\b`)
)

// slipped drops, doubles or replaces one of a program's keywords and marks.
func slipped(d dice, text string) string {
	places := slipToken.FindAllStringIndex(text, -1)
	at, other := pick(d, places...), pick(d, places...)
	token := text[at[0]:at[1]]
	wrong := pick(d, "", "", token+" "+token, text[other[0]:other[1]])
	return text[:at[0]] + rightMark + token + wrongMark + " " + wrong + " " + endMark + text[at[1]:]
}

// planted puts the broken form before some code, if this is its place.
func (g *generator) planted(x code) code {
	if g.flaw == nil || g.flaw.text == slip || g.flaw.isFile() || g.isGlobal(g.flaw.text) || !g.flaw.due() {
		return x
	}
	return g.sequence(atom(g.filled(g.flaw.text)), x)
}

// plantedGlobals returns the form's declarations, and its body as a function, if this is their place.
func (g *generator) plantedGlobals() []string {
	if g.flaw == nil || !g.isGlobal(g.flaw.text) || !g.flaw.due() {
		return nil
	}
	decls, body := g.filledGlobals(g.flaw.text)
	return []string{decls, hang("function "+g.reservedName("user")+"() =", body.text)}
}

// plantedFile returns the form, if it is a whole file, with the program in it.
func (g *generator) plantedFile(program func() string) string {
	if g.flaw == nil || !g.flaw.isFile() {
		return program()
	}
	before, after, found := strings.Cut(strings.TrimPrefix(g.flaw.text, wholeFile), "$program")
	if !found {
		return g.filled(before)
	}
	return g.filled(before) + program() + g.filled(after)
}
