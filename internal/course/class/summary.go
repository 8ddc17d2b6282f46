package class

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/output"
	"bobcat/internal/course/submission"
)

// A summary adds up a gradebook's records.
type summary struct {
	rows    []row
	roll    rollCall
	cases   map[string]caseCount
	graded  int
	earners int // the submissions with some points, the only ones that tell how hard a case is
}

type row struct {
	record
	Report string // a relative URL, or empty
}

// Title is the student's name, as far as it is known.
func (r row) Title() string { return cmp.Or(r.Student.Name, r.Name) }

// Concern says why a person should look at the row before its grade goes out. It is empty if there is no reason.
func (r row) Concern() string {
	reasons := slices.Clone(r.Problems)
	if r.Status == NotBuilt || !r.HasGrade() {
		reasons = append(reasons, r.Grade.Explanation[:min(1, len(r.Grade.Explanation))]...)
	} else if len(reasons) == 0 && r.Grade.Score == 0 && len(r.Causes) > 0 && strings.HasPrefix(r.Causes[0].Key, string(judge.MissingCommand)) {
		reasons = append(reasons, r.Causes[0].Summary+".")
	}
	return strings.Join(reasons, " ")
}

type caseCount struct{ failed, unjudged int }

// summarize writes the table, the page and, with a roster, the scores to upload.
func (c *Class) summarize() (*summary, error) {
	records, err := c.book.records()
	if err != nil {
		return nil, err
	}
	maps.Copy(records, c.unsettled)
	s := &summary{cases: map[string]caseCount{}}
	for _, name := range slices.Sorted(maps.Keys(records)) {
		s.add(records[name])
	}
	alphabet := collate.New(language.Und, collate.IgnoreCase)
	slices.SortStableFunc(s.rows, func(a, b row) int { return alphabet.CompareString(a.Name, b.Name) })
	s.roll = c.callRoll(s.rows)
	slices.SortStableFunc(s.rows, func(a, b row) int { return alphabet.CompareString(a.Title(), b.Title()) })

	table, tableErr := s.table()
	page, pageErr := s.page(c.job.Assignment)
	files := []output.File{{Path: filepath.Join(c.job.Dir, PageFile), Data: page}, {Path: filepath.Join(c.job.Dir, TableFile), Data: table}}
	if c.roster != nil {
		files = append(files, output.File{Path: filepath.Join(c.job.Dir, UploadFile)})
		files[2].Data, err = c.roster.Fill(s.roll.scores)
	}
	if err := cmp.Or(tableErr, pageErr, err); err != nil {
		return nil, err
	}
	return s, c.job.Output.Write(files...)
}

func (s *summary) add(r record) {
	added := row{record: r}
	if r.Status != NotGraded {
		added.Report = path.Join(reportsFolder, submission.Folder(r.Name), reportFile)
	}
	if s.rows = append(s.rows, added); r.HasGrade() {
		s.graded++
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
