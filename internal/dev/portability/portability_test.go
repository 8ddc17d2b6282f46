package portability

import (
	"flag"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/conformance"
	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
	"bobcat/syntax"
)

var (
	scopeName = flag.String("scope", "quick", "how much to try: quick, ci or all")
	firstSeed = flag.Uint64("seed", 34, "the first seed of the generated programs")
)

// scope is how many programs each test tries.
type scope struct {
	caseStride       int    // every so many cases are checked for warnings and under the collector
	matrixCaseStride int    // and go through the matrix
	inMatrix         uint64 // generated programs of each language, through the matrix
	generated        uint64 // and through one compiler
}

var scopes = map[string]scope{
	"quick": {caseStride: 80, matrixCaseStride: 1000, inMatrix: 0, generated: 3},
	"ci":    {caseStride: 1, matrixCaseStride: 60, inMatrix: 2, generated: 50},
	"all":   {caseStride: 1, matrixCaseStride: 20, inMatrix: 100, generated: 5000},
}

func chosenScope(t *testing.T) scope {
	t.Helper()
	chosen, ok := scopes[*scopeName]
	if !ok {
		t.Fatalf("there is no scope %q", *scopeName)
	}
	return chosen
}

func validCases(t *testing.T, stride int) (chosen []conformance.Case) {
	t.Helper()
	for i, c := range corpus.Valid(t) {
		if i%stride == 0 {
			chosen = append(chosen, c)
		}
	}
	return chosen
}

func generatedCases(t *testing.T, count uint64) []conformance.Case {
	t.Helper()
	return corpus.Generated(t, *firstSeed, count)
}

func isStress(c conformance.Case) bool { return strings.HasSuffix(c.Topic(), "/stress") }

// compare runs each case on each of its targets, and expects what the interpreter gives.
func compare(t *testing.T, cases []conformance.Case, targetsFor func(conformance.Case) []ctest.Target) {
	t.Helper()
	for _, c := range cases {
		targets := targetsFor(c)
		if len(targets) == 0 {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			program := ctest.Check(t, c.File(), string(c.Source))
			want := ctest.Interpret(t, program, c.Input)
			for _, target := range targets {
				t.Run(target.Name, func(t *testing.T) {
					if target.Name == windows.Name {
						startWine()
					}
					if diff := cmp.Diff(want, target.Run(t, program, c.Input)); diff != "" {
						t.Errorf("-interpreter +C:\n%.3000s", diff)
					}
				})
			}
		})
	}
}

func TestMatrix(t *testing.T) {
	s := chosenScope(t)
	cases := append(validCases(t, s.matrixCaseStride), generatedCases(t, s.inMatrix)...)
	compare(t, cases, func(c conformance.Case) (targets []ctest.Target) {
		for _, target := range matrix {
			if hasDeepStack(target) || !isStress(c) {
				targets = append(targets, target)
			}
		}
		return targets
	})
}

func TestMacOSBuilds(t *testing.T) {
	s := chosenScope(t)
	for _, c := range append(validCases(t, s.matrixCaseStride), generatedCases(t, s.inMatrix)...) {
		for _, target := range macOS {
			t.Run(c.Name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				target.Build(t, ctest.Check(t, c.File(), string(c.Source)))
			})
		}
	}
}

// TestDepthEverywhere holds each platform's own way of getting a deep stack, and of seeing its end.
func TestDepthEverywhere(t *testing.T) {
	if *scopeName == "quick" {
		t.Skip("it fills a whole stack on each platform; use -scope ci")
	}
	const source = `function down(n: int): int = if n = 0 then 0 else down(n - 1) % 7 + 1
		function away(n: int): int = 1 + away(n + 1)
		function main() = (writei(down(1000000)); writei(away(0)))`
	compare(t, []conformance.Case{{Name: "depth", Source: []byte(source)}}, func(conformance.Case) (targets []ctest.Target) {
		for _, target := range matrix {
			if hasDeepStack(target) {
				targets = append(targets, target)
			}
		}
		return targets
	})
}

func TestCasesGiveNoWarning(t *testing.T) {
	compare(t, validCases(t, chosenScope(t).caseStride), func(conformance.Case) []ctest.Target {
		if *scopeName == "quick" {
			return []ctest.Target{ctest.GCC.Quickly(), ctest.Clang}
		}
		return []ctest.Target{ctest.GCC, ctest.Clang}
	})
}

func TestGeneratedProgramsGiveNoWarning(t *testing.T) {
	for _, c := range generatedCases(t, chosenScope(t).generated/5) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			program := ctest.Check(t, c.File(), string(c.Source))
			ctest.Strict("gcc-O2", "gcc", "-O2", "-S").Build(t, program)
			ctest.Strict("clang", "clang", "-S", "-emit-llvm").Build(t, program)
		})
	}
}

func TestCollectionAtEveryAllocation(t *testing.T) {
	s := chosenScope(t)
	cases := append(validCases(t, s.caseStride), generatedCases(t, s.generated/10+1)...)
	compare(t, cases, func(c conformance.Case) []ctest.Target {
		switch {
		case c.Language != syntax.Hobbes && (c.Language != syntax.Tiger || c.Topic() != "tiger/seed"):
			return nil
		case isStress(c):
			return []ctest.Target{collecting(100_000)}
		default:
			return []ctest.Target{collecting(1)}
		}
	})
}
