package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/console"
	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/report"
	"bobcat/internal/course/suite"
)

// fuzzCommand is one invocation of "bobcat fuzz".
type fuzzCommand struct {
	app            *app
	implementation implementationFlags
	language       languageFlag
	config         fuzz.Config
	out            string
}

func newFuzzCommand(app *app) *cobra.Command {
	f := &fuzzCommand{app: app}
	cmd := &cobra.Command{
		Use:   "fuzz",
		Short: "Find a small program that an implementation gets wrong",
		Long: `Fuzz runs random programs and compares each result with the reference interpreter's. The programs
start small and grow. It groups the failures by cause, shrinks one of each group to a few lines,
and saves that as a case that "bobcat test" runs.

It checks Bobcat's own C back end, unless --compiler or --interpreter names another
implementation, as for "bobcat test".`,
		Example: `  bobcat fuzz --lang kitty --compiler './mycc {src} -o {exe}' --fail-fast
  bobcat fuzz --lang hobbes --seed 1000 --count 500 --out found
  bobcat fuzz --lang tiger --manual-only --invalid --stage check --compiler './check {src}'`,
		Args: operands(),
		RunE: running(f.check, f.execute),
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
	addProgramFlags(cmd, &f.config.Options)
	flags.StringVar(&f.out, "out", "fuzz-cases", "save the cases in `DIR`")
	flags.IntVarP(&f.config.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "run `N` programs at once")
	flags.BoolVar(&f.config.FailFast, "fail-fast", false, "stop after the first failure")
	flags.DurationVar(&f.config.ShrinkTime, "shrink-time", 2*time.Minute, "the time limit for shrinking one program")
	flags.DurationVar(&f.config.Deadline, "deadline", 0, "the time limit for the whole run, shrinking included (default: none)")
	f.implementation.addTo(cmd)
}

func (f *fuzzCommand) check(*cobra.Command, []string) error {
	info, err := os.Stat(f.out)
	switch {
	case f.config.Count < 1 || f.config.Count > math.MaxInt32:
		return fmt.Errorf("--count must be from 1 to %d", math.MaxInt32)
	case f.config.ShrinkTime < 0:
		return errors.New("--shrink-time cannot be negative")
	case f.out == "" || err == nil && !info.IsDir():
		return fmt.Errorf("--out needs a folder, and %q is none", f.out)
	}
	return nil
}

func (f *fuzzCommand) execute(ctx context.Context) error {
	implementation, err := f.implementation.open(ctx, f.app)
	if err != nil {
		return err
	}
	f.config.Language, f.config.Judging = f.language.language, f.implementation.config
	f.config.Jobs = min(f.config.Jobs, int(f.config.Count))
	view := console.Fuzz{Console: f.app.newConsole(f.app.stdout, report.Console{}), Config: f.config, Dir: f.out, Command: f.implementation.repeatCommand(f.out)}
	view.Begin(int(f.config.Count))
	findings, err := fuzz.Run(ctx, implementation, f.config, view.Program)
	for i := range findings { // one that cannot be saved is still shown
		smallest := &findings[i].Smallest
		saved, saveErr := suite.Add(f.app.output, f.out, fmt.Sprintf("%v-seed-%d", f.config.Language, smallest.Seed), smallest.Case)
		smallest.Case, err = saved, cmp.Or(err, saveErr)
	}
	view.Finish(findings, err == nil)
	return cmp.Or(err, view.Err, statusOfCases(view.Counts))
}
