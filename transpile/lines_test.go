package transpile_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
	"bobcat/transpile"
)

func TestSourceLines(t *testing.T) {
	const source = `let
  type point = {x: int,
                y: int}
  var count := 0
  /* Draws a row. */
  function row(width: int) =
    for i := 1 to width do
      if i > count then
        print("a string that is so long that the line of C which holds it has to be broken in two, like this")
      else if i = 3 then
        count := 7
in row(5); point {x = 5, y = 6}; () end`
	want := map[string]int{
		"#include": 0, "struct point {": 2, "int32_t y;": 3, "static int32_t count": 4, "Draws a row": 0,
		"static void row": 6, "for (": 7, "if (i > count)": 8, "a string that": 9, "like this": 9,
		"else if": 10, "count = 7": 11, "    row(": 12, "int main": 0, "bc_run": 0,
	}
	output := transpile.Transpile(ctest.Check(t, "row.tig", source), transpile.Options{MapLines: true})
	lines := strings.Split(strings.TrimSuffix(string(output.C), "\n"), "\n")
	if len(lines) != len(output.SourceLines) {
		t.Fatalf("%d entries for %d lines", len(output.SourceLines), len(lines))
	}
	if end := slices.Index(lines, "        }"); output.SourceLines[end] != 8 || output.SourceLines[end+1] != 7 || output.SourceLines[end+2] != 6 {
		t.Errorf("the braces that close row come from lines %v, want 8, 7 and 6", output.SourceLines[end:end+3])
	}
	for i, line := range lines {
		for part, from := range want {
			if strings.Contains(line, part) {
				if output.SourceLines[i] != from {
					t.Errorf("%q comes from line %d, want %d", line, output.SourceLines[i], from)
				}
				delete(want, part)
			}
		}
	}
	if len(want) > 0 {
		t.Errorf("no line has %v in\n%s", want, output.C)
	}
}

func TestMappingLinesChangesNoC(t *testing.T) {
	eachExample(t, func(path, source, _ string) {
		program := ctest.Check(t, path, source)
		plain, mapped := transpile.Transpile(program, transpile.Options{}), transpile.Transpile(program, transpile.Options{MapLines: true})
		if !bytes.Equal(plain.C, mapped.C) || plain.SourceLines != nil {
			t.Errorf("%s: MapLines changes the C, or lines are mapped without it", path)
		}
	})
}
