package model

import (
	"slices"

	"bobcat/internal/course/casefile"
)

// variants is the most choices that any forgotten check has.
const variants = 3

// FailedCheck returns the mistake of forgetting the first check of names or types that c fails.
// It is nil if c is valid, or cannot be parsed.
func FailedCheck(c casefile.Case) *Mistake {
	first, _ := checkOnly(c, 0)
	return first
}

// AcceptedBy reports, for each variant of m, whether a front end that makes m accepts c.
func AcceptedBy(c casefile.Case, m *Mistake) []bool {
	accepted := make([]bool, variants)
	for variant := range accepted {
		_, accepted[variant] = checkOnly(c, variant, m)
	}
	return accepted
}

func checkOnly(c casefile.Case, variant int, made ...*Mistake) (failed *Mistake, accepted bool) {
	r := newRun(c.Language, maxSource)
	for _, m := range made {
		r.made[m.index] = true
	}
	check := &checker{run: r, variant: variant}
	defer func() {
		switch end := recover().(type) {
		case nil, ending:
			failed = check.failed
		default:
			panic(end)
		}
	}()
	check.file(r.parse(r.scan(c.Source)))
	return nil, true
}

// FollowsTheBook reports whether a Tiger compiler that makes m breaks only our rulings, and nothing in Appel's book.
func (m *Mistake) FollowsTheBook() bool { return slices.Contains(readings, m) }

var readings = []*Mistake{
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
