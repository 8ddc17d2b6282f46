package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/cause"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/interrupt"
)

// testCommand is one invocation of "bobcat test".
type testCommand struct {
	app *app
	testFlags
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
		RunE: func(cmd *cobra.Command, paths []string) error {
			t.paths = append(t.paths, paths...)
			t.graded, t.byCause = cmd.Flag("points").Changed || len(t.weights) > 0, !cmd.Flag("details").Changed
			ctx, stop := interrupt.Context(cmd.Context())
			defer stop()
			return t.execute(ctx)
		},
	}
	t.addTo(cmd)
	return cmd
}

func (t *testCommand) execute(ctx context.Context) error {
	switch {
	case t.list:
		return t.listCases()
	case t.export != "":
		return t.exportCases()
	case t.update:
		return t.updateCases(ctx)
	default:
		return t.runAndReport(ctx)
	}
}

// runAndReport writes the reports at the end, whatever has happened. It also writes them before the run.
// That finds a bad path early, and replaces an earlier run's grade even if this process is then killed.
func (t *testCommand) runAndReport(ctx context.Context) error {
	interrupt.SurviveClosedPipe()
	run := t.newRun()
	run.Submission, run.Graded = t.submission(), t.graded
	run.Problem = "the harness was killed, or is still running"
	err := t.reports.writeFiles(run)
	run.Problem = ""
	if err == nil {
		err = t.run(ctx, &run)
	}
	if err != nil {
		run.Problem = cmp.Or(run.Problem, err.Error())
	}
	if err = cmp.Or(t.reports.write(run, t.app.stdout), err); err != nil {
		return err
	}
	if report.Count(run.Results).Failed > 0 {
		return statusRejected
	}
	return nil
}

func (t *testCommand) run(ctx context.Context, run *report.Run) error {
	start := time.Now()
	all, cases, err := t.choose(t.load)
	if err != nil {
		return err
	}
	if err := t.prepare(t.app, all); err != nil {
		return err
	}
	t.implementation.hide(all, slices.Concat(t.paths, t.reports.paths(), []string{t.options.Keep})...)
	implementation, err := t.implementation.open(ctx, t.app)
	if err != nil {
		return err
	}
	if err := t.implementation.warnOfExposure(ctx, t.app); err != nil {
		return err
	}
	limited, cancel := t.withDeadline(ctx, start)
	defer cancel()
	console := t.newConsole(len(cases))
	t.options.Progress = func(r report.Result) {
		if console.show(*run, r); console.err != nil && len(t.reports) == 0 {
			cancel() // with no console and no report, nobody would see the remaining results
		}
	}
	run.Implementation = implementation.String()
	run.Results = harness.Run(limited, implementation, cases, t.options)
	run.Duration = time.Since(start)
	if err := t.remember(run.Results); err != nil && t.lastFailed { // others need not hear of it
		t.app.say("cannot record what failed: " + err.Error())
	}
	if _, cut := findKind(run.Results, report.NotRun); cut {
		run.Problem = context.Cause(limited).Error()
	}
	t.findCauses(run)
	return cmp.Or(console.finish(*run, t.graded), context.Cause(ctx), harnessError(run.Results))
}

// findCauses finds Gradescope's causes afresh without the hidden cases, so that not even a diagnosis rests on one.
func (t *testCommand) findCauses(run *report.Run) {
	visible := run.Visible()
	hides := len(visible) < len(run.Results)
	var afresh sync.WaitGroup
	if hides && slices.ContainsFunc(t.reports, func(f reportFile) bool { return f.format == "gradescope" }) {
		afresh.Go(func() { run.VisibleCauses = cause.Find(visible, t.implementation.config) })
	}
	run.Causes = cause.Find(run.Results, t.implementation.config)
	if afresh.Wait(); !hides {
		run.VisibleCauses = run.Causes
	}
}

// submission names another implementation after the folder in which it is tested.
func (t *testCommand) submission() string {
	folder, err := os.Getwd()
	if config := t.implementation.config; err != nil || config.Compiler+config.Interpreter == "" {
		return ""
	}
	return escape.AsInGo(filepath.Base(folder))
}

func (t *testCommand) withDeadline(ctx context.Context, start time.Time) (context.Context, context.CancelFunc) {
	if t.deadline == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadlineCause(ctx, start.Add(t.deadline), fmt.Errorf("the deadline of %v passed", t.deadline))
}

func harnessError(results []report.Result) error {
	if r, found := findKind(results, report.HarnessError); found {
		return errors.New(r.Verdict.Message)
	}
	return nil
}

func findKind(results []report.Result, kind judge.Kind) (report.Result, bool) {
	for _, r := range results {
		if r.Verdict.Kind == kind {
			return r, true
		}
	}
	return report.Result{}, false
}
