package class

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"bobcat/internal/course/submission"
	"bobcat/internal/course/suite"
	"bobcat/internal/lang/plural"
)

const waiting = "The run has not reached it. Run the same command again to resume."

// A standing says what became of a row when the run started.
type standing uint8

const (
	due      standing = iota // it needs grading
	doubtful                 // it stands, but the machine may have caused it
	kept
	rescored
	newer // it is of later work than this run was given
)

// resume returns the submissions that need grading: first those with no grade that stands, and then the doubtful ones.
func (c *Class) resume(ctx context.Context) ([]submission.Submission, error) {
	records, err := c.book.records()
	if err != nil {
		return nil, err
	}
	if err := c.checkOthers(records); err != nil {
		return nil, err
	}
	mine := map[string]bool{}
	for _, s := range suite.Take(c.job.Shard, c.named) {
		mine[s.Name] = true
	}
	by := map[standing][]submission.Submission{}
	for _, s := range c.named {
		r, found := records[s.Name]
		now := due
		switch {
		case ctx.Err() != nil:
			err = context.Cause(ctx)
		case mine[s.Name] && found:
			now, err = c.review(s, r)
		case mine[s.Name]:
			err = c.book.write(ungraded(s, c.job.Plan.Points, waiting))
		case found && !c.grader.hasTermsOf(r):
			err = c.unsettle(s, r)
		}
		if err == nil && (now == kept || now == rescored) {
			err = c.retireFormer(s)
		}
		if err != nil {
			return nil, err
		}
		if mine[s.Name] {
			by[now] = append(by[now], s)
		}
	}
	c.tellOfResuming(by, len(mine))
	return append(by[due], by[doubtful]...), nil
}

// review holds a row against its submission and the assignment.
func (c *Class) review(s submission.Submission, r record) (standing, error) {
	switch {
	case c.job.Regrade:
		return due, errors.Join(c.unsettle(s, r), c.book.outdate(r))
	case r.Status != NotGraded && r.Student.IsLaterThan(s.Student) && !c.grader.isUnchanged(s, r):
		return newer, nil
	case !c.book.isWhole(s.Name) || !c.grader.isUnchanged(s, r):
		return due, c.unsettle(s, r)
	case r.Scoring != c.grader.scoring || r.Student != s.Student:
		run, err := unpackRun(c.book.pathOf(s.Name, runFile), c.job.Plan)
		if err != nil {
			return due, c.unsettle(s, r)
		}
		return rescored, c.book.save(run, c.grader.recordOf(s, run, r.Status, r.Fingerprint))
	case r.Doubtful:
		return doubtful, nil
	}
	return kept, nil
}

func (c *Class) tellOfResuming(by map[standing][]submission.Submission, all int) {
	if n := len(by[kept]); n > 0 {
		c.job.Say(fmt.Sprintf("keeping %d of %d grades from an earlier run, of the same files under the same assignment", n, all))
	}
	if n := len(by[rescored]); n > 0 {
		c.job.Say(fmt.Sprintf("working out %d of %d grades from the verdicts of an earlier run, with no need to run the cases again", n, all))
	}
	for _, s := range by[newer] {
		c.job.Say(fmt.Sprintf("keeping the row of %s as it is, since it is of later work than this; name that work too, or give --regrade", s.Name))
	}
	if n := len(by[doubtful]); n > 0 {
		c.job.Say(fmt.Sprintf("grading %s again, in case this machine caused a 0 or a case's running out of time or memory",
			plural.Of(n, "unchanged submission")))
	}
}

// unsettle takes an outdated grade out of the table. Its record stays until there is a new one,
// so that a run with a mistyped flag, if it is stopped, costs no other grades.
func (c *Class) unsettle(s submission.Submission, r record) error {
	c.unsettled[s.Name] = ungraded(s, c.job.Plan.Points, waiting)
	if r.Status == NotGraded {
		return nil
	}
	return c.book.keepEarlier()
}

// retireFormer sets aside a submission's rows of other names, once it has its own.
func (c *Class) retireFormer(s submission.Submission) error {
	for _, name := range c.former[s.Name] {
		if err := c.book.setAside(name); err != nil {
			return err
		}
	}
	return nil
}

// checkOthers looks at the rows that the job does not name, which will stand in one table with those that it does.
func (c *Class) checkOthers(records map[string]record) error {
	others := maps.Clone(records)
	for _, s := range c.named {
		delete(others, s.Name)
	}
	for _, s := range c.named {
		for _, name := range s.Formerly {
			// This release may have made a row of that name too, of someone else's work.
			if r, found := others[name]; found && (r.Scoring == "" || !r.HasGrade()) {
				c.former[s.Name] = append(c.former[s.Name], name)
				delete(others, name)
			}
		}
	}
	differently := 0
	for _, name := range slices.Sorted(maps.Keys(others)) {
		if r := others[name]; !r.Questions.resemble(c.grader.questions) {
			return fmt.Errorf("%q holds the grades of another assignment, such as %s's in %s; give this one its own --out",
				c.job.Dir, name, c.book.pathOf(name, ""))
		} else if r.HasGrade() && !c.grader.hasTermsOf(r) {
			differently++
		}
	}
	if differently > 0 {
		c.job.Say(fmt.Sprintf("the table keeps %s from other cases, flags or versions of Bobcat; name those submissions to grade them alike",
			plural.Of(differently, "grade")))
	}
	return nil
}
