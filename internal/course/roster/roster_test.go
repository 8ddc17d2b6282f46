package roster

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"bobcat/internal/course/submission"
)

// In these, | is the separator, ~ the decimal mark, and SCORE the cell that is filled.
const (
	canvas = `Student|ID|SIS User ID|SIS Login ID|Section|Lab 1 (70)|Lab 2 (71)|Current Score (2026)
|||||Manual Posting||
    Points Possible|||||5~00|10~00|(read only)
"Lee, Ann"|101|007|ann@example.edu|A|4~00|SCORE|80~00
"Núñez, José"|102|008|jn|A|1~50|3~00|30~00
`
	moodle = `Identifier|"Full name"|"Email address"|Status|Group|"Maximum Grade"|Grade
"Participant 101"|"Ann Lee"|ann@example.edu|"Submitted for grading - 2 hours late"|Red|10~00|SCORE
"Participant 102"|"José Núñez"|jn@example.edu|"No submission"|Red|10~00|3~00
`
)

func TestEveryWayOfSavingGivesTheSameScoresInThatWay(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	wide := func(text string) string {
		text, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace("|", "\t", "~", ".")(text))
		return text
	}
	windows := func(text string) string {
		text, _ = charmap.Windows1252.NewEncoder().String(replace("|", ";", "~", ",")(text))
		return text
	}
	plain := replace("|", ",", "~", ".")
	for name, save := range map[string]func(string) string{
		"plain": plain, "semicolons": replace("|", ";", "~", ","), "UTF-16 with tabs": wide, "Windows-1252": windows,
		"a mark and CRLF":  func(text string) string { return "\uFEFF" + replace("\n", "\r\n")(plain(text)) },
		"CR":               replace("|", ",", "~", ".", "\n", "\r"),
		"empty rows":       replace("|", ",", "~", ".", "\n", "\n\n,,,\n"),
		"capitals":         func(text string) string { return strings.ToUpper(plain(text)) },
		"a title":          func(text string) string { return "sep=,\nThe \"best\" class\n" + plain(text) },
		"a total":          func(text string) string { return plain(text) + "Total,,,,,20.00,3.00\n" },
		"no last line end": func(text string) string { return strings.TrimSuffix(plain(text), "\n") },
	} {
		for text, column := range map[string]string{canvas: "lab 2", moodle: ""} {
			r, err := parse([]byte(save(strings.Replace(text, "SCORE", "", 1))), column)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			match := r.Match([]submission.Student{{LMS: r.LMS, ID: "101"}})[0]
			got, err := r.Fill(map[int]string{match.Members[0]: "7.25"})
			if want := save(strings.Replace(text, "SCORE", "7~25", 1)); err != nil || string(got) != want || r.Maximum != 10 || len(r.Members) != 2 {
				t.Errorf("%s: got %q, %v, out of %v; want %q", name, got, err, r.Maximum, want)
			}
		}
	}
}

func TestShortRowsAndQuotedCells(t *testing.T) {
	r, err := parse([]byte("Student,ID,Note,Lab (1)\n\"a\nb\",1\nc,2,,\"1,5\"\r\n"), "")
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := r.Fill(map[int]string{0: "1.00", 1: "2.00"}); string(got) != "Student,ID,Note,Lab (1)\n\"a\nb\",1,,\"1,00\"\nc,2,,\"2,00\"\r\n" {
		t.Errorf("got %q", got)
	}
}

func TestDecimalMarkIsThatOfAnyColumnOfScores(t *testing.T) {
	for row, want := range map[string]string{"a;1;A;7,5;": "2,50", "a;1;1,2;7;": "2.50"} {
		const top = "Student;ID;Section;Lab 1 (70);Lab 2 (71)\nPoints Possible;;;10;10\n"
		r, err := parse([]byte(top+row), "Lab 2")
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := r.Fill(map[int]string{0: "2.50"}); string(got) != top+row+want {
			t.Errorf("got %q, want %s at its end", got, want)
		}
	}
}

func TestMessagesNameTheCause(t *testing.T) {
	clean := strings.NewReplacer("|", ",", "~", ".").Replace(canvas)
	for _, test := range []struct{ text, column, want string }{
		{clean, "", `--column which is for the scores: "Lab 1 (70)", "Lab 2 (71)"`},
		{clean, "Current Score", `"Current Score" is none of its columns`},
		{strings.Replace(clean, "Lab 1", "Lab 2", 1), "Lab 2", "say with --column"},
		{strings.Replace(clean, "101", "1.01E+02", 1), "Lab 2", `line 4: "1.01E+02" is no student's number`},
		{strings.Replace(clean, `Ann"`, "Ann", 1), "Lab 2", "line 4 is not CSV"},
		{strings.Replace(clean, ",A,", ",A,B,", 1), "Lab 2", "line 4: it has 9 cells"},
		{"name,mark\nann,1\n", "", `"Student" and "ID"`},
		{"PK\x03\x04", "", "save the table as CSV"},
		{"Student,ID,Lab (1)\n", "", "no student"},
	} {
		if _, err := parse([]byte(test.text), test.column); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

func TestWhoIsWho(t *testing.T) {
	type students = []submission.Student
	for name, test := range map[string]struct {
		roster   string
		students students
		want     []Match
	}{
		"the school's number, and an address": {canvas, students{{LMS: submission.Gradescope, ID: "8"}, {LMS: submission.Gradescope, ID: "102", Email: "ANN@example.edu"}},
			[]Match{{Members: []int{1}}, {Members: []int{0}}}},
		"a folder's name":     {canvas, students{{Name: "ann"}, {Name: "jose_nunez"}}, []Match{{Members: []int{0}}, {[]int{1}, true}}},
		"a namesake":          {canvas, students{{Name: "Ann Lee"}, {Name: "007"}}, []Match{{}, {Members: []int{0}}}},
		"two for one":         {canvas, students{{LMS: submission.Canvas, ID: "101"}, {LMS: submission.Canvas, ID: "101"}}, []Match{{}, {}}},
		"another LMS's":       {canvas, students{{LMS: submission.Moodle, ID: "101"}}, []Match{{}}},
		"a group, in Moodle":  {moodle, students{{LMS: submission.Moodle, Name: "Red", ID: "102"}}, []Match{{Members: []int{0, 1}}}},
		"not on it, for sure": {moodle, students{{LMS: submission.Moodle, Name: "Ann Lee", ID: "103"}}, []Match{{}}},
	} {
		r, err := parse([]byte(test.roster), map[string]string{canvas: "Lab 1 (70)"}[test.roster])
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(test.want, r.Match(test.students)); diff != "" {
			t.Errorf("%s (-want +got)\n%s", name, diff)
		}
	}
}
