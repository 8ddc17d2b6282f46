package mutants

import (
	"slices"
	"testing"

	"bobcat/internal/lang/diag"
)

// readings are mistakes only by our rulings. A Tiger compiler that makes them still follows Appel's book.
var readings = []*mistake{
	// Source text
	keepsBOM, crIsNoLineEnd, asciiStrings, noRawTabs, literalsWrap, noSmallestLiteral, oneTooLarge, extensionKeywords,
	escapesWrap, longEscapes, lettersOnly, lowercaseControl, deleteEscape, gapLacksFormFeed,
	slashComments, cEscapes, letterEscapes, hexEscapes,
	// Syntax
	emptyPrograms, outerElse, tightElse, tightInitialValue, openLet, noKeywordOperands, noEmptyLetBody, letNeedsSomething, anyLValues,
	// Names and types
	noVoidVariables, voidVariableIsInt, voidComparisons, voidPrograms, noNilPrograms, tenFunctions,
	duplicateParameters, duplicateFields, reservedTypes,
	// Integers
	wideIntegers, narrowIntegers, overflowFails, wideNegation, smallestQuotient, floorDivision, comparesBySign, counterWraps,
	andGivesOne, orGivesOne, orValueSwapped,
	// Order
	operandsBackwards, lateLeftOperand, fieldsBackwards, indexBeforeArray, upperBoundFirst, checkedBeforeValue, sizeCheckedEarly,
	// Checks that many compilers leave out
	quotientByZero, negativeIndices, indexAtSize, uncheckedStores, negativeSizes, oneEmptyArray,
	substringClamps, negativeCounts, negativeStarts, noSubstringAtEnd, substringSumWraps,
	// Bytes, and the end of the program
	nulEndsStrings, signedCharacters, signedStringOrder, asciiCodes, writesUTF8, readsTextMode, byte255IsEnd, sizeInCharacters,
	errorsLoseOutput, exitLosesOutput,
}

// TestManualTigerCasesFollowTheBook keeps --manual-only fair.
func TestManualTigerCasesFollowTheBook(t *testing.T) {
	for _, trial := range loadTrials(t)[tiger] {
		for _, m := range readings {
			if len(trial.Rulings) == 0 && !trial.passedWith(m) {
				t.Errorf("%s names no ruling, but fails where %s", trial.Name, m.what)
			}
		}
	}
}

// A course that follows the book loses nothing about its back ends to --manual-only.
func TestManualTigerCasesCatchBackEnds(t *testing.T) {
	manual := slices.DeleteFunc(loadTrials(t)[tiger], func(c trial) bool { return len(c.Rulings) > 0 })
	for _, m := range mistakes {
		if m.stage == backEnd && try(m, tiger, manual).caughtBy == "" {
			t.Errorf("no manual case catches this: %s", m.what)
		}
	}
}

// A case that has a second fault is rejected by a checker that lacks its rule, and so cannot show that lack.
func TestInvalidCasesHaveOneFault(t *testing.T) {
	trials := loadTrials(t)
	for _, trial := range slices.Concat(trials[hobbes], trials[tiger]) {
		accepts := func(m *mistake) bool {
			return trial.correct.chances[m.index] && slices.Contains(m.languages, trial.Language) && runModel(trial.Case, m, spareSteps).accepted
		}
		if !trial.Valid() && diag.StageOf(trial.Want.Code) == diag.Check && !slices.ContainsFunc(mistakes, accepts) {
			t.Errorf("no single mistake lets %s through", trial.Name)
		}
	}
}
