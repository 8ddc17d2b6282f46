package syntax_test

import (
	"strings"
	"testing"

	"bobcat/syntax"
)

// largeProgram repeats the examples of a language until they fill about 180,000 lines.
func largeProgram(b *testing.B, lang syntax.Language) string {
	b.Helper()
	var unit strings.Builder
	for _, e := range examples(b, lang) {
		switch file := parse(lang, e.text); {
		case lang == syntax.Walter:
			unit.WriteString(e.text[:file.Stream.Main.Start])
		case lang != syntax.Bobcat:
			unit.WriteString(e.text + ";\n")
		case file.Decls != nil:
			unit.WriteString(e.text)
		}
	}
	text := strings.Repeat(unit.String(), 180_000/strings.Count(unit.String(), "\n"))
	switch lang {
	case syntax.Bobcat:
		return text
	case syntax.Walter:
		return text + stage("[a]")
	default:
		return "(" + text + "())"
	}
}

func BenchmarkParse(b *testing.B) {
	for _, lang := range syntax.Languages() {
		b.Run(lang.String(), func(b *testing.B) {
			src := []byte(largeProgram(b, lang))
			b.SetBytes(int64(len(src)))
			b.ReportAllocs()
			for b.Loop() {
				if list := syntax.Parse("large", src, lang).Diagnostics; list.HasErrors() {
					b.Fatal(rendered(b, list))
				}
			}
		})
	}
}
