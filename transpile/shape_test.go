package transpile_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// TestShapes checks how constructs read in C. In testdata/shapes, each program is followed by a section
// NAME.has, whose paragraphs must each be in the C but for indentation, and may be followed
// by NAME.lacks, whose lines must not be.
func TestShapes(t *testing.T) {
	paths, err := filepath.Glob("testdata/shapes/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no shapes: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var c string
		for _, file := range archive.Files {
			text := strings.TrimSpace(string(file.Data))
			switch filepath.Ext(file.Name) {
			case ".has":
				for paragraph := range strings.SplitSeq(text, "\n\n") {
					if !strings.Contains(unindented(c), unindented(paragraph)) {
						t.Errorf("%s: want\n%s\nin\n%s", file.Name, paragraph, c)
					}
				}
			case ".lacks":
				for line := range strings.SplitSeq(text, "\n") {
					if strings.Contains(c, line) {
						t.Errorf("%s: want no %q in\n%s", file.Name, line, c)
					}
				}
			default:
				c = translate(t, file.Name, string(file.Data))
			}
		}
	}
}

func unindented(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, "\n")
}

func TestLongLinesWrap(t *testing.T) {
	name := "a_rather_long_name_for_a_number"
	source := "function f(" + name + ": int, " + name + "2: int, " + name + "3: int): int = " + name +
		"\nfunction main() = let var " + name + " := readi(0) in\n" +
		"if " + strings.Repeat(name+" > 0 & ", 9) + "true then writei(" + strings.Repeat(name+" * ", 9) + "f(1, 2, 3));\n" +
		`writes("` + strings.Repeat("many words ", 40) + `") end`
	for line := range strings.Lines(translate(t, "long.bob", source)) {
		if len(line) > 101 {
			t.Errorf("too long: %s", line)
		}
	}
}
