// Package class grades submissions one after another, and keeps their grades and reports in a gradebook.
package class

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
	"bobcat/internal/course/roster"
	"bobcat/internal/course/submission"
	"bobcat/internal/course/suite"
	"bobcat/internal/lang/plural"
	"bobcat/internal/sys/fspath"
)

// Job says what to grade, and where the grades go.
type Job struct {
	Assignment
	Submissions []string // paths
	CaseFolders []string // which are no submissions, although "*" may match them
	Shard       suite.Shard
	Regrade     bool // whether even a grade that is up to date is made again

	Roster, Column string // the LMS's table of students, and its column for the scores; either may be empty
	PointsGiven    bool   // if not, the scores to upload are scaled to the roster's maximum

	Dir    string // the gradebook
	Output *output.Writer
	Say    func(string) // is told what the user should know
}

// Progress follows the grading.
type Progress interface {
	Begin(submissions int)
	Step(name string, done, cases int)
	End(name string, mark Mark)
}

// Outcome counts the rows of a gradebook after a run.
type Outcome struct {
	Rows, Graded int
	Concerns     int      // the rows that need attention
	Files        []string // for the user to look at
}

// String returns a run's last line.
func (o Outcome) String() string {
	line := fmt.Sprintf("%d of %d graded", o.Graded, o.Rows)
	if o.Concerns > 0 {
		line += fmt.Sprintf(", %d in need of attention", o.Concerns)
	}
	last := len(o.Files) - 1
	return fmt.Sprintf("%s: see %s and %s", line, strings.Join(o.Files[:last], ", "), o.Files[last])
}

// Class is a Job that is ready to run.
type Class struct {
	job    Job
	grader *grader
	book   *book
	roster *roster.Roster          // nil if there is none
	named  []submission.Submission // of all shards
	// former holds the rows that an earlier release made of a submission under other names.
	former map[string][]string
	// unsettled holds the rows that the table shows in place of an outdated record.
	unsettled map[string]record
}

// Open finds every slip that it can before anything is graded. The caller must Close the result.
func Open(job Job) (c *Class, err error) {
	c = &Class{job: job, unsettled: map[string]record{}, former: map[string][]string{}}
	if why := job.Plan.Guessable(); why != "" {
		return nil, fmt.Errorf("%w: %s", errGuessable, why)
	}
	paths, err := job.submissions()
	if err != nil {
		return nil, err
	}
	if job.Roster != "" {
		c.roster, err = roster.Read(job.Roster, job.Column)
	} else if job.Column != "" {
		err = errors.New("--column needs --roster")
	}
	if err != nil {
		return nil, err
	}
	if c.grader, err = newGrader(job.Assignment, job.Say); err != nil {
		return nil, err
	}
	if c.named, err = c.grader.intake.Gather(paths); err == nil && len(c.named) == 0 {
		err = errNobody
	}
	if err == nil {
		c.book, err = openBook(job.Dir, job.Output, job.config().Confinement.User != "")
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close lets go of the archives that the submissions are in.
func (c *Class) Close() { c.grader.intake.Close() }

var errNobody = errors.New("no submission is left")

// submissions passes over the gradebook, the cases and the roster. A submission that holds one of the first two would get it in its copy.
func (job Job) submissions() (kept []string, err error) {
	own := append([]string{job.Dir}, job.CaseFolders...)
	for _, path := range job.Submissions {
		held := slices.IndexFunc(own, func(folder string) bool { return fspath.Holds(path, folder) })
		switch {
		case job.Roster != "" && fspath.Real(path) == fspath.Real(job.Roster):
		case held < 0:
			kept = append(kept, path)
		case slices.ContainsFunc(own, func(folder string) bool { return fspath.Real(folder) == fspath.Real(path) }):
			job.Say(fmt.Sprintf("passing over %s, which holds the grades or the cases", path))
		default:
			return nil, fmt.Errorf("the submission %q holds %q; keep --out and --cases outside the submissions", path, own[held])
		}
	}
	if len(kept) == 0 {
		return nil, errNobody
	}
	return kept, nil
}

// Grade brings this shard's rows up to date, and leaves all others as they are. The Outcome is
// zero if no table was written. It is an error if a row is left without a grade by the grader's fault.
func (c *Class) Grade(ctx context.Context, progress Progress) (Outcome, error) {
	todo, err := c.resume(ctx)
	if err != nil {
		return Outcome{}, err
	}
	if _, err := c.summarize(); err != nil { // so that even a kill leaves no outdated grade in the table
		return Outcome{}, err
	}
	stopped := c.gradeAll(ctx, todo, progress)
	s, err := c.summarize()
	if replaced := c.book.replaced; len(replaced) > 0 {
		c.job.Say(fmt.Sprintf("replaced the rows of %s; what they were is in %s", someOf(replaced), c.book.aside))
	} else if c.book.aside != "" {
		c.job.Say("the table as it was before this run is in " + c.book.aside)
	}
	if err == nil {
		err = c.writeFeedback(s.rows)
	}
	if err != nil {
		return Outcome{}, errors.Join(stopped, err)
	}
	if s.earners == 0 && s.graded > 1 && c.job.Plan.Points > 0 {
		c.job.Say("no submission earned a point; read a report, in case the fault is in the flags or on this machine")
	}
	return c.conclude(s), stopped
}

// someOf lists names, but not a whole class's.
func someOf(names []string) string {
	const some = 20
	if len(names) > some+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:some], ", "), len(names)-some)
	}
	return strings.Join(names, ", ")
}

func (c *Class) conclude(s *summary) Outcome {
	o := Outcome{Rows: len(s.rows), Graded: s.graded, Files: []string{filepath.Join(c.job.Dir, TableFile), filepath.Join(c.job.Dir, PageFile)}}
	for _, r := range s.rows {
		if len(r.Problems) > 0 {
			c.job.Say(r.Name + " needs attention. " + strings.Join(r.Problems, " "))
		}
		if r.Status != NotGraded && r.Concern() != "" {
			o.Concerns++
		}
	}
	upload := filepath.Join(c.job.Dir, UploadFile)
	if c.roster != nil {
		c.tellOfRoster(s.roll)
		o.Files = append(o.Files, upload)
	} else if _, err := os.Stat(upload); err == nil {
		c.job.Say(fmt.Sprintf("warning: %s is as an earlier run left it; give --roster to bring it up to date", upload))
	}
	return o
}

func (c *Class) gradeAll(ctx context.Context, todo []submission.Submission, progress Progress) error {
	progress.Begin(len(todo))
	failures := 0
	for _, s := range todo {
		done, cases := 0, len(c.job.Plan.Cases)
		progress.Step(s.Name, done, cases)
		run, r, err := c.grader.grade(ctx, s, func(result.Result) {
			done++
			progress.Step(s.Name, done, cases)
		})
		if err == nil {
			err = c.book.save(run, r)
		}
		if err == nil {
			err = c.retireFormer(s)
		}
		switch {
		case err == nil:
			delete(c.unsettled, s.Name)
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case errors.Is(err, errSetup), errors.Is(err, errGuessable):
			return err
		default:
			r, failures = ungraded(s, c.job.Plan.Points, "The grader failed: "+err.Error()), failures+1
			c.unsettled[s.Name] = r
		}
		progress.End(s.Name, r.Mark)
	}
	if failures > 0 {
		return fmt.Errorf("the grader failed on %s; the same command tries again", plural.Of(failures, "submission"))
	}
	return nil
}
