package habit

import (
	"strconv"
	"strings"

	"bobcat/internal/lang/diag"
)

const (
	fieldHelp    = "a field is chosen with a dot: `$place.$field`"
	creationHelp = "a record is `point {x = 1}`, and an array `row [10] of 0`"
	noOperand    = "expected an expression, but found `$at`"
	// In `a + *b` an operand is likelier to be missing.
	afterNoOperator = `OPERAND !OPERATOR !<'var function' (STEP | !<BINARY | <':=') `
)

var data = []row{
	{in: withRecords, pattern: `OPERAND (place:PLACE at:'-> ^.' field:NAME ('-> ^.' NAME)*)@bad`, help: fieldHelp, scope: PerFunction},
	{in: withRecords, pattern: `OPERAND ('(' at:'*' place:NAME ')' '.' field:NAME)@bad`, message: noPointers, help: fieldHelp},
	{in: withRecords, pattern: `(at:('#' GLUED field:DECLARED) SAMELINE place:NAME)@bad (STEPEND | BINARY)`, help: fieldHelp},
	{in: family, pattern: afterNoOperator + `'& *'@skip last:NAME`, message: noOperand, help: "add what is missing before it, or remove it: " + noPointers},
	{
		in: withRecords, pattern: `OPERAND NOTYPE (new? name:NAME '[' values:(EXPR at:', ..' ...) ']')@rest`,
		message: "an array is made with one size", cure: creation,
	},
	{in: withRecords, pattern: `OPERATOR '::'@times`, help: "a list is a chain of records: `${NEW}list {head = x, tail = rest}`"},
	{in: withRecords, pattern: `OPERAND !FUNCTION (place:PLACE at:('.' '(') index:EXPR ')')@bad`, help: "an element is `$place[$index]`"},
	{
		in: withRecords, pattern: `OPERAND (name:NAME '[' row:EXPR at:',' column:EXPR ']')@bad`, scope: PerFunction,
		message: "an array has one index", help: "a table is an array of arrays: `$name[$row][$column]`",
	},
	{
		in: withRecords, pattern: `OPERAND (name:NAME '[' EXPR? at:': ..' ... ']')@bad !of`,
		message: "$L has no slices", help: "`substring($name, start, count)` gives a part of a string",
	},
	{
		in: withRecords, pattern: `OPERAND NOTYPE (new? name:NAME '{' values:(at:(NUMBER | STRING | '- .' | NAME &', }') FAR) '}')@bad`,
		message: "each value in a record follows its field's name and `=`", cure: creation,
	},
	{
		in: withRecords, pattern: `OPERAND (at:(new name:NAME) '(' values:... ')')@bad ((of TOKEN)@skip)?`,
		message: "$L has no constructors", cure: creation,
	},
	{
		in: withRecords, pattern: `OPERAND NOTYPE !<new (at:'{' (NAME | STRING) ': =' FAR '}')@bad`,
		message: "a record is made with the name of its type", help: "write the type, and `=` after each field: `${NEW}point {x = 1, y = 2}`",
	},
	{
		in: withRecords, pattern: `OPERAND NOTYPE (at:'[' (EXPR ',' ... ']' | ... ']' '*' TOKEN | ']') | at:'{' (SAMELINE | &(EXPR ',')) ('-' | NUMBER | STRING) ... '}')@bad`,
		message: "$L has no lists of elements", help: "declare `type row = array of int`, make one with `${NEW}row [10] of 0`, and then assign to its elements",
	},
	{
		in: withRecords, pattern: `OPERAND NOTYPE !<':' (new? at:array '[ (' | at:(new array | <':=' array) of NAME | at:new TYPE &'[' GROUP !of)@rest`,
		message: "an array is made with the name of its type, a size and a value", help: "declare `type row = array of int`, and make one with `${NEW}row [10] of 0`",
	},
	{
		in: withRecords, pattern: `OPERAND NOTYPE !<'new function var' at:'{'`, code: diag.ForeignSyntax, scope: PerFile,
		message: "braces are only for records in $L", help: "group with parentheses, as in `if c then (a; b)$ENDIF` or `function f() = (a; b)`",
	},
	{
		in: Tiger, pattern: `']' of@times`, message: "`of` can only follow the name of a type and one size",
		help: "an array is `row [10] of 0`; for a table, declare an array of rows and make each row in a loop",
	},
	{in: Tiger, pattern: `new@skip SAMELINE NAME '{ ['`, message: "`new` is Hobbes, not $L", help: "remove it: " + creationHelp, code: diag.ForeignSyntax},
	{in: Tiger, pattern: `(word:new SAMELINE NAME)@rest`, message: "making an object with `new`" + extension, help: creationHelp, code: diag.ForeignSyntax},
}

// creation shows how to make a value of the named type from the values given, if the program declares that type.
func creation(m *match) string {
	brace, declared := m.types[m.labelled("name")]
	if !declared {
		return ""
	}
	if brace++; m.token(brace).Text == "=" {
		brace++
	}
	if m.token(brace).Text != "{" {
		return m.say("an array is made with a size and a value: `$NEW$name [10] of 0`")
	}
	var fields []string
	for i := brace; i < min(m.token(brace).closer, brace+maxRepeats); i++ {
		if m.tokens[i+1].Text == ":" {
			fields = append(fields, m.tokens[i].Text)
		}
	}
	list, _ := m.span("values")
	values := m.split(list)
	for i := range fields {
		value := "..."
		if len(values) == len(fields) && values[i].end > values[i].start && !strings.ContainsAny(m.text(values[i]), "=:") {
			value = diag.Shortened(m.text(values[i]))
		}
		fields[i] += " = " + value
	}
	return m.say("name each field, in braces: `$NEW$name {") + strings.Join(fields, ", ") + "}`"
}

const (
	notAnOperator = "`$at` is not an operator in $L"
	notAStep      = `OPERATOR !(NEWLINE TOKEN '( :=') ` // at the start of a line, `and(a, b)` is a call
	plainDigits   = "numbers are plain decimal digits in $L"
	cast          = `OPERAND ('(' TYPE ')')@skip (WORD | NUMBER | QUOTED | STRING | '(')`
	joinHelp      = "to join strings, write `concat(a, b)`"
	joinedByCaret = `STRING '^'@times | '^'@times STRING`
)

var operators = []row{
	{in: all, pattern: notAStep + `'and AND And andalso'@and`, message: notAnOperator, help: "write `$AND`", fix: "$AND", code: diag.ForeignSyntax},
	{in: all, pattern: notAStep + `'or OR Or orelse'@or`, message: notAnOperator, help: "write `$OR`", fix: "$OR", code: diag.ForeignSyntax},
	{in: all, pattern: notAStep + `'div DIV Div'@divide`, message: notAnOperator, help: "write `/`", fix: "/", code: diag.ForeignSyntax},
	{in: cats | Walter, pattern: notAStep + `'mod MOD Mod rem'@remainder`, message: notAnOperator, help: "write `%`", fix: "%", code: diag.ForeignSyntax},
	{in: withRecords, pattern: notAStep + `'mod MOD Mod rem'@remainder`, message: notAnOperator, help: remainderHelp, code: diag.ForeignSyntax},
	{in: all, pattern: `OPERATOR '~= >< =/= ^='@compare`, help: "write `$NE` for \"not equal\"", fix: "$NE"},
	{in: all, pattern: `OPERATOR (sign:'< >' '=')@compare`, help: "write `$sign=`, with no space", fix: "$sign="},
	{in: withRecords, pattern: `OPERATOR (is not)@compare 'None null nil'@bad`, help: "write `<> nil`"},
	{in: withRecords, pattern: `OPERATOR is@compare 'None null nil'@bad`, help: "write `= nil`"},
	{in: all, pattern: `OPERATOR at:(word:is not)@compare`, help: "write `$NE` for \"not equal\""},
	{in: all, pattern: `OPERATOR SAMELINE word:'is equals eq'@compare`, help: "compare with `$EQ`"},
	{in: all, pattern: `OPERATOR word:xor@compare`, help: "two truths differ if `(a) $NE (b)`"},
	{
		in: all, pattern: `'if while & | && ||' '('? NAME (not? in)@compare (&'[ (' GROUP | STRING)@bad`,
		message: notAnOperator, help: "compare with each value: `n $EQ 1 $OR n $EQ 2`",
	},
	{in: all, pattern: `OPERATOR '<<'@times (NUMBER | '(')`, help: "multiply instead: `n * 2` shifts by one"},
	{in: family, pattern: `OPERATOR '>>> >>'@times`, help: "divide instead: `n / 2` shifts by one"},
	{in: withRecords, pattern: `'++'@times SAMELINE (STRING | NAME | NUMBER) | '.. . || &&'@times STRING | STRING '.. . ||'@times (NAME | NUMBER)`, help: joinHelp},
	{in: Hobbes, pattern: joinedByCaret, help: joinHelp},
	{in: Tiger, pattern: joinedByCaret, message: "the operator `^`" + extension, help: joinHelp},
	{in: all, pattern: `OPERAND '~'@skip (WORD | NUMBER | '(')`, help: "write `-` for a negative number, and `$NOT` for the opposite of a truth"},
	{in: all, pattern: afterNoOperator + `'+'@skip NUMBER`, message: noOperand, help: "add what is missing before it, or remove it: a number needs no `+`"},
	{in: all, pattern: `OPERAND !OPERATOR at:'+'`, message: noOperand, help: "`+` needs a value on each side"},
	{in: Bobcat, pattern: cast, message: "$L has no casts", help: "`ord(c)` turns a `char` into an `int`, and `chr(n)` turns it back"},
	{in: Kitty, pattern: cast, message: "$L has no casts", help: "remove it: every value is an integer"},
	{in: withRecords, pattern: cast, message: "$L has no casts", help: "remove it; `ord(s)` gives the code of a character"},
	{in: all, pattern: `(NUMBER GLUED NAME)@bad`, cure: decimal, message: plainDigits, help: "write `$cure`", fix: "$cure", code: diag.UnexpectedToken},
	{in: all, pattern: `(NUMBER GLUED EXPONENT)@bad`, message: "$L has no exponents", help: "numbers are plain decimal, so write out all the digits"},
	{in: family, pattern: `':=' (NUMBER (GLUED ',' GLUED THOUSANDS)+)@bad`, cure: decimal, message: plainDigits, help: "write `$cure`"},
	{in: withRecords, pattern: `(NUMBER at:'.' NUMBER)@bad`, message: "$L has no fractions", help: "numbers are whole", code: diag.UnexpectedToken},
	{
		in: all, pattern: `OPERAND !<'var function type' (factor:NUMBER other:(GLUED DECLARED | SAMELINE '(' (!KEYWORD !':=' PIECE)+? ')'))@bad !':'`,
		message: "missing `*` after `$factor`", help: "a product needs `*`: `$factor * $other`",
	},
	{
		in: all, pattern: `NUMBER GLUED at:NAME`, message: "`$at` cannot follow a number directly",
		help: "numbers are plain decimal, a product needs `*`, and a name starts with a letter",
	},
	{
		in: family, pattern: `STRING (GLUED at:NAME (SAMELINE TOKEN)*? SAMELINE STRING)@skip !'.'`, code: diag.UnexpectedToken,
		message: "the string ends before `$at`", help: "a quote inside a string needs a backslash: `\\\"`",
	},
	{
		in: all, pattern: `')' SAMELINE ('(' (NAME | NUMBER) '- +' (NAME | NUMBER) ')')@skip`,
		message: "missing an operator before `(`", help: "a product needs `*`",
	},
	{in: all, pattern: `'--'@bad !WORD !NUMBER !'( -'`, help: "write it out, as in `n $ASSIGN n - 1`", code: diag.ForeignSyntax},
	{in: cats, pattern: `(at:'#' GLUED text:STRING)@bad`, cure: character, help: "a character goes in single quotes: `$cure`", fix: "$cure"},
	{
		in: withRecords, pattern: "('`' (SAMELINE !STRING TOKEN)*? SAMELINE '`')@bad", cure: inDoubleQuotes, scope: PerFunction,
		message: "$L has no backquotes", help: "a string goes in double quotes: `$cure`",
	},
	{in: cats, pattern: `(NAME '.' 'MAX_VALUE max_value maxsize maxint MaxInt')@bad`, help: "write `maxint`", fix: "maxint"},
	{
		in: cats, pattern: `writes '(' at:QUOTED last:')'`, cure: inDoubleQuotes,
		message: "`writes` takes a string", help: "text goes in double quotes: `writes($cure)`",
	},
	{
		in: family, pattern: `OPERAND (at:('f $' GLUED STRING) | (STRING at:'%')@rest)`,
		message: "$L puts no values into a string", help: "print the text and the values one at a time",
	},
}

// decimal gives the plain digits of 0x1F, 1_000, 1,000 or 10L.
func decimal(m *match) string {
	n, err := strconv.ParseInt(strings.TrimRight(strings.ReplaceAll(m.labelled("bad"), ", ", ""), "lLuU"), 0, 32)
	if err != nil {
		return ""
	}
	return strconv.FormatInt(n, 10)
}

// character rewrites ML's #"a".
func character(m *match) string {
	text := strings.Trim(m.labelled("text"), `"`)
	if len(strings.TrimPrefix(text, `\`)) != 1 {
		return ""
	}
	return "'" + text + "'"
}

// inDoubleQuotes changes the quotes of a string. Its spaces are its own, so it goes by the source.
func inDoubleQuotes(m *match) string {
	at, _ := m.span("at")
	text := m.file.Slice(m.rangeOf(at))
	return `"` + diag.Shortened(text[1:len(text)-1]) + `"`
}
