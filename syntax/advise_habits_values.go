package syntax

import (
	"regexp"
	"strconv"
	"strings"
)

const (
	arrayHelp = "declare `type row = array of int`, make one with `${NEW}row [10] of 0`, and then assign to its elements"
	fieldHelp = "a field is chosen with a dot: `$place.$field`"
)

var dataHabits = []habit{
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<place>PLACE) (?<at>->|\^\.) (?<field>NAME)(?:(?:->|\^\.)NAME)*)`,
		help: fieldHelp, pervasive: true,
	},
	{in: "ht", where: atOperand, pattern: `(?<bad>\((?<at>\*)(?<place>NAME)\)\.(?<field>NAME))`, message: noPointers, help: fieldHelp},
	{in: "ht", pattern: `(?<bad>(?<at>#(?<field>NAME)) (?<place>NAME))(?:` + stepEnd + `| [-+*<>=])`, when: selectsField, help: fieldHelp},
	{in: family, where: atOperand, pattern: `(?<skip>[&*])NAME`, when: notAfterOperator, message: noPointers, help: "remove the `$at`, or add what is missing before it"},
	{
		in: "ht", where: atOperand, pattern: `(?<rest>(?:new\b )?(?<name>NAME) (?<values>\[[^\[\]()\n]*(?<at>,|\.\.)[^\[\]\n]*\]))`,
		message: "an array is made with one size", cure: creation,
	},
	{in: "ht", where: afterOperand, pattern: `(?<operator>::)`, help: "a list is a chain of records: `${NEW}list {head = x, tail = rest}`"},
	{in: "ht", where: atOperand, pattern: `(?<bad>(?<place>PLACE)(?<at>\.\()(?<index>[^()\n]+)\))`, help: "an element is `$place[$index]`"},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<name>NAME)\[(?<row>[^\[\],()\n]+)(?<at>,)(?<column>[^\[\],()\n]+)\])`, pervasive: true,
		message: "an array has one index", help: "a table is an array of arrays: `$name[$row][$column]`",
	},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<name>NAME)\[[^\[\]:\n]*(?<at>:|\.\.)[^\[\]=\n]*\])`,
		message: "$L has no slices", help: "`substring($name, start, count)` gives a part of a string",
	},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?:new\b )?(?<name>NAME) (?<values>\{⏎(?<at>[-\d".]|NAME [,}])[^{}]*\}))`,
		message: "each value in a record follows its field's name and `=`", cure: creation,
	},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<at>new\b (?<name>NAME)) (?<values>ARGS))(?: (?<skip>of\b \w+))?`,
		message: "$L has no constructors", cure: creation,
	},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<at>\{)⏎"?NAME"? :[^=][^{}]*\})`, when: notInTypeDeclaration,
		message: "a record is made with the name of its type", help: "write the type, and `=` after each field: `${NEW}point {x = 1, y = 2}`",
	},
	{
		in: "ht", where: atOperand, pattern: `(?<bad>(?<at>\[)(?:[^\[\]]*,[^\[\]]*\]|[^\n\[\]]*\] \* \w+| \])|(?<at>\{) [-\d"][^{}]*\})`, when: notInTypeDeclaration,
		message: "$L has no lists of elements", help: arrayHelp,
	},
	{
		in: "ht", where: atOperand, pattern: `(?<rest>(?:new\b )?(?<at>array) [\[(]|(?<at>new array) of\b NAME|(?<at>new)\b TYPE \[[^\]\n]*\])`, unless: `\] of`, when: outsideTypes,
		message: "an array is made with the name of its type, a size and a value", help: "declare `type row = array of int`, and make one with `${NEW}row [10] of 0`",
	},
}

func selectsField(s *sighting) bool { return s.declared[s.groups["field"]] }

var fieldPattern = regexp.MustCompile(`(\w+)\s*:`)

// creation shows how to make a value of the named type from the values given, if the program declares that type.
func creation(s *sighting) string {
	_, declaration, found := strings.Cut(s.source.Text, "type "+s.groups["name"]+" ")
	if !found || !notInTypeDeclaration(s) {
		return ""
	}
	fields, _, _ := strings.Cut(declaration[:min(len(declaration), maxHabitBytes)], "}")
	if !strings.HasPrefix(strings.TrimLeft(fields, "= \t\n"), "{") {
		return s.say("an array is made with a size and a value: `$NEW$name [10] of 0`")
	}
	values, names := strings.Split(s.groups["values"][1:len(s.groups["values"])-1], ","), fieldPattern.FindAllStringSubmatch(fields, -1)
	var parts []string
	for i, name := range names {
		value := "..."
		if len(values) == len(names) && strings.TrimSpace(values[i]) != "" && !strings.ContainsAny(values[i], "=:") {
			value = inline(values[i])
		}
		parts = append(parts, name[1]+" = "+value)
	}
	return s.say("name each field, in braces: `$NEW$name {") + strings.Join(parts, ", ") + "}`"
}

// outsideTypes leaves out an `array` that is, or is part of, a type.
func outsideTypes(s *sighting) bool {
	return notInTypeDeclaration(s) && s.token(s.indexAt(s.Start)-1).kind != tColon
}

// notAfterOperator leaves out `a + *b`, where an operand is likelier to be missing.
func notAfterOperator(s *sighting) bool {
	i := s.indexAt(s.Start)
	return s.levels[s.token(i-1).kind] == noLevel || s.leadsStep(i-1)
}

func notInTypeDeclaration(s *sighting) bool {
	i := s.indexAt(s.Start)
	return s.token(i-3).kind != tType && s.token(i-1).kind != tType && s.token(i-1).kind != tArray
}

var operatorHabits = []habit{
	{in: family + "w", where: afterOperand, pattern: `(?<compare>~=|><|=/=|\^=)`, help: "write `$NE` for \"not equal\"", fix: "$NE"},
	{in: family + "w", where: afterOperand, pattern: `(?<compare>(?<sign>[<>])[\t\x20]+=)`, help: "write `$sign=`, with no space", fix: "$sign="},
	{in: "ht", where: afterOperand, pattern: `(?<compare>is not)\b (?<bad>None|null|nil)\b`, help: "write `<> nil`"},
	{in: "ht", where: afterOperand, pattern: `(?<compare>is)\b (?<bad>None|null|nil)\b`, help: "write `= nil`"},
	{in: family + "w", where: afterOperand, pattern: `(?<compare>(?<word>is) not)\b`, help: "write `$NE` for \"not equal\""},
	{in: family + "w", where: afterOperand, pattern: `(?<compare>(?<word>is|equals|eq))\b`, when: midLine, help: "compare with `$EQ`"},
	{in: family + "w", where: afterOperand, pattern: `(?<compare>(?<word>xor))\b`, help: "two truths differ if `(a) $NE (b)`"},
	{
		in: family + "w", pattern: `(?:if|while|[&|]) \(? NAME (?<compare>(?:not )?in)\b (?<bad>\[[^\]\n]*\]|ARGS|"[^"\n]*")`,
		message: "`$at` is not an operator in $L", help: "compare with each value: `n $EQ 1 $OR n $EQ 2`",
	},
	{in: family + "w", where: afterOperand, pattern: `(?<operator><<) [\d(]`, help: "multiply instead: `n * 2` shifts by one"},
	{in: family, where: afterOperand, pattern: `(?<operator>>>>?)`, help: "divide instead: `n / 2` shifts by one"},
	{
		in: "ht", pattern: `(?<operator>\+\+) ["\w]|(?<operator>\.\.?|\|\||&&) "|"[^"\n]*" (?<operator>\.\.?|\|\|) \w`,
		help: "to join strings, write `concat(a, b)`",
	},
	{in: family + "w", where: atOperand, pattern: `(?<skip>~)[\w(]`, help: "write `-` for a negative number, and `$NOT` for the opposite of a truth"},
	{in: family + "w", where: atOperand, pattern: `(?<skip>\+)\d`, when: notAfterOperator, message: "$L has no `+` before a number", help: "remove it"},
	{in: "b", where: atOperand, pattern: `(?<skip>\( TYPE \)) [\w(']`, message: "$L has no casts", help: "`ord(c)` turns a `char` into an `int`, and `chr(n)` turns it back"},
	{in: "k", where: atOperand, pattern: `(?<skip>\( TYPE \)) [\w(']`, message: "$L has no casts", help: "remove it: every value is an integer"},
	{in: "ht", where: atOperand, pattern: `(?<skip>\( TYPE \)) [\w("]`, message: "$L has no casts", help: "remove it; `ord(s)` gives the code of a character"},
	{
		in: family + "w", pattern: `(?<bad>0[xXbBoO][\da-fA-F]+|\d+(?:_\d+)+|\d+[lLuU]+)\b`, cure: decimal,
		message: "numbers are plain decimal digits in $L", help: "write `$cure`", fix: "$cure",
	},
	{in: family + "w", pattern: `(?<bad>\d+[eE]\d+)\b`, message: "$L has no exponents", help: "numbers are plain decimal, so write out all the digits"},
	{
		in: family, pattern: `:= (?<bad>\d{1,3}(?:,\d{3})+)\b`, cure: decimal,
		message: "numbers are plain decimal digits in $L", help: "write `$cure`",
	},
	{in: family + "w", where: atOperand, pattern: `(?<bad>(?<factor>\d+)(?<other>NAME|ARGS))`, when: multiplies, message: "missing `*` after `$factor`", help: "a product needs `*`: `$factor * $other`"},
	{in: family + "w", pattern: `\)(?<skip>\( \w+ [-+] \w+ \))`, message: "missing an operator before `(`", help: "a product needs `*`"},
	{in: "bk", pattern: `(?<bad>(?<at>#)"(?<text>\\?.)")`, help: "a character goes in single quotes: `'$text'`", fix: "'$text'"},
	{
		in: "ht", pattern: `(?<bad>\x60(?<text>[^\x60"\n]*)\x60)`, pervasive: true,
		message: "$L has no backquotes", help: "a string goes in double quotes: `\"$text\"`",
	},
	{in: "bk", pattern: `(?<bad>NAME\.(?i:max_value|maxsize|maxint))\b`, help: "write `maxint`", fix: "maxint"},
	{in: "bk", pattern: `writes \( (?<at>'(?<text>[^'"\n]+)') (?<last>\))`, message: "`writes` takes a string", help: "text goes in double quotes: `writes(\"$text\")`"},
	{
		in: family, where: atOperand, pattern: `(?<at>[f$]"[^"\n]*")|(?<rest>"[^"\n]*" (?<at>%))`, message: "$L puts no values into a string",
		help: "print the text and the values one at a time",
	},
}

func decimal(s *sighting) string {
	digits := strings.TrimRight(strings.ReplaceAll(s.groups["bad"], ",", ""), "lLuU")
	n, err := strconv.ParseInt(digits, 0, 32)
	if err != nil {
		return ""
	}
	return strconv.FormatInt(n, 10)
}

// multiplies tells `2n` from a name that starts with a digit.
func multiplies(s *sighting) bool {
	other := s.groups["other"]
	return (s.declared[other] || other[0] == '(') && !s.token(s.indexAt(s.Start)-1).kind.isDeclarator()
}
