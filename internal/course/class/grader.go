package class

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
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
	assignment           Assignment
	commands             commands
	extras               *submission.Contents
	intake               *submission.Intake
	fingerprint, scoring string
	questions            questions
	hidden               []string
}

func newGrader(a Assignment, say func(string)) (g *grader, err error) {
	g = &grader{assignment: a, scoring: a.scoring(), questions: questionsOf(a), hidden: hiddenNames(a.Plan)}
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
	g.intake = &submission.Intake{MaxSize: a.MaxSize, Say: say}
	if g.intake.Needs, err = g.commands.needs(g.extras); err != nil {
		return nil, err
	}
	files := []string{added}
	for _, data := range g.commands.courseFiles() {
		files = append(files, digestOf(data))
	}
	g.fingerprint, err = a.fingerprint(files)
	return g, err
}

// hasTermsOf reports whether r was graded and scored as this grader would.
func (g *grader) hasTermsOf(r record) bool { return r.Terms == g.fingerprint && r.Scoring == g.scoring }

// An opened submission has its contents, or else a refusal.
type opened struct {
	contents    *submission.Contents
	refusal     submission.Refusal
	fingerprint string // of the submission and the assignment together
}

func (g *grader) open(s submission.Submission) (o opened, err error) {
	digest := ""
	if o.contents, err = g.intake.Open(s); err == nil {
		digest, err = o.contents.Digest()
		digest = fmt.Sprintln(digest, o.contents.Notes, o.contents.Problems)
	}
	if err != nil && !errors.As(err, &o.refusal) {
		o.close()
		return opened{}, err
	}
	o.fingerprint = digestOf(fmt.Appendln(nil, g.fingerprint, digest, o.refusal))
	return o, nil
}

func (o opened) close() {
	if o.contents != nil {
		o.contents.Close()
	}
}

// isUnchanged reports whether r is of this submission as it now is, under this assignment.
func (g *grader) isUnchanged(s submission.Submission, r record) bool {
	o, err := g.open(s)
	o.close()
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
	defer o.close()
	if o.refusal != "" {
		run.Withheld = "the submission could not be opened, since " + o.refusal.Error()
	} else if status, err = g.gradeCopy(ctx, o.contents, &run, progress); err != nil {
		return run, record{}, err
	}
	run.Submission, run.Implementation = s.Name, g.assignment.Plan.Implementation.String()
	return run, g.recordOf(s, run, status, o.fingerprint), nil
}

func (g *grader) recordOf(s submission.Submission, run result.Run, status Status, fingerprint string) record {
	r := recordOf(run, status)
	r.Student, r.Fingerprint, r.Terms, r.Scoring, r.Questions, r.Hidden = s.Student, fingerprint, g.fingerprint, g.scoring, g.questions, g.hidden
	return r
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
	run.Duration, run.Notes = time.Since(start), slices.Concat(run.Notes, contents.Notes, firstFew(leftOut))
	if run.Packaging = contents.Problems; contents.Lack != "" && report.GradeOf(*run).Score == 0 {
		run.Packaging = append(run.Packaging, contents.Lack)
	}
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
	var log buildLog
	implementation, built, err := judge.NewFromCopy(ctx, g.assignment.config(),
		judge.Copy{Dir: w.copy, Spare: w.root, Build: g.commands.build, BuildTimeout: limit, Log: &log})
	if err != nil || !built.Failed() {
		return implementation, err
	}
	run.Notes, run.BuildLog = []string{untested(built.Message)}, log.text
	return nil, g.ownFault(built)
}

// A buildLog takes both of a build's streams. The judge stops a build that prints without end.
type buildLog struct {
	mutex sync.Mutex
	text  []byte
}

func (l *buildLog) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.text = append(l.text, p...)
	return len(p), nil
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
