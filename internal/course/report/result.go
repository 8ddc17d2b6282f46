// Package report holds the results of a run, and writes them for people and for programs.
package report

import (
	"regexp"
	"slices"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/sys/words"
)

// The kinds of verdict that only a run of many cases has.
const (
	ExpectedFailure judge.Kind = "expected-failure" // listed in --expect-fail, and failed
	UnexpectedPass  judge.Kind = "unexpected-pass"  // listed in --expect-fail, and passed
	FailFast        judge.Kind = "fail-fast"        // not run, since another case had failed
	NotRun          judge.Kind = "not-run"          // the deadline or a signal came first
	HarnessError    judge.Kind = "harness-error"    // the fault is not the implementation's
)

// Status says whether a result counts as passed, failed or skipped.
type Status string

// The statuses.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Result is how one case went.
type Result struct {
	Case     casefile.Case
	Demand   casefile.Expectation // what was asked: the case's Want, or less under --stage
	Verdict  judge.Verdict
	Duration time.Duration
}

// Valid reports whether the implementation had to accept the program.
func (r Result) Valid() bool { return r.Demand.Ending != casefile.Rejected }

// Status returns Passed, Failed or Skipped.
func (r Result) Status() Status {
	switch r.Verdict.Kind {
	case judge.Passed:
		return Passed
	case judge.FairlyOpen, judge.LeftOut, ExpectedFailure, FailFast:
		return Skipped
	default:
		return Failed
	}
}

// Run is all that a report tells.
type Run struct {
	Submission     string // whose implementation it is, in printable text; it may be empty
	Implementation string
	Command        []string // the command line that repeats a case, once --run and its name are added
	Results        []Result
	Duration       time.Duration
	Problem        string // why the run did not finish, if it did not

	Causes        []Cause // of the failures, largest first
	VisibleCauses []Cause // found from the Visible results alone

	Notes    []string // printable sentences that the grade's explanation starts with, such as why no case was run
	BuildLog []byte   // what a build that failed printed

	Points     float64 // the full grade
	Graded     bool    // whether a grade was asked for; if not, TAP and JUnit give none
	Weights    []Weight
	Hidden     *regexp.Regexp // the cases that Gradescope does not show; nil for none
	Visibility string         // when it shows them after all; if it is empty, never
}

// repeat returns a command line that runs one case again.
func (run Run) repeat(c casefile.Case) string {
	return words.Join(slices.Concat(run.Command, []string{"--run", "^" + regexp.QuoteMeta(c.Name) + "$"}))
}
