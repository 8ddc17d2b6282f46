package checker_test

import (
	"testing"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// TestConformanceCases checks that valid cases are accepted, and that errors of names and types
// have their line and code.
func TestConformanceCases(t *testing.T) {
	cases, err := casefile.Load("../conformance/cases")
	if err != nil || len(cases) == 0 {
		t.Fatalf("loaded %d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		_, list := checker.Check(syntax.Parse(c.File(), c.Source, c.Language))
		first, rejected := list.FirstError()
		if !rejected {
			if !c.Valid() {
				t.Errorf("%s: accepted, want %s", c.Name, c.Want)
			}
			continue
		}
		got := casefile.Expectation{Ending: casefile.Rejected, Line: first.File.Line(first.Range.Start), Code: first.Code}
		ours := c.Valid() || diag.PhaseOf(c.Want.Code) == diag.Check || diag.PhaseOf(got.Code) == diag.Check
		if ours && !casefile.Allows(c.Want, got) {
			t.Errorf("%s: got %s, want %s: %s", c.Name, got, c.Want, first.Message)
		}
	}
}
