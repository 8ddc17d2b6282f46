package class

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"bobcat/internal/course/output"
	"bobcat/internal/course/submission"
)

// writeFeedback packs the pages to hand back. It leaves out any page that may show a case which is now hidden.
func (c *Class) writeFeedback(rows []row) error {
	var packed bytes.Buffer
	var leftOut []string
	archive, hidden := zip.NewWriter(&packed), hiddenNames(c.job.Plan)
	for _, r := range rows {
		if r.Status == NotGraded {
			continue
		}
		page, err := os.ReadFile(c.book.pathOf(r.Name, handoutFile))
		if err != nil || !r.hides(hidden) {
			leftOut = append(leftOut, r.Name)
			continue
		}
		name := cmp.Or(r.Student.Feedback, submission.Folder(r.Name)+".html")
		// With one date, the same pages make the same file.
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, time.January, 1, 12, 0, 0, 0, time.UTC)})
		if err == nil {
			_, err = w.Write(page)
		}
		if err != nil {
			return err
		}
	}
	if len(leftOut) > 0 {
		c.job.Say(fmt.Sprintf("%s leaves out %s, whose pages may show hidden cases or are missing; name those submissions to grade them again",
			FeedbackFile, someOf(leftOut)))
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return c.job.Output.Write(output.File{Path: filepath.Join(c.job.Dir, FeedbackFile), Data: packed.Bytes()})
}

// hides reports whether the row's page to hand back is known to show none of these cases.
func (r record) hides(cases []string) bool {
	return r.Scoring != "" && !slices.ContainsFunc(cases, func(name string) bool {
		_, wasAsked := r.Questions[name]
		_, wasHidden := slices.BinarySearch(r.Hidden, name)
		return wasAsked && !wasHidden
	})
}
