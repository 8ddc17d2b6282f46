package judge

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
)

// Implementation is something that cases can be run on. Several goroutines may use one at once.
type Implementation struct {
	judge       func(ctx context.Context, c casefile.Case, dir string) (Verdict, error)
	stage       diag.Stage // AnyStage for a finished implementation
	description string
	warnings    []string
}

// String names the implementation, for a report's heading.
func (i *Implementation) String() string { return i.description }

// Warnings returns what the user should hear before the run, such as that no C compiler was found.
func (i *Implementation) Warnings() []string { return i.warnings }

// Demand returns what this implementation must do with c. That is c.Want, unless the implementation
// stops at a stage and c has no error up to there: then it need only accept c.
func (i *Implementation) Demand(c casefile.Case) casefile.Expectation {
	if i.stage == diag.AnyStage {
		return c.Want
	}
	if invalid, decided := invalidAt(c, i.stage); invalid || !decided {
		return c.Want
	}
	return casefile.Expectation{Ending: casefile.Accepted}
}

// Judge runs c, which needs only its Language, Source, Input and Want. An error means that there is
// no verdict: ctx is done, or the harness itself failed.
func (i *Implementation) Judge(ctx context.Context, c casefile.Case) (Verdict, error) {
	dir, err := os.MkdirTemp("", "bobcat-case-")
	if err != nil {
		return Verdict{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover does not change the verdict
	return i.JudgeIn(ctx, c, dir)
}

// JudgeIn is like Judge, but leaves its files in dir. That must be fresh, so that no
// earlier executable can be taken for this one.
func (i *Implementation) JudgeIn(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := i.judge(ctx, c, dir)
	if ctx.Err() != nil {
		return Verdict{}, context.Cause(ctx)
	}
	return verdict, err
}

// compareRun judges a run of a valid program. isError tells which statuses report a run-time error.
func compareRun(want casefile.Expectation, seen Observation, isError func(status int) bool) Verdict {
	wantsError := want.Ending == casefile.Fails
	switch {
	case wantsError && seen.Status == 0 && bytes.HasPrefix(seen.Stdout, want.Output):
		return seen.fail(MissedError, "ended with status 0; expected %v", want)
	case !bytes.Equal(seen.Stdout, want.Output):
		return seen.fail(WrongOutput, "printed %s", difference(want.Output, seen.Stdout))
	case wantsError && !isError(seen.Status):
		return seen.fail(WrongStatus, "ended with status %d, which does not stand for a run-time error", seen.Status)
	case !wantsError && seen.Status != want.Status:
		return seen.fail(WrongStatus, "ended with status %d; expected %v", seen.Status, want)
	}
	return pass
}

// difference describes how got differs from want, and names the usual slips.
func difference(want, got []byte) string {
	withoutCR := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }
	switch {
	case len(got) == 0:
		return "nothing"
	case string(got) == string(want)+"\n":
		return "an extra newline at the end"
	case string(got)+"\n" == string(want):
		return "no newline at the end"
	case bytes.Equal(withoutCR(got), withoutCR(want)):
		return "the right text with other line ends (CRLF against LF)"
	}
	same := 0
	for same < min(len(want), len(got)) && want[same] == got[same] {
		same++
	}
	return fmt.Sprintf("the wrong output, from line %d on", 1+bytes.Count(want[:same], []byte("\n")))
}
