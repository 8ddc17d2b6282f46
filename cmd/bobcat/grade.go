package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"bobcat/internal/course/class"
	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/interrupt"
)

// gradeCommand is one invocation of "bobcat grade".
type gradeCommand struct {
	app *app
	gradeFlags
	grader *class.Grader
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
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := g.check(cmd); err != nil {
				return usageError(cmd, err)
			}
			ctx, stop := interrupt.Context(cmd.Context())
			defer stop()
			return g.execute(ctx, paths)
		},
	}
	g.addTo(cmd)
	return cmd
}

// execute writes the class's reports before the run too, so that even a kill leaves no outdated grade standing.
func (g *gradeCommand) execute(ctx context.Context, paths []string) error {
	interrupt.SurviveClosedPipe()
	submissions, err := g.setUp(ctx, paths)
	if err != nil {
		return err
	}
	entries, err := g.resume(ctx, submissions)
	if err != nil {
		return err
	}
	if _, err := g.grader.Summarize(entries); err != nil {
		return err
	}
	stopped := g.gradeAll(ctx, entries)
	entries = g.withOtherShards(entries, submissions)
	earners, err := g.grader.Summarize(entries)
	if err != nil {
		return errors.Join(stopped, err)
	}
	if others := g.grader.CountOthers(submissions); others > 0 {
		g.app.say(fmt.Sprintf("the table and the page leave out %d more that an earlier run graded; name those too to list them", others))
	}
	return g.conclude(entries, earners, stopped)
}

func (g *gradeCommand) isMine(index int) bool {
	return g.shard.count == 0 || index%g.shard.count == g.shard.index-1
}

const waiting = "The run has not reached it. Run the same command again to resume."

// resume returns this shard's submissions. Those that still need a grade have a Problem.
func (g *gradeCommand) resume(ctx context.Context, submissions []submission.Submission) (entries []class.Entry, err error) {
	for i, s := range submissions {
		if !g.isMine(i) {
			continue
		}
		if g.regrade {
			err = g.grader.Forget(s)
		}
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return nil, err
		}
		entry := class.Entry{Submission: s}
		if !g.grader.IsGraded(s) {
			entry.Problem = waiting
		}
		entries = append(entries, entry)
	}
	if kept := len(entries) - ungraded(entries); kept > 0 {
		g.app.say(fmt.Sprintf("keeping %d of %d grades from an earlier run, since nothing has changed for them", kept, len(entries)))
	}
	return entries, nil
}

func ungraded(entries []class.Entry) int {
	return len(slices.DeleteFunc(slices.Clone(entries), func(e class.Entry) bool { return e.Problem == "" }))
}

// gradeAll returns an error only for what stops the whole run.
func (g *gradeCommand) gradeAll(ctx context.Context, entries []class.Entry) error {
	bar := g.app.newBar(ungraded(entries))
	defer func() { _ = bar.Clear() }() // an error in drawing the bar does not matter
	for i, entry := range entries {
		if entry.Problem == "" {
			continue
		}
		done, name := 0, fmt.Sprintf("%.20s", entry.Name)
		bar.Describe(name + ": building")
		mark, err := g.grader.Grade(ctx, entry.Submission, func(report.Result) {
			done++
			bar.Describe(fmt.Sprintf("%s: %d/%d", name, done, len(g.assignment.Cases)))
		})
		_ = bar.Clear()
		switch {
		case err == nil:
			entries[i].Problem = ""
			fmt.Fprintf(g.app.stdout, "%s: %s\n", entry.Name, describeMark(mark))
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case errors.Is(err, class.ErrSetup):
			return err
		default:
			entries[i].Problem = "The grader failed: " + err.Error()
			g.app.say(fmt.Sprintf("%s has no grade: %v", entry.Name, err))
		}
		_ = bar.Add(1)
	}
	return nil
}

func describeMark(mark class.Mark) string {
	switch mark.Status {
	case class.Graded:
		return fmt.Sprintf("%v (%v)", mark.Grade, mark.Counts)
	case class.OutOfTime:
		return fmt.Sprintf("%v (%v; %s)", mark.Grade, mark.Counts, mark.Status)
	default:
		return fmt.Sprintf("%v (%s) %s", mark.Grade, mark.Status, mark.Grade.Explanation[0])
	}
}

// withOtherShards adds what the other shards have finished in the same folder.
func (g *gradeCommand) withOtherShards(mine []class.Entry, submissions []submission.Submission) (entries []class.Entry) {
	for i, s := range submissions {
		if g.isMine(i) {
			entries, mine = append(entries, mine[0]), mine[1:]
		} else if g.grader.IsGraded(s) {
			entries = append(entries, class.Entry{Submission: s})
		}
	}
	return entries
}

func (g *gradeCommand) conclude(entries []class.Entry, earners int, stopped error) error {
	missing := ungraded(entries)
	if earners == 0 && len(entries)-missing > 1 && g.points > 0 {
		g.app.say("no submission earned a point; read a report, in case the fault is in the flags or on this machine")
	}
	fmt.Fprintln(g.app.stdout, escape.Controls(fmt.Sprintf("%d of %d graded: see %s and %s", len(entries)-missing, len(entries),
		filepath.Join(g.out, class.TableFile), filepath.Join(g.out, class.PageFile))))
	if stopped == nil && missing > 0 {
		return fmt.Errorf("%d of the submissions have no grade; the same command tries those again", missing)
	}
	return stopped
}
