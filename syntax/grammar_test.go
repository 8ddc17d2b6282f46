package syntax_test

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
)

// A grammar is a language's syntax with no recovery, as a parsing expression grammar. Each rule
// has alternatives, which are tried in order. An item is a token or a <Rule>, and a rule may be
// optional <Rule>?, repeated <Rule>*, or forbidden to come next <Rule>!.
type grammar map[string][]string

var sharedRules = grammar{
	"Exp": {"<And> <MoreOr>*"}, "MoreOr": {"| <And>"},
	"And": {"<Cmp> <MoreAnd>*"}, "MoreAnd": {"& <Cmp>"},
	"Cmp": {"<Sum> <MoreCmp>? <Relop>!"}, "MoreCmp": {"<Relop> <Sum>"}, "Relop": {"<", "=", "<>"},
	"Sum": {"<Operand> <MoreSum>*"}, "MoreSum": {"- <Operand>", "* <Operand>"},
	"Exps": {"<Exp> <MoreExps>*"}, "MoreExps": {"; <Exp>"},
	"Args": {"<Exp> <MoreArgs>*"}, "MoreArgs": {", <Exp>"},
	"Else": {"else <Exp>"}, "Annotation": {": <Type>"},
	"Typed": {"x : <Type> <MoreTyped>*"}, "MoreTyped": {", x : <Type>"},
	"Var": {"var x <Annotation>? := <Exp>"},
	"BareDecl": {
		"<Var>", "function x ( <Typed>? ) <Annotation>? = <Exp>",
		"type x = x", "type x = array of x", "type x = { <Typed>? }",
	},
	"Selector": {". x", "[ <Exp> ]"}, "Value": {":= <Exp>"},
	"Fields": {"x = <Exp> <MoreFields>*"}, "MoreFields": {", x = <Exp>"},
	"Cat": {
		"1", "'a'", "true", "- <Operand>", `writes ( "s" )`, "x := <Exp>", "x", "( <Exps>? )",
		"if <Exp> then <Exp> <Else>?", "while <Exp> do <Exp>", "for x := <Exp> to <Exp> do <Exp>",
	},
}

var grammars = map[syntax.Language]grammar{
	syntax.Bobcat: {
		"Program": {"let <Global>* in <Exps>? end", "<Global> <Global>*", "<Let>! <Exp>"}, "Let": {"let"},
		"Global": {"<Var>", "function x ( <Typed>? ) <Result>? = <Exp>"},
		"Result": {": <ExpType>"}, "Type": {"int"}, "ExpType": {"int", "void"},
		"Operand": {
			"x ( <Args>? )", "<Cat>", "( <Exp> ; )", "let <Var>* in <Exps>? end",
			`error <ExpType> "s"`, `error <ExpType> ( "s" )`,
		},
	},
	syntax.Kitty: {
		"Program": {"<Exp>"}, "MoreExps": {"; <Exp>", ", <Exp>"},
		"Var": {"var x := <Exp>"}, "MoreVars": {"; <Var>"},
		"Operand": {"<Cat>", "readc ( )", "not ( <Exp> )", "let <Var> <MoreVars>* in <Exps>? end"},
	},
	syntax.Hobbes: {
		"Program": {"<Exp>"}, "Type": {"x"}, "Decl": {"<BareDecl> <Semicolon>?"}, "Semicolon": {";"},
		"Operand": {
			"1", `"s"`, "nil", "break", "- <Operand>", "x ( <Args>? )", "x <Selector>* <Value>?", "( <Exps>? )",
			"if <Exp> then <Exp> <Else>? endif", "while <Exp> do <Exp> done", "for x := <Exp> to <Exp> do <Exp> done",
			"let <Decl>* in <Exps>? end", "new x { <Fields>? }", "new x [ <Exp> ] of <Exp>",
		},
	},
	syntax.Tiger: {
		"Program": {"<Exp>"}, "Type": {"x"},
		"Name": {"x", "new", "endif", "done", "class", "import"},
		"Operand": {
			"1", `"s"`, "nil", "break", "- <Operand>", "( <Exps>? )", "let <BareDecl>* in <Exps>? end",
			"<Name> ( <Args>? )", "<Name> { <Fields>? }", "<Name> [ <Exp> ] of <Exp>", "<Name> <Selector>* <Value>?",
			"if <Exp> then <Exp> <Else>?", "while <Exp> do <Exp>", "for x := <Exp> to <Exp> do <Exp>",
		},
	},
	syntax.Walter: {
		"Program":  {"<Function>* Main : stdin >> <Piped> <Piped>* stdout <Semicolon>?"},
		"Function": {"F : { <Vars>? } [ <Typed>? ] -> <Semicolon>* <Statements>"},
		"Piped":    {"F >>"}, "Semicolon": {";"}, "Type": {"Int"}, "Minus": {"-"}, "Constant": {"1", "true"},
		"Vars": {"<Var> <MoreVars>* <Semicolon>?"}, "MoreVars": {"; <Var>"}, "Var": {"x : Int = <Minus>? <Constant>"},
		"Statements": {"<Compound> <Rest>", "<Simple> <Separated>?"},
		"Separated":  {"; <Rest>"}, "Rest": {"<Semicolon>* <Statements>?"},
		"Simple": {"x = <Exp>", "[ <Args>? ]"}, "Compound": {"<If>", "<Block>"},
		"Args": {"<Column> <MoreArgs>*"}, "MoreArgs": {", <Column>"}, "Column": {"<Simple>", "<If>", "<Exp>"},
		"Block": {"{ <Rest> }", "( <Rest> )"}, "If": {"if ( <Exp> ) <Block> <Else>?"}, "Else": {"else <Compound>"},
		"Exp": {"<Cmp> <MoreOr>*"}, "MoreOr": {"&& <Cmp>", "== <Cmp>"}, "Relop": {"<"},
		"MoreSum": {"- <Operand>", "^ <Operand>"},
		"Operand": {"x", "<Constant>", "( <Exp> )", "- <Operand>", "! <Operand>"},
	},
}

var plainName = regexp.MustCompile(`\bx\b`)

func grammarOf(lang syntax.Language) grammar {
	g := maps.Clone(sharedRules)
	maps.Copy(g, grammars[lang])
	if g["Name"] != nil { // any of them may stand for x
		for rule, alternatives := range g {
			if rule != "Name" {
				g[rule] = strings.Split(plainName.ReplaceAllString(strings.Join(alternatives, "\n"), "<Name>"), "\n")
			}
		}
	}
	return g
}

// ruleOf returns the rule that an item names and the sign after it, or "" for a token.
func ruleOf(item string) (rule, sign string) {
	rule, sign, _ = strings.Cut(strings.TrimPrefix(item, "<"), ">")
	if item[0] != '<' || len(item) < len("<R>") {
		return "", ""
	}
	return rule, sign
}

// match returns the tokens that are left after the rule.
func (g grammar) match(rule string, tokens []string) (rest []string, ok bool) {
	for _, alternative := range g[rule] {
		rest, ok = tokens, true
		for item := range strings.FieldsSeq(alternative) {
			if rest, ok = g.matchItem(item, rest); !ok {
				break
			}
		}
		if ok {
			return rest, true
		}
	}
	return tokens, false
}

func (g grammar) matchItem(item string, tokens []string) ([]string, bool) {
	rule, sign := ruleOf(item)
	if rule == "" {
		return tokens[min(1, len(tokens)):], len(tokens) > 0 && tokens[0] == item
	}
	rest, ok := g.match(rule, tokens)
	switch {
	case sign == "!":
		return tokens, !ok
	case sign == "*" && ok:
		return g.matchItem(item, rest)
	default:
		return rest, ok || sign != ""
	}
}

// derive appends a random phrase of the rule, leaving out what is optional once it is long.
func (g grammar) derive(random *rand.Rand, rule string, tokens []string) []string {
	const long = 30
	alternative := g[rule][random.IntN(len(g[rule]))]
	if rule == "Operand" && len(tokens) > long {
		alternative = "x"
	}
	for item := range strings.FieldsSeq(alternative) {
		switch rule, sign := ruleOf(item); {
		case rule == "":
			tokens = append(tokens, item)
		case sign == "" || sign != "!" && len(tokens) < long && random.IntN(3) == 0:
			tokens = g.derive(random, rule, tokens)
		}
	}
	return tokens
}

// mutate makes up to two edits, with tokens from another phrase.
func mutate(random *rand.Rand, tokens, others []string) []string {
	for range random.IntN(3) {
		at := random.IntN(len(tokens) + 1)
		cut := min(at+random.IntN(2), len(tokens))
		tokens = slices.Replace(tokens, at, cut, others[random.IntN(len(others)):][:random.IntN(2)]...)
	}
	return tokens
}

// layOut joins tokens with random line ends and indentation, which recovery reads but validity must not.
func layOut(random *rand.Rand, tokens []string) string {
	blanks := []string{" ", " ", " ", "\n", "\n  ", "\n    "}
	var text strings.Builder
	for _, token := range tokens {
		text.WriteString(token + blanks[random.IntN(len(blanks))])
	}
	return text.String()
}

func TestRecoveryAcceptsExactlyThePlainGrammar(t *testing.T) {
	tries := testenv.Many(5000)
	for _, lang := range syntax.Languages() {
		t.Run(lang.String(), func(t *testing.T) {
			g, random := grammarOf(lang), rand.New(rand.NewPCG(2, uint64(lang)))
			valid := 0
			for range tries {
				tokens := mutate(random, g.derive(random, "Program", nil), g.derive(random, "Program", nil))
				rest, want := g.match("Program", tokens)
				if want = want && len(rest) == 0; want {
					valid++
				}
				text := layOut(random, tokens)
				if list := parse(lang, text).Diagnostics; list.HasErrors() == want {
					t.Fatalf("valid is %t in the plain grammar:\n%s\n%s", want, text, rendered(t, list))
				}
			}
			if valid < tries/10 || valid > tries*9/10 {
				t.Errorf("%d of %d programs are valid, which tests one side too little", valid, tries)
			}
		})
	}
}
