package assist

import (
	"slices"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Completion is a word that could be typed.
type Completion struct {
	Text  string
	Class Class
	Description
}

// Completions returns the words that could stand at pos, those declared nearest first.
// Choosing among them by what has been typed is left to the editor.
func (s *Snapshot) Completions(pos syntax.Pos) []Completion {
	s, mention := s.withNameAt(pos)
	if mention == nil {
		return nil
	}
	var list []Completion
	offered := map[string]bool{}
	offer := func(scope names.Scope, wanted func(*names.Symbol) bool) {
		for symbol := range scope.Visible() {
			if wanted(symbol) {
				list = append(list, Completion{symbol.Name, kindClasses[symbol.Kind], s.describe(symbol)})
			}
			offered[symbol.Name] = true
		}
	}
	all := func(*names.Symbol) bool { return true }
	switch mention.Role {
	case names.AsType:
		offer(mention.Types, all)
	case names.AsField:
		offer(mention.Values, all)
	case names.AsStage:
		offer(mention.Values, all)
		list = append(list, Completion{Text: "stdout", Class: Keyword})
	case names.AsValue:
		offer(mention.Values, all)
		offer(mention.Types, func(t *names.Symbol) bool { return s.File.Language == syntax.Tiger && isCreatable(t.Type) })
		for _, keyword := range s.File.Language.Keywords() {
			if !offered[keyword] {
				list = append(list, Completion{Text: keyword, Class: Keyword})
			}
		}
	}
	return list
}

// isCreatable reports whether a type's name can start an expression, as in Tiger's `row [3] of 0`.
func isCreatable(t *ir.Type) bool {
	return t != nil && (t.Kind == ir.KindRecord || t.Kind == ir.KindArray)
}

// withNameAt returns a snapshot that has a name at pos, and its mention. If there is no name yet, it puts
// one in, which often mends the program too. The mention is nil where no name can stand.
func (s *Snapshot) withNameAt(pos syntax.Pos) (*Snapshot, *names.Mention) {
	text := s.Text()
	start := syntax.Pos(len(strings.TrimRightFunc(text[:pos], isNameCharacter)))
	end := syntax.Pos(len(text) - len(strings.TrimLeftFunc(text[pos:], isNameCharacter)))
	if start == pos || slices.Contains(s.File.Language.Keywords(), text[start:end]) {
		s = unchecked(s.File.Source.Name, text[:start]+"unfinished "+text[pos:], s.File.Language)
	}
	if w := s.words().nameAt(start); w != nil && w.Range.Start == start {
		return s, w.mention
	}
	return s, nil // it is in a comment, a string or a number
}

func isNameCharacter(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}
