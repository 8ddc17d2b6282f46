package syntax

import (
	"path/filepath"
	"slices"
	"strings"
)

// Language is one of the source languages.
type Language uint8

// The languages.
const (
	Bobcat Language = iota
	Kitty
	Hobbes
	Walter
	Tiger
)

var languages = [...]struct {
	name       string
	extensions []string
}{
	Bobcat: {"bobcat", []string{".bob", ".bobcat"}},
	Kitty:  {"kitty", []string{".kit", ".kty", ".kitty"}},
	Hobbes: {"hobbes", []string{".hob", ".hobbes"}},
	Walter: {"walter", []string{".spl", ".walter"}},
	Tiger:  {"tiger", []string{".tig", ".tiger"}},
}

// Languages returns every language.
func Languages() []Language { return []Language{Bobcat, Kitty, Hobbes, Walter, Tiger} }

// String returns the language's name in lower case.
func (l Language) String() string { return languages[l].name }

// Extension returns the usual extension of the language's files, with its dot.
func (l Language) Extension() string { return languages[l].extensions[0] }

// LanguageNamed returns the language with this name, in any letter case.
func LanguageNamed(name string) (Language, bool) {
	for _, l := range Languages() {
		if strings.EqualFold(name, l.String()) {
			return l, true
		}
	}
	return 0, false
}

// LanguageOf returns the language that a file's extension stands for, in any letter case.
func LanguageOf(path string) (Language, bool) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, l := range Languages() {
		if slices.Contains(languages[l].extensions, extension) {
			return l, true
		}
	}
	return 0, false
}
