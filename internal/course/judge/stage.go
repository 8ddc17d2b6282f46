package judge

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// phasesUpTo gives the phases that a compiler has if it stops after a stage.
var phasesUpTo = map[string][]diag.Phase{
	"lex": {diag.Lex}, "parse": {diag.Lex, diag.Parse}, "check": {diag.Lex, diag.Parse, diag.Check},
}

var stageNames = map[diag.Phase]string{diag.Lex: "lex", diag.Parse: "parse", diag.Check: "check"}

func (f foreign) judgeStage(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	if _, decided := invalidAt(c, f.Stage); !decided {
		return Verdict{Kind: FairlyOpen, Message: "implementations may fairly reject this program at different stages"}, nil
	}
	frontEnd := f.compileStep(c, dir)
	if f.compiler == nil {
		frontEnd = f.interpretStep(c, dir, printsOnlyMessages)
	}
	frontEnd.keepsAll = frontEnd.keepsAll || f.CompareDump
	verdict, err := f.observe(ctx, frontEnd, c)
	if err != nil || verdict.Failed() {
		return verdict, err
	}
	seen, want := verdict.Seen, f.demand(c)
	if want.Ending == casefile.Rejected {
		return f.compareRejection(seen, c), nil
	}
	switch verdict = f.compareAcceptance(seen, want.Output); {
	case verdict.Kind == RejectedValid && want.Ending == casefile.Either:
		return pass, nil
	case verdict.Kind == RejectedValid && !c.Valid():
		verdict.Message = fmt.Sprintf("%s rejected a program whose error comes only after the %s stage", frontEnd.who, f.Stage)
	case !verdict.Failed() && f.CompareDump && want.Ending == casefile.Accepted:
		seen.Ran, seen.Stdout, seen.Stderr = true, seen.whole.stdout.Bytes(), seen.errorStream
		return f.comparison.judge(want, seen), nil
	}
	return verdict, nil
}

func (c Config) demand(of casefile.Case) casefile.Expectation {
	if c.Stage == "" || of.Script != nil {
		return of.Want
	}
	if invalid, decided := invalidAt(of, c.Stage); invalid || !decided {
		return of.Want
	}
	if c.OrLater && !of.Valid() {
		return casefile.Expectation{Ending: casefile.Either}
	}
	if c.CompareDump {
		return casefile.Expectation{Ending: casefile.Accepted, Output: dumpOf(of, c.Stage)}
	}
	return casefile.Expectation{Ending: casefile.Accepted}
}

// DemandAt returns what an implementation that stops at a stage, or at none, must do with c, unless that is fairly open.
func DemandAt(c casefile.Case, stage string) (demand casefile.Expectation, decided bool) {
	if stage == "" {
		return c.Want, true
	}
	_, decided = invalidAt(c, stage)
	return Config{Stage: stage}.demand(c), decided
}

// dumpOf returns what "bobcat dump" prints for a stage. A buffer takes every write.
func dumpOf(c casefile.Case, stage string) []byte {
	var dump bytes.Buffer
	if stage == "lex" {
		_, _ = syntax.DumpTokens(&dump, c.File(), c.Source, c.Language)
	} else {
		_ = syntax.DumpTree(&dump, syntax.Parse(c.File(), c.Source, c.Language))
	}
	return dump.Bytes()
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
	// The parser may pass over a bad token to give better advice, which a scanner alone cannot.
	ofScanner, _ := syntax.DumpTokens(io.Discard, c.File(), c.Source, c.Language)
	for _, d := range append(diagnostics, ofScanner...) {
		if d.Severity == diag.Error {
			found = append(found, diag.PhaseOf(d.Code))
		}
	}
	return found
}
