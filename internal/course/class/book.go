package class

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/output"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/course/submission"
	"bobcat/internal/sys/atomicfile"
)

// The layout of a gradebook. Each numbered folder in replacedFolder has the same layout.
const (
	TableFile      = "grades.csv"
	PageFile       = "index.html"
	UploadFile     = "upload.csv"
	FeedbackFile   = "feedback.zip"
	reportsFolder  = "reports"
	replacedFolder = "replaced"

	recordFile  = "grade.json"
	reportFile  = "report.html"
	detailsFile = "report.json"
	handoutFile = "student.html"
	buildFile   = "build.log"
	runFile     = "run.json.gz"
)

var reportFormats = map[string]string{reportFile: "html", detailsFile: "json", "results.json": "gradescope"}

// A book is a folder of grades. Each record in it is a row, and the table and the page are made from all of them.
type book struct {
	dir    string
	output *output.Writer

	earlier  []atomicfile.File // the tables and the page as this run found them, by their names alone
	aside    string            // where this run keeps what it replaces; empty until it needs that
	replaced []string          // the names whose reports are there
}

// openBook makes the folder if it must. If private, it also closes it to other users. It leaves
// the mode of a folder that has other uses, such as /tmp, and then closes only the reports.
func openBook(dir string, w *output.Writer, private bool) (*book, error) {
	b := &book{dir: dir, output: w}
	reports := filepath.Join(dir, reportsFolder)
	if err := output.MakeFolder(reports); err != nil {
		return nil, err
	}
	for _, name := range []string{TableFile, PageFile, UploadFile} {
		if data, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			b.earlier = append(b.earlier, atomicfile.File{Path: name, Data: data})
		}
	}
	if !private {
		return b, nil
	}
	entries, err := os.ReadDir(dir)
	hasOtherUses := slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		return !slices.ContainsFunc([]string{TableFile, PageFile, UploadFile, FeedbackFile, reportsFolder, replacedFolder, ".bobcat-"},
			func(own string) bool { return strings.HasPrefix(e.Name(), own) })
	})
	if err = cmp.Or(err, os.Chmod(reports, 0o700)); err != nil || hasOtherUses {
		return b, err
	}
	return b, os.Chmod(dir, 0o700)
}

func (b *book) pathOf(name, file string) string {
	return filepath.Join(b.dir, reportsFolder, submission.Folder(name), file)
}

// records returns every row, by its name.
func (b *book) records() (map[string]record, error) {
	folders, err := os.ReadDir(filepath.Join(b.dir, reportsFolder))
	records := map[string]record{}
	for _, folder := range folders {
		// A copy of a student's folder under another name is no second row.
		if r, found := readRecord(filepath.Join(b.dir, reportsFolder, folder.Name())); found && submission.Folder(r.Name) == folder.Name() {
			records[r.Name] = r
		}
	}
	return records, err
}

func readRecord(folder string) (r record, found bool) {
	if !readJSON(filepath.Join(folder, recordFile), &r) || r.Status == "" {
		return r, false
	}
	if r.Name == "" { // the first release kept the name and the cases only in the report
		var details struct {
			Submission string
			Cases      []struct{ Name string }
		}
		readJSON(filepath.Join(folder, detailsFile), &details)
		r.Name, r.Questions = cmp.Or(details.Submission, filepath.Base(folder)), questions{}
		for _, c := range details.Cases {
			r.Questions[c.Name] = ""
		}
		if r.Grade.Withheld = !r.HasGrade(); r.Grade.Withheld { // it also gave 0 to a submission that it refused
			r.Grade.Explanation = []string{strings.Replace(strings.Join(r.Grade.Explanation, " "), "the grade is 0", "there is no grade", 1)}
		}
	}
	return r, true
}

func readJSON[T any](path string, into *T) bool {
	data, err := os.ReadFile(path)
	return err == nil && json.Unmarshal(data, into) == nil
}

// isWhole reports whether a row has all its reports.
func (b *book) isWhole(name string) bool {
	for _, file := range append(slices.Collect(maps.Keys(reportFormats)), handoutFile) {
		if _, err := os.Stat(b.pathOf(name, file)); err != nil {
			return false
		}
	}
	return true
}

// save replaces a row. It writes the record last, so that a row with a record has all its reports.
func (b *book) save(run result.Run, r record) error {
	packed, err := packRun(run)
	if err != nil {
		return err
	}
	files := []output.File{
		{Path: b.pathOf(r.Name, runFile), Data: packed},
		{Path: b.pathOf(r.Name, buildFile), Data: run.BuildLog, Absent: len(run.BuildLog) == 0},
	}
	run.Late = r.Student.Late
	for name, format := range reportFormats {
		data, err := report.Render(format, run)
		if err != nil {
			return err
		}
		files = append(files, output.File{Path: b.pathOf(r.Name, name), Data: data})
	}
	handout, err := report.Render("html", run.ForStudent())
	if err != nil {
		return err
	}
	files = append(files, output.File{Path: b.pathOf(r.Name, handoutFile), Data: handout})
	old, found := readRecord(b.pathOf(r.Name, ""))
	isRepeat := old.Fingerprint == r.Fingerprint && old.Scoring == r.Scoring && old.Status == r.Status && old.Grade.Score == r.Grade.Score && slices.Equal(old.Failed, r.Failed)
	if found && old.Status != NotGraded && (!isRepeat || b.output.InTheWay(files...) != "") {
		if err := b.setAside(r.Name); err != nil {
			return err
		}
	}
	return b.write(r, files...)
}

// write writes some files of a row, and then its record.
func (b *book) write(r record, files ...output.File) error {
	data, err := json.Marshal(r)
	if err = cmp.Or(err, output.MakeFolder(b.pathOf(r.Name, ""))); err != nil {
		return err
	}
	return b.output.Write(append(files, output.File{Path: b.pathOf(r.Name, recordFile), Data: data})...)
}

// outdate leaves a row as it is, but has every run that names it grade it again.
func (b *book) outdate(r record) error {
	r.Fingerprint = ""
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return atomicfile.Write(b.pathOf(r.Name, recordFile), data) // which loses nothing that it held
}

// setAside moves a row's files to the folder of what this run replaces.
func (b *book) setAside(name string) error {
	if err := b.keepEarlier(); err != nil {
		return err
	}
	to := filepath.Join(b.aside, reportsFolder, submission.Folder(name))
	if err := output.MakeFolder(to); err != nil {
		return err
	}
	files := []string{recordFile, handoutFile, buildFile, runFile}
	for file := range reportFormats {
		files = append(files, file)
	}
	for _, file := range files {
		if err := os.Rename(b.pathOf(name, file), filepath.Join(to, file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	_ = os.Remove(b.pathOf(name, "")) // unless the user keeps something in it
	b.replaced = append(b.replaced, name)
	return nil
}

// keepEarlier makes the folder of what this run replaces, with the table and the page as they were.
func (b *book) keepEarlier() error {
	if b.aside != "" {
		return nil
	}
	if err := output.MakeFolder(filepath.Join(b.dir, replacedFolder)); err != nil {
		return err
	}
	for n := 1; b.aside == ""; n++ {
		next := filepath.Join(b.dir, replacedFolder, fmt.Sprint(n))
		if err := os.Mkdir(next, 0o700); err == nil { // private, as the reports may be
			b.aside = next
		} else if !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	for i := range b.earlier {
		b.earlier[i].Path = filepath.Join(b.aside, b.earlier[i].Path)
	}
	return atomicfile.WriteAll(b.earlier...)
}
