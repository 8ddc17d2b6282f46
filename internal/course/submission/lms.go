package submission

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"go.yaml.in/yaml/v3"
)

// LMS is the system that a submission came through. Gradebooks hold these words, so they never change.
type LMS string

// The systems. A submission that is only named after its student has none.
const (
	Canvas     LMS = "Canvas"
	Moodle     LMS = "Moodle"
	Gradescope LMS = "Gradescope"
)

// Student is what an LMS tells of a submission's author. Gradebooks hold it, so its fields never change.
type Student struct {
	LMS             LMS
	Name, ID, Email string // printable, and on one line
	Late            bool
	Version         int64  // rises with each upload; 0 if the LMS does not tell
	Feedback        string // the name by which the LMS knows a page as this student's
}

// IsLaterThan reports whether s is known to be of a later upload. Work may cease to be late, if its student is given more time.
func (s Student) IsLaterThan(other Student) bool {
	return s.Version > other.Version && s.Version%afterDeadline > other.Version%afterDeadline
}

// A piece is one file or folder that a student handed in.
type piece struct {
	item
	student Student
	given   string // the student's own name for it; "." for a folder that the LMS made
	source  string // the path that it was found by
}

var (
	// Canvas writes NAME[_LATE]_USER_ATTACHMENT_FILE, in lib/content_zipper.rb. An anonymous student has no name.
	canvasName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^((?:([\pL\pN]*\pL[^\s.]*?)_)??((?i:late)_)?([1-9]\d*|anon_[[:alnum:]]+))_(?:([1-9]\d*)_(.+)|((?:text|link)\.html))$`)
	})
	// Moodle writes NAME_PARTICIPANT_assignsubmission_PLUGIN, in mod/assign/classes/downloader.php: as a folder, or before each file's name.
	moodleName = regexp.MustCompile(`^(.+?)_(\d+)_assignsubmission_([a-z]+)(?:_(.*))?$`)
	// Gradescope's export has such a folder for each submission, and says whose it is in gradescopeIndex.
	gradescopeName = regexp.MustCompile(`^submission_(\d+)$`)
)

const (
	gradescopeIndex = "submission_metadata.yml"
	feedbackFile    = "feedback.html"
	afterDeadline   = 1 << 62 // is added to the version of late work
)

// isFromLMS reports whether an LMS may have given a file or folder this name.
func isFromLMS(name string) bool {
	_, isCanvas := canvasPiece(item{name: name})
	return isCanvas || moodleName.MatchString(name) || gradescopeName.MatchString(name) || name == gradescopeIndex
}

// piecesOf returns an item as each of its authors' piece, or nothing if no LMS named it.
func piecesOf(it item, index gradescopeSubmissions) []piece {
	if m := moodleName.FindStringSubmatch(it.name); m != nil {
		given := cmp.Or(m[4], ".")
		if m[3] != "file" { // such as online text, which must not take the place of the files
			given = "." + m[3]
		}
		feedback := fmt.Sprintf("%s_%s_assignsubmission_file_%s", m[1], m[2], feedbackFile)
		return []piece{{item: it, student: Student{LMS: Moodle, Name: printable(m[1]), ID: m[2], Feedback: feedback}, given: given}}
	}
	if p, isCanvas := canvasPiece(it); isCanvas {
		return []piece{p}
	}
	return index.pieces(it)
}

func canvasPiece(it item) (piece, bool) {
	m := canvasName().FindStringSubmatch(it.name)
	if m == nil || m[2] == "" && !strings.HasPrefix(m[4], "anon") {
		return piece{}, false
	}
	s := Student{LMS: Canvas, Name: printable(m[2]), ID: m[4], Late: m[3] != "", Feedback: m[1] + "_" + feedbackFile}
	if m[5] != "" { // Canvas takes a file back only if its name has the numbers of the student and of an attachment
		s.Feedback = m[1] + "_" + m[5] + "_" + feedbackFile
	}
	attachment, _ := strconv.ParseInt(m[5], 10, 62) // a text entry has none
	if s.Version = attachment; s.Late {
		s.Version += afterDeadline
	}
	return piece{item: it, student: s, given: m[6] + m[7]}, true
}

// gradescopeSubmissions is gradescopeIndex, by the names of the folders. Its keys are Ruby's symbols.
type gradescopeSubmissions map[string]struct {
	Submitters []struct {
		Name  string `yaml:":name"`
		SID   string `yaml:":sid"`
		Email string `yaml:":email"`
	} `yaml:":submitters"`
	Created string `yaml:":created_at"`
}

func readGradescopeIndex(it item, maxSize int64) (index gradescopeSubmissions, err error) {
	c := newContents(maxSize)
	var text strings.Builder
	if err = it.addTo(c, gradescopeIndex); err == nil {
		err = c.entries[gradescopeIndex].writeTo(&text)
	}
	if err = cmp.Or(err, yaml.Unmarshal([]byte(text.String()), &index)); err != nil {
		return nil, fmt.Errorf("cannot read Gradescope's %s: %w", gradescopeIndex, err)
	}
	return index, nil
}

func (index gradescopeSubmissions) pieces(it item) (pieces []piece) {
	m := gradescopeName.FindStringSubmatch(it.name)
	if m == nil {
		return nil
	}
	version, _ := strconv.ParseInt(m[1], 10, 64) // which serves if there is no time
	for _, layout := range []string{"2006-01-02 15:04:05 Z07:00", time.RFC3339} {
		if created, err := time.Parse(layout, index[it.name].Created); err == nil {
			version = created.UnixMicro()
		}
	}
	for _, who := range index[it.name].Submitters {
		s := Student{LMS: Gradescope, Name: printable(who.Name), ID: printable(cmp.Or(who.SID, who.Email, m[1])), Email: printable(who.Email), Version: version}
		pieces = append(pieces, piece{item: it, student: s, given: "."})
	}
	return pieces
}
