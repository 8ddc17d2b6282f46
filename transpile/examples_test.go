package transpile_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"bobcat/internal/dev/ctest"
	"bobcat/syntax"
	"bobcat/transpile"
)

var update = flag.Bool("update", false, "rewrite the C beside each example")

// translate returns the C, which is unchecked if the name says so.
func translate(t *testing.T, name, source string) string {
	t.Helper()
	return string(transpile.Transpile(ctest.Check(t, name, source), transpile.Options{Unchecked: strings.Contains(name, ".unchecked.")}).C)
}

// eachExample visits each program in examples/ with its C.
func eachExample(t *testing.T, visit func(path, source, c string)) {
	t.Helper()
	paths, err := filepath.Glob("../examples/*.*")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range paths {
		if _, isProgram := syntax.LanguageOf(path); isProgram {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			visit(path, string(source), translate(t, filepath.Base(path), string(source)))
		}
	}
}

func TestExamplesHaveTheirC(t *testing.T) {
	eachExample(t, func(path, _, c string) {
		golden := strings.TrimSuffix(path, filepath.Ext(path)) + ".c"
		if *update {
			if err := os.WriteFile(golden, []byte(c), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(golden); err != nil || string(want) != c {
			t.Errorf("%v\n%s\nRead the change, then run: go test ./transpile -run ExamplesHaveTheirC -update",
				err, diff.Diff(golden, want, "now", []byte(c)))
		}
	})
}

func TestCIsAtMostTwiceAsLong(t *testing.T) {
	count := func(text string) (lines int) {
		for line := range strings.Lines(text) {
			if strings.Trim(line, " \t\n{}") != "" {
				lines++
			}
		}
		return lines
	}
	var sourceLines, cLines int
	eachExample(t, func(_, source, c string) { sourceLines, cLines = sourceLines+count(source), cLines+count(c) })
	t.Logf("%d lines of C for %d of source: %.2f", cLines, sourceLines, float64(cLines)/float64(sourceLines))
	if cLines > 2*sourceLines {
		t.Error("that is more than twice as many")
	}
}
