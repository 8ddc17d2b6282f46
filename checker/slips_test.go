package checker_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/checker"
	"bobcat/syntax"
)

// A mark is a comment on the line of a diagnostic: its code, and the phrases that it must have, each
// in «». The text of a note is preceded by its line, as in «2: the first is here».
var (
	mark       = regexp.MustCompile(`(?:/\*|//) ([a-z-]+)((?: «[^»]*»)*)`)
	markPhrase = regexp.MustCompile(`«([^»]*)»`)
)

// TestSlips checks that each program in testdata gives exactly the diagnostics that are marked in it.
// Run it with -v to read them.
func TestSlips(t *testing.T) {
	for _, lang := range syntax.Languages() {
		archive, err := txtar.ParseFile(filepath.Join("testdata", lang.String()+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(lang.String()+"/"+file.Name, func(t *testing.T) { checkMarks(t, lang, string(file.Data)) })
		}
	}
}

func checkMarks(t *testing.T, lang syntax.Language, program string) {
	marks := map[int][]string{}
	for i, line := range strings.Split(program, "\n") {
		if m := mark.FindStringSubmatch(line); m != nil {
			marks[i+1] = m
		}
	}
	checked, list := checker.Check(syntax.Parse("prog", []byte(program), lang))
	if (checked == nil) != list.HasErrors() {
		t.Errorf("got a program: %v, but errors: %v", checked != nil, list.HasErrors())
	}
	for _, d := range list {
		line, text := d.File.Line(d.Range.Start), fullText(d)
		t.Logf("%d: %s", line, text)
		m := marks[line]
		if m == nil || m[1] != string(d.Code) {
			t.Errorf("line %d has no mark for %s", line, d.Code)
			continue
		}
		delete(marks, line)
		for _, phrase := range markPhrase.FindAllStringSubmatch(m[2], -1) {
			if !strings.Contains(text, phrase[1]) {
				t.Errorf("line %d does not say %s", line, phrase[0])
			}
		}
	}
	for line, m := range marks {
		t.Errorf("line %d did not give %s", line, m[1])
	}
}

func fullText(d syntax.Diagnostic) string {
	text := d.Message
	for _, note := range d.Notes {
		text += fmt.Sprintf("\nnote %d: %s", d.File.Line(note.Range.Start), note.Message)
	}
	if d.Help != "" {
		text += "\nhelp: " + d.Help
	}
	return text
}
