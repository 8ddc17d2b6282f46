package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"bobcat/internal/course/harness"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/course/suite"
	"bobcat/internal/lang/escape"
)

// testCommand is one invocation of "bobcat test".
type testCommand struct {
	*app
	suiteFlags
	lastFailed bool

	reports reportFiles
	text    report.Console
	details uint

	list, update bool
	export       string
}

func newTestCommand(app *app) *cobra.Command {
	t := &testCommand{app: app}
	cmd := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Run the conformance suite, on Bobcat or on your own compiler",
		Long: `Test runs the built-in conformance suite, or the cases under each PATH: .txtar archives, and
programs with NAME.out, NAME.in, NAME.exit or NAME.reject beside them.

It checks Bobcat's own two back ends, unless --compiler or --interpreter names another
implementation. That command runs with no shell, in the current folder; {src} stands for the
program, {exe} for the executable and {dir} for the case's own folder. It is judged by its output
and status. Time and output are limited; --sandbox and --user confine it further.`,
		Example: `  bobcat test
  bobcat test --lang kitty --compiler './mycc {src} -o {exe}'
  bobcat test --lang hobbes --stage parse --compiler './mycc --parse-only {src}'
  bobcat test --interpreter 'python3 interp.py {src}' --run bobcat/ --report html=report.html
  bobcat test --config assignment.toml --last-failed
  bobcat test my-cases --update`,
		RunE: running(t.check, t.execute),
	}
	t.addFlags(cmd)
	return cmd
}

func (t *testCommand) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	t.implementation.addTo(cmd)

	t.addChoosing(cmd)
	flags.BoolVar(&t.lastFailed, "last-failed", false, "only the cases that this command failed the last time, in this folder")
	addShardFlag(cmd, &t.selection.Shard, "cases")
	flags.BoolVar(&t.list, "list", false, "print the names of the chosen cases, and run nothing")

	t.addRunning(cmd)
	flags.DurationVar(&t.plan.Deadline, "deadline", 0, "the time limit for the whole run, after which the rest fail")
	flags.StringVar(&t.plan.Keep, "keep", "", "keep the files of failed cases in `DIR`")

	flags.Func("report", "write a report, as `KIND=FILE`: junit, tap, gradescope, json or html; repeatable; - is standard output", t.reports.add)
	t.addGrading(cmd)
	flags.UintVar(&t.details, "details", 0, "show the first `N` failures in full (default: one for each cause)")
	flags.BoolVarP(&t.text.Verbose, "verbose", "v", false, "also name the cases that pass or are skipped")

	flags.StringVar(&t.export, "export", "", "write the chosen cases to `DIR` as plain files, and run nothing")
	flags.BoolVar(&t.update, "update", false, "record the reference interpreter's results in the cases under PATH")

	cmd.MarkFlagsMutuallyExclusive("list", "export", "update", "report")
}

func (t *testCommand) check(cmd *cobra.Command, paths []string) error {
	if cmd.Flags().Changed("export") && t.export == "" {
		return errors.New("--export names no folder")
	}
	if t.update && t.isForeign() && !cmd.Flags().Changed("config") { // an assignment's compiler serves its scripts
		return errors.New("--update records what the reference interpreter does, so it takes no --compiler or --interpreter")
	}
	t.selection.Paths = append(t.selection.Paths, paths...)
	t.text.Details, t.text.ByCause = int(min(t.details, math.MaxInt)), !cmd.Flags().Changed("details")
	if t.lastFailed {
		t.selection.LastFailedBy = &t.implementation.config
	}
	return t.settle(cmd, t.app)
}

func (t *testCommand) execute(ctx context.Context) error {
	switch {
	case t.list || t.export != "":
		return t.listOrExport(ctx)
	case t.update:
		return t.updateCases(ctx)
	}
	return t.runAndReport(ctx, t.run)
}

func (t *testCommand) listOrExport(ctx context.Context) error {
	cases, err := t.selection.Load(ctx)
	if err != nil {
		return err
	}
	return t.print(func(w io.Writer) error {
		if t.list {
			for _, c := range cases.Chosen {
				fmt.Fprintln(w, c.Name)
			}
			return nil
		}
		exported, err := cases.Export(t.output, t.export)
		fmt.Fprintf(w, "%d exported to %s\n", exported, escape.Controls(t.export))
		return err
	})
}

func (t *testCommand) updateCases(ctx context.Context) error {
	if err := t.implementation.check(); err != nil {
		return err
	}
	counts, err := t.selection.Update(ctx, t.output, t.implementation.config,
		func(line string) { fmt.Fprintln(t.stdout, escape.Controls(line)) })
	if err != nil {
		return err
	}
	return cmp.Or(t.printBytes(fmt.Appendln(nil, counts)), statusOfCases(counts))
}

// runAndReport writes the reports at the end, whatever has happened. It also writes them before the run.
// That finds a bad path early, and replaces an earlier run's grade even if this process is then killed.
func (t *testCommand) runAndReport(ctx context.Context, work func(context.Context, *result.Run) error) error {
	run := t.plan.Blank()
	run.Problem = "the harness was killed, or is still running"
	err := t.writeReports(t.reports.replaceable(), run)
	if run.Problem = ""; err == nil {
		err = work(ctx, &run)
	}
	if err != nil {
		run.Problem = cmp.Or(run.Problem, err.Error())
	}
	return cmp.Or(t.writeReports(t.reports, run), err, statusOfCases(result.Count(run.Results).Counts))
}

func (t *testCommand) run(ctx context.Context, run *result.Run) error {
	cases, err := t.selection.Load(ctx)
	if err != nil {
		return err
	}
	if err := t.completePlan(ctx, t.app, cases, append(t.reports.paths(), t.plan.Keep)...); err != nil {
		return err
	}
	if t.isForeign() { // on our own back ends, the run itself is that check
		err = cases.CheckAgainstReference(ctx, t.implementation.config.Timeout)
	}
	if err = cmp.Or(err, t.implementation.warnOfExposure(ctx, t.app)); err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	console := t.newConsole(t.reports.consoleStream(t.app), t.text)
	console.Begin(len(t.plan.Cases))
	t.plan.Progress = func(r result.Result) {
		if console.Case(t.plan.Blank(), r); console.Err != nil && len(t.reports) == 0 {
			cancel(console.Err) // with no console and no report, nobody would see the remaining results
		}
	}
	*run, err = harness.Run(ctx, t.plan)
	if err := suite.RememberFailures(t.implementation.config, run.Results); err != nil && t.lastFailed { // others need not hear of it
		t.say("cannot record what failed: " + err.Error())
	}
	if run.Withheld != "" && t.reports.has("gradescope") { // whose format must have a score
		err = cmp.Or(err, errors.New("these cases support no grade: "+run.Withheld))
	}
	console.Print(console.Text.Summary(*run, run.Graded))
	return cmp.Or(console.Err, err)
}
