package judge

import (
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
)

// phasesUpTo gives the phases that a compiler has if it stops after a stage.
var phasesUpTo = map[string][]diag.Phase{
	"lex": {diag.Lex}, "parse": {diag.Lex, diag.Parse}, "check": {diag.Lex, diag.Parse, diag.Check},
}

// invalidAt reports whether a compiler that stops after stage must reject c. Every error counts,
// not only the first: a scanner must find a bad character even if a syntax error stands before it.
// decided is false if an implementation could fairly either accept or reject c at this stage.
func invalidAt(c casefile.Case, stage string) (invalid, decided bool) {
	if c.Valid() {
		return false, true
	}
	found := errorStages(c)
	switch {
	case slices.ContainsFunc(found, func(s diag.Phase) bool { return slices.Contains(phasesUpTo[stage], s) }):
		return true, true
	case len(found) == 0: // c breaks a rule of the instructor's own, so only a complete front end is sure to reject it
		return true, slices.Contains(phasesUpTo[stage], diag.Check)
	default:
		return false, !slices.Contains(found, diag.AnyPhase)
	}
}

// errorStages returns the stages of the error that c states, and of those that our front end finds.
func errorStages(c casefile.Case) []diag.Phase {
	var found []diag.Phase
	if c.Want.Code != "" {
		found = append(found, diag.PhaseOf(c.Want.Code))
	}
	_, diagnostics := check(c)
	for _, d := range diagnostics {
		if d.Severity == diag.Error {
			found = append(found, diag.PhaseOf(d.Code))
		}
	}
	return found
}
