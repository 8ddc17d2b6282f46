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

	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/course/submission"
	"bobcat/internal/lang/escape"
)

// These faults would hit every other submission too.
var (
	errSetup     = errors.New("a command of the assignment's own does not work")
	errGuessable = errors.New("these cases support no grade")
)

// A grader grades one submission at a time, since under a confine.Policy's User all have the same rights.
type grader struct {
	assignment  Assignment
	commands    commands
	extras      *submission.Contents
	fingerprint string
	questions   questions
}

func newGrader(a Assignment) (g *grader, err error) {
	g = &grader{assignment: a, questions: questionsOf(a)}
	if g.commands, err = a.commands(); err != nil {
		return nil, err
	}
	if g.extras, err = submission.Extras(a.Add); err != nil {
		return nil, err
	}
	added, err := g.extras.Digest()
	if err != nil {
		return nil, err
	}
	g.fingerprint, err = a.fingerprint(append(g.commands.courseFiles(), added))
	return g, err
}

// An opened submission has its contents, or else a refusal.
type opened struct {
	contents    *submission.Contents
	refusal     submission.Refusal
	fingerprint string // of the submission and the assignment together
}

func (g *grader) open(s submission.Submission) (o opened, err error) {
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

// isUnchanged reports whether r is of this submission as it now is, under this assignment.
func (g *grader) isUnchanged(s submission.Submission, r record) bool {
	o, err := g.open(s)
	o.contents.Close()
	return err == nil && o.fingerprint == r.Fingerprint
}

// grade copies, builds and tests a submission. It calls progress with each result.
// An error means that there is no grade, through no proven fault of the student's.
func (g *grader) grade(ctx context.Context, s submission.Submission, progress func(result.Result)) (result.Run, record, error) {
	run, status := g.assignment.Plan.Blank(), Refused
	o, err := g.open(s)
	if err != nil {
		return run, record{}, err
	}
	defer o.contents.Close()
	if o.refusal != "" {
		run.Withheld = "the submission could not be opened, since " + o.refusal.Error()
	} else if status, err = g.gradeCopy(ctx, o.contents, &run, progress); err != nil {
		return run, record{}, err
	}
	run.Submission, run.Implementation = s.Name, g.assignment.Plan.Implementation.String()
	r := recordOf(run, status)
	r.Fingerprint, r.Terms, r.Questions = o.fingerprint, g.fingerprint, g.questions
	return run, r, nil
}

func untested(reason string) string {
	return "No case was run, and the grade is 0: " + oneLine(reason) + "."
}

func oneLine(text string) string { return strings.ReplaceAll(escape.AsInGo(text), "\n", " ") }

func (g *grader) gradeCopy(ctx context.Context, contents *submission.Contents, run *result.Run, progress func(result.Result)) (Status, error) {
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
	plan, status := g.assignment.Plan, NotBuilt
	plan.Progress = progress
	harness.WhileAwake(func(d time.Duration) { plan.Spent += d }, func() { plan.Implementation, err = g.build(ctx, w, run) })
	if err == nil && plan.Implementation != nil {
		status, err = g.test(ctx, plan, run)
	}
	run.Duration, run.Notes = time.Since(start), append(run.Notes, firstFew(leftOut)...)
	if err == nil && report.GradeOf(*run).Score < run.Points {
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

func (g *grader) fill(w workspace, contents *submission.Contents) (leftOut []string, err error) {
	if leftOut, err = contents.CopyTo(w.copy); err != nil {
		return nil, err
	}
	if len(g.commands.build) > 0 {
		if err := submission.Outdate(w.copy, g.commands.programs()...); err != nil {
			return nil, err
		}
	}
	_, err = g.extras.CopyTo(w.copy)
	return leftOut, err
}

// build returns no implementation if the build fails, and then says why in run.
func (g *grader) build(ctx context.Context, w workspace, run *result.Run) (*judge.Implementation, error) {
	limit := min(g.assignment.BuildTimeout, cmp.Or(g.assignment.Plan.Deadline, g.assignment.BuildTimeout))
	implementation, built, err := judge.NewFromCopy(ctx, g.assignment.config(),
		judge.Copy{Dir: w.copy, Spare: w.root, Build: g.commands.build, BuildTimeout: limit})
	if err != nil || !built.Failed() {
		return implementation, err
	}
	run.Notes, run.BuildLog = []string{untested(built.Message)}, built.Seen.Stderr
	return nil, g.ownFault(built)
}

func (g *grader) test(ctx context.Context, plan harness.Plan, run *result.Run) (_ Status, err error) {
	if *run, err = harness.Run(ctx, plan); err != nil {
		return "", err
	}
	for _, r := range run.Results {
		if err := g.ownFault(r.Verdict); err != nil {
			return "", err
		}
	}
	switch {
	case run.Withheld != "":
		return "", fmt.Errorf("%w: %s", errGuessable, run.Withheld)
	case run.Problem != "":
		return OutOfTime, nil
	}
	return Graded, nil
}

// ownFault returns an error if a tool of the machine's could not be started.
func (g *grader) ownFault(v judge.Verdict) error {
	if v.Kind == judge.MissingCommand && !v.Seen.Exited && len(v.Seen.Command) > 0 && slices.Contains(g.commands.tools(), v.Seen.Command[0]) {
		return fmt.Errorf("%w: %s", errSetup, v.Message)
	}
	return nil
}
