package transpile_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
)

var tcc = ctest.Target{Name: "tcc", Compile: []string{"tcc"}}

// isoTCC has the bc_printf that evaluates all its arguments first.
var isoTCC = ctest.Target{Name: "iso", Compile: []string{"tcc", "-w", "-DBOBCAT_ISO_C"}}

// trapping stops at undefined arithmetic, and builds much faster than the sanitizers' libraries link.
var trapping = ctest.Target{
	Name: "trapping", Compile: []string{"clang", "-w", "-fsanitize=undefined", "-fsanitize-trap=undefined"},
}

const hazardsFile = "testdata/hazards.txtar"

func TestHazardsAgreeWithTheInterpreter(t *testing.T) {
	for _, h := range corpus.Archive(t, hazardsFile) {
		for _, target := range []ctest.Target{tcc, isoTCC, trapping} {
			t.Run(h.Name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				program := ctest.Check(t, h.File(), string(h.Source))
				if diff := cmp.Diff(ctest.Interpret(t, program, h.Input), target.Run(t, program, h.Input)); diff != "" {
					t.Errorf("-interpreter +C:\n%.2000s", diff)
				}
			})
		}
	}
}
