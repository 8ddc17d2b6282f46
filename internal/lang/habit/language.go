package habit

import (
	"cmp"
	"maps"
	"strings"

	"bobcat/internal/lang/ir"
)

// Language is one of our languages. In the table, several are joined with `|`.
type Language uint32

// The languages.
const (
	Bobcat Language = 1 << iota
	Kitty
	Hobbes
	Tiger
	Walter
)

// The groups that rows share.
const (
	cats          = Bobcat | Kitty
	withRecords   = Hobbes | Tiger
	withFunctions = Bobcat | Hobbes | Tiger
	family        = Bobcat | Kitty | Hobbes | Tiger
	all           = family | Walter
)

func (l Language) has(one Language) bool { return l&one != 0 }

// A profile is what advice needs to know of a language.
type profile struct {
	words   map[string]string // for the templates
	types   map[string]string // its name for each meaning in foreignTypes, where that differs
	library []ir.Builtin
}

var (
	recordTypes = map[string]string{"bool": "int", "char": "string"}
	profiles    = map[Language]profile{
		Bobcat: {words: familyWords("Bobcat", nil), library: ir.BobcatLibrary},
		Kitty:  {words: familyWords("Kitty", nil)},
		Hobbes: {
			words: familyWords("Hobbes", map[string]string{"NEW": "new ", "ENDIF": " endif", "DONE": " done"}),
			types: recordTypes, library: ir.HobbesLibrary,
		},
		Tiger: {words: familyWords("Tiger", nil), types: recordTypes, library: ir.TigerLibrary},
		Walter: {
			words: map[string]string{
				"L": "Walter", "ASSIGN": "=", "EQ": "==", "NE": "!=", "AND": "&&", "OR": "||", "NOT": "!", "COLON": " :",
				"COMMENT": "start each line of a comment with `//`",
			},
			types: map[string]string{"int": "Int", "bool": "Bool", "char": "Int", "string": "Int"},
		},
	}
)

func familyWords(title string, own map[string]string) map[string]string {
	words := map[string]string{
		"L": title, "ASSIGN": ":=", "EQ": "=", "NE": "<>", "AND": "&", "OR": "|", "NOT": "not(...)", "COLON": ":",
		"COMMENT": "write `/* ... */`",
	}
	maps.Copy(words, own)
	return words
}

// foreignTypes gives the meaning of each type of another language, as one of Bobcat's types or string.
var foreignTypes = map[string]string{
	"int": "int", "integer": "int", "long": "int", "short": "int", "unsigned": "int", "float": "int", "double": "int", "number": "int",
	"bool": "bool", "boolean": "bool", "char": "char", "character": "char", "string": "string", "str": "string",
}

// isType reports whether some language has a basic type of this name.
func isType(word string) bool { return foreignTypes[strings.ToLower(word)] != "" }

// Typed writes a name with its type, as the language's examples do.
func (l Language) Typed(name, typ string) string {
	return name + profiles[l].words["COLON"] + " " + typ
}

// Type returns the language's name for a basic type, or word itself if it names none.
func (l Language) Type(word string) string {
	meaning := foreignTypes[strings.ToLower(word)]
	return cmp.Or(profiles[l].types[meaning], meaning, word)
}
