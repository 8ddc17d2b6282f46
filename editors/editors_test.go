// Package editors_test holds the editors' lists of keywords and extensions to those of package syntax.
package editors_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/syntax"
)

// listed returns the sorted words in the first group of each match. NAME in path and pattern is the language's.
func listed(t *testing.T, lang syntax.Language, path, pattern string) (words []string) {
	t.Helper()
	text, err := os.ReadFile(strings.ReplaceAll(path, "NAME", lang.String()))
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range regexp.MustCompile(strings.ReplaceAll(pattern, "NAME", lang.String())).FindAllSubmatch(text, -1) {
		words = append(words, regexp.MustCompile(`\w+`).FindAllString(string(m[1]), -1)...)
	}
	slices.Sort(words)
	return words
}

func TestKeywordsAreTheScanners(t *testing.T) {
	for path, pattern := range map[string]string{
		"vscode/syntaxes/NAME.tmLanguage.json": `"match": "\\\\b\((.*)\)\\\\b"`,
		"neovim/bobcat.lua":                    `NAME = \{ ".*", "(.*)" \}`,
		"emacs/bobcat.el":                      `-mode "NAME" ".*"\s+"(.*)"`,
	} {
		for _, lang := range syntax.Languages() {
			if got := listed(t, lang, path, pattern); !slices.Equal(got, lang.Keywords()) {
				t.Errorf("%s gives %s the keywords\n%s, want\n%s", path, lang, got, lang.Keywords())
			}
		}
	}
}

func TestExtensionsAreTheManuals(t *testing.T) {
	for path, pattern := range map[string]string{
		"vscode/package.json":  `(?s)"id": "NAME".*?"extensions": \[(.*?)\]`,
		"neovim/bobcat.lua":    `NAME = \{ "(.*?)"`,
		"emacs/bobcat.el":      `-mode "NAME" "(.*)"`,
		"helix/languages.toml": `(?s)name = "NAME".*?file-types = \[(.*?)\]`,
	} {
		for _, lang := range syntax.Languages() {
			want := listed(t, lang, "../docs/commands.md", "(?i)\\| NAME \\| (`\\..*) \\|")
			if got := listed(t, lang, path, pattern); len(got) == 0 || !slices.Equal(got, want) {
				t.Errorf("%s gives %s the extensions %s, want %s", path, lang, got, want)
			}
		}
	}
}
