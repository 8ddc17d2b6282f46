package transpile_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/course/gen"
	"bobcat/internal/dev/ctest"
	"bobcat/syntax"
)

var tcc = ctest.Target{Name: "tcc", Compile: []string{"tcc"}}

// oneOfEachHazard returns each hazard in the first language that can say it.
func oneOfEachHazard() (hazards []gen.Hazard) {
	said := map[string]syntax.Language{}
	for _, language := range []syntax.Language{syntax.Tiger, syntax.Bobcat, syntax.Kitty, syntax.Walter} {
		for _, h := range gen.Hazards(language) {
			if first, ok := said[h.Name]; !ok || first == language && h.Fails {
				hazards, said[h.Name] = append(hazards, h), language
			}
		}
	}
	return hazards
}

func hazardFile(h gen.Hazard) string { return h.Name + h.Language.Extension() }

func TestHazardsAgreeWithTheInterpreter(t *testing.T) {
	for _, h := range oneOfEachHazard() {
		t.Run(hazardFile(h), func(t *testing.T) {
			t.Parallel()
			program := ctest.Check(t, hazardFile(h), string(h.Source))
			if diff := cmp.Diff(ctest.Interpret(t, program, h.Input), tcc.Run(t, program, h.Input)); diff != "" {
				t.Errorf("-interpreter +C:\n%.2000s\n%s", diff, h.Source)
			}
		})
	}
}
