package gen

import (
	"slices"
	"strings"
)

// walterDrills are whole files, for what random functions seldom have.
var walterDrills = []form{
	{walter, none, walterStart + "#F: {twin : Int = 1; tWIN : Int = 2; iffy : Int = 3; trueish : Int = 4; elsewhere : Int = 5;}\n" +
		"[$pattern] -> if (twin < tWIN) { [$columns]; }" + walterEnd},
	{walter, none, walterStart + "#F: {aNameOfFarMoreThanThirtyTwoLettersInAll1 : Int = 1; aNameOfFarMoreThanThirtyTwoLettersInAll2 : Int = 2;}\n" +
		"[$pattern] -> [$columns];" + walterEnd},
	{walter, walter, walterStart + "#F: {#a : Int = 010} [$pattern] -> if (#a-1 == 9) { [$columns] }" + walterEnd + ";"},
	{walter, walter, walterStart + "#F: {} [$pattern] -> [];\n#G: {} [] -> [$constants];\n\nMain: stdin >> #F >> #G >> $pipeline >> stdout"},
	{walter, none, walterStart + walterRelay + walterEnd + " // the last line"},
}

// walterTraps leave Int's range by one, or have no result. In each, spare is 1.
var walterTraps = []string{
	"536870911 + spare", "-536870912 - spare", "268435456 * (spare + 1)", "65536 * (spare * 65536)", "(-536870912) / (-spare)",
	"(spare + 1) ^ 29", "2 ^ (-spare)", "7 / (spare - 1)", "7 % (spare - 1)", "-(-536870911 - spare)",
}

// badValues are no Int.
var badValues = []string{"536870912", "-536870913", "x", "1.5", "3,4", "-", "12x", "true"}

// withBadRow adds a row that is short, or has a bad value in place of an Int, and then a good one.
func withBadRow(d dice, rows []string, columns []slot, which int) []string {
	values := strings.Fields(inputRow(d, columns, true))
	if which %= len(badValues) + 2; which < len(badValues) {
		values[slices.IndexFunc(columns, func(column slot) bool { return !column.isBool })] = badValues[which]
	} else {
		values = values[:len(values)-1]
	}
	return append(rows, strings.Join(values, " "), inputRow(d, columns, true))
}

// walterEnding decides whether the program fails: by a bad row, or by a statement at the end of the last row.
func (s *stage) walterEnding(rows []string, columns []slot) (allRows []string, trap string) {
	dealt, which := s.varied && s.turn%3 == 0, s.turn/3
	switch {
	case !s.mayFail():
	case dealt && which%2 == 0:
		return rows, "spare = seen / seen;\nspare = " + walterTraps[which/2%len(walterTraps)] + ";"
	case dealt:
		return withBadRow(s.dice, rows, columns, which/2), ""
	case !s.chance(failingPercent - when(s.varied, 8)):
	case s.chance(70):
		return rows, s.trap()
	default:
		return withBadRow(s.dice, rows, columns, s.count(0, 99)), ""
	}
	return rows, ""
}

// fileForm returns the form that makes the file, if one does.
func (s *stage) fileForm() (text string, found bool) {
	if s.flaw != nil {
		return s.flaw.text, s.flaw.isFile()
	}
	drill := pick(s.dice, walterDrills...)
	return drill.text, s.varied && s.size == fullSize && s.chance(30) && drill.allowed(s.lang, s.manual)
}
