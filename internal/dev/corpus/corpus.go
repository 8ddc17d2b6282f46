// Package corpus gives tests their programs: the suite's, generated ones, and real ones with a slip.
package corpus

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/conformance"
	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/gen"
	"bobcat/syntax"
)

// Valid returns the valid cases of the built-in suite.
func Valid(tb testing.TB) []conformance.Case {
	tb.Helper()
	all, err := conformance.Load()
	if err != nil {
		tb.Fatal(err)
	}
	return slices.DeleteFunc(all, func(c conformance.Case) bool { return !c.Valid() })
}

// Generated returns, for each language, the programs that "bobcat fuzz" runs for so many seeds from the first on.
func Generated(tb testing.TB, first, count uint64) (cases []conformance.Case) {
	tb.Helper()
	for seed := first; seed < first+count; seed++ {
		for _, language := range syntax.Languages() {
			c, err := fuzz.Generate(tb.Context(), language, seed, gen.Options{})
			if err != nil {
				tb.Fatal(err)
			}
			c.Name = fmt.Sprintf("%s/seed/%d", language, seed)
			cases = append(cases, c)
		}
	}
	return cases
}

// Real returns the examples, and the benchmarks that have a small input.
func Real(tb testing.TB) []conformance.Case {
	tb.Helper()
	module, err := exec.CommandContext(tb.Context(), "go", "env", "GOMOD").Output()
	if err != nil {
		tb.Fatal(err)
	}
	root := os.DirFS(filepath.Dir(strings.TrimSpace(string(module))))
	benchmarks := programsIn(tb, root, "internal/dev/bench/programs/*/*", ".small")
	hasNoInput := func(c conformance.Case) bool { return c.Input == nil }
	return append(programsIn(tb, root, "examples/*", ".in"), slices.DeleteFunc(benchmarks, hasNoInput)...)
}

// Archive returns the programs in a txtar archive. NAME.in is the input of the program NAME.
func Archive(tb testing.TB, path string) []conformance.Case {
	tb.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	files := fstest.MapFS{}
	for _, file := range archive.Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	return programsIn(tb, files, "*", ".in")
}

func programsIn(tb testing.TB, files fs.FS, pattern, inputExtension string) (cases []conformance.Case) {
	tb.Helper()
	names, _ := fs.Glob(files, pattern)
	for _, name := range names {
		if language, ok := syntax.LanguageOf(name); ok {
			source, err := fs.ReadFile(files, name)
			if err != nil {
				tb.Fatal(err)
			}
			input, _ := fs.ReadFile(files, strings.TrimSuffix(name, language.Extension())+inputExtension) // most have none
			cases = append(cases, conformance.Case{Name: filepath.Base(name), Language: language, Source: source, Input: input})
		}
	}
	if len(cases) == 0 {
		tb.Fatalf("no program matches %s", pattern)
	}
	return cases
}
