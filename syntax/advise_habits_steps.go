package syntax

import (
	"slices"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/stranger"
)

var callHabits = []habit{
	{
		in: family + "w", where: atOperand, pattern: `(?<rest>(?<at>(?:std::)?(?<word>cout|cin)) (?:<<|>>))`,
		message: "$L has no `$word`", cure: strangerCure("word"),
	},
	{ // System.out.println(x), s.length()
		in: family + "w", where: atOperand, pattern: `(?<bad>(?<at>(?<of>PLACE|"[^"\n]*")\.(?<method>NAME)) ARGS)`, when: notAHeading,
		cure: methodCure,
	},
	{in: "ht", where: atOperand, pattern: `(?<rest>(?<at>[A-Z]\w*\.(?<method>NAME))) [\w"]`, cure: strangerCure("method")},
	{in: "bk", where: atOperand, pattern: `(?<bad>(?<at>int) \( (?<word>input|raw_input) ARGS \))`, message: "$L has no `$word`", cure: strangerCure("word")},
	{in: family + "w", where: atOperand, pattern: `(?<bad>(?<at>(?<word>NAME)) ARGS)`, unless: `^NAME \( NAME :`, cure: strangerCall},
	{in: family + "w", where: atStep, pattern: `(?<rest>(?<at>(?<word>NAME)))[\t\x20]+[\w"'\[]`, cure: strangerCall},
	{
		in: "bht", where: atOperand, cure: calledBare, message: "`$name` needs parentheses around its arguments", help: "write `$name($cure)`",
		pattern: `(?<bad>(?<at>(?<name>NAME))(?<arguments>(?:[\t\x20]+\w+)+?))(?:` + stepEnd + `| [-+*/<>])`,
	},
	{
		in: "bht", where: atOperand, pattern: `(?<name>NAME)\( (?<skip>TYPE) (?<argument>NAME) [,)]`, when: notAHeading, pervasive: true,
		message: "a call names no types", help: "remove `$at`, as in `$name($argument)`",
	},
	{
		in: "bht", where: atOperand, pattern: `(?<bad>(?<name>NAME)\( (?<at>NAME :) [\d"](?:[^()\n]|ARGS)*\))`, when: notAHeading,
		message: "arguments have no names in $L", help: "remove `$at`: arguments go by position",
	},
}

func strangerCure(group string) func(*sighting) string {
	return func(s *sighting) string { return stranger.Function(s.title, s.groups[group]) }
}

// strangerCall leaves the names of the language's own library to the parser.
func strangerCall(s *sighting) string {
	word := s.groups["word"]
	isNoCall := s.groups["bad"] == "" && (s.isType(word) || wordOperators[word] != tEOF) // `int n`, `and b`
	if isNoCall || s.isInLibrary(word) || s.token(s.indexAt(s.Start)-1).kind == tNew || s.has(tType) && word == "new" {
		return ""
	}
	return stranger.Function(s.title, word)
}

func (d *dialect) isInLibrary(name string) bool {
	return slices.ContainsFunc(d.library, func(b ir.Builtin) bool { return ir.Library[b].Name == name })
}

func methodCure(s *sighting) string {
	if cure := stranger.Function(s.title, s.groups["method"]); cure != "" || !s.calls {
		return cure
	}
	return s.say("there are no methods or modules; pass the value to a function, as in `$method($of)`")
}

// calledBare recognises `f x`, where f is one of the program's functions or of the library's.
func calledBare(s *sighting) string {
	name, arguments := s.groups["name"], strings.Fields(s.groups["arguments"])
	isOperand := func(word string) bool { return isDigit(word[0]) || s.declared[word] }
	if !s.isInLibrary(name) && !s.declaresFunction(name) || !notAHeading(s) || slices.ContainsFunc(arguments, func(w string) bool { return !isOperand(w) }) {
		return ""
	}
	return inline(strings.Join(arguments, ", "))
}

func notAHeading(s *sighting) bool { return s.token(s.indexAt(s.Start)-1).kind != tFunction }

const (
	writeItOut = "write it out: `$cure`"
	oneAtATime = "assign one at a time; to swap two, keep one in a third variable"
	stepEnd    = ` (?:[;),\]}\n]|/[*/]|(?:else|end|endif|done|then|do)\b)`
	increment  = `(?<bad>(?<place>PLACE) (?<at>(?<sign>\+)\+|(?<sign>-)-))` + stepEnd + `|(?<bad>(?<at>(?<sign>\+)\+)(?<place>PLACE))`
)

var assignmentHabits = []habit{
	{in: family + "w", where: atStep, pattern: increment, unless: `\w\(`, cure: writtenOut, help: writeItOut, fix: "$place $ASSIGN $place $sign 1"},
	{in: family + "w", where: atOperand, pattern: increment, cure: writtenOut, help: "write it out, as a step of its own: `$cure`"},
	{in: "w", where: atStep, pattern: `(?<bad>(?<at>(?<sign>-)-)(?<place>NAME))`, cure: writtenOut, help: writeItOut},
	{
		in: family + "w", where: atStep, pattern: `(?<place>PLACE) (?<assign>(?<sign>/)=) (?<rest>)`, cure: writtenOut,
		help: writeItOut + "; \"not equal\" is `$NE`",
	},
	{in: "bkw", where: atOperand, pattern: `(?<place>PLACE) (?<assign>(?<sign>[-+*%]):?=) (?<rest>)`, cure: writtenOut, help: writeItOut},
	{in: "ht", where: atOperand, pattern: `(?<place>PLACE) (?<assign>(?<sign>[-+*]):?=) (?<rest>)`, cure: writtenOut, help: writeItOut},
	{
		in: family + "w", where: atStep, pattern: `(?<rest>PLACE (?<at>,) PLACE(?: , PLACE)* :?=[^,\n]+(?:,[^,\n;()]+)*?, )`, when: outsideLists,
		message: "$L assigns to one variable at a time", help: oneAtATime,
	},
	{in: "w", where: atStep, pattern: `NAME = (?<skip>NAME (?<at>=))[^=<>]`, message: "an assignment has no value", help: "assign one at a time; to compare, write `==`"},
	{
		in: family, where: atStep, pattern: `(?:(?:var|for)\b )?PLACE (?<assign>:[\t\x20]+=|=:)`,
		message: "`$at` is not an assignment", help: "write `:=`",
	},
	{
		in: "ht", where: atStep, pattern: `(?<bad>(?<name>NAME)(?<at>\()(?<index>[^,()\n]+)\)) :=`, when: isVariable,
		message: "a call cannot be assigned to", help: "an element of an array is written with square brackets: `$name[$index]`",
	},
	{in: family + "w", where: atStep, pattern: `(?<place>PLACE) (?<assign>=(?<sign>\+)) (?<rest>)`, cure: writtenOut, help: writeItOut},
	{in: family, pattern: `:= (?<skip>!)NAME [-+*/]`, help: "remove it: a variable's name stands for its value"},
	{in: family + "w", where: atStep, pattern: `(?<skip>(?<word>set))\b (?<name>NAME) (?<assign>:?=|to\b)`, help: "write `$name $ASSIGN ...`"},
}

// writtenOut gives the plain assignment for `n++` or `n += 2`.
func writtenOut(s *sighting) string {
	value, given := s.groups["rest"]
	switch {
	case !given:
		value = "1"
	case s.strings && s.groups["sign"] == "+" && strings.HasPrefix(value, `"`):
		return s.say("$place := concat($place, $rest)")
	case s.groups["sign"] != "+" && strings.ContainsAny(value, "+-*/%"):
		value = "(" + value + ")"
	}
	return s.say("$place $ASSIGN $place $sign ") + inline(value)
}

func isVariable(s *sighting) bool {
	return s.declared[s.groups["name"]] && !s.declaresFunction(s.groups["name"])
}

func (v *survey) declaresFunction(name string) bool {
	return strings.Contains(v.source.Text, "function "+name+"(") || strings.Contains(v.source.Text, "function "+name+" (")
}

// outsideLists leaves out what starts a list of fields.
func outsideLists(s *sighting) bool {
	return !s.has(tType) || s.token(s.indexAt(s.Start)-1).kind != tLBrace
}
