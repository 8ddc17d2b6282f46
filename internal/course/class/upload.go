package class

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"bobcat/internal/course/report"
	"bobcat/internal/course/roster"
	"bobcat/internal/course/submission"
)

// A rollCall is a gradebook's rows held against the roster.
type rollCall struct {
	scores map[int]string // by the index of a member

	Absent, Unlisted, ByName, Excused []string // names
	fromCanvas                        bool     // whether any row is
}

// callRoll gives each row what the roster knows of its student. With no roster it does nothing.
func (c *Class) callRoll(rows []row) (call rollCall) {
	if c.roster == nil {
		return call
	}
	var students []submission.Student
	for _, r := range rows {
		r.Student.Name = cmp.Or(r.Student.Name, r.Name)
		students, call.fromCanvas = append(students, r.Student), call.fromCanvas || r.Student.LMS == submission.Canvas
	}
	call.scores = map[int]string{}
	present := map[int]bool{}
	for i, match := range c.roster.Match(students) {
		r := &rows[i]
		if match.Members == nil {
			call.Unlisted = append(call.Unlisted, r.Name)
		} else if match.ByName {
			call.ByName = append(call.ByName, r.Name)
		}
		for _, at := range match.Members {
			m := c.roster.Members[at]
			present[at], r.Student.Late = true, r.Student.Late || m.Late
			if len(match.Members) == 1 && m.Name != "" && utf8.ValidString(m.Name) {
				r.Student.Name = oneLine(m.Name)
			}
			r.Student.ID = cmp.Or(r.Student.ID, m.ID)
			if m.Excused {
				call.Excused = append(call.Excused, nameOf(m))
			} else if r.HasGrade() {
				call.scores[at] = c.forUpload(r.Grade).Rounded()
			}
		}
	}
	for at, m := range c.roster.Members {
		if !present[at] {
			call.Absent = append(call.Absent, nameOf(m))
		}
	}
	return call
}

func nameOf(m roster.Member) string { return strings.TrimSpace(oneLine(m.Name) + " (" + m.ID + ")") }

// forUpload scales a grade to the LMS's maximum, unless the user has said what a full grade is.
func (c *Class) forUpload(g report.Grade) report.Grade {
	if c.job.PointsGiven || c.roster.Maximum == 0 {
		return outOf(c.job.Plan.Points, g)
	}
	return outOf(c.roster.Maximum, g)
}

// outOf scales a grade. A row that this run does not name may have been graded under other points.
func outOf(points float64, g report.Grade) report.Grade {
	if g.Points == 0 || g.Points == points {
		return g
	}
	return report.Grade{Score: g.Score / g.Points * points, Points: points}
}

// A nameList is some students, and what they have in common.
type nameList struct {
	Heading string
	Names   []string
}

func (call rollCall) lists() (lists []nameList) {
	absent := "On the roster with no submission, and so left as they were"
	if call.fromCanvas {
		absent += " (Canvas gives a group's work under one member alone)"
	}
	for _, list := range []nameList{
		{"Not on the roster, or not for certain, and so not in " + UploadFile, call.Unlisted},
		{absent, call.Absent},
		{"Excused, and so left as they were", call.Excused},
		{"Found on the roster only by name", call.ByName},
	} {
		if len(list.Names) > 0 {
			lists = append(lists, list)
		}
	}
	return lists
}

func (c *Class) tellOfRoster(call rollCall) {
	for _, list := range call.lists() {
		c.job.Say(fmt.Sprintf("%s%s: %s", strings.ToLower(list.Heading[:1]), list.Heading[1:], strings.Join(list.Names, "; ")))
	}
	switch maximum, points := c.roster.Maximum, c.job.Plan.Points; {
	case maximum == 0 || maximum == points:
	case c.job.PointsGiven:
		c.job.Say(fmt.Sprintf("warning: the scores are out of %g, but %q is out of %g; without --points they are scaled to that", points, c.roster.Column, maximum))
	default:
		c.job.Say(fmt.Sprintf("%q is out of %g, so the scores in %s are scaled to that", c.roster.Column, maximum, UploadFile))
	}
}
