// Package submission finds the students in what an instructor was given, finds each one's project in the
// folders and archives that they handed in, and copies it out safely.
package submission

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Submission is all that one student handed in.
type Submission struct {
	Name     string // printable, on one line, and unlike any other of its class
	Student  Student
	Formerly []string // the names that its files would have as submissions of their own

	path   string  // of a folder or archive that is named after its student
	pieces []piece // otherwise, the oldest first
}

// Intake takes in one assignment's submissions.
type Intake struct {
	Needs   Needs
	MaxSize int64        // of a submission, in bytes
	Say     func(string) // is told what the user should know

	downloads []*store
}

// Close lets go of the classes' archives. Their submissions can then no longer be opened.
func (in *Intake) Close() {
	for _, s := range in.downloads {
		s.Close()
	}
}

// Gather returns the submissions at these paths, each once, in the order of their names. A path is a whole
// class from an LMS, one file or folder of such a class, or a folder or archive that is named after its student.
// Those of the last kind that would share a name get as much of their paths as tells them apart.
func (in *Intake) Gather(paths []string) ([]Submission, error) {
	g := gathering{Intake: in, seen: map[string]bool{}, indexes: map[string]gradescopeSubmissions{}}
	var faults []error
	for _, path := range paths {
		faults = append(faults, g.take(path))
	}
	all := slices.Concat(g.plain, byStudent(g.pieces))
	for _, s := range all[len(g.plain):] {
		g.choices = append(g.choices, []string{s.Name, fmt.Sprintf("%s (%s)", s.Name, s.Student.LMS), fmt.Sprintf("%s (%d)", s.Name, len(g.choices)+1)})
	}
	for i, name := range shortestApart(g.choices) {
		all[i].Name = name
	}
	slices.SortFunc(all, func(a, b Submission) int { return compareNames(a.Name, b.Name) })
	return all, errors.Join(faults...)
}

type gathering struct {
	*Intake
	seen    map[string]bool
	indexes map[string]gradescopeSubmissions // by the folder that each is in
	pieces  []piece
	plain   []Submission
	choices [][]string // of names
}

func (g *gathering) take(path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil || g.seen[absolute] {
		return err
	}
	g.seen[absolute] = true
	if _, err := os.Lstat(path); err != nil {
		return fmt.Errorf("cannot read %q: %w", path, errors.Unwrap(err))
	}
	if taken, err := g.takeFromLMS(path, absolute); taken || err != nil {
		return err
	}
	g.plain, g.choices = append(g.plain, Submission{path: path}), append(g.choices, namesFor(absolute, len(g.choices)+1))
	return nil
}

func (g *gathering) takeFromLMS(path, absolute string) (taken bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return false, nil //nolint:nilerr // a broken link costs only its own row
	}
	s := &store{maxSize: g.MaxSize}
	it := s.itemAt(absolute, info)
	if it.name == gradescopeIndex {
		return true, nil
	}
	index, err := g.indexBeside(s, absolute)
	if pieces := piecesOf(it, index); err != nil || len(pieces) > 0 {
		g.pieces = append(g.pieces, pieces...)
		return true, err
	}
	items, err := classIn(it, g.Needs)
	if err != nil {
		if s.Close(); errors.As(err, new(Refusal)) {
			g.Say(fmt.Sprintf("%q looks like a class, but cannot be read as one, since %v; unpack it, and name the folder", path, err))
		}
		return false, nil // opening it will say what is wrong
	}
	g.downloads = append(g.downloads, s)
	return true, g.takeClass(path, items)
}

// indexBeside returns Gradescope's index for a path that is one folder of its export.
func (g *gathering) indexBeside(s *store, path string) (index gradescopeSubmissions, err error) {
	file := filepath.Join(filepath.Dir(path), gradescopeIndex)
	if index, known := g.indexes[file]; known || !gradescopeName.MatchString(filepath.Base(path)) {
		return index, nil
	}
	if info, missing := os.Stat(file); missing == nil {
		index, err = readGradescopeIndex(s.itemAt(file, info), g.MaxSize)
	}
	g.indexes[file] = index
	return index, err
}

func (g *gathering) takeClass(path string, items []item) (err error) {
	var index gradescopeSubmissions
	if i := slices.IndexFunc(items, func(it item) bool { return it.name == gradescopeIndex }); i >= 0 {
		if index, err = readGradescopeIndex(items[i], g.MaxSize); err != nil {
			return fmt.Errorf("in %q: %w", path, err)
		}
		items = slices.Delete(items, i, i+1)
	}
	for _, it := range items {
		pieces := piecesOf(it, index)
		if len(pieces) == 0 && gradescopeName.MatchString(it.name) { // with no submitter, it is still someone's work
			pieces = []piece{{it, Student{LMS: Gradescope, ID: it.name}, "."}}
		} else if len(pieces) == 0 {
			g.Say(fmt.Sprintf("passing over %q in %q, since its name is no student's", it.name, path))
		}
		g.pieces = append(g.pieces, pieces...)
	}
	return nil
}

// byStudent goes by the name as well as the number. Files such as ann_2026_10_hw.zip and bo_2026_10_hw.zip
// only look like Canvas's, and must not become one student.
func byStudent(pieces []piece) (all []Submission) {
	slices.SortStableFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(a.student.Version, b.student.Version), a.modified.Compare(b.modified))
	})
	at := map[Student]int{}
	for _, p := range pieces {
		who := Student{LMS: p.student.LMS, Name: p.student.Name, ID: p.student.ID}
		if _, known := at[who]; !known {
			at[who], all = len(all), append(all, Submission{Name: strings.TrimPrefix(who.Name+"_"+who.ID, "_")})
		}
		s := &all[at[who]]
		stem, _ := archiveStem(printable(p.name))
		s.Student, s.pieces, s.Formerly = p.student, append(s.pieces, p), append(s.Formerly, stem)
	}
	return all
}

// Open lists a submission's project. The caller must Close the result.
func (in *Intake) Open(s Submission) (*Contents, error) {
	c := newContents(in.MaxSize)
	var err error
	if s.pieces != nil {
		err = c.assemble(s.pieces, in.Needs)
	} else if err = c.addWhole(s.path); err == nil {
		_, err = c.findRoot(in.Needs)
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Contents) addWhole(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return c.addTree(path, ".")
	case !info.Mode().IsRegular() || !isArchive(path):
		return refuse("it is neither a folder nor an archive such as a .zip, .tar.gz or .7z")
	}
	archive, err := c.openFile(path, info.Size())
	if err != nil {
		return err
	}
	return c.addArchive(archive, 0)
}
