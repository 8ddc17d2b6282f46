package syntax

const (
	walterIfHelp    = "the form is `if (a > 0) {[a]} else {[0]}`"
	walterStageHelp = "the form is `$name: {total : Int = 0;} [a : Int] -> [a + total]`"
	walterMainHelp  = "the form is `Main: stdin >> First >> Second >> stdout`"
	walterChoice    = "choose with a statement: `if (c) {[a]} else {[b]}`"
	walterRowHelp   = "output a row with square brackets: `[a, b]`"
)

var walterHabits = []habit{
	{
		in: "w", pattern: `(?<pipe>\|>|\||->|=>|>>>|>>=|<<|>|,)⏎(?:[A-Z]|stdout\b)`, when: inPipeline, pervasive: true,
		message: "a pipeline is joined with `>>`, not `$at`", help: "write `>>`",
	},
	{in: "w", pattern: `>> NAME (?<skip>\( \))`, pervasive: true, message: "a pipeline does not call its functions", help: "remove the parentheses"},
	{in: "w", pattern: `>> (?<stdout>(?<word>print|output|out|cout|Stdout|STDOUT)) ;?\n`, message: "a pipeline ends with `stdout`, not `$at`", help: "write `stdout`"},
	{in: "w", pattern: `Main :⏎(?<stdin>(?<word>input|in|cin|read|Stdin|STDIN))⏎>>`, message: "a pipeline starts with `stdin`, not `$at`", help: "write `stdin`"},
	{in: "w", pattern: `Main (?<colon>\( \) :?|:?=|->)`, message: "`Main` is followed by `:`, not `$at`", help: walterMainHelp},
	{in: "w", pattern: `Main :⏎(?<skip>\{)[^{}]*(?<skip>\})`, message: "the pipeline has no braces", help: "remove them: " + walterMainHelp},
	{
		in: "w", where: atLine, pattern: `(?<skip>(?<word>function|def|func|fun|fn|procedure|let))\b (?<name>[A-Z]\w*) :`,
		help: "remove it: " + walterStageHelp,
	},
	{
		in: "w", where: atLine, pattern: `(?<drop>(?<at>(?:(?:function|def|func|fun|fn|procedure|void)\b )?(?<name>[A-Z]\w*)) \( NAME[^()\n]*\))`,
		when: isUnindented, message: "this is not the form of a function in Walter", help: walterStageHelp,
	},
	{
		in: "w", where: atLine, pattern: `(?<name>[A-Z]\w*) (?<colon>\( \) :?|:?=)⏎\{`,
		message: "a function's name is followed by `:`, not `$at`", help: walterStageHelp,
	},
	{
		in: "w", pattern: `(?<left>\() NAME : NAME(?: , NAME : NAME)* (?<right>\))⏎->`,
		message: "a pattern is not in parentheses", help: "write square brackets: `[a : Int, b : Int] ->`",
	},
	{
		in: "w", pattern: `(?<skip>(?<word>var|let|val|const|static|final))\b (?:TYPE )?(?<name>NAME) (?:: NAME )?(?<last>:?=)`, when: inVariables, pervasive: true,
		help: "leave it out, and give the type: `$name : Int = 0;`",
	},
	{
		in: "w", where: atStep, pattern: `(?<at>(?<name>NAME)) :?= (?<value>-?\w+)`, when: inVariables, pervasive: true,
		message: "the variable `$name` needs a type", cure: typedByValue, help: "write `$name : $cure = $value;`",
	},
	{
		in: "w", where: atStep, pattern: `(?<rest>(?<at>(?:(?<word>var|let|val|const)|TYPE)\b (?<name>NAME)) (?:: NAME )?:?=)`, when: inStatements,
		message: "a variable cannot be declared among the statements", help: "declare it in the braces before the pattern: `{$name : Int = 0;}`",
	},
	{
		in: "w", where: atStep, pattern: `(?<block>(?<at>(?<word>while|for|foreach|do|repeat|loop)))\b⏎[\w({]`,
		message: "Walter has no loops", help: "a function runs once for each input row, and its variables keep their values from row to row",
	},
	{
		in: "w", where: atStep, pattern: `(?<block>(?<at>(?<word>switch|case|match)))\b [\w(]`,
		help: "test each case in turn: `if (a == 1) {...} else if (a == 2) {...} else {...}`",
	},
	{in: "w", pattern: `if ARGS⏎(?<skip>then)⏎\{`, pervasive: true, help: "remove it: " + walterIfHelp},
	{
		in: "w", where: atStep, pattern: `(?<block>if\b[^\n{?]*?⏎(?:(?<at>\bthen\b|:)|(?<at>\bbegin\b)(?s:.*?)\bend\b))[^=]`, unless: `\belse\b`, pervasive: true,
		message: "`$at` does not start a branch in Walter", help: "the condition goes in parentheses, and each branch in braces: `if (a > 0) {[a]} else {[0]}`",
	},
	{in: "w", pattern: `(?<at>else) (?<skip>ARGS) \{`, message: "`else` takes no condition", help: "write `else if`"},
	{in: "w", pattern: `\]⏎(?<arrow>-->|-[\t\x20]+>)`, help: "write `->`"},
	{in: "w", where: atStep, pattern: `(?<rest>(?<at>stdout) <<)`, when: startsStatement, message: "`stdout` stands only in `Main`", help: walterRowHelp},
	{in: "w", pattern: `\}⏎(?<skip>(?<word>endif|fi|end)(?: if)?)\b`, pervasive: true, help: "remove it: the `}` ends an `if`"},
	{in: "w", where: afterOperand, pattern: `(?<operator>\?) (?<rest>[^\n]*?⏎:)`, message: "$L has no `? :`", help: walterChoice, pervasive: true},
	{in: "w", where: afterOperand, pattern: `(?<operator>if)\b (?<rest>[^\n{]+?\belse\b)`, when: midLine, message: "`if` gives no value in Walter", help: walterChoice},
	{in: "w", where: atOperand, pattern: `(?<rest>(?<at>if)\b)`, when: isValue, message: "`if` gives no value in Walter", help: walterChoice},
	{in: "w", where: atOperand, pattern: `(?<not>(?<word>not))\b [\w(]`, message: "`not` is not an operator in Walter", help: "write `!`"},
	{in: "w", pattern: `(?<bad>(?<truth>(?:T(?:rue|RUE)|F(?:alse|ALSE))))\b`, cure: lowerCaseTruth, help: "write `$cure`", fix: "$cure"},
	{in: "w", where: atStep, pattern: `(?<bad>(?<word>pass|skip|continue|break))\b [;}\n]`, help: "to output nothing for a row, leave the branch empty: `{}`"},
	{in: "w", where: atStep, pattern: `NAME (?<assign><-)`, help: "assign with `=`"},
	{in: "w", where: atStep, pattern: `(?<bad>(?<at>\()[^()\n=\[]*,[^()\n]*\))`, when: inStatements, message: "a row is not in parentheses", help: walterRowHelp},
	{
		in: "w", where: atStep, pattern: `(?<rest>(?<at>(?<name>NAME) [-+*/%^] \w+|\d+))|(?<bad>(?<name>NAME)(?: , \w+)+) [;}]|(?<bad>(?<name>NAME)) [;}]`, when: startsStatement,
		message: "a value is not a statement", help: walterRowHelp + "; or assign it to a variable",
	},
}

// isValue reports whether an operator, a `=` or a row's bracket comes just before the sighting.
func isValue(s *sighting) bool {
	before := s.token(s.indexAt(s.Start) - 1).kind
	return before == tAssign || before == tLBracket || before == tComma || s.levels[before] != noLevel
}

func isUnindented(s *sighting) bool { return s.tokens[s.indexAt(s.Start)].indent == 0 }

func typedByValue(s *sighting) string {
	if isLetter(s.groups["value"][0]) {
		return "Bool"
	}
	return "Int"
}

func lowerCaseTruth(s *sighting) string {
	if s.groups["truth"][0] == 'T' {
		return "true"
	}
	return "false"
}

// lastOf returns the kind of the last token before the sighting that is one of two kinds.
func (s *sighting) lastOf(one, other kind) kind {
	for i := s.indexAt(s.Start) - 1; i >= 0; i-- {
		if k := s.tokens[i].kind; k == one || k == other {
			return k
		}
	}
	return tEOF
}

func inPipeline(s *sighting) bool { return s.lastOf(tStdin, tLBracket) == tStdin }

// inVariables reports whether the sighting is in the braces that follow a function's name.
func inVariables(s *sighting) bool {
	for i := s.indexAt(s.Start) - 1; i >= 0; i-- {
		if k := s.tokens[i].kind; k == tLBrace || k == tRBrace {
			return k == tLBrace && s.token(i-1).kind == tColon
		}
	}
	return false
}

func inStatements(s *sighting) bool { return !inVariables(s) }

func startsStatement(s *sighting) bool {
	before := s.token(s.indexAt(s.Start) - 1).kind
	return inStatements(s) && (before == tArrow || before == tLBrace || before == tSemicolon)
}
