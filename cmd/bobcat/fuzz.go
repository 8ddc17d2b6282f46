package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/interrupt"
)

// fuzzDetails is how many failures are shown in full.
const fuzzDetails = 5

// errFuzzedEnough ends a run at its first failure, under --fail-fast.
var errFuzzedEnough = errors.New("fuzzed enough")

// fuzzCommand is one invocation of "bobcat fuzz".
type fuzzCommand struct {
	app            *app
	implementation implementationFlags
	language       languageFlag
	config         fuzz.Config
	out            string
	failFast       bool

	demand  func(casefile.Case) casefile.Expectation
	console *console
	counts  report.Counts
}

func newFuzzCommand(app *app) *cobra.Command {
	f := &fuzzCommand{app: app}
	cmd := &cobra.Command{
		Use:   "fuzz",
		Short: "Find a small program that an implementation gets wrong",
		Long: `Fuzz runs random programs and compares each result with the reference interpreter's. It shrinks
each disagreement to a few lines, and saves it as a case that "bobcat test" runs.

It checks Bobcat's own C back end, unless --compiler or --interpreter names another
implementation, as for "bobcat test".`,
		Example: `  bobcat fuzz --lang kitty --compiler './mycc {src} -o {exe}' --fail-fast
  bobcat fuzz --lang hobbes --seed 1000 --count 500 --out found`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := f.check(); err != nil {
				return usageError(cmd, err)
			}
			ctx, stop := interrupt.Context(cmd.Context())
			defer stop()
			return f.execute(ctx)
		},
	}
	f.addFlags(cmd)
	return cmd
}

func (f *fuzzCommand) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.language.addTo(cmd, "the programs' language (default bobcat)")
	flags.Uint64Var(&f.config.Seed, "seed", 1, "start at seed `N`")
	flags.Uint64Var(&f.config.Count, "count", 100, "run `N` programs")
	flags.StringVar(&f.out, "out", "fuzz-cases", "save the cases in `DIR`")
	flags.IntVarP(&f.config.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "run `N` programs at once")
	flags.BoolVar(&f.failFast, "fail-fast", false, "stop after the first failure")
	flags.DurationVar(&f.config.ShrinkTime, "shrink-time", 2*time.Minute, "the time limit for shrinking one program")
	f.implementation.addTo(cmd)
}

func (f *fuzzCommand) check() error {
	info, err := os.Stat(f.out)
	switch {
	case f.config.Count < 1 || f.config.Count > math.MaxInt32:
		return fmt.Errorf("--count must be from 1 to %d", math.MaxInt32)
	case f.config.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	case f.config.ShrinkTime < 0:
		return errors.New("--shrink-time cannot be negative")
	case f.out == "" || err == nil && !info.IsDir():
		return fmt.Errorf("--out needs a folder, and %q is none", f.out)
	}
	return nil
}

func (f *fuzzCommand) execute(ctx context.Context) error {
	interrupt.SurviveClosedPipe()
	implementation, err := f.implementation.open(ctx, f.app)
	if err != nil {
		return err
	}
	f.demand = implementation.Demand
	f.config.Language = f.language.language
	f.config.Jobs = min(f.config.Jobs, int(f.config.Count))
	f.console = f.app.newConsole(f.app.stdout, int(f.config.Count), report.Console{Details: fuzzDetails})
	if err = fuzz.Run(ctx, implementation, f.config, f.record); errors.Is(err, errFuzzedEnough) {
		err = nil
	}
	_ = f.console.bar.Clear() // it has not cleared itself if the run ended early
	f.console.print(f.summary())
	if err = cmp.Or(err, f.console.err); err == nil && f.counts.Failed > 0 {
		return statusRejected
	}
	return err
}

// record shows a result, even if its case could not be saved.
func (f *fuzzCommand) record(r fuzz.Result) (err error) {
	switch {
	case r.Verdict.Failed():
		f.counts.Failed++
		r.Case, err = f.save(r)
	case r.Verdict.Kind != judge.Passed:
		f.counts.Skipped++
	default:
		f.counts.Passed++
	}
	run := report.Run{Command: f.implementation.repeatCommand(f.out)}
	f.console.show(run, report.Result{Case: r.Case, Demand: f.demand(r.Case), Verdict: r.Verdict})
	if err == nil && r.Verdict.Failed() && f.failFast {
		return errFuzzedEnough
	}
	return cmp.Or(err, f.console.err)
}

// save writes a case, and returns it under the name that "bobcat test" will give it.
func (f *fuzzCommand) save(r fuzz.Result) (casefile.Case, error) {
	c := r.Case
	c.Path = filepath.Join(f.out, fmt.Sprintf("%v-seed-%d.txtar", c.Language, r.Seed))
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return r.Case, fmt.Errorf("cannot write %q: %w", c.Path, withoutPath(err))
	}
	if err := casefile.Save(c); err != nil {
		return r.Case, err
	}
	saved, err := casefile.Load(c.Path)
	if err != nil {
		return r.Case, err
	}
	return saved[0], nil
}

func (f *fuzzCommand) summary() string {
	if f.counts.Failed > fuzzDetails {
		return fmt.Sprintf("\nThe failures that are not shown in full are in %s too.\n%v\n", escape.Controls(f.out), f.counts)
	}
	return f.counts.String() + "\n"
}
