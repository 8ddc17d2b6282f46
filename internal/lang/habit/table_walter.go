package habit

import (
	"strings"

	"bobcat/internal/lang/diag"
)

const (
	stageHelp    = "the form is `$name: {total : Int = 0;} [a : Int] -> [a + total]`"
	mainHelp     = "the form is `Main: stdin >> First >> Second >> stdout`"
	choiceHelp   = "choose with a statement: `if (c) {[a]} else {[b]}`"
	bracketsHelp = "output a row with square brackets: `[a, b]`"
	statement    = `<'-> { ;' !VARIABLES `
)

var walter = []row{
	{
		in: Walter, pattern: `!'>>' &(!WORD TOKEN) PIPELINE '|> | -> => << > ,'@pipe (CAPITAL | stdout) | &'>>' PIPELINE '>>> >>='@pipe (CAPITAL | stdout)`,
		message: "a pipeline is joined with `>>`, not `$at`", help: "write `>>`", scope: PerFunction,
	},
	{in: Walter, pattern: `'>>' NAME ('(' ')')@skip`, message: "a pipeline does not call its functions", help: "remove the parentheses", scope: PerFunction},
	{in: Walter, pattern: `'>>' word:'print output out cout Stdout STDOUT'@stdout ';'? NEWLINE`, message: "a pipeline ends with `stdout`, not `$at`", help: "write `stdout`"},
	{in: Walter, pattern: `Main ':' word:'input in cin read Stdin STDIN'@stdin '>>'`, message: "a pipeline starts with `stdin`, not `$at`", help: "write `stdin`"},
	{in: Walter, pattern: `Main ('(' ')' ':'? | ':= = ->')@colon`, message: "`Main` is followed by `:`, not `$at`", help: mainHelp},
	{in: Walter, pattern: `Main ':' '{'@skip FAR '}'@skip`, message: "the pipeline has no braces", help: "remove them: " + mainHelp},
	{in: Walter, pattern: `NEWLINE word:'function def func fun fn procedure let'@skip name:CAPITAL ':'`, help: "remove it: " + stageHelp},
	{
		in: Walter, pattern: `NEWLINE UNINDENTED (at:('function def func fun fn procedure void'? name:CAPITAL) &('(' WORD) ARGS)@drop`,
		message: "this is not the form of a function in Walter", help: stageHelp,
	},
	{in: Walter, pattern: `NEWLINE name:CAPITAL ('(' ')' ':'? | ':= =')@colon '{'`, message: "a function's name is followed by `:`, not `$at`", help: stageHelp},
	{
		in: Walter, pattern: `'('@leftBracket NAME ':' WORD (',' NAME ':' WORD)* ')'@rightBracket '->'`,
		message: "a pattern is not in parentheses", help: "write square brackets: `[a : Int, b : Int] ->`",
	},
	{
		in: Walter, pattern: `word:'var let val const static final'@skip VARIABLES TYPE? name:NAME (':' WORD)? last:':= ='`, scope: PerFunction,
		help: "leave it out, and give the type: `$name : Int = 0;`",
	},
	{
		in: Walter, pattern: `STEP at:name:NAME ':= =' value:('-'? (NUMBER | WORD)) VARIABLES`, scope: PerFunction,
		message: "the variable `$name` needs a type", cure: typedByValue, help: "write `$name : $cure = $value;`",
	},
	{
		in: Walter, pattern: `STEP !<(CAPITAL ':') (at:((word:'var let val const' | TYPE | &(NAME ':' TYPE)) name:NAME) !VARIABLES (':' WORD)? (':= =' | &STEPEND))@rest !', ]'`,
		message: "a variable cannot be declared among the statements", help: "declare it in the braces before the pattern: `{$name : Int = 0;}`",
	},
	{
		in: Walter, pattern: `STEP word:'while for foreach do repeat loop'@block !'='`, code: diag.ForeignSyntax,
		message: "Walter has no loops", help: "a function runs once for each input row, and its variables keep their values from row to row",
	},
	{in: Walter, pattern: `STEP word:'switch case match'@block (WORD | NUMBER | '(')`, help: "test each case in turn: `if (a == 1) {...} else if (a == 2) {...} else {...}`"},
	{in: Walter, pattern: `if ARGS then@skip '{'`, help: "remove it: the form is `if (a > 0) {[a]} else {[0]}`", scope: PerFunction},
	{
		in: Walter, pattern: `STEP (if (!'{ ? else' PIECE)*? (at:'then :' | at:begin FAR end))@block !'='`, scope: PerFunction,
		message: "`$at` does not start a branch in Walter", help: "the condition goes in parentheses, and each branch in braces: `if (a > 0) {[a]} else {[0]}`",
	},
	{in: Walter, pattern: `at:else ARGS@skip '{'`, message: "`else` takes no condition", help: "write `else if`"},
	{in: Walter, pattern: `']' ('-->' | '-' '>')@arrow`, help: "write `->`"},
	{in: Walter, pattern: statement + `(at:stdout '<<')@rest`, message: "`stdout` stands only in `Main`", help: bracketsHelp},
	{in: Walter, pattern: `'}' at:(word:'endif fi end' (SAMELINE if)?)@skip`, help: "remove it: the `}` ends an `if`", scope: PerFunction},
	{in: Walter, pattern: `OPERATOR '?'@times (... ':')@rest`, message: "$L has no `? :`", help: choiceHelp, scope: PerFunction},
	{in: Walter, pattern: `OPERATOR SAMELINE if@times ((!'{' PIECE)+? else)@rest`, message: "`if` gives no value in Walter", help: choiceHelp},
	{in: Walter, pattern: `<(BINARY | '[ ,') if@rest`, message: "`if` gives no value in Walter", help: choiceHelp},
	{in: Walter, pattern: `OPERAND word:not@not (WORD | NUMBER | '(')`, message: notAnOperator, help: "write `!`", code: diag.ForeignSyntax},
	{in: Walter, pattern: `'True TRUE False FALSE'@bad`, cure: func(m *match) string { return strings.ToLower(m.labelled("bad")) }, help: "write `$cure`", fix: "$cure"},
	{in: Walter, pattern: `STEP word:'pass skip continue break'@bad ('; }' | NEWLINE)`, help: "to output nothing for a row, leave the branch empty: `{}`"},
	{
		in: Walter, pattern: `OPERATOR !VARIABLES !<((NEWLINE | <'-> { } ; =') NAME | ']') '='@equal !'< > + ='`, code: diag.ForeignSyntax,
		message: "`=` assigns, and an assignment has no value", help: "compare with `==`", fix: "==",
	},
	{in: Walter, pattern: `STEP NAME '<-'@assign`, help: "assign with `=`"},
	{in: Walter, pattern: `STEP (at:'(' !VARIABLES (!'= [' PIECE)+? ',' ... ')')@bad`, message: "a row is not in parentheses", help: bracketsHelp},
	{
		in: Walter, pattern: statement + `((NAME '- + * / % ^' (NAME | NUMBER) | NUMBER)@rest | (NAME (',' (NAME | NUMBER))*)@bad '; }')`,
		message: "a value is not a statement", help: bracketsHelp + "; or assign it to a variable",
	},
}

func typedByValue(m *match) string {
	if value, _ := m.span("value"); m.token(value.end-1).Class == Number {
		return "Int"
	}
	return "Bool"
}
