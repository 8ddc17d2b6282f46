package class

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"

	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
	"bobcat/internal/course/submission"
)

// A summary adds up a gradebook's records.
type summary struct {
	rows    []row
	causes  map[string]*commonCause
	cases   map[string]caseCount
	graded  int
	earners int // the submissions with some points, the only ones that tell how hard a case is
}

type row struct {
	Name, Report string // Report is a relative URL, or empty
	Mark
	topics map[string]result.Counts
}

type commonCause struct {
	key, summary string
	rows         []int
}

type caseCount struct{ failed, unjudged int }

// summarize writes the table and the page.
func (c *Class) summarize() (*summary, error) {
	records, err := c.book.records()
	if err != nil {
		return nil, err
	}
	maps.Copy(records, c.unsettled)
	s := &summary{causes: map[string]*commonCause{}, cases: map[string]caseCount{}}
	for _, name := range slices.SortedFunc(maps.Keys(records), submission.CompareNames) {
		s.add(records[name])
	}
	table, tableErr := s.table()
	page, pageErr := s.page(c.job.Assignment)
	if err := cmp.Or(tableErr, pageErr); err != nil {
		return nil, err
	}
	return s, c.job.Output.Write(
		output.File{Path: filepath.Join(c.job.Dir, PageFile), Data: page},
		output.File{Path: filepath.Join(c.job.Dir, TableFile), Data: table})
}

func (s *summary) add(r record) {
	index := len(s.rows)
	s.rows = append(s.rows, row{Name: r.Name, Mark: r.Mark, topics: r.Topics})
	if r.Status != NotGraded {
		s.rows[index].Report = path.Join(reportsFolder, submission.Folder(r.Name), reportFile)
	}
	if r.HasGrade() {
		s.graded++
	}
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
