package gen_test

import (
	"testing"

	"bobcat/internal/course/gen"
	"bobcat/syntax"
)

func TestHazardsAreValidAndFailOnlyPastTheirEdge(t *testing.T) {
	eachLanguage(t, func(t *testing.T, lang syntax.Language) {
		for _, h := range gen.Hazards(lang) {
			t.Run(h.Name, func(t *testing.T) {
				if r := run(t, lang, 0, h.Program); (r.status != 0) != h.Fails || !h.Fails && r.output == "" {
					t.Errorf("status %d and output %q from\n%s", r.status, r.output, h.Source)
				}
			})
		}
	})
}
