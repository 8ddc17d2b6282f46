package checker

import (
	"bobcat/internal/lang/ir"
)

// wording is what messages say differently in each language.
type wording struct {
	nouns       map[*ir.Type]string
	constants   []string              // keywords that a misspelt variable may have meant
	conversions map[conversion]string // $ stands for the expression
	printers    map[*ir.Type]string   // how to print a value; $ stands for it
	declaring   string                // how to declare the variable $
	newWord     string                // what stands before the type where a record or an array is made
	creator     string                // what starts that form, in a sentence
}

type conversion struct{ from, to *ir.Type }

const declareInLet = "declare it first: `let var $ := ... in ... end`"

var bobcatWording = wording{
	nouns:     map[*ir.Type]string{ir.Int: "an int", ir.Bool: "a bool", ir.Char: "a char"},
	constants: []string{"true", "false", "minint", "maxint"},
	conversions: map[conversion]string{
		{ir.Char, ir.Int}:  "`ord($)` gives a character's code, and `digitToInt($)` a digit's value",
		{ir.Int, ir.Char}:  "`chr($)` gives the character with that code, and `intToDigit($)` a digit",
		{ir.Bool, ir.Int}:  "`boolToInt($)` gives 0 for true, and `if $ then 1 else 0` gives 1",
		{ir.Int, ir.Bool}:  "compare it, as in `$ <> 0`; `intToBool($)` converts too, but gives true for 0",
		{ir.Char, ir.Bool}: "compare it, as in `$ = 'y'`, or test it, as in `isDigit($)`",
		{ir.Bool, ir.Char}: "`if $ then 'y' else 'n'` chooses a character",
	},
	printers: map[*ir.Type]string{
		ir.Int:  "writei($)",
		ir.Char: "writec($)",
		ir.Bool: `if $ then writes("true") else writes("false")`,
	},
	declaring: declareInLet,
}

var kittyWording = wording{
	nouns:     map[*ir.Type]string{ir.Int: "an integer"},
	constants: []string{"true", "false", "minint", "maxint"},
	declaring: declareInLet,
}

var hobbesWording = bookWording("char", "new ", "`new`")

var tigerWording = func() wording {
	w := bookWording("chr", "", "a name")
	w.printers[ir.Int] = "printi($)"
	return w
}()

// bookWording is for Tiger and for Hobbes, which keeps close to it. chr is the function that makes a character.
func bookWording(chr, newWord, creator string) wording {
	return wording{
		nouns:     map[*ir.Type]string{ir.Int: "an int", ir.String: "a string"},
		constants: []string{"nil", "break"},
		conversions: map[conversion]string{
			{ir.String, ir.Int}: "`ord($)` gives the code of its first character, and `size($)` its length",
			{ir.Int, ir.String}: "`" + chr + "($)` gives the character with that code, and `" + chr + "(ord(\"0\") + $)` a digit",
		},
		printers:  map[*ir.Type]string{ir.String: "print($)"},
		declaring: declareInLet, newWord: newWord, creator: creator,
	}
}

var walterWording = wording{
	nouns:     map[*ir.Type]string{ir.Int30: "an Int", ir.Bool: "a Bool"},
	constants: []string{"true", "false"},
	conversions: map[conversion]string{
		{ir.Int30, ir.Bool}: "compare it, as in `$ != 0`",
		{ir.Bool, ir.Int30}: "a Bool is no number; choose one with a statement: `if ($) {...} else {...}`",
	},
	declaring: "declare it in the function's braces, as in `{$ : Int = 0;}`, or in its pattern",
}
