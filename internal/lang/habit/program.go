package habit

import (
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

// Class is as much as patterns need to know of a token's kind.
type Class uint8

// The classes.
const (
	end Class = iota // outside the file
	Name
	Number
	String
	Value    // any other operand, such as `nil`, or text whose error has been reported
	Keyword  // that is no Value or Closer
	Operator // with two operands, or an assignment's sign
	Closer   // a bracket, or a keyword such as `end`
	Other
)

// Token is a token of a program that has errors.
type Token struct {
	source.Range
	Text   string
	Class  Class
	First  bool  // on its line
	Indent int32 // of its line

	atStep bool // a statement or a declaration could start here
	closer int  // the index of the bracket that closes it, or 0
}

// Program is a file's tokens, and what they say about the file as a whole.
type Program struct {
	language Language
	file     *source.File
	tokens   []Token
	outside  Token // stands for every index before the first or after the last

	declared, functions map[string]bool
	types               map[string]int   // the index of each type's name in its declaration
	indexes             map[string][]int // for lastOf
	spareEnds           int              // how many more `end`s there are than `let`s
	spareLets           int              // and how many more `let`s than `in`s
	spareParens         int              // and how many more `)`s than `(`s
	steps               int              // of searching so far
}

// maxSteps keeps the search quick in any text. Past it, no more habits are found.
const maxSteps = 2_000_000

// NewProgram takes over the tokens of a file.
func NewProgram(l Language, file *source.File, tokens []Token) *Program {
	p := &Program{language: l, file: file, tokens: tokens, declared: map[string]bool{}, functions: map[string]bool{}, types: map[string]int{}}
	p.indexes = map[string][]int{}
	size := source.Pos(len(file.Text))
	p.outside = Token{Range: source.Range{Start: size, End: size}, First: true}
	for _, builtin := range profiles[l].library {
		p.functions[ir.Library[builtin].Name] = true
	}
	var open []int
	for i, t := range tokens {
		p.noteDeclared(i)
		tokens[i].atStep = p.atStep(i)
		p.spareParens += parenWeights[t.Text]
		switch last := len(open) - 1; {
		case t.Text == "(" || t.Text == "[" || t.Text == "{":
			open = append(open, i)
		case last >= 0 && closers[tokens[open[last]].Text] == t.Text:
			tokens[open[last]].closer, open = i, open[:last]
		case t.Class == Name:
		case t.Text == "let":
			p.spareEnds, p.spareLets = p.spareEnds-1, p.spareLets+1
		case t.Text == "in":
			p.spareLets--
		case t.Text == "end":
			p.spareEnds++
		}
	}
	return p
}

var parenWeights = map[string]int{"(": -1, ")": 1}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "let": "end"}

// noteDeclared goes by the tokens alone, so it knows nothing of scopes.
func (p *Program) noteDeclared(i int) {
	before, t, after := p.token(i-1), p.tokens[i], p.token(i+2)
	switch {
	case t.Class != Name:
	case before.Class == Keyword && isOneOf(before.Text, "var function type for"):
		p.declared[t.Text] = true
		if before.Text == "function" {
			p.functions[t.Text] = true
		} else if _, again := p.types[t.Text]; before.Text == "type" && !again {
			p.types[t.Text] = i
		}
	case p.token(i+1).Text == ":" && (after.Class == Name && !after.First || isType(after.Text)):
		p.declared[t.Text] = true
	}
}

func (p *Program) token(i int) *Token {
	if i < 0 || i >= len(p.tokens) {
		return &p.outside
	}
	return &p.tokens[i]
}

// A span is the tokens with indexes from start up to, but not including, end.
type span struct{ start, end int }

func (p *Program) rangeOf(s span) source.Range {
	start := p.token(s.start).Start
	return source.Range{Start: start, End: max(start, p.token(s.end-1).End)}
}

// text writes tokens with the usual spaces between them, whatever white space and comments the source has.
func (p *Program) text(s span) string {
	var text strings.Builder
	for i := s.start; i < s.end; i++ {
		if i > s.start && p.wantsSpace(i) {
			text.WriteByte(' ')
		}
		text.WriteString(p.file.Slice(p.token(i).Range))
	}
	return text.String()
}

func (p *Program) wantsSpace(i int) bool {
	before, t := p.token(i-1), p.token(i)
	isSign := func(t *Token) bool { return strings.IndexAny(t.Text, "+-*/%<>=:^~|") == 0 }
	switch {
	case isOneOf(t.Text, ") ] } , ; .") || t.Text == ":" && p.token(i+1).Text != "=" || isOneOf(before.Text, "( [ { . #"), before.Text == "-" && !p.afterValue(i-1):
		return false
	case t.Text == "(" || t.Text == "[":
		return !p.afterValue(i)
	case isSign(before) && isSign(t):
		return !p.glued(i) || t.Text == "-" && before.Text != "-" && before.Text != "<"
	default:
		return !p.glued(i) || isSign(before) || isSign(t) || isOneOf(before.Text, ", ) ]")
	}
}

// split cuts a list at each `,` or `;` that is outside brackets.
func (p *Program) split(list span) (items []span) {
	start := list.start
	for i := start; i < list.end; i = max(i, p.tokens[i].closer) + 1 {
		if isOneOf(p.tokens[i].Text, ", ;") {
			items, start = append(items, span{start, i}), i+1
		}
	}
	return append(items, span{start, list.end})
}
