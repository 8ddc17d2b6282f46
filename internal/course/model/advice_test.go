package model

import (
	"regexp"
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

func TestAdviceNamesNoOtherLanguage(t *testing.T) {
	for _, language := range all {
		for _, m := range Mistakes(language) {
			if line := m.AdviceIn(language); regexp.MustCompile(`Kitty|Hobbes|Tiger|Walter|Bobcat`).MatchString(line) {
				t.Errorf("a student of %v is told %q", language, line)
			}
		}
	}
}
