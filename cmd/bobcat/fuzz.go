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

	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/course/suite"
	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/plural"
)

// fuzzDetails is how many causes are shown in full.
const fuzzDetails = 10

// fuzzCommand is one invocation of "bobcat fuzz".
type fuzzCommand struct {
	app            *app
	implementation implementationFlags
	language       languageFlag
	config         fuzz.Config
	out            string

	console *console
	counts  result.Counts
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
	f.console = f.app.newConsole(f.app.stdout, int(f.config.Count), report.Console{Details: fuzzDetails})
	findings, err := fuzz.Run(ctx, implementation, f.config, f.count)
	_ = f.console.bar.Clear() // it has not cleared itself if the run ended early
	for i, finding := range findings {
		err = cmp.Or(err, f.show(i+1, finding))
	}
	f.console.print(f.summary(len(findings), err == nil))
	return cmp.Or(err, f.console.err, statusOfCases(f.counts))
}

// count moves the bar on, and tells of the first failure at once, since the causes come only at the end.
func (f *fuzzCommand) count(r fuzz.Result) {
	if f.counts.Add(r.Status()); r.Status() == result.Failed && f.counts.Failed == 1 {
		_ = f.console.bar.Clear()
		f.app.say(fmt.Sprintf("seed %d is the first to fail: %s", r.Seed, escape.Controls(r.Verdict.Message)))
	}
	_ = f.console.bar.Add(1)
}

// show prints a cause and its smallest program, even if that could not be saved.
func (f *fuzzCommand) show(number int, finding fuzz.Finding) (err error) {
	r := finding.Smallest.Result
	r.Case, err = suite.Add(f.app.output, f.out, fmt.Sprintf("%v-seed-%d", r.Case.Language, finding.Smallest.Seed), r.Case)
	heading := fmt.Sprintf("Cause %d (%s): %s\n", number, plural.Of(finding.Count, "program"), escape.Controls(finding.Summary))
	if finding.Evidence != "" && number <= fuzzDetails {
		heading += "  " + escape.Controls(finding.Evidence) + "\n"
	}
	f.console.print(heading + f.console.text.Result(result.Run{Command: f.implementation.repeatCommand(f.out)}, r))
	return err
}

func (f *fuzzCommand) summary(causes int, undisturbed bool) (text string) {
	if causes > fuzzDetails {
		text = "\n"
	}
	ran, stoppedAtFailure := f.counts.Passed+f.counts.Failed+f.counts.Skipped, f.config.FailFast && causes > 0
	if ran < int(f.config.Count) && undisturbed && !stoppedAtFailure {
		text += fmt.Sprintf("The deadline left time for %d of the %s.\n", ran, plural.Of(int(f.config.Count), "program"))
	}
	if causes > 0 && undisturbed {
		text += fmt.Sprintf("%s, with the smallest program of each in %s.\n", plural.Of(causes, "likely cause"), escape.Controls(f.out))
	}
	return text + f.counts.String() + "\n"
}
