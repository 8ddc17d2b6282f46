package habit

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// shorthands are the terms that stand for other patterns.
var shorthands = map[string]string{
	"...":     `PIECE*?`,
	"FAR":     `TOKEN*?`, // like `...`, but across statements
	"EXPR":    `(!KEYWORD !', :' PIECE)+?`,
	"ARGS":    `&'(' GROUP`,
	"PLACE":   `NAME ('.' NAME | &'[' GROUP)*`,
	"STEPEND": `NEWLINE | '; ) , ] } else end endif done then do'`,
	// Not where a type is being declared, or follows `array`.
	"NOTYPE": `!<('type array' | type TOKEN TOKEN)`,
}

var terms = map[string]part{
	// These take one token.
	"TOKEN":     one(func(_ *match, t *Token) bool { return t.Class != end }),
	"NAME":      ofClass(Name),
	"NUMBER":    ofClass(Number),
	"STRING":    ofClass(String),
	"KEYWORD":   ofClass(Keyword),
	"BINARY":    ofClass(Operator),
	"WORD":      spelt(`[A-Za-z]\w*`), // a name or a keyword
	"CAPITAL":   spelt(`[A-Z]\w*`),
	"TYPE":      spelt(`(?i:int|integer|bool|boolean|char|string|void)|long|short|float|double|unsigned|auto`),
	"WRITER":    spelt(`write\w*`),
	"QUOTED":    spelt(`'[^'"]+'`),
	"EXPONENT":  spelt(`[eE]\d+`),
	"THOUSANDS": spelt(`\d{3}`),
	"DECLARED":  one(func(m *match, t *Token) bool { return m.declared[t.Text] }),
	"ANYTYPE":   one(func(m *match, t *Token) bool { return isType(t.Text) || m.types[t.Text] > 0 }), // the program's too
	"FUNCTION":  one(func(m *match, t *Token) bool { return m.functions[t.Text] }),                   // the program's or the library's

	// A GROUP is a pair of brackets with all that they hold. A PIECE is that, or another token of the same statement.
	"GROUP": taking(func(m *match, i int) (int, bool) { return m.token(i).closer + 1, m.token(i).closer > 0 }),
	"PIECE": taking(func(m *match, i int) (int, bool) {
		t := m.token(i)
		return max(i, t.closer) + 1, t.Class != end && !isOneOf(t.Text, "; ) ] }") && !m.startsStatementLine(i)
	}),

	// These take none, and say where the next token stands.
	"NEWLINE":    place(func(m *match, i int) bool { return m.token(i).First }),
	"SAMELINE":   place(func(m *match, i int) bool { return !m.token(i).First }),
	"UNINDENTED": place(func(m *match, i int) bool { return m.token(i).Indent == 0 }),
	"GLUED":      place((*match).glued), // only for what another language reads as one token, such as 0x1F
	"OPERATOR":   place((*match).afterValue),
	"OPERAND":    place(func(m *match, i int) bool { return m.token(i).First || !m.afterValue(i) && m.token(i-1).Text != "." }),
	"STEP":       place(func(m *match, i int) bool { return m.token(i).atStep }),
	"DECLARING":  place((*match).amongDeclarations),
	"AFTERVAR":   place(func(m *match, i int) bool { return m.token(m.lastOf(i, "var function")).Text == "var" }),
	// A `let` that has an `end` is this language's own.
	"NOTOURLET": place(func(m *match, i int) bool { return m.token(i).Text != "let" || m.spareEnds < 0 }),
	"LACKSIN":   place(func(m *match, _ int) bool { return m.spareLets > 0 && m.spareEnds <= 0 }),
	"SPAREEND":  place(func(m *match, _ int) bool { return m.spareEnds > 0 }),
	"BALANCED":  place(func(m *match, _ int) bool { return m.spareParens <= 0 }), // or a `(` has been left out
	"GLOBALS":   place(func(m *match, _ int) bool { return isDeclarator(m.token(0)) }),
	// In a list of parameters, fields, or Walter's variables or columns.
	"LISTING": place(func(m *match, i int) bool {
		open := m.lastOf(i, "( [ {")
		return m.token(open).closer > i && (m.token(open-2).Text == "function" || m.token(open-3).Text == "type" ||
			m.language == Walter && (m.token(open-1).Text == ":" || m.token(m.token(open).closer+1).Text == "->"))
	}),
	// In Walter: in `Main`, and in the braces that follow a function's name.
	"PIPELINE": place(func(m *match, i int) bool { return m.token(m.lastOf(i, "stdin [")).Text == "stdin" }),
	"VARIABLES": place(func(m *match, i int) bool {
		brace := m.lastOf(i, "{ }")
		return m.token(brace).Text == "{" && m.token(brace-1).Text == ":"
	}),
}

var undeclared = place(func(m *match, i int) bool { return m.token(i).Class == Name && !m.declared[m.token(i).Text] })

// taking makes a part that fits in at most one way.
func taking(take func(m *match, i int) (after int, fits bool)) part {
	return func(next matcher) matcher {
		return func(m *match, i int) bool {
			after, fits := take(m, i)
			return fits && next(m, after)
		}
	}
}

func one(fits func(m *match, t *Token) bool) part {
	return taking(func(m *match, i int) (int, bool) { return i + 1, fits(m, m.token(i)) })
}

func place(holds func(m *match, i int) bool) part {
	return taking(func(m *match, i int) (int, bool) { return i, holds(m, i) })
}

func ofClass(class Class) part {
	return one(func(_ *match, t *Token) bool { return t.Class == class })
}

func spelt(form string) part {
	whole := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^(?:" + form + ")$") })
	return one(func(_ *match, t *Token) bool { return whole().MatchString(t.Text) })
}

func isDeclarator(t *Token) bool { return t.Class == Keyword && isOneOf(t.Text, "var function type") }

func (p *Program) glued(i int) bool { return p.token(i-1).End == p.token(i).Start }

func (p *Program) afterValue(i int) bool {
	switch p.token(i - 1).Class {
	case Name, Number, String, Value, Closer:
		return true
	default:
		return false
	}
}

// startsStatementLine reports whether token i starts a line that does not go on with the one above.
func (p *Program) startsStatementLine(i int) bool {
	return p.token(i).First && p.afterValue(i) && p.token(i).Class != Operator
}

// atStep reports whether a statement or a declaration could start at token i.
func (p *Program) atStep(i int) bool {
	before := p.token(i - 1)
	switch {
	case before.Class == end || before.Class != Name && isOneOf(before.Text, "; let in then else do { } -> begin"):
		return true
	case before.Text == "(":
		called := p.afterValue(i-1) && p.token(i-2).Class != Closer || isOneOf(p.token(i-2).Text, "if while not writei writec readi")
		return p.token(i).First || before.First || !called
	case before.Text == "=" && family.has(p.language): // it may end a function's heading
		return p.token(i).First || p.token(i-2).Text == ")" || p.token(i-3).Text == ":"
	default:
		return p.token(i).First && before.Class != Operator
	}
}

// amongDeclarations reports whether a `var` may stand at token i.
func (p *Program) amongDeclarations(i int) bool {
	if p.token(i-1).Text == "=" {
		return false
	}
	for j, depth := i-1, 0; j >= 0 && p.steps < maxSteps; j-- {
		p.steps++
		switch text := p.tokens[j].Text; {
		case isOneOf(text, "end ) }"):
			depth++
		case depth > 0 && isOneOf(text, "let ( {"):
			depth--
		case depth == 0 && isOneOf(text, "in ( {"):
			return false
		case depth == 0 && text == "let" && (p.token(j+1).Class != Name || j == i-1):
			return true
		}
	}
	return p.language == Bobcat && (p.token(i).Indent == 0 || p.token(p.lastOf(i, "var function")).Text == "var")
}

// lastOf returns the index of the last token before i that has one of the texts, or -1.
func (p *Program) lastOf(i int, texts string) int {
	if p.indexes[texts] == nil {
		found, wanted := []int{-1}, strings.Fields(texts)
		for j := range p.tokens {
			if slices.Contains(wanted, p.tokens[j].Text) {
				found = append(found, j)
			}
		}
		p.indexes[texts] = found
	}
	n, _ := slices.BinarySearch(p.indexes[texts], max(i, 0))
	return p.indexes[texts][n-1]
}
