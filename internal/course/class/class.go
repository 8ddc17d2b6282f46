// Package class grades submissions one after another, and keeps their grades and reports in a gradebook.
package class

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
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
type Outcome struct{ Rows, Graded int }

// Class is a Job that is ready to run.
type Class struct {
	job    Job
	grader *grader
	book   *book
	named  []submission.Submission // of all shards
	// unsettled holds the rows that the table shows in place of an outdated record.
	unsettled map[string]record
}

// Open finds every slip that it can before anything is graded.
func Open(job Job) (c *Class, err error) {
	c = &Class{job: job, unsettled: map[string]record{}}
	if why := job.Plan.Guessable(); why != "" {
		return nil, fmt.Errorf("%w: %s", errGuessable, why)
	}
	if c.named, err = job.submissions(); err != nil {
		return nil, err
	}
	if c.grader, err = newGrader(job.Assignment); err != nil {
		return nil, err
	}
	c.book, err = openBook(job.Dir, job.Output, job.config().Confinement.User != "")
	return c, err
}

// submissions passes over the gradebook and the cases. A submission that holds one of them would get it in its copy.
func (job Job) submissions() ([]submission.Submission, error) {
	var kept []string
	own := append([]string{job.Dir}, job.CaseFolders...)
	for _, path := range job.Submissions {
		held := slices.IndexFunc(own, func(folder string) bool { return fspath.Holds(path, folder) })
		switch {
		case held < 0:
			kept = append(kept, path)
		case slices.ContainsFunc(own, func(folder string) bool { return fspath.Real(folder) == fspath.Real(path) }):
			job.Say(fmt.Sprintf("passing over %s, which holds the grades or the cases", path))
		default:
			return nil, fmt.Errorf("the submission %q holds %q; keep --out and --cases outside the submissions", path, own[held])
		}
	}
	if len(kept) == 0 {
		return nil, errors.New("no submission is left")
	}
	return submission.Named(kept)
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
		c.job.Say(fmt.Sprintf("replaced the rows of %s; what they were is in %s", strings.Join(replaced, ", "), c.book.aside))
	} else if c.book.aside != "" {
		c.job.Say("the table as it was before this run is in " + c.book.aside)
	}
	if err != nil {
		return Outcome{}, errors.Join(stopped, err)
	}
	if s.earners == 0 && s.graded > 1 && c.job.Plan.Points > 0 {
		c.job.Say("no submission earned a point; read a report, in case the fault is in the flags or on this machine")
	}
	return Outcome{len(s.rows), s.graded}, stopped
}

const waiting = "The run has not reached it. Run the same command again to resume."

// resume returns the submissions that need grading: first those with no grade that stands, and then the doubtful ones.
func (c *Class) resume(ctx context.Context) (todo []submission.Submission, err error) {
	records, err := c.book.records()
	if err != nil {
		return nil, err
	}
	if err := c.checkOthers(records); err != nil {
		return nil, err
	}
	var doubtful []submission.Submission
	mine := suite.Take(c.job.Shard, c.named)
	for _, s := range c.named {
		r, found := records[s.Name]
		switch isMine := slices.Contains(mine, s); {
		case ctx.Err() != nil:
			err = context.Cause(ctx)
		case !isMine && found && r.Terms != c.grader.fingerprint:
			err = c.unsettle(r)
		case !isMine:
		case !found:
			todo, err = append(todo, s), c.book.write(ungraded(s.Name, c.job.Plan.Points, waiting))
		case c.job.Regrade:
			todo, err = append(todo, s), errors.Join(c.unsettle(r), c.book.outdate(r))
		case !c.book.isWhole(s.Name) || !c.grader.isUnchanged(s, r):
			todo, err = append(todo, s), c.unsettle(r)
		case r.Doubtful:
			doubtful = append(doubtful, s)
		}
		if err != nil {
			return nil, err
		}
	}
	if kept := len(mine) - len(todo) - len(doubtful); kept > 0 {
		c.job.Say(fmt.Sprintf("keeping %d of %d grades from an earlier run, of the same files under the same assignment", kept, len(mine)))
	}
	if len(doubtful) > 0 {
		c.job.Say(fmt.Sprintf("grading %s again, in case this machine caused a 0 or a case's running out of time or memory",
			plural.Of(len(doubtful), "unchanged submission")))
	}
	return append(todo, doubtful...), nil
}

// unsettle takes an outdated grade out of the table. Its record stays until there is a new one,
// so that a run with a mistyped flag, if it is stopped, costs no other grades.
func (c *Class) unsettle(r record) error {
	c.unsettled[r.Name] = ungraded(r.Name, c.job.Plan.Points, waiting)
	if r.Status == NotGraded {
		return nil
	}
	return c.book.keepEarlier()
}

// checkOthers looks at the rows that the job does not name, which will stand in one table with those that it does.
func (c *Class) checkOthers(records map[string]record) error {
	others := maps.Clone(records)
	for _, s := range c.named {
		delete(others, s.Name)
	}
	differently := 0
	for _, name := range slices.Sorted(maps.Keys(others)) {
		if r := others[name]; !r.Questions.resemble(c.grader.questions) {
			return fmt.Errorf("%q holds the grades of another assignment, such as %s's in %s; give this one its own --out",
				c.job.Dir, name, c.book.pathOf(name, ""))
		} else if r.HasGrade() && r.Terms != c.grader.fingerprint {
			differently++
		}
	}
	if differently > 0 {
		c.job.Say(fmt.Sprintf("the table keeps %s from other cases, flags or versions of Bobcat; name those submissions to grade them alike",
			plural.Of(differently, "grade")))
	}
	return nil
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
		switch {
		case err == nil:
			delete(c.unsettled, s.Name)
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case errors.Is(err, errSetup), errors.Is(err, errGuessable):
			return err
		default:
			r, failures = ungraded(s.Name, c.job.Plan.Points, "The grader failed: "+err.Error()), failures+1
			c.unsettled[s.Name] = r
		}
		progress.End(s.Name, r.Mark)
	}
	if failures > 0 {
		return fmt.Errorf("the grader failed on %s; the same command tries again", plural.Of(failures, "submission"))
	}
	return nil
}
