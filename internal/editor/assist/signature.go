package assist

import (
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Signature describes the function whose arguments are around pos, and tells which of them pos is in,
// from 0. It reads backwards, so the call need not be closed.
func (s *Snapshot) Signature(pos syntax.Pos) (d Description, argument int, found bool) {
	ws := s.words()
	depth, inList := 0, true
	for i := ws.before(pos) - 1; i > 0; i-- {
		w := &ws[i]
		switch {
		case w.closes():
			depth++
		case depth > 0:
			if w.opens() {
				depth--
			}
		case w.text == ",":
			argument++
		case w.text == ";" || w.text == "var" || w.text == "function":
			inList = false // a call that is open further back has lost its `)`
		case w.text == "(" && ws[i-1].mention != nil && ws[i-1].mention.Role == names.AsValue:
			callee := ws[i-1].symbol()
			if !inList || callee == nil || callee.Kind != names.Function {
				return Description{}, 0, false
			}
			return s.describe(callee), argument, true
		case w.opens():
			argument, inList = 0, true
		}
	}
	return Description{}, 0, false
}
