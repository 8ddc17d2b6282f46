package assist

import "bobcat/syntax"

// Definition returns where the name at pos is declared. The library's names are declared nowhere.
func (s *Snapshot) Definition(pos syntax.Pos) (syntax.Range, bool) {
	_, symbol := s.symbolAt(pos)
	if symbol == nil || symbol.Predeclared() {
		return syntax.Range{}, false
	}
	return symbol.At, true
}

// Reference is a place where a name stands.
type Reference struct {
	Range       syntax.Range
	Declaration bool
	Assignment  bool
}

// References returns, in order, every name that stands for the same thing as the one at pos.
func (s *Snapshot) References(pos syntax.Pos) []Reference {
	_, symbol := s.symbolAt(pos)
	if symbol == nil {
		return nil
	}
	assign := ":="
	if s.File.Language == syntax.Walter {
		assign = "="
	}
	var found []Reference
	ws := s.words()
	for i := range ws {
		if w := &ws[i]; w.symbol() == symbol {
			found = append(found, Reference{w.Range, w.Range == symbol.At, ws.text(i+1) == assign && ws.text(i-1) != ":"})
		}
	}
	return found
}
