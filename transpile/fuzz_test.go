package transpile_test

import (
	"bytes"
	"testing"

	"bobcat/checker"
	"bobcat/conformance"
	"bobcat/internal/course/gen"
	"bobcat/syntax"
	"bobcat/transpile"
)

// FuzzTranspile holds that whatever the checker accepts is translated, and the same way each time.
func FuzzTranspile(f *testing.F) {
	cases, err := conformance.Load()
	if err != nil {
		f.Fatal(err)
	}
	for _, c := range cases {
		if c.Valid() {
			f.Add(c.Source, uint8(c.Language))
		}
	}
	languages := syntax.Languages()
	for _, language := range languages {
		f.Add(gen.Draft(language, 41, 0, gen.Options{}).Source, uint8(language))
	}
	f.Fuzz(func(t *testing.T, source []byte, language uint8) {
		program, _ := checker.Check(syntax.Parse("fuzz", source, languages[int(language)%len(languages)]))
		if program == nil {
			return
		}
		options := transpile.Options{LineDirectives: language >= 128}
		if first := transpile.Transpile(program, options).C; !bytes.Equal(first, transpile.Transpile(program, options).C) {
			t.Errorf("two translations differ; the first is:\n%s", first)
		}
	})
}
