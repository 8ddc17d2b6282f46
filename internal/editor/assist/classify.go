package assist

import (
	"strings"

	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Class is what a piece of text is, for choosing its colour or its icon.
type Class string

// The classes.
const (
	Keyword     Class = "keyword"
	Type        Class = "type"
	Function    Class = "function"
	Variable    Class = "variable"
	Parameter   Class = "parameter"
	Field       Class = "field"
	Number      Class = "number"
	String      Class = "string" // or a character
	Comment     Class = "comment"
	Operator    Class = "operator"
	Punctuation Class = "punctuation"
	Invalid     Class = "invalid"
)

var (
	kindClasses = [...]Class{
		names.Variable: Variable, names.Parameter: Parameter, names.Function: Function, names.Type: Type, names.Field: Field,
	}
	roleClasses = [...]Class{
		names.AsDeclaration: Variable, names.AsValue: Variable, names.AsType: Type, names.AsField: Field, names.AsStage: Function,
	}
	tokenClasses = [...]Class{
		syntax.InvalidToken: Invalid, syntax.KeywordToken: Keyword, syntax.NameToken: Variable, syntax.IntegerToken: Number,
		syntax.CharacterToken: String, syntax.StringToken: String, syntax.SymbolToken: Operator,
	}
)

// Span is a token or a comment, with its class. A comment or a string may cover several lines.
type Span struct {
	Range       syntax.Range
	Class       Class
	Declaration bool // this is where the name is declared
	Predeclared bool // the name is the language's own
}

// Spans classifies every token and comment, in order. Only white space is left out.
func (s *Snapshot) Spans() []Span {
	ws := s.words()
	spans := make([]Span, 0, len(ws)+len(s.File.Comments))
	i := 0
	for token := range s.File.Tokens() {
		if token.Class == syntax.CommentToken {
			spans = append(spans, Span{Range: token.Range, Class: Comment})
		} else {
			spans = append(spans, ws.span(i))
			i++
		}
	}
	return spans
}

func (ws words) span(i int) Span {
	w := &ws[i]
	span := Span{Range: w.Range, Class: tokenClasses[w.Class]}
	switch symbol := w.symbol(); {
	case symbol != nil:
		span.Class, span.Declaration, span.Predeclared = kindClasses[symbol.Kind], symbol.At == w.Range, symbol.Predeclared()
	case w.mention != nil && ws.text(i+1) == "(":
		span.Class = Function
	case w.mention != nil:
		span.Class = roleClasses[w.mention.Role]
	case w.Class == syntax.SymbolToken && len(w.text) == 1 && strings.ContainsAny(w.text, "()[]{},;:."):
		span.Class = Punctuation
	}
	return span
}
