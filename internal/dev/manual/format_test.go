package manual

import (
	"os"
	"path/filepath"
	"testing"

	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

func TestListingsAndExamplesAreFormatted(t *testing.T) {
	all := programs(t)
	entries, err := os.ReadDir(filepath.Join(root, "examples"))
	must(t, err)
	for _, entry := range entries {
		name := "examples/" + entry.Name()
		if language, ok := syntax.LanguageOf(name); ok {
			all = append(all, program{name: name, language: language, source: []byte(readText(t, name))})
		}
	}
	for _, p := range all {
		formatted, _, err := format.Source(p.name, p.source, p.language)
		if err != nil || string(formatted) != string(p.source) {
			t.Errorf("%s is not as bobcat fmt leaves it (%v):\n%s", p.name, err, formatted)
		}
	}
}
