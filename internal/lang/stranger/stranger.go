// Package stranger knows the names that people bring from other languages, and what to write instead.
// The parser asks it about a call that does not parse, and the checker about a name that is not declared.
package stranger

import (
	"slices"
	"strings"
)

// A cure is for some names, in lower case, in the languages with the given initials. $ stands for the language.
// Of the names whose cures start with the same "$ has no ...:", the checker reports only the first.
type cure struct{ initials, names, text string }

// Function returns the cure for calling name in the language, or "". Letter case does not count.
func Function(language, name string) string { return find(functions, language, name) }

// Word returns the cure for using name as a constant or a statement, or "".
func Word(language, name string) string { return find(words, language, name) }

func find(cures []cure, language, name string) string {
	initial, name := strings.ToLower(language[:1]), strings.ToLower(name)
	for _, c := range cures {
		if strings.Contains(c.initials, initial) && slices.Contains(strings.Fields(c.names), name) {
			return strings.ReplaceAll(c.text, "$", strings.ToUpper(initial)+language[1:])
		}
	}
	return ""
}

const (
	printers = "print printf println puts putchar putc putstr putstrln write writeln writeline cout echo log alert display " +
		"print_string print_endline print_char print_newline printstr prints printc writestr writechar fprintf "
	numberPrinters = "printi printint print_int writeint "
	readers        = "scanf scan scanln read readln readline input raw_input gets getline getc cin prompt " +
		"nextint nextline readint read_int getint readchar "

	noReturn = "leave it out: the result is the value of the last expression, and `if ... else` chooses between results"
	noRaise  = "$ has no exceptions: "
	rowHelp  = "output a row with brackets: `[a, b]`"
)

var functions = []cure{
	{"bkht", "return", noReturn},
	{"w", "return yield emit output out", "leave it out, and " + rowHelp},
	{"w", printers + numberPrinters + "writei", rowHelp},
	{"w", readers + "readi", "the pattern names the columns of each input row: `[a : Int, b : Int] ->`"},
	{"bk", printers + numberPrinters, "$ prints with `writei(number)`, `writec(character)` and `writes(\"text\")`"},
	{"b", readers + "getchar", "$ reads with `readi(default)` and `readc()`, and `eof()` tells when the input ends"},
	{"k", readers + "getchar", "$ reads with `readi(default)` and `readc()`"},
	{"h", numberPrinters + "writei", "$ prints only strings; print a number digit by digit, with `print(char(ord(\"0\") + digit))`"},
	{"t", numberPrinters + "writei", "print a number with `printi(n)`"},
	{"h", printers + "writes writec", "$ prints with `print(text)`, and `\\n` in the text ends a line"},
	{"t", printers + "writes writec", "$ prints with `print(text)` and `printi(number)`, and `\\n` in the text ends a line"},
	{"ht", readers + "readc readi", "$ reads one character at a time, with `getchar()`"},
	{"k", "eof", "$'s `readc()` gives -1 at the end of the input"},
	{"ht", "eof", "$'s `getchar()` gives \"\" at the end of the input"},

	{"b", "exit halt quit", "a $ program ends when its body does; `error void \"text\"` stops it early"},
	{"k", "exit halt quit", "a $ program ends only when its body does; skip the rest with an `if`"},
	{"ht", "exit halt quit", "end the program with `exit(0)`"},
	{"b", "throw raise panic failwith", noRaise + "`error void \"text\"` stops the program"},
	{"k", "throw raise panic failwith error", noRaise + "print a message with `writes`, and skip the rest with an `if`"},
	{"ht", "throw raise panic failwith error", noRaise + "print a message, and stop with `exit(1)`"},
	{"bkhtw", "assert", "test the condition with an `if`"},
	{"bkht", "inc succ incr", "write it out, as in `n := n + 1`"},
	{"bkht", "dec pred decr", "write it out, as in `n := n - 1`"},

	{"b", "abs", "write `abs(n)`"},
	{"kht", "abs", "write it out: `if n < 0 then -n else n`"},
	{"bkht", "max", "write it out: `if a > b then a else b`"},
	{"bkht", "min", "write it out: `if a < b then a else b`"},
	{"w", "abs max min", "choose with a statement: `if (a > b) {[a]} else {[b]}`"},
	{"b", "pow power", "$'s name for it is `expt`"},
	{"kht", "pow power expt sqr", "multiply, as in `n * n`"},
	{"w", "pow power expt sqr", "write `^` for a power, as in `a ^ 2`"},
	{"b", "sqrt", "$ has no square root; `sqr(x)` is `x * x`"},
	{"bkw", "mod", "the remainder is written `a % b`"},
	{"ht", "mod", "$ has no remainder; write `a - a / b * b`"},
	{"bkhtw", "floor round trunc", "numbers are whole, and `/` drops the remainder, so leave it out"},
	{"kht", "and or", "$ writes `a & b` and `a | b`"},

	{"b", "toupper touppercase upper upcase", "$'s name for it is `uppercase`"},
	{"b", "tolower tolowercase lower", "$'s name for it is `lowercase`"},
	{"b", "isalpha", "$'s name for it is `isLetter`"},
	{"b", "isspace", "$'s name for it is `isWhitespace`"},
	{"b", "isupper", "$'s name for it is `isUppercase`"},
	{"b", "islower", "$'s name for it is `isLowercase`"},
	{"b", "isdigit", "write `isDigit(c)`"},
	{"b", "parseint atoi", "`readi(0)` reads a number, and `digitToInt(c)` gives a digit's value"},
	{"k", "ord chr int char", "a character is an integer in $, so leave it out"},
	{"h", "chr", "$'s name for it is `char`; `chr` is Bobcat's and Tiger's"},
	{"t", "char", "$'s name for it is `chr`; `char` is Hobbes's"},
	{"ht", "len length strlen size", "`size(s)` gives a string's length; keep an array's length in a variable"},
	{"ht", "substr substring slice copy", "write `substring(s, start, count)`"},
	{"ht", "charat", "`substring(s, i, 1)` gives one character of a string"},
	{"ht", "strcat concat join", "join two strings with `concat(a, b)`"},
	{"bkht", "format sprintf", "print the text and the values one at a time"},
	{"ht", "equals compareto", "strings are compared with `=`, `<` and the like"},
	{"h", "strcmp streq", "strings are compared with `=`, `<` and the like"},
	{"ht", "int parseint atoi int_of_string", "`ord(s) - ord(\"0\")` gives the value of one digit"},
	{"h", "str string tostring itoa inttostr string_of_int valueof", "convert a number digit by digit, with `char(ord(\"0\") + digit)`"},
	{"t", "str string tostring itoa inttostr string_of_int valueof", "`printi(n)` prints a number, and `chr(ord(\"0\") + n)` gives a digit"},
	{"ht", "append push pop add", "an array has a fixed size: assign to an element, as in `a[i] := x`"},
	{"h", "malloc calloc make array", "a record is `new point {x = 1, y = 2}`, and an array `new row [10] of 0`"},
	{"t", "malloc calloc make array new", "a record is `point {x = 1, y = 2}`, and an array `row [10] of 0`"},
	{"ht", "free delete dispose", "memory is freed by itself, so leave it out"},
}

var words = []cure{
	{"bkht", "return", noReturn},
	{"bk", "break", "$ cannot leave a loop early; test a variable in the condition of a `while`"},
	{"bkht", "continue", "$ has no `continue`; put the rest of the loop's body in an `if`"},
	{"bkht", "pass skip", "`()` does nothing"},
	{"bk", "cout endl writeln println", "$ prints with `writei(number)`, `writec(character)` and `writes(\"text\\n\")`"},
	{"ht", "cout endl writeln println", "$ prints with `print(text)`, and `\\n` in the text ends a line"},
	{"b", "exit halt", "a $ program ends when its body does; `error void \"text\"` stops it early"},
	{"k", "eof", "$'s `readc()` gives -1 at the end of the input"},
	{"ht", "eof", "$'s `getchar()` gives \"\" at the end of the input"},
	{"ht", "true false", "$ has no booleans: write 1 for true and 0 for false"},
	{"ht", "null none nil nullptr undefined nothing", "$'s name for it is `nil`"},
	{"b", "nil null none", "$ has no null: every value is an int, a bool or a char"},
	{"k", "nil null none", "$ has no null: every value is an integer"},
	{"w", "nil null none", "$ has no null: every value is an Int or a Bool"},
	{"ht", "maxint minint int_max int_min", "$ has no names for its limits, which are 2147483647 and -2147483648"},
	{"bk", "int_max max_int", "$'s name for it is `maxint`"},
	{"bk", "int_min min_int", "$'s name for it is `minint`"},
	{"ht", "this self", "$ has no objects: pass the record as a parameter"},
	{"t", "endif done", "only Hobbes closes `if` and the loops with a word; remove it, and put a body of several steps in parentheses"},
}
