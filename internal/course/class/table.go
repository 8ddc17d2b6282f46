package class

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// table returns grades.csv. A submission with no grade has an empty score, which no import takes for a zero.
func (s *summary) table() ([]byte, error) {
	lines := [][]string{{"submission", "score", "max_score", "status", "passed", "failed", "skipped", "report", "explanation", "student", "id", "late"}}
	for _, r := range s.rows {
		score, counts := "", []string{"", "", ""}
		if r.HasGrade() {
			score = r.Grade.Rounded()
			counts = []string{strconv.Itoa(r.Counts.Passed), strconv.Itoa(r.Counts.Failed), strconv.Itoa(r.Counts.Skipped)}
		}
		line := append([]string{asText(r.Name), score, r.Grade.Full(), string(r.Status)}, counts...)
		late := ""
		if r.Student.Late {
			late = "yes"
		}
		lines = append(lines, append(line, r.Report, asText(strings.Join(r.Grade.Explanation, " ")), asText(r.Title()), asText(r.Student.ID), late))
	}
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	writer.UseCRLF = true
	err := writer.WriteAll(lines)
	if bytes.ContainsFunc(out.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte("\uFEFF"), out.Bytes()...), err // without the mark, Excel reads the file in a local code page
	}
	return out.Bytes(), err
}

// formula matches where a spreadsheet would start one. In much of the world it also ends a cell at a semicolon.
var formula = regexp.MustCompile(`(^|;)([ "]*[-=+@＝＋－＠])`)

func asText(cell string) string { return formula.ReplaceAllString(cell, "$1'$2") }
