package main

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/class"
	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/confine"
)

// gradeCommand is one invocation of "bobcat grade".
type gradeCommand struct {
	*app
	suiteFlags
	job class.Job // as far as flags give it directly
}

func newGradeCommand(app *app) *cobra.Command {
	g := &gradeCommand{app: app}
	cmd := &cobra.Command{
		Use:   "grade SUBMISSION...",
		Short: "Build, test and grade a class's submissions",
		Long: `Grade builds and tests a copy of each student's project, as "bobcat test" would. A SUBMISSION is a
whole class as Canvas, Moodle or Gradescope delivers it, or a folder or archive named after its student.
It writes grades.csv, a page for the class, each student's report, feedback.zip and, with --roster,
upload.csv for the LMS. Run it again to resume: it grades only what is new or has changed.

Students' code runs in a sandbox, which needs Linux. Where there is none, give --user or --sandbox=false.`,
		Example: `  bobcat grade submissions.zip --config assignment.toml --roster gradebook.csv --column 'Lab 2'
  bobcat grade ann.zip bo --lang kitty --build 'make -B' --compiler './mycc {src} -o {exe}' --out grades`,
		Args: operands("SUBMISSION..."),
		RunE: running(g.check, g.execute),
	}
	g.addFlags(cmd)
	return cmd
}

func (g *gradeCommand) addFlags(cmd *cobra.Command) {
	flags, job := cmd.Flags(), &g.job
	flags.SortFlags = false
	flags.StringVar(&job.Dir, "out", "grades", "keep the grades and reports in `DIR`")
	flags.StringVar(&job.Roster, "roster", "", "write upload.csv from this `FILE`: Canvas's gradebook or Moodle's grading worksheet")
	flags.StringVar(&job.Column, "column", "", "the `NAME` of the roster's column for the scores, if it has several")
	flags.StringVar(&job.Build, "build", "", "the `COMMAND` that builds a submission, in its copy")
	flags.DurationVar(&job.BuildTimeout, "build-timeout", 5*time.Minute, "the time limit for one build")
	flags.DurationVar(&g.plan.Deadline, "deadline", 0, "the time by the clock for one submission's build and cases (default: until time-outs have cost 1h)")
	g.plan.Patience = time.Hour
	flags.StringArrayVar(&job.Add, "add", nil, "put your file or folder at `PATH` into each copy; repeatable")
	job.MaxSize = submission.DefaultMaxSize
	flags.Var((*sizeFlag)(&job.MaxSize), "max-size", "refuse a submission that holds more than this")
	addShardFlag(cmd, &job.Shard, "submissions")
	flags.BoolVar(&job.Regrade, "regrade", false, "also grade the submissions that are unchanged since an earlier run")

	g.implementation.config.Confinement.Sandbox = true
	g.implementation.addTo(cmd)
	for _, ownBackends := range []string{"backend", "cc", "cflags"} {
		flags.Lookup(ownBackends).Hidden = true
	}
	g.addChoosing(cmd)
	g.addRunning(cmd)
	g.addGrading(cmd)
}

func (g *gradeCommand) check(cmd *cobra.Command, paths []string) error {
	g.job.Submissions, g.job.PointsGiven = paths, cmd.Flags().Changed("points")
	switch config := g.implementation.config; {
	case config.Compiler == "" && config.Interpreter == "" && len(g.selection.Paths) == 0: // which may be scripts
		return errors.New("missing --compiler or --interpreter, which says how to call a submission")
	case cmd.Flags().Changed("build") && strings.TrimSpace(g.job.Build) == "":
		return errors.New("--build names no command")
	case g.job.BuildTimeout <= 0:
		return errors.New("--build-timeout must be more than 0")
	case g.job.Dir == "":
		return errors.New("--out names no folder")
	}
	return cmp.Or(g.settle(cmd, g.app), settleSandbox(&g.implementation.config.Confinement, cmd.Flags().Changed("sandbox"), confine.HasSandbox()))
}

func (g *gradeCommand) execute(ctx context.Context) error {
	cases, err := g.selection.Load(ctx)
	if err != nil {
		return err
	}
	if err := g.completePlan(ctx, g.app, cases, append([]string{g.job.Dir}, g.job.Submissions...)...); err != nil {
		return err
	}
	g.job.Plan, g.job.CaseFolders, g.job.Output, g.job.Say = g.plan, cases.Paths, g.output, g.say
	g.job.Version, _, _ = strings.Cut(version(), " ") // the rest names the machine
	students, err := class.Open(g.job)
	if err != nil {
		return err
	}
	defer students.Close()
	if err := g.checkExposure(ctx); err != nil {
		return err
	}
	if err := cases.CheckAgainstReference(ctx, g.implementation.config.Timeout); err != nil {
		return err
	}
	progress := g.newConsole(g.stdout, report.Console{})
	outcome, err := students.Grade(ctx, progress)
	if outcome.Rows > 0 {
		progress.Print(escape.Controls(outcome.String() + "\n"))
	}
	return err
}
