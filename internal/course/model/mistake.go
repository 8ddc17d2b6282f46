package model

import (
	"slices"

	"bobcat/syntax"
)

const (
	bobcat = syntax.Bobcat
	kitty  = syntax.Kitty
	hobbes = syntax.Hobbes
	walter = syntax.Walter
	tiger  = syntax.Tiger
)

// The languages that share rules, and so mistakes.
var (
	cats   = []syntax.Language{bobcat, kitty}
	family = []syntax.Language{bobcat, kitty, hobbes, tiger}
	all    = syntax.Languages()
)

// A Part is the part of an implementation in which a mistake is made.
type Part string

const (
	scanning   Part = "scanning"
	parsing    Part = "parsing"
	checking   Part = "checking"
	evaluation Part = "evaluation"
	library    Part = "library"
	backEnd    Part = "back end"
)

// The parts, for other packages.
const (
	Scanning   = scanning
	Parsing    = parsing
	Checking   = checking
	Evaluation = evaluation
	Library    = library
	BackEnd    = backEnd
)

// A Mistake is one that a student might make.
type Mistake struct {
	Stage Part
	What  string // the faulty implementation does

	index     int // in mistakes
	languages []syntax.Language
}

var mistakes []*Mistake

// mistake declares one that implementations of these languages can make. Students may read what, after "it is as if"
// and "it seems that", so make it a plain clause. It is also the mistake's key in a class's totals, so no two are alike.
// Then give it a line in one of the advice files, which says what seems to happen and what should.
func (s Part) mistake(what string, languages ...syntax.Language) *Mistake {
	m := &Mistake{Stage: s, What: what, index: len(mistakes), languages: languages}
	mistakes = append(mistakes, m)
	return m
}

// All returns every mistake, in a fixed order.
func All() []*Mistake { return slices.Clone(mistakes) }

// Mistakes returns those that an implementation of the language can make, in a fixed order.
func Mistakes(language syntax.Language) []*Mistake {
	return slices.DeleteFunc(All(), func(m *Mistake) bool { return !m.In(language) })
}

// In reports whether an implementation of the language can make m.
func (m *Mistake) In(language syntax.Language) bool { return slices.Contains(m.languages, language) }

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
