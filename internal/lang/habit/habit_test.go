package habit

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// What the rows say about programs is tested in package syntax, with testdata/habits.txt.

// A misspelt label would leave a gap in a message.
func TestTemplatesNameTheirLabels(t *testing.T) {
	label := regexp.MustCompile(`\b([a-z]\w*):|@(\w+)`)
	for _, r := range slices.Concat(constructs, symbols, names) {
		known := []string{"at", "NEW", "ENDIF", "DONE"}
		if r.cure != nil {
			known = append(known, "cure")
		} else if r.help == "" {
			t.Errorf("%s has no help", r.pattern)
		}
		for _, found := range label.FindAllStringSubmatch(r.pattern, -1) {
			known = append(known, found[1]+found[2])
		}
		os.Expand(strings.Join([]string{r.message, r.help, r.fix}, " "), func(name string) string {
			if profiles[Walter].words[name] == "" && !slices.Contains(known, name) {
				t.Errorf("%s has no label %s", r.pattern, name)
			}
			return ""
		})
	}
}

func TestNoSymbolHasTwoRows(t *testing.T) {
	for language, profile := range profiles {
		seen := map[string]bool{}
		for _, s := range language.Symbols() {
			if seen[s.Text] {
				t.Errorf("%s has two rows for %s", profile.words["L"], s.Text)
			}
			seen[s.Text] = true
		}
	}
}
