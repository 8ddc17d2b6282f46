package model

import (
	"strings"
	"testing"
)

func TestEachMistakeHasItsOwnWords(t *testing.T) {
	seen := map[string]bool{}
	for _, m := range All() {
		line := m.Advice()
		if strings.HasPrefix(line, "It seems that ") || !strings.Contains(line, " seem") || !strings.Contains(line, "; ") {
			t.Errorf("%q needs a line of advice that says what seems to happen and what should, not %q", m.What, line)
		}
		for _, text := range []string{m.What, line} {
			if seen[text] {
				t.Errorf("two mistakes have the words %q", text)
			}
			seen[text] = true
		}
	}
}
