package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"bobcat/internal/lang/stranger"
)

const (
	family     = "bkht"
	divideHelp = "divide with `/`, which drops the remainder; a comment is `/* ... */`"
)

var commentHabits = []habit{
	{
		in: family, where: afterOperand, pattern: `(?<operator>//) (?:\d+|NAME(?:ARGS)?|ARGS) (?:[-+*/%<>=),;\]]|(?:then|do|else|end|endif|in|to)\b)|(?<operator>//) (?:\d+|ARGS) \n`,
		help: divideHelp,
	},
	{
		in: family, where: afterOperand, pattern: `(?<operator>//) (?<divisor>NAME) \n`, help: divideHelp,
		when: func(s *sighting) bool { return s.declared[s.groups["divisor"]] },
	},
	{
		in: family + "w", pattern: `(?<skip>(?<at>--)[\t\x20]+[A-Za-z][^\n]*)`, cure: commentCure, pervasive: true,
		message: "`--` does not start a comment in $L",
	},
	{
		in: family + "w", where: atLine, pattern: `(?<skip>(?<at>--|%+|;;+)[\t\x20]*NAME[\t\x20]+NAME[^\n]*|(?<at>""")(?s:.*?)""")`,
		cure: commentCure, pervasive: true, message: "`$at` does not start a comment in $L",
	},
	{
		in: family, where: atStep, pattern: `(?<skip>(?<at>\{) (?:[\w',.-]+[\t\x20]+){2,}[\w.]* \})`, cure: commentCure, pervasive: true,
		message: "`{` does not start a comment in $L",
	},
	{
		in: family, pattern: `(?<skip>(?<at>#define (?<constant>NAME)) (?<value>[^\n]*))`,
		message: "$L has no `#define`", help: "declare a variable: `var $constant := $value`",
	},
	{
		in: family, pattern: `(?<skip>(?<at>#include) [<"][^\n]*)`, pervasive: true,
		help: "remove the line: a program is one file, and the library is always there",
	},
	{
		in: "bkhw", where: atLine, pattern: `(?<skip>(?<word>import|using|uses|from)[\t\x20]+["\w][^\n]*)`, pervasive: true,
		message: "$L has no `$word`", help: "remove the line: a program is one file, and needs nothing imported",
	},
	{
		in: family + "w", where: atLine, pattern: `(?<skip>(?<word>program|package|module)[\t\x20]+NAME ;?) \n`,
		message: "$L has no `$word`", help: "remove the line: a program has no heading",
	},
}

func commentCure(s *sighting) string {
	if s.lineComments {
		return "start each line of a comment with `//`"
	}
	return "write `/* ... */`"
}

const (
	notThisFor  = "this is not the form of a `for` loop in $L"
	stepsHelp   = "; several steps go in parentheses"
	choiceHelp  = "test each case in turn: `if n = 1 then a else if n = 2 then b else c$ENDIF$ENDIF`"
	ternaryHelp = "`if` gives a value: `if c then a else b$ENDIF`"
	loopStart   = `(?<at>for)\b \(? (?:(?:TYPE|var|let)\b )?(?<name>NAME) `
)

var controlHabits = []habit{
	{
		in: family, message: notThisFor, cure: countedLoop,
		pattern: `(?<block>` + loopStart + `:?= (?<from>[^;\n]+); (?:NAME (?<test>[<>]=?|!=|<>) (?<limit>[^;\n]+)|[^;\n]*);(?<step>[^){\n]*))`,
	},
	{
		in: family, message: notThisFor, cure: countedLoop,
		pattern: `(?<block>` + loopStart + `in\b (?<test>range) \((?:(?<from>[^,\n]+),)? (?<limit>(?:[^,()\n]|ARGS)+)(?<step>,[^)\n]*)?\))`,
	},
	{
		in: family, message: notThisFor, cure: countedLoop, unless: `^for (?:NAME )?NAME :?=[^\n]*\bto\b`,
		pattern: `(?<block>` + loopStart + `(?:in\b|from\b|:?=) (?<from>(?:[^\n(),;]|ARGS)+?) (?:\.\.[.=]?|\bto\b|,) (?<limit>(?:[^\n(),;]|ARGS)+?) (?:\bdo\b|[:{)\n]))`,
	},
	{
		in: family, pattern: `(?<block>(?<at>for|foreach)\b(?: each\b)? \(? (?:NAME )?NAME (?:, NAME )?(?:in\b|of\b|: NAME \)|:= range\b))`,
		message: notThisFor, help: "count through the indexes: `for i := 0 to n - 1 do ...$DONE`, which includes both bounds",
	},
	{
		in: family, pattern: `for\b (?<skip>TYPE) NAME :=|for\b NAME (?<skip>: TYPE) :=`,
		message: "the variable of a `for` has no type written", help: "remove `$at`: `for` declares its variable by itself",
	},
	{
		in: family, pattern: `(?<block>(?<at>for)\b (?:\( ; ; \)|(?:NAME [<>!][^\n]*)?\{))`,
		message: notThisFor, help: "a loop with only a condition is `while c do (a; b)$DONE`",
	},
	{
		in: family, pattern: `(?<while>for)\b \(? (?:PLACE|NAME ARGS) (?<last>[<>]|[!=]=|do\b)`,
		message: "a `for` loop has no condition in $L", help: "write `while`",
	},
	{
		in: family, where: afterOperand, pattern: `(?<skip>(?<word>step|by)\b [^\n]+?) do\b`,
		message: "$L has no `$word`", help: "a `for` loop counts up by one; take other steps with `while`",
	},
	{in: family, pattern: `for\b NAME := [^\n]*?\b(?<to>until|upto|through)\b`, unless: `\b(?:to|do)\b`, help: "write `to`, which includes the bound"},
	{
		in: family, where: atStep, pattern: `(?<block>(?<at>(?<word>(?i:repeat)))\s(?s:.*?)\b(?i:until)\b)|(?<block>(?<at>(?<word>repeat|loop|forever))) (?:\n|\{)`,
		help: "write `while c do (a; b)$DONE`, which tests first, and goes on as long as `c` holds",
	},
	{
		in: family, where: atStep, pattern: `(?<block>(?<at>do)\b(?s:.*?)[\s)}]while\b)`, when: loneDo,
		message: "$L has no `do ... while`", help: "put the test first: `while c do (a; b)$DONE`",
	},
	{in: family, where: atStep, pattern: `(?<while>(?<word>until))[^\n]+\bdo\b`, help: "write `while not(c) do ...`"},
	{in: family, where: atOperand, pattern: `(?<if>(?<word>unless))[^\n]+\bthen\b`, help: "write `if not(c) then ...`"},
	{in: family, pattern: `while\b[^\n]+\b(?<do>(?<word>loop|repeat))\b`, unless: `\bdo\b`, help: "write `do` after the condition"},
	{in: family, where: atStep, pattern: `(?<skip>(?<word>call))\b NAME \(`, help: "leave it out: the parentheses make the call"},
	{in: family, where: afterOperand, pattern: `(?<else>(?<word>otherwise))\b`, help: "write `else`"},
	{
		in: family, pattern: `(?<block>(?<form>if|while|for)\b[^\n:]*(?::=[^\n:]*)?(?<at>:))[^=]`, unless: `\b(?:then|do|var|function)\b|[?"'{]`,
		message: "a `:` does not start a body in $L", cure: bodyCure("write `$keyword`, not `:`, as in "), pervasive: true,
	},
	{
		in: family, pattern: `(?<block>(?<form>if|while|for)\b[^\n{]*⏎(?<at>\{)) (?:\n|PLACE (?::=|\(|\+\+|--|[-+]=))`, unless: `\b(?:then|do)\b[^{]*\{`,
		message: "braces do not make a body in $L", cure: bodyCure("write `$keyword`, and group with parentheses, as in "), pervasive: true,
	},
	{
		in: family, pattern: `(?<form>then|else|do) (?<skip>:)[^=]`, pervasive: true,
		message: "no `:` follows `$form` in $L", help: "remove it" + stepsHelp,
	},
	{
		in: family, where: atOperand, pattern: `(?<block>(?<at>(?<word>switch|case|match))\b (?:ARGS|[^\n]*?)(?:⏎\{|\b(?:of|with)\b|: \n))`,
		help: choiceHelp,
	},
	{
		in: family, where: atStep, pattern: `(?<block>(?<at>(?<word>try)))⏎[{:\w]`,
		help: "$L has no exceptions: test for the trouble first, with an `if`",
	},
	{in: family, where: atStep, pattern: `(?<rest>(?<at>(?<word>goto))) \w`, help: "repeat with `while`, and skip with `if`"},
	{
		in: family, where: atOperand, pattern: `(?<block>(?<at>(?<word>return)))\b`, unless: `return :=`, pervasive: true,
		cure: func(s *sighting) string { return stranger.Word(s.title, "return") },
	},
	{in: family, where: afterOperand, pattern: `(?<operator>\?) (?<rest>[^\n]*?⏎:)`, message: "$L has no `? :`", help: ternaryHelp, pervasive: true},
	{
		in: family, where: afterOperand, pattern: `(?<operator>if)\b (?<rest>[^\n]+?\belse\b)`, unless: `\bthen\b`, when: midLine,
		message: "the condition comes first in $L", help: ternaryHelp,
	},
	{
		in: family, where: atOperand, pattern: `(?<rest>(?<at>(?<word>lambda|fn|fun))\b [\w\x20,()]*(?::|=>|->))`,
		help: "functions are not values in $L: declare each with `function`, and call it by its name",
	},
	{in: "bkt", where: atLine, pattern: `(?<skip>(?<at>(?<word>next)) NAME)`, help: "remove it: a loop needs no end"},
	{in: family, where: atLine, pattern: `(?<end>(?<word>endlet))\b`, help: "write `end`", fix: "end"},
	{in: family, pattern: `end (?<skip>\.|;;) \n`, message: "a program does not end with `$at`", help: "remove it", fix: "end"},
	{
		in: family, where: atLine, pattern: `(?<in>(?<word>begin))\b`, when: beginsLetBody,
		help: "write `in`: the form is `let` declarations `in` expressions `end`", fix: "in",
	},
}

// countedLoop writes another language's counting loop as a `for`.
func countedLoop(s *sighting) string {
	test, limit, step := s.groups["test"], strings.TrimSpace(s.groups["limit"]), s.groups["step"]
	if limit == "" || strings.HasPrefix(test, ">") || strings.ContainsAny(step, "-*/,23456789") {
		return s.say("`for i := 1 to 10 do ...$DONE` counts up by one; take other steps with `while`")
	}
	if test != "" && test != "<=" { // the limit is left out
		if n, err := strconv.Atoi(limit); err == nil {
			limit = strconv.Itoa(n - 1)
		} else if less, found := strings.CutSuffix(limit, "+ 1"); found {
			limit = less
		} else {
			limit += " - 1"
		}
	}
	s.groups["from"], s.groups["limit"] = cmp.Or(s.groups["from"], "0"), limit
	return s.say("write `for $name := $from to $limit do ...$DONE`, which includes both bounds")
}

// bodyCure returns a cure that ends by showing the whole `if` or loop.
func bodyCure(start string) func(*sighting) string {
	return func(s *sighting) string {
		s.groups["keyword"] = "do"
		switch s.groups["form"] {
		case "if":
			s.groups["keyword"] = "then"
			return s.say(start + "`if c then (a; b) else d$ENDIF`")
		case "while":
			return s.say(start + "`while c do (a; b)$DONE`")
		default:
			return s.say(start + "`for i := 1 to 10 do (a; b)$DONE`")
		}
	}
}

func midLine(s *sighting) bool { return !s.tokens[s.indexAt(s.Start)].first }

// loneDo tells the `do` of `do ... while` from that of a loop whose condition is on the line above.
func loneDo(s *sighting) bool {
	i := s.indexAt(s.Start)
	return !s.stands(i, afterOperand) || s.token(i-1).kind == tRBrace
}

// beginsLetBody reports whether `begin` stands in the place of a missing `in`.
func beginsLetBody(s *sighting) bool {
	unmatched := 0
	for _, t := range s.tokens {
		switch t.kind {
		case tLet:
			unmatched++
		case tIn:
			unmatched--
		}
	}
	return unmatched > 0 && s.ends <= 0
}
