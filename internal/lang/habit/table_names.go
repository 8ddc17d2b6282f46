package habit

// name makes the row for some names, which are listed in lower case.
func name(roles Role, in Language, names, help string) row {
	return row{in: in, roles: roles, pattern: names, help: help}
}

const functionOrValue = FunctionName | ValueName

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
	name(functionOrValue, family, "return", noReturn).saying("$L has no `return`"),
	name(FunctionName, Walter, "return yield emit output out", "leave it out, and "+rowHelp),
	name(FunctionName, Walter, printers+numberPrinters+"writei", rowHelp),
	name(FunctionName, Walter, readers+"readi", "the pattern names the columns of each input row: `[a : Int, b : Int] ->`"),
	name(FunctionName, cats, printers+numberPrinters, "$L prints with `writei(number)`, `writec(character)` and `writes(\"text\")`"),
	name(FunctionName, Bobcat, readers+"getchar", "$L reads with `readi(default)` and `readc()`, and `eof()` tells when the input ends"),
	name(FunctionName, Kitty, readers+"getchar", "$L reads with `readi(default)` and `readc()`"),
	name(FunctionName, Hobbes, numberPrinters+"writei", "$L prints only strings; print a number digit by digit, with `print(char(ord(\"0\") + digit))`"),
	name(FunctionName, Tiger, numberPrinters+"writei", "print a number with `printi(n)`"),
	name(FunctionName, Hobbes, printers+"writes writec", "$L prints with `print(text)`, and `\\n` in the text ends a line"),
	name(FunctionName, Tiger, printers+"writes writec", "$L prints with `print(text)` and `printi(number)`, and `\\n` in the text ends a line"),
	name(FunctionName, withRecords, readers+"readc readi", "$L reads one character at a time, with `getchar()`"),
	name(functionOrValue, Kitty, "eof", "$L's `readc()` gives -1 at the end of the input"),
	name(functionOrValue, withRecords, "eof", "$L's `getchar()` gives \"\" at the end of the input"),

	name(functionOrValue, Bobcat, "exit halt quit", "a $L program ends when its body does; `error void \"text\"` stops it early"),
	name(FunctionName, Kitty, "exit halt quit", "a $L program ends only when its body does; skip the rest with an `if`"),
	name(FunctionName, withRecords, "exit halt quit", "end the program with `exit(0)`"),
	name(FunctionName, Bobcat, "throw raise panic failwith", noRaise+"`error void \"text\"` stops the program").lacking("exceptions"),
	name(FunctionName, Kitty, "throw raise panic failwith error", noRaise+"print a message with `writes`, and skip the rest with an `if`").lacking("exceptions"),
	name(FunctionName, withRecords, "throw raise panic failwith error", noRaise+"print a message, and stop with `exit(1)`").lacking("exceptions"),
	name(FunctionName, all, "assert", "test the condition with an `if`"),
	name(FunctionName, family, "inc succ incr", "write it out, as in `n := n + 1`"),
	name(FunctionName, family, "dec pred decr", "write it out, as in `n := n - 1`"),

	name(FunctionName, Bobcat, "abs", "write `abs(n)`"),
	name(FunctionName, Kitty|withRecords, "abs", "write it out: `if n < 0 then -n else n`"),
	name(FunctionName, family, "max", "write it out: `if a > b then a else b`"),
	name(FunctionName, family, "min", "write it out: `if a < b then a else b`"),
	name(FunctionName, Walter, "abs max min", "choose with a statement: `if (a > b) {[a]} else {[b]}`"),
	name(FunctionName, Bobcat, "pow power", "$L's name for it is `expt`"),
	name(FunctionName, Kitty|withRecords, "pow power expt sqr", "multiply, as in `n * n`"),
	name(FunctionName, Walter, "pow power expt sqr", "write `^` for a power, as in `a ^ 2`"),
	name(FunctionName, Bobcat, "sqrt", "$L has no square root; `sqr(x)` is `x * x`").lacking("square root"),
	name(FunctionName, cats|Walter, "mod", "the remainder is written `a % b`"),
	name(FunctionName, withRecords, "mod", "$L has no remainder; write `a - a / b * b`").lacking("remainder"),
	name(FunctionName, all, "floor round trunc", "numbers are whole, and `/` drops the remainder, so leave it out"),
	name(FunctionName, Kitty|withRecords, "and or", "$L writes `a & b` and `a | b`"),

	name(FunctionName, Bobcat, "toupper touppercase upper upcase", "$L's name for it is `uppercase`"),
	name(FunctionName, Bobcat, "tolower tolowercase lower", "$L's name for it is `lowercase`"),
	name(FunctionName, Bobcat, "isalpha", "$L's name for it is `isLetter`"),
	name(FunctionName, Bobcat, "isspace", "$L's name for it is `isWhitespace`"),
	name(FunctionName, Bobcat, "isupper", "$L's name for it is `isUppercase`"),
	name(FunctionName, Bobcat, "islower", "$L's name for it is `isLowercase`"),
	name(FunctionName, Bobcat, "isdigit", "write `isDigit(c)`"),
	name(FunctionName, Bobcat, "parseint atoi", "`readi(0)` reads a number, and `digitToInt(c)` gives a digit's value"),
	name(FunctionName, Kitty, "ord chr int char", "a character is an integer in $L, so leave it out"),
	name(FunctionName, Hobbes, "chr", "$L's name for it is `char`; `chr` is Bobcat's and Tiger's"),
	name(FunctionName, Tiger, "char", "$L's name for it is `chr`; `char` is Hobbes's"),
	name(FunctionName, withRecords, "len length strlen size", "`size(s)` gives a string's length; keep an array's length in a variable"),
	name(FunctionName, withRecords, "substr substring slice copy", "write `substring(s, start, count)`"),
	name(FunctionName, withRecords, "charat", "`substring(s, i, 1)` gives one character of a string"),
	name(FunctionName, withRecords, "strcat concat join", "join two strings with `concat(a, b)`"),
	name(FunctionName, family, "format sprintf", "print the text and the values one at a time"),
	name(FunctionName, withRecords, "equals compareto", "strings are compared with `=`, `<` and the like"),
	name(FunctionName, Hobbes, "strcmp streq", "strings are compared with `=`, `<` and the like"),
	name(FunctionName, withRecords, "int parseint atoi int_of_string", "`ord(s) - ord(\"0\")` gives the value of one digit"),
	name(FunctionName, Hobbes, "str string tostring itoa inttostr string_of_int valueof", "convert a number digit by digit, with `char(ord(\"0\") + digit)`"),
	name(FunctionName, Tiger, "str string tostring itoa inttostr string_of_int valueof", "`printi(n)` prints a number, and `chr(ord(\"0\") + n)` gives a digit"),
	name(FunctionName, withRecords, "append push pop add", "an array has a fixed size: assign to an element, as in `a[i] := x`"),
	name(FunctionName, Hobbes, "malloc calloc make array", "a record is `new point {x = 1, y = 2}`, and an array `new row [10] of 0`"),
	name(FunctionName, Tiger, "malloc calloc make array new", "a record is `point {x = 1, y = 2}`, and an array `row [10] of 0`"),
	name(FunctionName, withRecords, "free delete dispose", "memory is freed by itself, so leave it out"),

	name(ValueName, cats, "break", "$L cannot leave a loop early; test a variable in the condition of a `while`"),
	name(ValueName, family, "continue", "$L has no `continue`; put the rest of the loop's body in an `if`").lacking("continue"),
	name(ValueName, family, "pass skip", "`()` does nothing"),
	name(ValueName, cats, "cout endl writeln println", "$L prints with `writei(number)`, `writec(character)` and `writes(\"text\\n\")`"),
	name(ValueName, withRecords, "cout endl writeln println", "$L prints with `print(text)`, and `\\n` in the text ends a line"),
	name(ValueName, withRecords, "true false", "$L has no booleans: write 1 for true and 0 for false").lacking("booleans"),
	name(ValueName, withRecords, "null none nil nullptr undefined nothing", "$L's name for it is `nil`"),
	name(ValueName, Bobcat, "nil null none", "$L has no null: every value is an int, a bool or a char").lacking("null"),
	name(ValueName, Kitty, "nil null none", "$L has no null: every value is an integer").lacking("null"),
	name(ValueName, Walter, "nil null none", "$L has no null: every value is an Int or a Bool").lacking("null"),
	name(ValueName, withRecords, "maxint minint int_max int_min", "$L has no names for its limits, which are 2147483647 and -2147483648").lacking("limits"),
	name(ValueName, cats, "int_max max_int", "$L's name for it is `maxint`"),
	name(ValueName, cats, "int_min min_int", "$L's name for it is `minint`"),
	name(ValueName, withRecords, "this self", "$L has no objects: pass the record as a parameter").lacking("objects"),
	name(ValueName, Tiger, "endif done", "only Hobbes closes `if` and the loops with a word; remove it, and put a body of several steps in parentheses"),

	name(TypeName, withRecords, "bool boolean", "$L has no booleans: use `int`, with 1 for true and 0 for false").lacking("booleans"),
	name(TypeName, withRecords, "char", "$L has no character type: use a `string` of one character").lacking("characters"),
	name(TypeName, withRecords, "void unit", "a function that gives no value has no result type, so leave it out"),
	name(TypeName, withRecords, "integer", "$L's name for it is `int`"),
	name(TypeName, withRecords, "str", "$L's name for it is `string`"),
	name(TypeName, withRecords, "float double real long", "$L's only numbers are of type `int`"),
}
