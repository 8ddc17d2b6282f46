// Package roster reads the table of students that an LMS exports, and fills in their scores for the way back.
//
// Canvas's gradebook is written by its lib/gradebook_exporter.rb, and Moodle's grading
// worksheet is read by its mod/assign/feedback/offline/importgradeslib.php.
package roster

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"bobcat/internal/course/submission"
	"bobcat/internal/sys/fspath"
)

// Roster is Canvas's gradebook or Moodle's grading worksheet, with one column chosen for the scores.
type Roster struct {
	LMS     submission.LMS
	Column  string  // its heading
	Maximum float64 // the points that the LMS gives for it; 0 if it does not say
	Members []Member

	table        table
	column       int
	decimalComma bool
}

// Member is a student on a roster.
type Member struct {
	Name, ID string
	Late     bool // only Moodle tells
	Excused  bool // only Canvas tells

	group   string
	aliases []string // what else the student goes by: a number of the school's, a login, an address
	line    int
}

// Read reads a roster. column may be empty if there is only one for scores.
func Read(path, column string) (*Roster, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the roster %q: %w", path, fspath.Reason(err))
	}
	r, err := parse(data, column)
	if err != nil {
		return nil, fmt.Errorf("cannot use the roster %q: %w", path, err)
	}
	return r, nil
}

func isCanvas(header line) bool {
	return header.column("ID") >= 0 && header.column("Student", "LastName") >= 0
}

func isMoodle(header line) bool { return header.column("Identifier") >= 0 && len(header.cells) > 1 }

func parse(data []byte, column string) (r *Roster, err error) {
	r = &Roster{LMS: submission.Canvas}
	r.table, err = readTable(data, func(l line) bool { return isCanvas(l) || isMoodle(l) })
	switch {
	case errors.Is(err, errNoHeader) && strings.HasPrefix(string(data), "PK"):
		return nil, errors.New("it is a spreadsheet or an archive; save the table as CSV")
	case errors.Is(err, errNoHeader):
		return nil, errors.New(`no line has the columns "Student" and "ID" of Canvas's gradebook, or "Identifier" of Moodle's grading worksheet, in English`)
	case err != nil:
		return nil, err
	case isMoodle(r.table.header):
		r.LMS = submission.Moodle
	}
	if r.column, err = r.choose(column); err != nil {
		return nil, err
	}
	r.Column = r.table.header.cell(r.column)
	for _, row := range r.table.rows {
		if err := r.add(row); err != nil {
			return nil, fmt.Errorf("line %d: %w", row.number, err)
		}
	}
	if len(r.Members) == 0 {
		return nil, errors.New("it lists no student")
	}
	return r, nil
}

// assignment matches Canvas's heading for one, such as "Lab 2 (71)".
var assignment = regexp.MustCompile(`(?s)^(.*\S)\s*\(\d+\)$`)

func (r *Roster) choose(wanted string) (int, error) {
	header := r.table.header
	var forScores, fitting []int
	for i := range header.cells {
		title := assignment.FindStringSubmatch(header.cell(i))
		isReadOnly := slices.ContainsFunc(r.table.rows, func(row line) bool { return sameWords(row.cell(i), "(read only)") })
		if r.LMS == submission.Canvas && (title == nil || isReadOnly) || r.LMS == submission.Moodle && !sameWords(header.cell(i), "Grade") {
			continue
		}
		forScores = append(forScores, i)
		if wanted == "" || sameWords(header.cell(i), wanted) || title != nil && sameWords(title[1], wanted) {
			fitting = append(fitting, i)
		}
	}
	list := func(columns []int) string {
		var names []string
		for _, i := range columns {
			names = append(names, strconv.Quote(header.cell(i)))
		}
		return strings.Join(names, ", ")
	}
	switch {
	case len(fitting) == 1:
		return fitting[0], nil
	case len(fitting) > 1:
		return 0, fmt.Errorf("say with --column which is for the scores: %s", list(fitting))
	case len(forScores) > 0:
		return 0, fmt.Errorf("--column %q is none of its columns for scores: %s", wanted, list(forScores))
	case r.LMS == submission.Moodle:
		return 0, errors.New(`it has no column "Grade"`)
	}
	return 0, errors.New(`it has no column of an assignment, such as "Lab 2 (71)"; publish the assignment, and export the gradebook again`)
}

var (
	identifier = sync.OnceValue(func() *regexp.Regexp { // Moodle's is "Participant 123"
		return regexp.MustCompile(`^(?:\pL\D*)?0*(\d+)(?:[.,]0+)?$`)
	})
	lateStatus = regexp.MustCompile(`(?i)\blate\b`)
	forNumbers = regexp.MustCompile(`(?i)(\(\d+\)|score|points|grade)$`) // a heading
	withComma  = regexp.MustCompile(`^\d+,\d\d?$`)
)

func (r *Roster) add(row line) error {
	header := r.table.header
	cell := func(names ...string) string { return row.cell(header.column(names...)) }
	score, maximum := row.cell(r.column), cell("Maximum grade")
	m := Member{
		Name: strings.Trim(cell("Student", "Full name", "LastName")+", "+cell("FirstName"), ", "), ID: cell("ID"),
		Late: lateStatus.MatchString(cell("Status")), Excused: strings.EqualFold(score, "EX"), group: cell("Group"), line: row.number,
		aliases: []string{cell("SIS User ID"), cell("SIS Login ID"), cell("ID number"), cell("Email address"), cell("Username")},
	}
	if r.LMS == submission.Moodle {
		if m.ID = cell("Identifier"); !strings.ContainsAny(m.ID, "0123456789") { // an empty row, or a total
			return nil
		}
	} else if sameWords(m.Name, "Points Possible") {
		maximum = score
	}
	for i := range row.cells { // a spreadsheet saves 10,00 as 10, so the only decimals may be in another column
		r.decimalComma = r.decimalComma || withComma.MatchString(row.cell(i)) && forNumbers.MatchString(header.cell(i))
	}
	if withComma.MatchString(maximum) {
		maximum = strings.Replace(maximum, ",", ".", 1)
	}
	if points, err := strconv.ParseFloat(strings.ReplaceAll(maximum, ",", ""), 64); err == nil && points > 0 && points <= 1e9 {
		r.Maximum = points
	}
	if m.ID == "" || slices.Equal(row.cells, header.cells) { // an empty row, a total, or one of Canvas's about the columns
		return nil
	}
	number := identifier().FindStringSubmatch(m.ID)
	switch {
	case number == nil:
		return fmt.Errorf("%q is no student's number in %s; if a spreadsheet has changed it, export the table again", m.ID, r.LMS)
	case len(row.cells) > len(header.cells) && strings.Join(row.cells[len(header.cells):], "") != "":
		return fmt.Errorf("it has %d cells, and the header only %d; a cell with %q in it needs quotes", len(row.cells), len(header.cells), r.table.separator)
	}
	m.ID = number[1]
	r.Members = append(r.Members, m)
	return nil
}

// Fill returns the roster's file with these scores, by the members' indexes, and with every other byte as it was.
func (r *Roster) Fill(scores map[int]string) ([]byte, error) {
	byLine := map[int]string{}
	for i, score := range scores {
		if r.decimalComma {
			score = strings.Replace(score, ".", ",", 1)
		}
		byLine[r.Members[i].line] = score
	}
	return r.table.with(r.column, byLine)
}
