package conformance

import (
	"context"
	"time"

	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/sys/confine"
)

// Config describes an implementation. Its fields are the flags of "bobcat test": Compiler, Link, Runner,
// Interpreter, RejectStatus, RejectPattern, ErrorLine, ErrorStatus, Stage, OrLater, CompareDump, IgnoreStatus,
// ErrorsOnStdout, IgnoreLines, IgnoreSpace, SkipRuntimeErrors, Backend, CC, CFlags and Timeout. StageStatus holds
// the statuses that --reject-status gives for one stage. Dir is where the commands run.
// The zero Config is Bobcat's own two back ends.
type Config = judge.Config

// Confinement is the type of the Config's field of that name. Sandbox, User, Allow, Env, Memory and Processes are
// the flags --sandbox, --user, --allow, --env, --max-memory and --max-processes. Hide names what a sandbox keeps
// closed inside the folders that it opens; put the cases there.
type Confinement = confine.Policy

// Implementation is something that cases can be run on. Several goroutines may use one at once.
type Implementation struct {
	judge *judge.Implementation
}

// NewImplementation returns the implementation that config describes. It is an error if config
// contradicts itself, or needs a C compiler that does not work.
func NewImplementation(ctx context.Context, config Config) (*Implementation, error) {
	implementation, err := judge.New(ctx, config)
	if err != nil {
		return nil, err
	}
	return &Implementation{implementation}, nil
}

// String names the implementation.
func (i *Implementation) String() string { return i.judge.String() }

// Warnings returns what the user should hear before a run, such as that no C compiler was found.
func (i *Implementation) Warnings() []string { return i.judge.Warnings() }

// Options say how to run cases. The zero Options run them all, on every processor.
type Options struct {
	Jobs       int      // how many cases run at once
	FailFast   bool     // skip what is left after the first failure
	ExpectFail []string // the names of cases that are skipped if they fail, and fail if they pass
	Keep       string   // a folder for the files of failed cases

	// Deadline, if it is not 0, limits the whole run. The cases that are left then fail.
	Deadline time.Duration

	// Progress, if it is set, is called with each result in the cases' order, on the caller's goroutine.
	Progress func(Result)
	// Causes, if it is set, is called once at the end with the likely causes of the failures, largest first.
	Causes func([]Cause)
}

// Cause is a group of failures that seem to have one reason. Each failure is in exactly one.
type Cause struct {
	Key      string   // the same for this cause in any run
	Summary  string   // in one line
	Evidence string   // what a guess in Summary rests on; it may be empty
	Results  []Result // the best one to read comes first
}

// Status is "passed", "failed" or "skipped".
type Status = result.Status

// The statuses of a Result.
const (
	Passed  = result.Passed
	Failed  = result.Failed
	Skipped = result.Skipped
)

// Result is how one case went.
type Result struct {
	Case     Case
	Status   Status
	Kind     string // the verdict as reports spell it, such as "wrong-output"
	Message  string // why it did not pass, in one line
	Duration time.Duration
}

// Run runs the cases, and returns one result for each, in their order.
// Once ctx is done the rest fail, with its cause for their message.
func Run(ctx context.Context, implementation *Implementation, cases []Case, options Options) []Result {
	plan := harness.Plan{
		Implementation: implementation.judge, Cases: cases,
		Jobs: options.Jobs, FailFast: options.FailFast, ExpectFail: options.ExpectFail, Keep: options.Keep, Deadline: options.Deadline,
		SkipCauses: options.Causes == nil,
	}
	if options.Progress != nil {
		plan.Progress = func(r result.Result) { options.Progress(resultOf(r)) }
	}
	run, _ := harness.Run(ctx, plan) // the results tell of the same error
	if options.Causes != nil {
		var causes []Cause
		for _, c := range run.Causes {
			causes = append(causes, Cause{c.Key, c.Summary, c.Evidence, resultsOf(c.Results)})
		}
		options.Causes(causes)
	}
	return resultsOf(run.Results)
}

func resultOf(r result.Result) Result {
	return Result{r.Case, r.Status(), string(r.Verdict.Kind), r.Verdict.Message, r.Duration}
}

func resultsOf(internal []result.Result) (results []Result) {
	for _, r := range internal {
		results = append(results, resultOf(r))
	}
	return results
}
