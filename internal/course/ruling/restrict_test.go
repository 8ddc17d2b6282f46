package ruling

import (
	"strings"
	"testing"

	"bobcat/checker"
	"bobcat/internal/course/gen"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/sanity"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func TestRestrictingMakesASoundCopy(t *testing.T) {
	for _, lang := range syntax.Languages() {
		for seed := uint64(30); seed < 50; seed++ {
			program := ctest.Check(t, "prog"+lang.Extension(), string(gen.Draft(lang, seed, 0, gen.Options{}).Source))
			dump := func() string {
				var text strings.Builder
				if err := checker.DumpTypes(&text, program); err != nil {
					t.Fatal(err)
				}
				return text.String()
			}
			before := dump()
			if err := sanity.Check(restricted(ir.Unseal(program), lang)); err != nil {
				t.Fatalf("%v, seed %d: %v", lang, seed, err)
			}
			if dump() != before {
				t.Fatalf("%v, seed %d: the original has changed", lang, seed)
			}
		}
	}
}
