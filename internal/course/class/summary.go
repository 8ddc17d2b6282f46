package class

import (
	"cmp"
	"path"
	"path/filepath"

	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/sys/atomicfile"
)

// Entry is a submission that the class's reports list.
type Entry struct {
	submission.Submission
	Problem string // why it has no grade; empty if it has one
}

// A summary adds up records as they are read, and keeps only a short row of each.
type summary struct {
	rows    []row
	causes  map[string]*commonCause
	cases   map[string]caseCount
	earners int // the submissions with some points, the only ones that tell how hard a case is
}

type row struct {
	Name, Report string // Report is a relative URL, or empty
	Mark
	topics map[string]report.Counts
}

// HasGrade is for the page too.
func (r row) HasGrade() bool { return r.Status != NotGraded }

type commonCause struct {
	key, summary string
	rows         []int
}

type caseCount struct{ failed, unjudged int }

// Summarize writes the table and the page for these entries. It returns how many of them earned any points.
func (g *Grader) Summarize(entries []Entry) (earners int, err error) {
	s := summary{causes: map[string]*commonCause{}, cases: map[string]caseCount{}}
	for _, entry := range entries {
		if entry.Problem != "" {
			grade := report.Grade{Points: g.assignment.Blank.Points, Explanation: []string{oneLine(entry.Problem)}}
			s.rows = append(s.rows, row{Name: entry.Name, Mark: Mark{Status: NotGraded, Grade: grade}})
			continue
		}
		r, err := g.load(entry.Submission)
		if err != nil {
			return 0, err
		}
		s.add(entry.Submission, r)
	}
	table, tableErr := s.table()
	page, pageErr := s.page(g.assignment)
	if err := cmp.Or(tableErr, pageErr); err != nil {
		return 0, err
	}
	return s.earners, atomicfile.WriteAll(
		atomicfile.File{Path: filepath.Join(g.dir, PageFile), Data: page},
		atomicfile.File{Path: filepath.Join(g.dir, TableFile), Data: table})
}

func (s *summary) add(of submission.Submission, r record) {
	index := len(s.rows)
	s.rows = append(s.rows, row{of.Name, path.Join(reportsFolder, of.Folder(), reportFile), r.Mark, r.Topics})
	for _, c := range r.Causes {
		common := s.causes[c.Key]
		if common == nil {
			common = &commonCause{key: c.Key, summary: c.Summary}
			s.causes[c.Key] = common
		}
		if len(common.rows) == 0 || common.rows[len(common.rows)-1] != index {
			common.rows = append(common.rows, index)
		}
	}
	if r.Grade.Score == 0 {
		return
	}
	s.earners++
	for _, name := range r.Failed {
		s.cases[name] = caseCount{s.cases[name].failed + 1, s.cases[name].unjudged}
	}
	for _, name := range r.Unjudged {
		s.cases[name] = caseCount{s.cases[name].failed, s.cases[name].unjudged + 1}
	}
}
