package transpile_test

import (
	"flag"
	"slices"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/audit"
)

var (
	auditedSeeds = flag.Uint64("generated", 20, "how many generated programs of each language to audit")
	auditedSlips = flag.Int("slipped", 100, "how many programs with a slip to audit")
	firstSeed    = flag.Uint64("seed", 25, "the first seed of the generated programs, and the seed of the slips")
)

// audited returns the programs of the audit, those first that are likeliest to show a false belief.
func audited(t *testing.T) []conformance.Case {
	t.Helper()
	// So many variables are assigned in one branch that the analysis forgets them all at once.
	crowd := conformance.Case{Name: "crowd", Source: []byte("let " + repeated(300, "var v# := 0 ") +
		"in if readi(1) > 0 then (" + repeated(300, "v# := 1; ") + "()); writei(v0) end")}
	return slices.Concat([]conformance.Case{crowd}, corpus.Archive(t, "testdata/edges.txtar"), corpus.Archive(t, hazardsFile), corpus.Real(t), corpus.Valid(t),
		corpus.Generated(t, *firstSeed, *auditedSeeds), corpus.Slipped(t, *firstSeed, *auditedSlips))
}

func TestAudit(t *testing.T) {
	t.Parallel()
	for i, c := range audited(t) {
		program := ir.Unseal(ctest.Check(t, c.File(), string(c.Source)))
		if _, err := audit.Run(t.Context(), program, c.Input, uint64(i)); err != nil {
			t.Errorf("%s: %v\n%.6000s", c.Name, err, c.Source)
		}
	}
}
