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

// Gather returns the submissions at these paths, each once, in the order of their names. A path is a whole
// class from an LMS, one file or folder of such a class, or a folder or archive that is named after its student.
// Those of the last kind that would share a name get as much of their paths as tells them apart.
func (in *Intake) Gather(paths []string) ([]Submission, error) {
	g := gathering{Intake: in, seen: map[string]bool{}, indexes: map[string]gradescopeSubmissions{}}
	var faults []error
	for _, path := range paths {
		faults = append(faults, g.take(path))
	}
	var pieces []piece
	notCanvas := lookalikes(g.sources)
	for _, source := range g.sources {
		if source.isOneProject() && notCanvas[source.pieces[0].student.ID] {
			g.takePlain(source.path, source.absolute)
		} else {
			for _, p := range source.pieces {
				p.source = source.absolute
				pieces = append(pieces, p)
			}
		}
	}
	all := slices.Concat(g.plain, byStudent(pieces))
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
	sources []source
	plain   []Submission
	choices [][]string // of names
}

// A source is a path that holds what an LMS has named.
type source struct {
	path, absolute string
	pieces         []piece
}

func (g *gathering) take(path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil || g.seen[absolute] || isLitter(filepath.Base(absolute)) { // which "*" may match
		return err
	}
	g.seen[absolute] = true
	if _, err := os.Lstat(path); err != nil {
		return fmt.Errorf("cannot read %q: %w", path, errors.Unwrap(err))
	}
	if taken, err := g.takeFromLMS(path, absolute); taken || err != nil {
		return err
	}
	g.takePlain(path, absolute)
	return nil
}

func (g *gathering) takePlain(path, absolute string) {
	g.plain, g.choices = append(g.plain, Submission{path: path, Formerly: []string{formerName(absolute)}}), append(g.choices, namesFor(absolute, len(g.choices)+1))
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
		g.sources = append(g.sources, source{path, absolute, pieces})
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
	pieces, err := g.piecesOfClass(path, items)
	g.sources = append(g.sources, source{path, absolute, pieces})
	return true, err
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

func (g *gathering) piecesOfClass(path string, items []item) (all []piece, err error) {
	var index gradescopeSubmissions
	if i := slices.IndexFunc(items, func(it item) bool { return it.name == gradescopeIndex }); i >= 0 {
		if index, err = readGradescopeIndex(items[i], g.MaxSize); err != nil {
			return nil, fmt.Errorf("in %q: %w", path, err)
		}
		items = slices.Delete(items, i, i+1)
	}
	for _, it := range items {
		pieces := piecesOf(it, index)
		if len(pieces) == 0 && gradescopeName.MatchString(it.name) { // with no submitter, it is still someone's work
			pieces = []piece{{item: it, student: Student{LMS: Gradescope, ID: it.name}, given: "."}}
		} else if len(pieces) == 0 {
			g.Say(fmt.Sprintf("passing over %q in %q, since its name is no student's", it.name, path))
		}
		all = append(all, pieces...)
	}
	return all, nil
}

// byStudent goes by the name as well as the number, so that a folder of ann_301_2_hw.zip and bo_301_2_hw.zip is not one student.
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
		s.Student, s.pieces, s.Formerly = p.student, append(s.pieces, p), append(s.Formerly, formerName(p.name), formerName(p.source))
		if who.LMS == Gradescope {
			s.Formerly = append(s.Formerly, gradescopeIndex)
		}
	}
	return all
}

// formerName is the name of the row that the first release made of a path. It knew no class, and no archive but a zip file.
func formerName(path string) string {
	name := printable(filepath.Base(path))
	if extension := filepath.Ext(name); strings.EqualFold(extension, ".zip") {
		return strings.TrimSuffix(name, extension)
	}
	return name
}
