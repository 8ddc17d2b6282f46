package submission

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// lookalikes returns the students' numbers that only seem to be Canvas's, in names that a course chose itself.
// The files beside a named one count too, so that it gets the same row when it is graded alone.
func lookalikes(sources []source) map[string]bool {
	byID, seen, listed := map[string][]piece{}, map[[2]string]bool{}, map[string]bool{}
	add := func(source string, p piece) {
		if key := [2]string{filepath.Base(source), p.name}; p.student.LMS == Canvas && !seen[key] { // two downloads may have one file
			byID[p.student.ID], seen[key] = append(byID[p.student.ID], p), true
		}
	}
	for _, s := range sources {
		if !s.isOneProject() {
			continue
		}
		for _, p := range s.pieces {
			add(s.absolute, p)
		}
		if dir := filepath.Dir(s.absolute); !listed[dir] {
			listed[dir] = true
			beside, _ := os.ReadDir(dir) // they are only more evidence
			for _, file := range beside {
				if p, isCanvas := canvasPiece(item{name: file.Name(), isFolder: file.IsDir()}); isCanvas {
					add(p.name, p)
				}
			}
		}
	}
	found, allUnlikely := map[string]bool{}, true
	for id, pieces := range byID {
		found[id], allUnlikely = isImpossible(pieces), allUnlikely && isUnlikely(pieces)
	}
	for id := range found {
		found[id] = found[id] || allUnlikely
	}
	return found
}

// isOneProject reports whether a source could be a submission that is only named like Canvas's.
func (s source) isOneProject() bool {
	return slices.ContainsFunc(s.pieces, piece.isProject) && !slices.ContainsFunc(s.pieces, func(p piece) bool {
		return p.student.LMS != Canvas || p.student.Name != s.pieces[0].student.Name || p.student.ID != s.pieces[0].student.ID
	})
}

func (p piece) isProject() bool { return p.isFolder || isArchive(p.name) }

// isImpossible reports whether Canvas cannot have named one student's pieces. It gives no two names one number, as in
// ann_301_2_hw.zip and bo_301_2_hw.zip, and no two projects one attachment's number, as in cs_301_2_ann.zip and cs_301_2_bo.zip.
func isImpossible(pieces []piece) bool {
	projects := map[int64]int{}
	for _, p := range pieces {
		if p.isProject() {
			projects[p.student.Version]++
		}
		if p.student.Name != pieces[0].student.Name || projects[p.student.Version] > 1 {
			return true
		}
	}
	return false
}

var yearAndMonth = regexp.MustCompile(`_20[2-9]\d_(1[0-2]|[1-9])_`)

// isUnlikely reports whether one student's pieces have a date for their numbers, as ann_2026_10_hw.zip has, or
// look like a class's projects, as lab_2_4711_ann.zip, lab_2_4712_bo.zip and lab_2_4713_cy.zip do.
func isUnlikely(pieces []piece) bool {
	projects := map[string]bool{}
	for _, p := range pieces {
		if p.isProject() && !p.student.Late {
			projects[unnumbered(p.given)] = true
		}
	}
	return len(projects) > 2 || !slices.ContainsFunc(pieces, func(p piece) bool { return !yearAndMonth.MatchString(p.student.Feedback) })
}
