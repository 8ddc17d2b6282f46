package transpile_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/checker"
	"bobcat/conformance"
	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/audit"
)

var (
	auditedSeeds = flag.Uint64("generated", uint64(testenv.Many(20)), "how many generated programs of each language to audit")
	auditedSlips = flag.Int("slipped", 50, "how many programs with a slip to audit")
	auditedLoops = flag.Int("loops", 200, "how many random loops to audit")
	firstSeed    = flag.Uint64("seed", 25, "the first seed of the generated programs, and the seed of the slips")
)

// audited returns the programs of the audit, those first that are likeliest to show a false belief.
func audited(t *testing.T) []conformance.Case {
	t.Helper()
	// So many variables are assigned in one branch that the analysis forgets them all at once.
	crowd := conformance.Case{Name: "crowd", Source: []byte("let " + repeated(300, "var v# := 0 ") +
		"in if readi(1) > 0 then (" + repeated(300, "v# := 1; ") + "()); writei(v0) end")}
	return slices.Concat([]conformance.Case{crowd}, corpus.Archive(t, "testdata/edges.txtar"), corpus.Archive(t, hazardsFile), corpus.Real(t),
		corpus.Loops(*firstSeed, *auditedLoops), corpus.Valid(t), corpus.Generated(t, *firstSeed, *auditedSeeds), corpus.Slipped(t, *firstSeed, *auditedSlips))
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

// TestSlipsAndLoopsAgree compares the C with the interpreter, to the byte, on programs that often end in an error.
func TestSlipsAndLoopsAgree(t *testing.T) {
	for i, c := range append(corpus.Slipped(t, *firstSeed, *auditedSlips), corpus.Loops(*firstSeed, *auditedLoops/5)...) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			target := tcc
			if i%10 == 0 {
				target = ctest.Target{Name: "sanitizers", Compile: append([]string{"clang"}, ctest.Sanitizers...)}
			}
			testenv.Need(t, target.Compile[0])
			program := ctest.Check(t, c.File(), string(c.Source))
			if !endsSoon(t, program, c.Input) {
				t.Skip("it may never end")
			}
			if diff := cmp.Diff(ctest.Interpret(t, program, c.Input), target.Run(t, program, c.Input)); diff != "" {
				t.Errorf("-interpreter +C:\n%.2000s\n%s", diff, c.Source)
			}
		})
	}
}

// endsSoon counts steps and not time, so that the same programs are compared on any machine.
func endsSoon(t *testing.T, program *checker.Program, input []byte) bool {
	t.Helper()
	ended, err := audit.Run(t.Context(), ir.Unseal(program), input, 0)
	if err != nil {
		t.Fatal(err)
	}
	return ended
}
