package class

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/course/submission"
	"bobcat/internal/sys/atomicfile"
)

// Status says how far a submission got. grades.csv holds these words, so they never change.
type Status string

// The statuses. All but the last come with a grade.
const (
	Graded    Status = "graded"
	OutOfTime Status = "out of time"
	NotBuilt  Status = "not built"
	Refused   Status = "refused"
	NotGraded Status = "not graded"
)

// Mark is a submission's grade in short.
type Mark struct {
	Status Status
	Grade  report.Grade
	Counts report.Counts
}

// A record is what the class's reports need to know of one submission.
type record struct {
	Fingerprint string
	Mark
	Topics           map[string]report.Counts
	Failed, Unjudged []string // names of cases
	Causes           []recordedCause
}

type recordedCause struct{ Key, Summary string }

// keptCauses is how many of a submission's largest causes count for the class.
const keptCauses = 10

func recordOf(run report.Run, status Status, fingerprint string) record {
	r := record{Fingerprint: fingerprint, Mark: Mark{status, run.Grade(), report.Count(run.Results).Counts}, Topics: map[string]report.Counts{}}
	byTopic := map[string][]report.Result{}
	for _, result := range run.Results {
		byTopic[result.Case.Topic()] = append(byTopic[result.Case.Topic()], result)
		if result.Status() == report.Skipped || result.Verdict.Kind == report.NotRun {
			r.Unjudged = append(r.Unjudged, result.Case.Name)
		} else if result.Status() == report.Failed {
			r.Failed = append(r.Failed, result.Case.Name)
		}
	}
	for topic, results := range byTopic {
		r.Topics[topic] = report.Count(results).Counts
	}
	if status == NotBuilt || status == Refused {
		r.Causes = []recordedCause{{string(status), "The submission was " + string(status)}}
	}
	for _, c := range run.Causes[:min(len(run.Causes), keptCauses)] {
		r.Causes = append(r.Causes, recordedCause{oneLine(c.Key), c.Summary})
	}
	return r
}

// The layout of the output folder.
const (
	TableFile     = "grades.csv"
	PageFile      = "index.html"
	reportsFolder = "reports"

	recordFile  = "grade.json"
	reportFile  = "report.html"
	handoutFile = "student.html"
)

var reportFormats = map[string]string{reportFile: "html", "report.json": "json", "results.json": "gradescope"}

func (g *Grader) pathOf(s submission.Submission, file string) string {
	return filepath.Join(g.dir, reportsFolder, s.Folder(), file)
}

// makeFolder also closes the output folder to the user that commands run as. It leaves the mode of a folder that
// has other uses, such as /tmp, and then closes only the reports.
func (g *Grader) makeFolder() error {
	reports := filepath.Join(g.dir, reportsFolder)
	if err := os.MkdirAll(reports, 0o777); err != nil {
		return fmt.Errorf("cannot make the output folder: %w", err)
	}
	if g.assignment.Judge.Confinement.User == "" {
		return nil
	}
	entries, err := os.ReadDir(g.dir)
	hasOtherUses := slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		return !slices.Contains([]string{TableFile, PageFile, reportsFolder}, e.Name()) && !strings.HasPrefix(e.Name(), ".bobcat-")
	})
	if err = cmp.Or(err, os.Chmod(reports, 0o700)); err != nil || hasOtherUses {
		return err
	}
	return os.Chmod(g.dir, 0o700)
}

// save writes the record last, so that a submission with a record has all its reports.
func (g *Grader) save(s submission.Submission, run report.Run, r record) error {
	var files []atomicfile.File
	for name, format := range reportFormats {
		data, err := report.Render(format, run)
		if err != nil {
			return err
		}
		files = append(files, atomicfile.File{Path: g.pathOf(s, name), Data: data})
	}
	if run.Hidden != nil {
		data, err := report.Render("html", handoutOf(run))
		if err != nil {
			return err
		}
		files = append(files, atomicfile.File{Path: g.pathOf(s, handoutFile), Data: data})
	}
	data, err := json.Marshal(r)
	if err = cmp.Or(err, os.MkdirAll(g.pathOf(s, ""), 0o777), g.Forget(s), removeIfThere(g.pathOf(s, handoutFile))); err != nil {
		return err
	}
	return atomicfile.WriteAll(append(files, atomicfile.File{Path: g.pathOf(s, recordFile), Data: data})...)
}

// handoutOf keeps the grade, but of a hidden case only its name and whether it passed.
func handoutOf(run report.Run) report.Run {
	run.Results, run.Causes = slices.Clone(run.Results), run.VisibleCauses
	for i, r := range run.Results {
		if run.Hidden != nil && run.Hidden.MatchString(r.Case.Name) {
			r.Case.Rule, r.Case.Manual, r.Case.Rulings = "", nil, nil
			r.Verdict = judge.Verdict{Kind: r.Verdict.Kind, Message: "a hidden case"}
			run.Results[i] = r
		}
	}
	return run
}

// Forget makes a submission count as not yet graded.
func (g *Grader) Forget(s submission.Submission) error { return removeIfThere(g.pathOf(s, recordFile)) }

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (g *Grader) load(s submission.Submission) (r record, err error) {
	data, err := os.ReadFile(g.pathOf(s, recordFile))
	if err != nil {
		return r, err
	}
	err = json.Unmarshal(data, &r)
	return r, err
}

// CountOthers returns how many more submissions than these have reports in the folder.
func (g *Grader) CountOthers(submissions []submission.Submission) int {
	folders, _ := os.ReadDir(filepath.Join(g.dir, reportsFolder)) // this is only for a notice
	others := len(folders)
	for _, s := range submissions {
		if _, err := os.Stat(g.pathOf(s, "")); err == nil {
			others--
		}
	}
	return others
}

// IsGraded reports whether the folder has all the reports of this submission as it now is, under this assignment.
func (g *Grader) IsGraded(s submission.Submission) bool {
	r, err := g.load(s)
	for name := range reportFormats {
		_, missing := os.Stat(g.pathOf(s, name))
		err = cmp.Or(err, missing)
	}
	if err != nil {
		return false
	}
	o, err := g.open(s)
	o.contents.Close()
	return err == nil && o.fingerprint == r.Fingerprint
}
