package syntax_test

import (
	"strings"
	"testing"

	"bobcat/syntax"
)

// Each program has one name, in the order of the alphabet, in each place that a node has for an expression.
func TestWalkReachesEveryExpressionInOrder(t *testing.T) {
	for lang, test := range map[syntax.Language]struct{ text, want string }{
		syntax.Tiger: {`let var v := -a function p() = b.x[c] := d + e in p(f, g); if h then i else j; while k do l;
			for v := m to n do o; r {x = p, y = q}; r [r] of (s; t) end`, "abcdefghijklmnopqrst"},
		syntax.Bobcat: {"var v := a function main() = b )", "ab"},
		syntax.Walter: {"F: {v : Int = 0;} [x : Int] -> a = !b; [c, d] Main: stdin >> F >> stdout", "abcd"},
	} {
		var got strings.Builder
		syntax.Walk(parse(lang, test.text), func(n syntax.Node) bool {
			if name, ok := n.(*syntax.Name); ok {
				got.WriteString(name.Text)
			}
			return true
		})
		if got.String() != test.want {
			t.Errorf("%s: visited %q, want %q", lang, got.String(), test.want)
		}
	}
}
