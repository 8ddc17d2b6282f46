package transpile_test

import (
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/course/gen"
	"bobcat/internal/dev/ctest"
	"bobcat/syntax"
)

var tcc = ctest.Target{Name: "tcc", Compile: []string{"tcc"}}

var allHazards = sync.OnceValue(func() (hazards []gen.Hazard) {
	for _, language := range []syntax.Language{syntax.Tiger, syntax.Bobcat, syntax.Kitty, syntax.Hobbes, syntax.Walter} {
		hazards = append(hazards, gen.Hazards(language)...)
	}
	return hazards
})

// oneOfEachHazard returns each hazard in the first language that can say it.
func oneOfEachHazard() (hazards []gen.Hazard) {
	said := map[string]syntax.Language{}
	for _, h := range allHazards() {
		if first, ok := said[h.Name]; !ok || first == h.Language {
			hazards, said[h.Name] = append(hazards, h), h.Language
		}
	}
	return hazards
}

func hazardFile(h gen.Hazard) string { return h.Name + h.Language.Extension() }

// isDefinedUnchecked leaves out what unchecked C gives up: errors, and a for bound that turns out to be the largest integer.
func isDefinedUnchecked(h gen.Hazard) bool {
	return !h.Fails && h.Name != "for-to-the-end" && h.Name != "limit-that-wraps"
}

func TestHazardsAgreeWithTheInterpreter(t *testing.T) {
	for _, h := range oneOfEachHazard() {
		t.Run(hazardFile(h), func(t *testing.T) {
			t.Parallel()
			program := ctest.Check(t, hazardFile(h), string(h.Source))
			want := ctest.Interpret(t, program, h.Input)
			if diff := cmp.Diff(want, tcc.Run(t, program, h.Input)); diff != "" {
				t.Errorf("-interpreter +C:\n%.2000s\n%s", diff, h.Source)
			}
			if isDefinedUnchecked(h) && !gives(t, tcc.Unchecked().Build(t, program), h.Input, want) {
				t.Errorf("unchecked C does not give %+v:\n%s", want, h.Source)
			}
		})
	}
}
