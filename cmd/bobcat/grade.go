package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/class"
	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/lang/escape"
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
		Long: `Grade copies each SUBMISSION, a folder or a .zip named after its student, and builds and tests it
in the copy, as "bobcat test" would. It writes grades.csv, a page for the class and each student's
report. Run it again to resume: it grades only what is new or has changed.

Students' code runs with your rights, unless --sandbox or --user confines it.`,
		Example: `  bobcat grade submissions/* --config assignment.toml --sandbox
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
	flags.StringVar(&job.Build, "build", "", "the `COMMAND` that builds a submission, in its copy")
	flags.DurationVar(&job.BuildTimeout, "build-timeout", 5*time.Minute, "the time limit for one build")
	flags.DurationVar(&g.plan.Deadline, "deadline", 20*time.Minute, "the time limit for one submission's build and cases, after which the rest fail")
	flags.StringArrayVar(&job.Add, "add", nil, "put your file or folder at `PATH` into each copy; repeatable")
	job.MaxSize = submission.DefaultMaxSize
	flags.Var((*sizeFlag)(&job.MaxSize), "max-size", "refuse a submission that holds more than this")
	addShardFlag(cmd, &job.Shard, "submissions")
	flags.BoolVar(&job.Regrade, "regrade", false, "also grade the submissions that are unchanged since an earlier run")

	g.implementation.addTo(cmd)
	for _, ownBackends := range []string{"backend", "cc", "cflags"} {
		flags.Lookup(ownBackends).Hidden = true
	}
	g.addChoosing(cmd)
	g.addRunning(cmd)
	g.addGrading(cmd)
}

func (g *gradeCommand) check(cmd *cobra.Command, paths []string) error {
	g.job.Submissions = paths
	switch config := g.implementation.config; {
	case config.Compiler == "" && config.Interpreter == "":
		return errors.New("missing --compiler or --interpreter, which says how to call a submission")
	case cmd.Flags().Changed("build") && strings.TrimSpace(g.job.Build) == "":
		return errors.New("--build names no command")
	case g.job.BuildTimeout <= 0:
		return errors.New("--build-timeout must be more than 0")
	case g.job.Dir == "":
		return errors.New("--out names no folder")
	}
	return g.settle(cmd, g.app)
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
	if !g.implementation.config.Confinement.Confines() {
		g.say("warning: with neither --sandbox nor --user, students' code runs with your rights, " +
			"and can read the answers and change the grades")
	}
	if err := cmp.Or(g.implementation.warnOfExposure(ctx, g.app), cases.CheckAgainstReference(ctx, g.implementation.config.Timeout)); err != nil {
		return err
	}
	progress := g.newConsole(g.stdout, report.Console{})
	outcome, err := students.Grade(ctx, progress)
	if outcome.Rows > 0 {
		progress.Print(escape.Controls(fmt.Sprintf("%d of %d graded: see %s and %s\n", outcome.Graded, outcome.Rows,
			filepath.Join(g.job.Dir, class.TableFile), filepath.Join(g.job.Dir, class.PageFile))))
	}
	return err
}
