package gen

import (
	"slices"
	"testing"

	"bobcat/checker"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func errorsIn(lang syntax.Language, source []byte) syntax.Diagnostics {
	_, diagnostics := checker.Check(syntax.Parse("prog", source, lang))
	return slices.DeleteFunc(diagnostics, func(d syntax.Diagnostic) bool { return d.Severity != syntax.SeverityError })
}

// neverPlanted are the codes of warnings, and of files that are no program's text.
var neverPlanted = []diag.Code{
	diag.BadEncoding, diag.LimitExceeded, diag.NeedlessEscape, diag.MixedLogic, diag.MisleadingIndentation, diag.ChainedPower,
	diag.BoundSeesVariable, diag.UnusedVariable, diag.UnusedFunction, diag.DroppedComparison, diag.DivisionByZero,
}

// A form that is never valid, or a break that is never one error, would be passed over in silence.
func TestEachBreakIsOneErrorAndEachErrorHasABreak(t *testing.T) {
	codes := slices.Clone(neverPlanted)
	for _, lang := range syntax.Languages() {
		deck := decks()[deckKey{lang: lang}]
		if len(deck) > 150 {
			t.Errorf("%v: 300 seeds do not get through its %d breaks", lang, len(deck))
		}
		for i, card := range deck {
			for attempt := range attemptsPerCard {
				p := Draft(lang, uint64(2*i), attempt, Options{Invalid: true})
				broken, mended := errorsIn(lang, p.Source), errorsIn(lang, p.Mended)
				if len(broken) == 1 && len(mended) == 0 {
					codes = append(codes, broken[0].Code)
					break
				}
				if attempt == attemptsPerCard-1 {
					t.Errorf("%v: %q has %d errors, and %d when mended", lang, card, len(broken), len(mended))
				}
			}
		}
	}
	for _, code := range diag.Codes() {
		if !slices.Contains(codes, code) {
			t.Errorf("no form has the error %s", code)
		}
	}
}
