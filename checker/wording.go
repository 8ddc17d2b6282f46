package checker

import (
	"maps"
	"strings"

	"bobcat/internal/lang/ir"
)

// wording is what messages say differently in each language.
type wording struct {
	nouns       map[*ir.Type]string
	constants   []string              // keywords that a misspelt variable may have meant
	conversions map[conversion]string // $ stands for the expression
	printers    map[*ir.Type]string   // how to print a value; $ stands for it
	strangers   map[string]string     // the cure for a function or constant of another language
	typeAdvice  map[string]string     // the cure for a type of another language
	declaring   string                // how to declare the variable $
	newWord     string                // what stands before the type where a record or an array is made
	creator     string                // what starts that form, in a sentence
}

type conversion struct{ from, to *ir.Type }

// cures turns "name name ..." keys into one key a name.
func cures(groups map[string]string) map[string]string {
	table := map[string]string{}
	for names, cure := range groups {
		for name := range strings.FieldsSeq(names) {
			table[name] = cure
		}
	}
	return table
}

const (
	printNames   = "printf println puts putchar write writeln cout echo"
	readNames    = "scanf read readln input gets cin"
	declareInLet = "declare it first: `let var $ := ... in ... end`"
)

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
	strangers: cures(map[string]string{
		"print printi " + printNames: "Bobcat prints with `writei(number)`, `writec(character)` and `writes(\"text\")`",
		"getchar " + readNames:       "Bobcat reads with `readi(default)` and `readc()`, and `eof()` tells when the input ends",
		"break continue":             "Bobcat cannot leave a loop early; test a bool variable in the condition of a `while`",
		"exit":                       "a Bobcat program ends when its body does; `error void \"text\"` stops it early",
		"pow power":                  "Bobcat's name for it is `expt`",
		"toupper toUpperCase upper":  "Bobcat's name for it is `uppercase`",
		"tolower toLowerCase lower":  "Bobcat's name for it is `lowercase`",
		"isalpha":                    "Bobcat's name for it is `isLetter`",
		"isspace":                    "Bobcat's name for it is `isWhitespace`",
		"sqrt":                       "Bobcat has no square root; `sqr(x)` is `x * x`",
		"mod":                        "the remainder is written `a % b`",
		"nil null NULL None":         "Bobcat has no null: every value is an int, a bool or a char",
	}),
	declaring: declareInLet,
}

var kittyWording = wording{
	nouns:     map[*ir.Type]string{ir.Int: "an integer"},
	constants: []string{"true", "false", "minint", "maxint"},
	strangers: cures(map[string]string{
		"break continue": "Kitty cannot leave a loop early; test a variable in the condition of a `while`",
		"eof EOF":        "Kitty's `readc()` gives -1 at the end of the input",
	}),
	declaring: declareInLet,
}

var hobbesWording = bookWording("Hobbes", "char", "new ", "`new`", map[string]string{
	"chr":                    "Hobbes's name for it is `char`; `chr` is Bobcat's and Tiger's",
	"writei printi printint": "Hobbes prints only strings; print a number digit by digit, with `print(char(ord(\"0\") + digit))`",
})

var tigerWording = func() wording {
	w := bookWording("Tiger", "chr", "", "a name", map[string]string{
		"char":                     "Tiger's name for it is `chr`; `char` is Hobbes's",
		"endif done":               "only Hobbes closes `if` and the loops with a word; remove it, and put a body of several steps in parentheses",
		"writei printint printInt": "print a number with `printi(n)`",
	})
	w.printers[ir.Int] = "printi($)"
	return w
}()

// bookWording is for Tiger and for Hobbes, which keeps close to it. chr is the function that makes a character.
func bookWording(language, chr, newWord, creator string, ownStrangers map[string]string) wording {
	strangers := cures(map[string]string{
		"writes writec " + printNames: language + " prints with `print(text)`",
		"readc readi " + readNames:    language + " reads one character at a time, with `getchar()`",
		"eof EOF":                     language + "'s `getchar()` gives \"\" at the end of the input",
		"true false True False":       language + " has no booleans: write 1 for true and 0 for false",
		"null NULL None":              language + "'s name for it is `nil`",
		"len length strlen":           "`size(s)` gives a string's length; keep an array's length in a variable",
		"substr":                      language + "'s name for it is `substring`",
		"maxint minint":               language + " has no names for its limits, which are 2147483647 and -2147483648",
		"and or":                      language + " writes `a & b` and `a | b`",
		"mod":                         language + " has no remainder; write `a - a / b * b`",
		"continue":                    language + " has no `continue`; put the rest of the loop's body in an `if`",
	})
	maps.Copy(strangers, cures(ownStrangers))
	return wording{
		nouns:     map[*ir.Type]string{ir.Int: "an int", ir.String: "a string"},
		constants: []string{"nil", "break"},
		conversions: map[conversion]string{
			{ir.String, ir.Int}: "`ord($)` gives the code of its first character, and `size($)` its length",
			{ir.Int, ir.String}: "`" + chr + "($)` gives the character with that code, and `" + chr + "(ord(\"0\") + $)` a digit",
		},
		printers:  map[*ir.Type]string{ir.String: "print($)"},
		strangers: strangers,
		typeAdvice: cures(map[string]string{
			"bool boolean Bool":      language + " has no booleans: use `int`, with 1 for true and 0 for false",
			"char":                   language + " has no character type: use a `string` of one character",
			"void unit":              "a function that gives no value has no result type, so leave it out",
			"integer Integer":        language + "'s name for it is `int`",
			"str":                    language + "'s name for it is `string`",
			"float double real long": language + "'s only numbers are of type `int`",
		}),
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
