package habit

import (
	"cmp"
	"strconv"
	"strings"

	"bobcat/internal/lang/diag"
)

var comments = []row{
	{
		in: family, help: "divide with `/`, which drops the remainder; a comment is `/* ... */`",
		pattern: `OPERATOR '//'@times SAMELINE ((NUMBER | ARGS | DECLARED) NEWLINE |
			(NUMBER | NAME ARGS? | ARGS) SAMELINE (BINARY | ') , ; ] then do else end endif in to'))`,
	},
	{ // but not `n-- else` or `a--b + c`
		in: all, pattern: `!(<(STEP PLACE) '--' STEPEND) (at:'--' SAMELINE !((GLUED | <(OPERATOR SAMELINE '--') | &(NAME ';')) DECLARED (STEPEND | BINARY)) WORD)@line`,
		message: notAComment, help: "$COMMENT", scope: PerFunction,
	},
	{in: all, pattern: `NEWLINE (at:('%'+ | ';' ';'+) SAMELINE WORD SAMELINE WORD)@line`, message: notAComment, help: "$COMMENT", scope: PerFunction},
	{in: all, pattern: `NEWLINE (at:'""' GLUED FAR '""')@line`, message: "`\"\"\"` does not start a comment in $L", help: "$COMMENT", scope: PerFunction},
	{
		in: family, pattern: `STEP (at:'{' !return WORD ', -'? WORD (WORD | NUMBER | ', . -')* '}')@skip`,
		message: notAComment, help: "$COMMENT", scope: PerFunction,
	},
	{in: all, pattern: `at:'*/'`, message: "this `*/` ends no comment", help: "remove it, or add the `/*`"},
	{
		in: family, pattern: `(at:('#define' constant:WORD) value:(SAMELINE TOKEN)*)@line`,
		message: "$L has no `#define`", help: "declare a variable: `var $constant := $value`",
	},
	{
		in: family, pattern: `(at:'#include' ('<' | STRING))@line`, scope: PerFunction,
		help: "remove the line: a program is one file, and the library is always there",
	},
	{
		in: cats | Hobbes | Walter, pattern: `NEWLINE (word:'import using uses from' SAMELINE (WORD | STRING))@line`, scope: PerFunction,
		help: "remove the line: a program is one file, and needs nothing imported",
	},
	{in: all, pattern: `NEWLINE (word:'program package module' SAMELINE WORD ';'?)@skip NEWLINE`, help: "remove the line: a program has no heading"},
}

const (
	notThisFor  = "this is not the form of a `for` loop in $L"
	ternaryHelp = "`if` gives a value: `if c then a else b$ENDIF`"
	loopStart   = `at:for '('? (TYPE | 'var let')? name:NAME `
	isNoPlace   = ` !':= ( [ .'`
	enderHelp   = "remove it: `if` and the loops need no end, and several expressions go in parentheses"
	elseIf      = `word:'elif elsif elseif'@elseIf !':= ='`
)

var control = []row{
	{
		in: family, message: notThisFor, cure: countedLoop, code: diag.ForeignSyntax,
		pattern: `(` + loopStart + `':= =' from:EXPR ';' (NAME test:'< <= > >= != <>' limit:EXPR | EXPR?) ';' step:(!'{' !KEYWORD PIECE)*)@block`,
	},
	{
		in: family, message: notThisFor, cure: countedLoop, code: diag.ForeignSyntax,
		pattern: `(` + loopStart + `in test:range '(' (from:EXPR ',')? limit:EXPR step:(',' EXPR)? ')')@block`,
	},
	{
		in: family, message: notThisFor, cure: countedLoop, code: diag.ForeignSyntax,
		pattern: `!(for WORD? NAME ':= =' ... to) (` + loopStart + `'in from := =' from:EXPR '... ..= .. to ,' limit:EXPR ('do : { )' | NEWLINE))@block`,
	},
	{
		in: family, pattern: `(at:'for foreach' each? '('? WORD? NAME (',' NAME)? (SAMELINE 'in of' | ':' NAME ')' | ':=' range))@block`, code: diag.ForeignSyntax,
		message: notThisFor, help: "count through the indexes: `for i := 0 to n - 1 do ...$DONE`, which includes both bounds",
	},
	{
		in: family, pattern: `for (TYPE@skip NAME | NAME (':' TYPE)@skip) ':='`,
		message: "the variable of a `for` has no type written", help: "remove `$at`: `for` declares its variable by itself",
	},
	{in: family, pattern: `for var@skip NAME`, message: "the variable of a `for` has no `var`", help: "remove `var`: `for` declares its variable by itself"},
	{
		in: family, pattern: `(at:for ('(' ';' ';' ')' | (NAME '< <= <> > >= !=' EXPR)? '{'))@block`, code: diag.ForeignSyntax,
		message: notThisFor, help: "a loop with only a condition is `while c do (a; b)$DONE`",
	},
	{
		in: family, pattern: `for@while '('? (PLACE | NAME ARGS) last:'< <= <> > >= != == do'`,
		message: "a `for` loop has no condition in $L", help: "write `while`",
	},
	{in: family, pattern: `(at:for '(')@block`, message: notThisFor, help: "write `for i := 1 to 10 do ...$DONE`, which includes both bounds", code: diag.ForeignSyntax},
	{in: family, pattern: `OPERATOR (word:'step by' EXPR)@skip do`, help: "a `for` loop counts up by one; take other steps with `while`"},
	{in: family, pattern: `OPERATOR downto@to`, help: "a `for` loop only counts up; count down with `while`"},
	{in: family, pattern: `for NAME ':=' EXPR 'until upto through'@to`, help: "write `to`, which includes the bound"},
	{
		in: family, pattern: `STEP (word:'repeat Repeat REPEAT' FAR 'until Until UNTIL')@block | STEP word:'repeat loop forever'@block (NEWLINE | '{')`,
		help: "write `while c do (a; b)$DONE`, which tests first, and goes on as long as `c` holds",
	},
	{ // not the `do` of a loop whose condition is on the line above
		in: family, pattern: `STEP !<then (!OPERATOR | <'}') (at:do FAR while)@block`,
		message: "$L has no `do ... while`", help: "put the test first: `while c do (a; b)$DONE`",
	},
	{in: family, pattern: `STEP word:until@while EXPR do`, help: "write `while not(c) do ...`"},
	{in: family, pattern: `OPERAND word:unless@if EXPR then`, help: "write `if not(c) then ...`"},
	{in: family, pattern: `while EXPR word:'loop repeat'@do`, help: "write `do` after the condition"},
	{in: family, pattern: `STEP word:call@skip NAME '('`, help: "leave it out: the parentheses make the call"},
	{in: family, pattern: `OPERATOR word:otherwise@else`, help: "write `else`"},
	{
		in: family, pattern: `(form:'if while for' (!'? {' EXPR 'to in'?)+? at:':')@block !'= then do'`, scope: PerFunction,
		message: "a `:` does not start a body in $L", cure: bodyCure("write `$keyword`, not `:`, as in "),
	},
	{
		in: family, pattern: `(form:'if while for' (!'{' !KEYWORD PIECE | 'to in )')* &(GROUP !'then do' !BINARY | '{' (NEWLINE | PLACE ':= (')) at:'{')@block`,
		message: "braces do not make a body in $L", cure: bodyCure("write `$keyword`, and group with parentheses, as in "),
		scope: PerFunction, code: diag.ForeignSyntax,
	},
	{
		in: family, pattern: `form:'then else do' ':'@skip !'='`, scope: PerFunction,
		message: "no `:` follows `$form` in $L", help: "remove it; several steps go in parentheses",
	},
	{in: family, pattern: `':'@skip form:'then do'`, message: "no `:` comes before `$form` in $L", help: "remove it", scope: PerFunction},
	{
		in: family, pattern: `OPERAND (word:'switch case match' ... ('{ of with' | ':' NEWLINE))@block`,
		help: "test each case in turn: `if n = 1 then a else if n = 2 then b else c$ENDIF$ENDIF`",
	},
	{in: family, pattern: `STEP word:try@block ('{ :' | WORD)`, help: "$L has no exceptions: test for the trouble first, with an `if`"},
	{in: family, pattern: `STEP word:goto@rest (WORD | NUMBER)`, help: "repeat with `while`, and skip with `if`"},
	{in: family, pattern: `OPERAND (word:return | return &(SAMELINE (NAME | NUMBER | STRING)))@block !':='`, help: noReturn, scope: PerFunction, code: diag.ForeignSyntax},
	{in: family, pattern: `OPERATOR '?'@times (... ':')@rest`, message: "$L has no `? :`", help: ternaryHelp, scope: PerFunction},
	{in: family, pattern: `OPERATOR SAMELINE if@times (EXPR else)@rest`, message: "the condition comes first in $L", help: ternaryHelp},
	{
		in: family, pattern: `OPERAND (word:'lambda fn fun' (NAME | ',' | ARGS)* ': => ->')@rest`,
		help: "functions are not values in $L: declare each with `function`, and call it by its name",
	},
	{in: Hobbes, pattern: elseIf, help: "write `else if`, and end each `if` with an `endif` of its own", code: diag.ForeignSyntax, scope: PerLadder},
	{in: cats | Tiger | Walter, pattern: elseIf, help: "write `else if`", fix: "else if", code: diag.ForeignSyntax, scope: PerLadder},
	{
		in: cats | Tiger, pattern: `OPERATOR word:'endif done'@skip` + isNoPlace, code: diag.ForeignSyntax,
		message: "`$word` is Hobbes, not $L", help: enderHelp,
	},
	{in: cats | Tiger, pattern: `OPERATOR word:'fi od endwhile endfor wend'@skip` + isNoPlace, help: enderHelp, code: diag.ForeignSyntax},
	{in: Hobbes, pattern: `OPERATOR word:fi@endif`, message: "an `if` ends with `endif`, not `fi`", help: "write `endif`", code: diag.ForeignSyntax},
	{
		in: Hobbes, pattern: `OPERATOR word:'od endwhile endfor wend'@done`, code: diag.ForeignSyntax,
		message: "a loop ends with `done`, not `$word`", help: "write `done`",
	},
	{in: cats | Tiger, pattern: `NEWLINE (word:next SAMELINE NAME)@skip`, help: "remove it: a loop needs no end"},
	{in: family, pattern: `NEWLINE word:endlet@end`, help: "write `end`", fix: "end"},
	{in: family, pattern: `end ('.' | ';' ';')@skip NEWLINE`, message: "a program does not end with `$at`", help: "remove it", fix: "end"},
	{in: family, pattern: `NEWLINE LACKSIN word:begin@in`, help: "write `in`: the form is `let` declarations `in` expressions `end`", fix: "in"},
	{in: family, pattern: `(word:begin | SPAREEND begin &(NAME | NUMBER | 'if while for let' | NEWLINE '('))@begin !':='`, help: "group with parentheses: `(a; b)`", code: diag.ForeignSyntax, scope: PerFile},
}

// countedLoop writes another language's counting loop as a `for`.
func countedLoop(m *match) string {
	test, limit := m.labelled("test"), m.labelled("limit")
	if limit == "" || strings.HasPrefix(test, ">") || strings.ContainsAny(m.labelled("step"), "-*/,23456789") {
		return m.say("`for i := 1 to 10 do ...$DONE` counts up by one; take other steps with `while`")
	}
	if test != "" && test != "<=" { // that loop stops before its limit
		if n, err := strconv.Atoi(limit); err == nil {
			limit = strconv.Itoa(n - 1)
		} else if less, found := strings.CutSuffix(limit, " + 1"); found {
			limit = less
		} else {
			limit += " - 1"
		}
	}
	return m.say("write `for $name := ") + cmp.Or(m.say("$from"), "0") + " to " + diag.Shortened(limit) + m.say(" do ...$DONE`, which includes both bounds")
}

// bodyCure returns a cure that ends by showing the whole `if` or loop.
func bodyCure(start string) func(*match) string {
	return func(m *match) string {
		keyword, example := "do", "`for i := 1 to 10 do (a; b)$DONE`"
		switch m.labelled("form") {
		case "if":
			keyword, example = "then", "`if c then (a; b) else d$ENDIF`"
		case "while":
			example = "`while c do (a; b)$DONE`"
		}
		return m.say(strings.Replace(start, "$keyword", keyword, 1) + example)
	}
}
