package habit

import (
	"strings"

	"bobcat/internal/lang/diag"
)

var calls = []row{
	{in: all, pattern: `OPERAND (at:((std '::')? word:'cout cin') '<< >>')@rest`, message: "$L has no `$word`", cure: asFunction("word")},
	{ // System.out.println(x), s.length()
		in: all, pattern: `OPERAND !<function (at:(of:(PLACE | STRING) '.' method:NAME) ARGS)@bad`, cure: methodCure,
	},
	{in: withRecords, pattern: `OPERAND at:(CAPITAL '.' method:NAME)@rest SAMELINE (NAME | NUMBER | STRING)`, cure: asFunction("method")},
	{in: cats, pattern: `OPERAND (at:int '(' word:'input raw_input' ARGS ')')@bad`, message: "$L has no `$word`", cure: asFunction("word"), code: diag.ForeignSyntax},
	{in: all, pattern: `OPERAND !<'new :' !FUNCTION !(NAME '(' NAME ':') (word:NAME ARGS)@bad`, cure: asFunction("word"), code: diag.ForeignSyntax},
	{
		in: all, cure: asFunction("word"), code: diag.ForeignSyntax,
		pattern: `STEP !FUNCTION !TYPE !'new and or mod' word:NAME@rest SAMELINE (WORD | NUMBER | STRING | QUOTED | '[')`,
	},
	{
		in: withFunctions, cure: withCommas, message: "`$name` needs parentheses around its arguments", help: "write `$name($cure)`", code: diag.ForeignSyntax,
		pattern: `OPERAND !<function (at:name:FUNCTION BALANCED arguments:(SAMELINE (NUMBER | DECLARED))+?)@bad (STEPEND | '- + * / < > <= >= <>')`,
	},
	{
		in: family, pattern: `OPERAND !<'function var for' !writes (at:('not print readi' | WRITER) BALANCED SAMELINE !KEYWORD (WORD | NUMBER | STRING | QUOTED))@rest`,
		message: "`$at` needs parentheses around what follows it", help: "write `$at(...)`", code: diag.ForeignSyntax,
	},
	{
		in: withFunctions, pattern: `OPERAND !<function name:NAME '(' TYPE@skip argument:NAME ', )'`, scope: PerFunction, code: diag.ForeignSyntax,
		message: "a call names no types", help: "remove `$at`, as in `$name($argument)`",
	},
	{
		in: withFunctions, pattern: `OPERAND !<function (NAME '(' at:(NAME ':') (NUMBER | STRING) ... ')')@bad`,
		message: "arguments have no names in $L", help: "remove `$at`: arguments go by position",
	},
	{
		in: Bobcat, pattern: `OPERAND !<': function' (at:'int bool char' ARGS)@bad`, code: diag.ForeignSyntax,
		message: "`$at` is a type, and cannot be called", help: "`chr` turns an `int` into a `char`, and `ord` turns it back",
	},
}

// asFunction gives the advice of the row for a function's name.
func asFunction(label string) func(*match) string {
	return func(m *match) string {
		advice, _ := m.language.Name(FunctionName, m.labelled(label))
		return advice.Help
	}
}

func methodCure(m *match) string {
	if cure := asFunction("method")(m); cure != "" || !withFunctions.has(m.language) {
		return cure
	}
	return m.say("there are no methods or modules; pass the value to a function, as in `$method($of)`")
}

func withCommas(m *match) string {
	return diag.Shortened(strings.ReplaceAll(m.labelled("arguments"), " ", ", "))
}

const (
	writeItOut = "write it out: `$cure`"
	increment  = `((place:PLACE at:'++ --')@bad STEPEND | (at:'++' place:PLACE)@bad)`
)

var assignments = []row{
	{in: all, pattern: `STEP !('++'? NAME '[' ... NAME '(') ` + increment, cure: writtenOut, help: writeItOut, fix: "$cure", code: diag.ForeignSyntax},
	{in: all, pattern: `OPERAND ` + increment, cure: writtenOut, help: "write it out, as a step of its own: `$cure`", code: diag.ForeignSyntax},
	{in: Walter, pattern: `STEP (at:'--' place:NAME)@bad`, cure: writtenOut, help: writeItOut},
	{in: all, pattern: `STEP place:PLACE '/='@assign ()@rest`, cure: writtenOut, help: writeItOut + "; \"not equal\" is `$NE`"},
	{in: all, pattern: `OPERAND place:PLACE '+= -= *= +:= -:= *:='@assign ()@rest`, cure: writtenOut, help: writeItOut},
	{in: cats | Walter, pattern: `OPERAND place:PLACE '%= %:='@assign ()@rest`, cure: writtenOut, help: writeItOut},
	{
		in: all, pattern: `STEP !<(NAME '{') (PLACE at:',' PLACE (',' PLACE)* ':= =' EXPR ',')@rest`,
		message: "$L assigns to one variable at a time", help: "assign one at a time; to swap two, keep one in a third variable",
	},
	{in: Walter, pattern: `STEP NAME '=' (NAME at:'=')@skip !'< >'`, message: "an assignment has no value", help: "assign one at a time; to compare, write `==`"},
	{in: family, pattern: `STEP 'var for'? PLACE (':' '=' | '=: ::=')@assign`, message: "`$at` is not an assignment", help: "write `:=`"},
	{
		in: withRecords, pattern: `STEP !FUNCTION (name:DECLARED at:'(' index:EXPR ')')@bad ':='`,
		message: "a call cannot be assigned to", help: "an element of an array is written with square brackets: `$name[$index]`",
	},
	{in: all, pattern: `STEP place:PLACE '=+'@assign ()@rest`, cure: writtenOut, help: writeItOut},
	{in: family, pattern: `':=' '!'@skip NAME '- + * /'`, help: "remove it: a variable's name stands for its value"},
	{in: all, pattern: `STEP word:set@skip name:NAME ':= = to'@assign`, help: "write `$name $ASSIGN ...`"},
}

// writtenOut gives the plain assignment for `n++` or `n += 2`.
func writtenOut(m *match) string {
	at, _ := m.span("at")
	sign, value := m.token(at.start).Text[:1], "1"
	if sign == "=" { // `n =+ 2`
		sign = "+"
	}
	if rest, given := m.span("rest"); given {
		value = m.text(rest)
	}
	switch {
	case withRecords.has(m.language) && sign == "+" && strings.HasPrefix(value, `"`):
		return m.say("$place := concat($place, $rest)")
	case sign != "+" && strings.ContainsAny(value, "+-*/%"):
		value = "(" + value + ")"
	}
	return m.language.expand("$place $ASSIGN $place ", m.labelled) + sign + " " + diag.Shortened(value)
}
