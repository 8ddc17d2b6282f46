package gen

import (
	"testing"

	"bobcat/checker"
	"bobcat/syntax"
)

func errorCount(lang syntax.Language, source []byte) (n int, first string) {
	_, diagnostics := checker.Check(syntax.Parse("prog", source, lang))
	for _, d := range diagnostics {
		if d.Severity == syntax.SeverityError {
			if n++; n == 1 {
				first = d.Message
			}
		}
	}
	return n, first
}

// A form that is never valid, or a break that is never one error, would be passed over in silence.
func TestEveryBreakOfAFormIsOneError(t *testing.T) {
	for _, lang := range syntax.Languages() {
		deck := decks()[deckKey{lang: lang}]
		t.Logf("%v: %d ways", lang, len(deck))
		for i, card := range deck {
			for attempt := 0; ; attempt++ {
				p := Draft(lang, uint64(2*i), attempt, Options{Invalid: true})
				broken, _ := errorCount(lang, p.Source)
				mended, message := errorCount(lang, p.Mended)
				if broken == 1 && mended == 0 {
					break
				}
				if attempt == attemptsPerCard-1 {
					t.Errorf("%v: %q has %d errors, and %d when mended: %s", lang, card, broken, mended, message)
					break
				}
			}
		}
	}
}
