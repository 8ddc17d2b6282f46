package habit

// These make the rows for names, which are listed in lower case.

func function(in Language, names, help string) row {
	return row{in: in, role: FunctionName, pattern: names, help: help}
}
func value(in Language, names, help string) row {
	return row{in: in, role: ValueName, pattern: names, help: help}
}

// typeName is for the languages in which a type is a name, and not a keyword.
func typeName(names, help string) row {
	return row{in: withRecords, role: TypeName, pattern: names, help: help}
}

func (r row) lacking(feature string) row {
	r.lack = feature
	return r
}

const (
	printers = "print printf println puts putchar putc putstr putstrln write writeln writeline cout echo log alert display " +
		"print_string print_endline print_char print_newline printstr prints printc writestr writechar fprintf "
	numberPrinters = "printi printint print_int writeint "
	readers        = "scanf scan scanln read readln readline input raw_input gets getline getc cin prompt " +
		"nextint nextline readint read_int getint readchar "

	noReturn = "leave it out: the result is the value of the last expression, and `if ... else` chooses between results"
	noRaise  = "$L has no exceptions: "
	rowHelp  = "output a row with brackets: `[a, b]`"
)

var names = []row{
	function(family, "return", noReturn).saying("$L has no `return`"),
	function(Walter, "return yield emit output out", "leave it out, and "+rowHelp),
	function(Walter, printers+numberPrinters+"writei", rowHelp),
	function(Walter, readers+"readi", "the pattern names the columns of each input row: `[a : Int, b : Int] ->`"),
	function(cats, printers+numberPrinters, "$L prints with `writei(number)`, `writec(character)` and `writes(\"text\")`"),
	function(Bobcat, readers+"getchar", "$L reads with `readi(default)` and `readc()`, and `eof()` tells when the input ends"),
	function(Kitty, readers+"getchar", "$L reads with `readi(default)` and `readc()`"),
	function(Hobbes, numberPrinters+"writei", "$L prints only strings; print a number digit by digit, with `print(char(ord(\"0\") + digit))`"),
	function(Tiger, numberPrinters+"writei", "print a number with `printi(n)`"),
	function(Hobbes, printers+"writes writec", "$L prints with `print(text)`, and `\\n` in the text ends a line"),
	function(Tiger, printers+"writes writec", "$L prints with `print(text)` and `printi(number)`, and `\\n` in the text ends a line"),
	function(withRecords, readers+"readc readi", "$L reads one character at a time, with `getchar()`"),
	function(Kitty, "eof", "$L's `readc()` gives -1 at the end of the input"),
	function(withRecords, "eof", "$L's `getchar()` gives \"\" at the end of the input"),

	function(Bobcat, "exit halt quit", "a $L program ends when its body does; `error void \"text\"` stops it early"),
	function(Kitty, "exit halt quit", "a $L program ends only when its body does; skip the rest with an `if`"),
	function(withRecords, "exit halt quit", "end the program with `exit(0)`"),
	function(Bobcat, "throw raise panic failwith", noRaise+"`error void \"text\"` stops the program").lacking("exceptions"),
	function(Kitty, "throw raise panic failwith error", noRaise+"print a message with `writes`, and skip the rest with an `if`").lacking("exceptions"),
	function(withRecords, "throw raise panic failwith error", noRaise+"print a message, and stop with `exit(1)`").lacking("exceptions"),
	function(all, "assert", "test the condition with an `if`"),
	function(family, "inc succ incr", "write it out, as in `n := n + 1`"),
	function(family, "dec pred decr", "write it out, as in `n := n - 1`"),

	function(Bobcat, "abs", "write `abs(n)`"),
	function(Kitty|withRecords, "abs", "write it out: `if n < 0 then -n else n`"),
	function(family, "max", "write it out: `if a > b then a else b`"),
	function(family, "min", "write it out: `if a < b then a else b`"),
	function(Walter, "abs max min", "choose with a statement: `if (a > b) {[a]} else {[b]}`"),
	function(Bobcat, "pow power", "$L's name for it is `expt`"),
	function(Kitty|withRecords, "pow power expt sqr", "multiply, as in `n * n`"),
	function(Walter, "pow power expt sqr", "write `^` for a power, as in `a ^ 2`"),
	function(Bobcat, "sqrt", "$L has no square root; `sqr(x)` is `x * x`").lacking("square root"),
	function(cats|Walter, "mod", "the remainder is written `a % b`"),
	function(withRecords, "mod", "$L has no remainder; write `a - a / b * b`").lacking("remainder"),
	function(all, "floor round trunc", "numbers are whole, and `/` drops the remainder, so leave it out"),
	function(Kitty|withRecords, "and or", "$L writes `a & b` and `a | b`"),

	function(Bobcat, "toupper touppercase upper upcase", "$L's name for it is `uppercase`"),
	function(Bobcat, "tolower tolowercase lower", "$L's name for it is `lowercase`"),
	function(Bobcat, "isalpha", "$L's name for it is `isLetter`"),
	function(Bobcat, "isspace", "$L's name for it is `isWhitespace`"),
	function(Bobcat, "isupper", "$L's name for it is `isUppercase`"),
	function(Bobcat, "islower", "$L's name for it is `isLowercase`"),
	function(Bobcat, "isdigit", "write `isDigit(c)`"),
	function(Bobcat, "parseint atoi", "`readi(0)` reads a number, and `digitToInt(c)` gives a digit's value"),
	function(Kitty, "ord chr int char", "a character is an integer in $, so leave it out"),
	function(Hobbes, "chr", "$L's name for it is `char`; `chr` is Bobcat's and Tiger's"),
	function(Tiger, "char", "$L's name for it is `chr`; `char` is Hobbes's"),
	function(withRecords, "len length strlen size", "`size(s)` gives a string's length; keep an array's length in a variable"),
	function(withRecords, "substr substring slice copy", "write `substring(s, start, count)`"),
	function(withRecords, "charat", "`substring(s, i, 1)` gives one character of a string"),
	function(withRecords, "strcat concat join", "join two strings with `concat(a, b)`"),
	function(family, "format sprintf", "print the text and the values one at a time"),
	function(withRecords, "equals compareto", "strings are compared with `=`, `<` and the like"),
	function(Hobbes, "strcmp streq", "strings are compared with `=`, `<` and the like"),
	function(withRecords, "int parseint atoi int_of_string", "`ord(s) - ord(\"0\")` gives the value of one digit"),
	function(Hobbes, "str string tostring itoa inttostr string_of_int valueof", "convert a number digit by digit, with `char(ord(\"0\") + digit)`"),
	function(Tiger, "str string tostring itoa inttostr string_of_int valueof", "`printi(n)` prints a number, and `chr(ord(\"0\") + n)` gives a digit"),
	function(withRecords, "append push pop add", "an array has a fixed size: assign to an element, as in `a[i] := x`"),
	function(Hobbes, "malloc calloc make array", "a record is `new point {x = 1, y = 2}`, and an array `new row [10] of 0`"),
	function(Tiger, "malloc calloc make array new", "a record is `point {x = 1, y = 2}`, and an array `row [10] of 0`"),
	function(withRecords, "free delete dispose", "memory is freed by itself, so leave it out"),

	value(family, "return", noReturn).saying("$L has no `return`"),
	value(cats, "break", "$L cannot leave a loop early; test a variable in the condition of a `while`"),
	value(family, "continue", "$L has no `continue`; put the rest of the loop's body in an `if`").lacking("continue"),
	value(family, "pass skip", "`()` does nothing"),
	value(cats, "cout endl writeln println", "$L prints with `writei(number)`, `writec(character)` and `writes(\"text\\n\")`"),
	value(withRecords, "cout endl writeln println", "$L prints with `print(text)`, and `\\n` in the text ends a line"),
	value(Bobcat, "exit halt", "a $L program ends when its body does; `error void \"text\"` stops it early"),
	value(Kitty, "eof", "$L's `readc()` gives -1 at the end of the input"),
	value(withRecords, "eof", "$L's `getchar()` gives \"\" at the end of the input"),
	value(withRecords, "true false", "$L has no booleans: write 1 for true and 0 for false").lacking("booleans"),
	value(withRecords, "null none nil nullptr undefined nothing", "$L's name for it is `nil`"),
	value(Bobcat, "nil null none", "$L has no null: every value is an int, a bool or a char").lacking("null"),
	value(Kitty, "nil null none", "$L has no null: every value is an integer").lacking("null"),
	value(Walter, "nil null none", "$L has no null: every value is an Int or a Bool").lacking("null"),
	value(withRecords, "maxint minint int_max int_min", "$L has no names for its limits, which are 2147483647 and -2147483648").lacking("limits"),
	value(cats, "int_max max_int", "$L's name for it is `maxint`"),
	value(cats, "int_min min_int", "$L's name for it is `minint`"),
	value(withRecords, "this self", "$L has no objects: pass the record as a parameter").lacking("objects"),
	value(Tiger, "endif done", "only Hobbes closes `if` and the loops with a word; remove it, and put a body of several steps in parentheses"),

	typeName("bool boolean", "$L has no booleans: use `int`, with 1 for true and 0 for false").lacking("booleans"),
	typeName("char", "$L has no character type: use a `string` of one character").lacking("characters"),
	typeName("void unit", "a function that gives no value has no result type, so leave it out"),
	typeName("integer", "$L's name for it is `int`"),
	typeName("str", "$L's name for it is `string`"),
	typeName("float double real long", "$L's only numbers are of type `int`"),
}
