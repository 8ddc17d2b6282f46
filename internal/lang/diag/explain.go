package diag

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// Each archive is named for its code. It holds the text, then the wrong example and the right one,
// both named for their language: wrong.bobcat, right.bobcat.
//
//go:embed explanations/*.txtar
var explanations embed.FS

// Explanation tells what a code means, and shows a program that has it and the same program mended.
type Explanation struct {
	Code         Code
	Text         string
	Language     string // of the examples, in lower case
	Wrong, Right string
}

// Explain returns the explanation of a code, if there is such a code.
func Explain(code Code) (Explanation, bool) {
	data, err := explanations.ReadFile("explanations/" + string(code) + ".txtar")
	if err != nil {
		return Explanation{}, false
	}
	archive := txtar.Parse(data)
	wrong, right := archive.Files[0], archive.Files[1]
	return Explanation{
		Code:     code,
		Text:     string(archive.Comment),
		Language: strings.TrimPrefix(path.Ext(wrong.Name), "."),
		Wrong:    string(wrong.Data),
		Right:    string(right.Data),
	}, true
}

// Codes returns every code, in the order of the alphabet.
func Codes() []Code {
	files, _ := fs.Glob(explanations, "explanations/*.txtar") // fails only on a malformed pattern
	codes := make([]Code, len(files))
	for i, file := range files {
		codes[i] = Code(strings.TrimSuffix(path.Base(file), ".txtar"))
	}
	slices.Sort(codes)
	return codes
}

// String returns the explanation as plain text that ends in a newline.
func (e Explanation) String() string {
	language := strings.ToUpper(e.Language[:1]) + e.Language[1:]
	return fmt.Sprintf("%s: %s\nWrong, in %s:\n\n%s\nRight:\n\n%s", e.Code, e.Text, language, indentExample(e.Wrong), indentExample(e.Right))
}

func indentExample(program string) string {
	var b strings.Builder
	for line := range strings.Lines(program) {
		if line != "\n" {
			b.WriteString("    ")
		}
		b.WriteString(line)
	}
	return b.String()
}
