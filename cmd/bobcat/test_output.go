package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/report"
	"bobcat/internal/sys/atomicfile"
)

// reportsFlag is the values of --report.
type reportsFlag []reportFile

type reportFile struct{ format, path string }

func (f *reportsFlag) Type() string   { return "KIND=FILE" }
func (f *reportsFlag) String() string { return "" }
func (f *reportsFlag) repeatable()    {}

func (f *reportsFlag) Set(text string) error {
	format, path, _ := strings.Cut(text, "=")
	switch {
	case path == "":
		return errors.New("expected KIND=FILE")
	case !slices.Contains(report.Formats(), format):
		return notOneOf(report.Formats())
	case slices.ContainsFunc(*f, func(other reportFile) bool { return filepath.Clean(other.path) == filepath.Clean(path) }):
		return errors.New("another report goes to the same file")
	}
	*f = append(*f, reportFile{format, path})
	return nil
}

func (f reportFile) isStdout() bool { return f.path == "-" }

func (f reportsFlag) paths() (paths []string) {
	for _, file := range f {
		if !file.isStdout() {
			paths = append(paths, file.path)
		}
	}
	return paths
}

// writeFiles writes only the reports that go to files. One that goes to a stream could not be replaced later.
func (f reportsFlag) writeFiles(run report.Run) error {
	files := slices.DeleteFunc(slices.Clone(f), func(f reportFile) bool { return f.isStdout() || atomicfile.IsStream(f.path) })
	return files.write(run, io.Discard)
}

// write tries every report, even after one has failed.
func (f reportsFlag) write(run report.Run, stdout io.Writer) (err error) {
	for _, file := range f {
		err = errors.Join(err, file.write(run, stdout))
	}
	return err
}

func (f reportFile) write(run report.Run, stdout io.Writer) error {
	data, err := report.Render(f.format, run)
	if err != nil {
		return err
	}
	if f.isStdout() {
		_, err = stdout.Write(data)
		return err
	}
	if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
		return fmt.Errorf("cannot write %q: %w", f.path, withoutPath(err))
	}
	return atomicfile.Write(f.path, data)
}

// newConsole prints to standard output, or to standard error if a report goes to standard output.
func (t *testCommand) newConsole(cases int) *console {
	out := t.app.stdout
	if slices.ContainsFunc(t.reports, reportFile.isStdout) {
		out = t.app.stderr
	}
	return t.app.newConsole(out, cases, report.Console{Verbose: t.verbose, Details: int(min(t.details, math.MaxInt)), ByCause: t.byCause})
}
