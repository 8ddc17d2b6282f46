package assist

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// guessBudget bounds the search through scopes, which is linear for each name.
const guessBudget = 50_000_000

// A guesser gives meanings to the names that the parser gave up on. The words beside a name tell its role,
// and the last scope that the checker recorded before it tells its meaning. It keeps no scopes of its own, so
// it does not find a name that is also declared in such text.
type guesser struct {
	words
	fields map[*ir.Type]names.Scope
	walter bool
	spent  int

	values, types names.Scope
	open          []opening
	last          *ir.Type // of the variable, field, element or type that has just been named
}

// An opening is a bracket or a `let`, with the type that was named just before it.
type opening struct {
	text string
	last *ir.Type
}

var declarers = map[string]names.Kind{"var": names.Variable, "for": names.Variable, "function": names.Function, "type": names.Type}

func guessNames(list words, index *names.Index, lang syntax.Language) {
	g := &guesser{words: list, fields: index.Fields, walter: lang == syntax.Walter}
	mentions := index.Mentions
	for i := range list {
		w := &list[i]
		for ; len(mentions) > 0 && mentions[0].At.Start <= w.Range.Start; mentions = mentions[1:] {
			if m := mentions[0]; m.Role != names.AsField {
				g.values, g.types = m.Values, m.Types
			}
		}
		if w.mention == nil && (w.Class == syntax.NameToken || w.Class == syntax.KeywordToken) {
			w.mention = g.mention(i)
			w.guessed = w.mention != nil
		}
		g.pass(w)
	}
}

// mention guesses at word i. Of the keywords, only those such as `int` and Kitty's `readc` name anything.
func (g *guesser) mention(i int) *names.Mention {
	w := &g.words[i]
	m := &names.Mention{At: w.Range, Role: names.AsValue, Values: g.values, Types: g.types}
	before, after := g.text(i-1), g.text(i+1)
	inBraces := !g.walter && len(g.open) > 0 && g.open[len(g.open)-1].text == "{" && (before == "{" || before == ",")
	kind, declared := declarers[before]
	switch {
	case w.Class == syntax.KeywordToken:
		if m.Symbol = g.find(g.values, w.text); m.Symbol == nil {
			m.Role, m.Symbol = names.AsType, g.find(g.types, w.text)
		}
		if m.Symbol == nil {
			return nil
		}
	case declared && g.words[i-1].Class == syntax.KeywordToken:
		declare(m, w, kind)
	case inBraces && after == ":":
		declare(m, w, names.Field)
	case after == ":":
		declare(m, w, names.Parameter)
	case before == ">>":
		m.Role, m.Symbol = names.AsStage, g.find(g.values, w.text)
	case before == ".":
		g.field(m, w, g.last)
	case inBraces && g.fields[g.open[len(g.open)-1].last].Innermost != nil:
		g.field(m, w, g.open[len(g.open)-1].last)
	case before == ":" || before == "new" || before == "of" && g.text(i-2) == "array" || before == "=" && g.text(i-3) == "type":
		g.typeName(m, i)
	default:
		if m.Symbol = g.find(g.values, w.text); (m.Symbol == nil || after == "{") && g.find(g.types, w.text) != nil {
			g.typeName(m, i)
		}
	}
	return m
}

func declare(m *names.Mention, w *word, kind names.Kind) {
	m.Role, m.Symbol = names.AsDeclaration, &names.Symbol{Name: w.text, Kind: kind, At: w.Range}
}

func (g *guesser) field(m *names.Mention, w *word, record *ir.Type) {
	m.Role, m.Values = names.AsField, g.fields[record]
	m.Symbol = g.find(m.Values, w.text)
}

func (g *guesser) typeName(m *names.Mention, i int) {
	m.Role, m.Symbol = names.AsType, g.find(g.types, g.text(i))
}

func (g *guesser) find(scope names.Scope, name string) *names.Symbol {
	for s := scope.Innermost; s != nil && g.spent < guessBudget; s = s.Outer {
		if g.spent++; s.Name == name {
			return s
		}
	}
	return nil
}

// pass follows the brackets and the types up to the end of w.
func (g *guesser) pass(w *word) {
	last := g.last
	g.last = nil
	switch {
	case w.symbol() != nil:
		g.last = w.symbol().Type
	case w.text == ".":
		g.last = last
	case w.opens():
		g.open = append(g.open, opening{w.text, last})
	case w.closes() && len(g.open) > 0:
		o := g.open[len(g.open)-1]
		g.open = g.open[:len(g.open)-1]
		if o.text == "[" && o.last != nil {
			g.last = o.last.Elem
		}
	}
}

func (w *word) opens() bool {
	return w.text == "(" || w.text == "[" || w.text == "{" || w.text == "let" && w.Class == syntax.KeywordToken
}

func (w *word) closes() bool {
	return w.text == ")" || w.text == "]" || w.text == "}" || w.text == "end" && w.Class == syntax.KeywordToken
}
