package syntax

import (
	"regexp"
	"strings"
)

const (
	modifiers       = `(?:(?:public|private|static|export|local|final|const)\b )*`
	foreignFunction = `(?:def|fun|func|fn|proc|procedure|sub|let rec)\b`
	heading         = `(?<name>NAME) (?<params>ARGS)`
	anyResult       = `(?: (?::|->|returns\b)? (?<result>NAME))?`

	notFunction = "write `function` to start this declaration, not `$start`"
	headingHelp = "the form is `$cure = ...`"
	bodyHelp    = "write `=` and one expression: `$cure = ...`; several go in parentheses, and the last gives the result"
)

var functionHabits = []habit{
	{
		in: "k", where: atStep, pattern: `(?<drop>(?<at>` + modifiers + `(?:` + foreignFunction + `|TYPE) (?<name>NAME)) ARGS)`,
		message: "Kitty has no functions", help: "Bobcat has them: give the file the extension `.bob`, and write `function`",
	},
	{
		in: "bht", where: atStep, pattern: `(?<function>(?<start>` + foreignFunction + `|and\b)) ` + heading + `(?: : (?<result>NAME))? =`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{
		in: "bht", where: atStep, pattern: `(?<drop>(?<at>(?<start>` + foreignFunction + `) (?<name>NAME)) (?<params>ARGS)` + anyResult + `)`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{
		in: "bht", where: atStep, pattern: `(?<drop>(?<at>(?<start>` + modifiers + `(?<result>TYPE)) (?<name>NAME)) (?<params>ARGS))`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{
		in: "bht", where: atStep, pattern: `(?<drop>(?<at>(?:` + foreignFunction + `|function\b|let\b) (?<name>NAME))(?<params>(?:[\t\x20]+NAME)+) =)`,
		unless: `\b(?:var|TYPE|mut|val|const)\b`, message: "parameters go in parentheses in $L, each with its type", help: headingHelp, cure: ownHeading,
	},
	{
		in: "bht", pattern: `(?<drop>(?<at>function\b ` + heading + `)` + anyResult + `(?:⏎(?<start>\{|begin\b)| (?<start>;)⏎(?:begin|var)\b))`,
		message: "a function's body follows `=` in $L, not `$start`", help: bodyHelp, cure: ownHeading, unless: `\bbegin\s+begin`,
	},
	{in: "bht", pattern: `function\b NAME ARGS (?<colon>returns\b|return\b|as\b|=>|::) NAME =[^=]`, help: "write `:` before the type"},
	{
		in: "bht", pattern: `(?<drop>(?<at>function\b ` + heading + `)` + anyResult + ` =⏎\{⏎return\b)`,
		message: "braces and `return` do not make a body in $L", help: bodyHelp, cure: ownHeading,
	},
	{
		in: "bht", where: atStep, pattern: `(?<drop>(?<at>(?<start>procedure) (?<name>NAME)) ;)`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{in: "bhtw", pattern: `NAME (?<colon>::) TYPE`, help: "write one `:` before the type", pervasive: true},
	{
		in: "bht", pattern: `function\b NAME ARGS(?: : NAME)? (?<equal>=>|is\b|as\b)`,
		message: "a function's body follows `=` in $L, not `$at`", help: "write `=`",
	},
	{in: "bht", pattern: `function\b NAME \([^()]*(?<comma>\) \() NAME : NAME`, message: "a function has one list of parameters", help: "separate them with `,`"},
	{in: "bht", pattern: `function\b NAME \( (?<skip>void) \)`, message: "`void` is not a parameter", help: "write `()`"},
	{
		in: "bht", pattern: `function\b NAME \((?:[^()]*[,;])? (?<skip>var|ref|out|inout)\b NAME`, message: "a parameter has no `$at` in $L",
		help: "remove it: arguments are passed by value, so give a new value back as the result",
	},
	{
		in: "bht", pattern: `function\b NAME \((?:[^()]*,)? NAME : NAME (?<skip>:?=[^,()\n]+)[,)]`, message: "a parameter has no default in $L",
		help: "remove it, and pass the value in each call",
	},
	{in: family, where: atStep, pattern: `(?<skip>(?<word>public|private|static|export|local|global)) (?:function|var|type)\b`, help: "remove it"},
	{
		in: "b", where: atLine, pattern: `(?<skip>main \( \) ;?) \n`, when: callsMainAtTopLevel,
		message: "a call cannot stand among the declarations", help: "remove it: `main` is called by itself",
	},
}

func callsMainAtTopLevel(s *sighting) bool {
	return s.tokens[0].kind.isDeclarator() && s.tokens[s.indexAt(s.Start)].indent == 0 && s.token(s.indexAt(s.Start)-1).kind != tEqual
}

var wordPattern = regexp.MustCompile(namePattern)

// ownHeading writes another language's heading as this one's. It leaves TYPE where it cannot tell.
func ownHeading(s *sighting) string {
	list := s.groups["params"]
	items := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ';' })
	if !strings.HasPrefix(list, "(") {
		items = strings.Fields(list)
	}
	var params []string
	for _, item := range items {
		switch words := wordPattern.FindAllString(item, -1); {
		case len(words) == 0 || words[0] == "void":
		case len(words) == 1:
			params = append(params, words[0]+": TYPE")
		case !strings.Contains(item, ":") && !s.isType(words[1]):
			params = append(params, words[len(words)-1]+": "+s.ownType(words[0]))
		default:
			params = append(params, words[len(words)-2]+": "+s.ownType(words[len(words)-1]))
		}
	}
	text := s.say("function $name(") + inline(strings.Join(params, ", ")) + ")"
	if result := s.groups["result"]; result != "" && result != "void" && result != "begin" && s.groups["name"] != "main" {
		text += ": " + shortened(s.ownType(result))
	}
	return text
}

// foreignTypes gives the nearest of Bobcat's types, or string, for each type of another language.
var foreignTypes = map[string]string{
	"int": "int", "integer": "int", "long": "int", "short": "int", "unsigned": "int", "float": "int", "double": "int", "number": "int",
	"bool": "bool", "boolean": "bool", "char": "char", "character": "char", "string": "string", "str": "string",
}

func (s *sighting) isType(word string) bool { return foreignTypes[strings.ToLower(word)] != "" }

// ownType returns this language's name for a type, or word itself if it may be the program's own.
func (d *dialect) ownType(word string) string {
	switch meant := foreignTypes[strings.ToLower(word)]; {
	case meant == "":
		return word
	case d.lineComments && meant == "bool":
		return "Bool"
	case d.lineComments:
		return "Int"
	case d.strings && meant == "bool":
		return "int"
	case d.strings && meant == "char":
		return "string"
	default:
		return meant
	}
}

const (
	arrayType    = `(?:\[ \d* \] (?<of>NAME)|(?<of>NAME) \[[^\]\n]*\]|\[ (?<of>NAME) \]|(?<of>NAME) (?:array|list)\b|(?i:list|vector) of\b (?<of>NAME)|(?i:array|list|vector) [<\[(] (?<of>TYPE) [>\])])`
	sizedArray   = `array \[[^\]\n]*\] of\b (?<of>NAME)`
	namedArray   = "declare the type first, as in `type row = array of $of`, and use its name: `var a: row := ${NEW}row [10] of ...`"
	noPointers   = "$L has no pointers"
	recordIsForm = "a record type is declared as `type $name = {x: int, y: int}`"
)

var typeHabits = []habit{
	{
		in: "ht", pattern: `(?<drop>(?<at>type\b (?<name>NAME) = (?:` + sizedArray + `|` + arrayType + `)))`,
		message: "this is not the form of an array type in $L", help: "write `array of $of`, with no size; each array gets one when it is made",
	},
	{
		in: "ht", where: atStep, pattern: `(?<drop>(?<at>type\b (?<name>NAME) =? (?<start>record|struct)))\b`,
		message: "$L has no `$start`", help: "leave it out: " + recordIsForm,
	},
	{
		in: "ht", where: atStep, pattern: `(?<drop>(?<at>(?:typedef )?(?<word>struct|record) (?<name>NAME)))`,
		message: "write `type` to start this declaration, not `$word`", help: recordIsForm,
	},
	{
		in: "h", where: atStep, pattern: `(?<drop>(?<at>(?<word>class) (?<name>NAME)))`,
		message: "write `type` to start this declaration, not `$word`", help: recordIsForm,
	},
	{
		in: family, where: atStep, pattern: `(?<drop>(?<at>(?<word>enum) NAME[^\n]*|type\b NAME = NAME \|[^\n]*))`,
		message: "$L has no enumerations", help: "give each case a number: `var red := 0`",
	},
	{
		in: "ht", where: atStep, pattern: `(?<drop>(?<at>(?<word>typedef|datatype) NAME[^\n]*))`,
		message: "$L has no `$word`", help: "write `type`, as in `type row = array of int`",
	},
	{
		in: "ht", where: atStep, pattern: `(?<drop>(?<at>(?:var\b NAME : (?:` + sizedArray + `|` + arrayType + `)|(?<of>TYPE) (?:\[ \] NAME|NAME \[[^\]\n]*\]))))`,
		message: "this is not how an array is declared in $L", help: namedArray,
	},
	{
		in: "ht", pattern: `(?<drop>(?<at>var\b NAME \[[^\]\n]*\]))`,
		message: "this is not how an array is declared in $L", help: strings.Replace(namedArray, "$of", "int", 1),
	},
	{
		in: "ht", pattern: `: (?<bad>` + arrayType + `) [,)}=]`, pervasive: true,
		message: "only the name of a type can stand here", help: "declare the type first, as in `type row = array of $of`, and use its name",
	},
	{
		in: "ht", pattern: `: (?<skip>[*^&]) NAME|: NAME (?<skip>[*&?]) (?:[,)}\n]|:?=)`, pervasive: true,
		message: noPointers, help: "remove the `$at`: a record or an array is shared by itself, and a record may be `nil`",
	},
}

const (
	foreignVariable = modifiers + `(?:TYPE|(?:val|const|final|dim|let(?: mut)?)\b)`
	variableName    = `(?<name>NAME) (?:: NAME )?`
)

var variableHabits = []habit{
	{
		in: "k", pattern: `var\b NAME (?<skip>:? TYPE) :?=|var\b (?<skip>TYPE) NAME :?=`, pervasive: true,
		message: "a variable has no type in Kitty", help: "remove `$at`: every value is an integer, so no type is written: `var n := 0`",
	},
	{
		in: "bht", pattern: `var\b (?<skip>(?<type>TYPE)) (?<name>NAME) (?<assign>:?=)`, cure: typedAs, pervasive: true,
		message: "the type comes after the name in $L", help: "write `var $name: $cure := ...`",
	},
	{
		in: "bht", pattern: `var\b (?<name>NAME) (?<skip>(?<type>TYPE)) (?<assign>=)`, cure: typedAs, pervasive: true,
		message: "expected `:` before the type", help: "write `var $name: $cure := ...`",
	},
	{in: family, pattern: `var\b (?<skip>mut)\b (?<name>NAME) (?<assign>:?=)`, help: "every variable can change: write `var $name := ...`"},
	{in: family, pattern: `:= (?<skip>(?<word>ref))\b [-\w(]`, help: "remove it: every variable can be assigned"},
	foreignDeclaration("kh", ""),
	foreignDeclaration("bt", `(?:[^;\n]*(?<skip>;) \n)?`),
	{
		in: "bht", where: atStep, pattern: `(?<drop>(?<at>(?:var\b (?<name>NAME) TYPE|TYPE (?<name>NAME)))) [;\n]`, when: amongDeclarations,
		message: "this is not how a variable is declared in $L", help: "each has `var` and an initial value: `var $name: int := 0`",
	},
	{
		in: family, pattern: `var\b (?<bad>(?<first>NAME)-(?<second>NAME)) :`,
		message: "a name cannot hold a `-`", help: "write `${first}_$second`, here and where it is used",
	},
	{
		in: family, where: atStep, pattern: `(?<rest>(?<at>(?<start>` + foreignVariable + `) ` + variableName + `):?=)`, when: lacksEnd, pervasive: true,
		message: "a variable is declared with `var`, not with `$start`", help: "write `let var $name := ... in ... end` around the code that uses it",
	},
	{
		in: family, pattern: `(?:(?<var>,)|\w+\s+(?<var>and)\b)⏎(?<name>NAME) (?<assign>:=)`, pervasive: true,
		when:    func(s *sighting) bool { return amongDeclarations(s) && s.lastOf(tVar, tFunction) == tVar },
		message: "one `var` declares one variable", help: "each variable has a `var` of its own: `var $name := ...`",
	},
}

// foreignDeclaration is the habit of declaring a variable with another word than `var`. The pattern ends with tail.
func foreignDeclaration(in, tail string) habit {
	return habit{
		in: in, where: atStep, pattern: `(?<var>(?<start>` + foreignVariable + `)) ` + variableName + `(?<assign>:?=)` + tail, pervasive: true,
		when:    func(s *sighting) bool { return lacksEnd(s) && amongDeclarations(s) },
		message: "write `var` to start this declaration, not `$start`", help: "write `var $name := ...`",
	}
}

func typedAs(s *sighting) string { return s.ownType(s.groups["type"]) }

// amongDeclarations reports whether the sighting is where a `var` may stand.
func amongDeclarations(s *sighting) bool {
	first := s.indexAt(s.Start)
	if s.token(first-1).kind == tEqual {
		return false
	}
	for i, depth := first-1, 0; i >= 0; i-- {
		switch k := s.tokens[i].kind; {
		case k == tEnd || k == tRParen || k == tRBrace:
			depth++
		case depth > 0 && (k == tLet || k == tLParen || k == tLBrace):
			depth--
		case depth == 0 && (k == tIn || k == tLParen || k == tLBrace):
			return false
		case depth == 0 && k == tLet && (s.token(i+1).kind != tName || i == first-1):
			return true
		}
	}
	return s.globals && (s.tokens[first].indent == 0 || s.lastOf(tVar, tFunction) == tVar)
}

// lacksEnd leaves out a `let` that has an `end`: that one is this language's, and only its `var` is missing.
func lacksEnd(s *sighting) bool { return s.tokens[s.indexAt(s.Start)].kind != tLet || s.ends < 0 }
