// Package result holds how a run of cases went, and works out its grade. It renders nothing.
package result

import (
	"slices"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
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

// Cause is a group of failures that seem to have one reason.
type Cause struct {
	Key      string   // the same for this cause in any run: it has no count or path in it
	Summary  string   // in one line
	Evidence string   // what a guess in Summary rests on; it may be empty
	Results  []Result // the best one to read comes first
}

// Run is all that a report tells.
type Run struct {
	Scheme
	Submission     string // whose implementation it is, in printable text; it may be empty
	Implementation string
	Command        []string // the command line that repeats a case, once --run and its name are added
	BareCommand    []string // the same without the folders of the cases
	Results        []Result
	Duration       time.Duration
	Problem        string // why the run did not finish, if it did not

	Causes        []Cause // of the failures, largest first
	VisibleCauses []Cause // found from the Visible results alone

	Notes     []string // printable sentences that the grade's explanation starts with, such as why no case was run
	Packaging []string // printable sentences on what is amiss in how the submission was handed in
	Late      bool
	Handout   bool   // whether it is for the student, who does not have the staff's folders
	BuildLog  []byte // what a build that failed printed
	Withheld  string // why the run has no grade, which is not the same as a grade of 0; empty if it has one
}

// Visible returns the results that students may see.
func (run Run) Visible() []Result {
	return slices.DeleteFunc(slices.Clone(run.Results), func(r Result) bool { return run.Hides(r.Case) })
}

// First returns the first result whose verdict is of this kind.
func (run Run) First(kind judge.Kind) (r Result, found bool) {
	if i := slices.IndexFunc(run.Results, func(r Result) bool { return r.Verdict.Kind == kind }); i >= 0 {
		return run.Results[i], true
	}
	return r, false
}

// ForStudent returns the run with its grade, but of a hidden case only its name and the kind of its verdict.
func (run Run) ForStudent() Run {
	run.Results, run.Causes, run.Handout = slices.Clone(run.Results), run.VisibleCauses, true
	for i, r := range run.Results {
		if run.Hides(r.Case) {
			r.Case.Rule, r.Case.Manual, r.Case.Rulings = "", nil, nil
			r.Verdict = judge.Verdict{Kind: r.Verdict.Kind, Message: "a hidden case"}
			run.Results[i] = r
		}
	}
	return run
}
