package class

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/cause"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/proc"
)

// ErrSetup marks a fault that would hit every other submission too.
var ErrSetup = errors.New("a command of the assignment's own does not work")

// Grader grades one submission at a time, since under a confine.Policy's User all have the same rights.
type Grader struct {
	assignment  Assignment
	dir         string
	commands    commands
	extras      *submission.Contents
	jail        *confine.Jail
	fingerprint string
}

// NewGrader returns a Grader that keeps its reports in dir, which it makes if it must.
func NewGrader(a Assignment, dir string) (g *Grader, err error) {
	g = &Grader{assignment: a, dir: dir}
	if g.commands, err = a.commands(); err != nil {
		return nil, err
	}
	if g.jail, err = confine.New(a.Judge.Confinement); err != nil {
		return nil, err
	}
	if g.extras, err = submission.Extras(a.Add); err != nil {
		return nil, err
	}
	added, err := g.extras.Digest()
	if err != nil {
		return nil, err
	}
	if g.fingerprint, err = a.fingerprint(added); err != nil {
		return nil, err
	}
	return g, g.makeFolder()
}

// An opened submission has its contents, or else a refusal.
type opened struct {
	contents    *submission.Contents
	refusal     submission.Refusal
	fingerprint string // of the submission and the assignment together
}

func (g *Grader) open(s submission.Submission) (o opened, err error) {
	digest := ""
	if o.contents, err = submission.Open(s.Path, g.assignment.MaxSize); err == nil {
		o.contents.Unwrap(g.commands.mention)
		digest, err = o.contents.Digest()
	}
	if err != nil && !errors.As(err, &o.refusal) {
		o.contents.Close()
		return opened{}, err
	}
	o.fingerprint = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendln(nil, g.fingerprint, digest, o.refusal)))
	return o, nil
}

// Grade copies, builds and tests a submission, and saves its reports. It calls progress with each result.
// An error means that there is no grade, through no proven fault of the student's.
func (g *Grader) Grade(ctx context.Context, s submission.Submission, progress func(report.Result)) (Mark, error) {
	o, err := g.open(s)
	if err != nil {
		return Mark{}, err
	}
	defer o.contents.Close()
	run := g.assignment.Blank
	run.Submission, run.Implementation = s.Name, cmp.Or(g.assignment.Judge.Compiler, g.assignment.Judge.Interpreter)
	status := Refused
	if o.refusal != "" {
		run.Notes = []string{untested("the submission was refused, since " + o.refusal.Error())}
	} else if status, err = g.gradeCopy(ctx, o.contents, &run, progress); err != nil {
		return Mark{}, err
	}
	r := recordOf(run, status, o.fingerprint)
	return r.Mark, g.save(s, run, r)
}

func untested(reason string) string {
	return "No case was run, and the grade is 0: " + oneLine(reason) + "."
}

func oneLine(text string) string { return strings.ReplaceAll(escape.AsInGo(text), "\n", " ") }

func (g *Grader) gradeCopy(ctx context.Context, contents *submission.Contents, run *report.Run, progress func(report.Result)) (Status, error) {
	w, err := newWorkspace()
	if err != nil {
		return "", err
	}
	defer w.remove()
	leftOut, err := g.fill(w, contents)
	if err != nil {
		return "", err
	}
	start := time.Now()
	status, err := g.build(ctx, w, run)
	if err == nil && status != NotBuilt {
		status, err = g.test(ctx, w, run, start, progress)
	}
	run.Duration, run.Notes = time.Since(start), append(run.Notes, firstFew(leftOut)...)
	if err == nil && run.Grade().Score < run.Points {
		err = w.checkRoom()
	}
	return status, cmp.Or(context.Cause(ctx), err)
}

func firstFew(notes []string) []string {
	const few = 3
	if len(notes) <= few+1 {
		return notes
	}
	return append(notes[:few:few], fmt.Sprintf("So were %d more.", len(notes)-few))
}

func (g *Grader) fill(w workspace, contents *submission.Contents) (leftOut []string, err error) {
	if leftOut, err = contents.CopyTo(w.copy); err != nil {
		return nil, err
	}
	if len(g.commands.build) > 0 {
		if err := submission.Outdate(w.copy, g.commands.main[0]); err != nil {
			return nil, err
		}
	}
	if _, err := g.extras.CopyTo(w.copy); err != nil {
		return nil, err
	}
	return leftOut, cmp.Or(g.jail.Give(w.copy), g.jail.Give(w.scratch))
}

func (g *Grader) build(ctx context.Context, w workspace, run *report.Run) (Status, error) {
	if len(g.commands.build) == 0 {
		return Graded, nil
	}
	limit := min(g.assignment.BuildTimeout, g.assignment.Deadline)
	built, err := judge.Build(ctx, g.jail, proc.Command{Argv: g.commands.build, Dir: w.copy}, w.scratch, limit)
	if err != nil || !built.Failed() {
		return Graded, err
	}
	run.Notes, run.BuildLog = []string{untested(built.Message)}, built.Seen.Stderr
	return NotBuilt, g.ownFault(built)
}

func (g *Grader) test(ctx context.Context, w workspace, run *report.Run, start time.Time, progress func(report.Result)) (Status, error) {
	config, options := g.assignment.Judge, g.assignment.Options
	config.Dir, options.Progress = w.copy, progress
	implementation, err := judge.New(ctx, config)
	if err != nil {
		return "", err
	}
	late := fmt.Errorf("the deadline of %v passed", g.assignment.Deadline)
	limited, cancel := context.WithDeadlineCause(ctx, start.Add(g.assignment.Deadline), late)
	defer cancel()
	run.Implementation, run.Results = implementation.String(), harness.Run(limited, implementation, g.assignment.Cases, options)
	status := Graded
	for _, r := range run.Results {
		if err := cmp.Or(context.Cause(ctx), g.ownFault(r.Verdict)); err != nil {
			return "", err
		}
		if r.Verdict.Kind == report.NotRun {
			status, run.Problem = OutOfTime, late.Error()
		}
	}
	run.Causes = cause.Find(run.Results, config)
	if run.VisibleCauses = run.Causes; run.Hidden != nil {
		run.VisibleCauses = cause.Find(run.Visible(), config)
	}
	return status, nil
}

// ownFault returns an error for a failure that is the harness's or the machine's.
func (g *Grader) ownFault(v judge.Verdict) error {
	switch {
	case v.Kind == report.HarnessError:
		return errors.New(v.Message)
	case v.Kind == judge.MissingCommand && !v.Seen.Exited && slices.Contains(g.commands.tools(), v.Seen.Command[0]):
		return fmt.Errorf("%w: %s", ErrSetup, v.Message)
	}
	return nil
}
