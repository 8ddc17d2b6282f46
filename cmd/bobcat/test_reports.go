package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/output"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/atomicfile"
)

// reportFiles is the values of --report.
type reportFiles []reportFile

type reportFile struct{ format, path string }

func (f *reportFiles) add(text string) error {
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

func (f reportFiles) has(format string) bool {
	return slices.ContainsFunc(f, func(file reportFile) bool { return file.format == format })
}

// replaceable leaves out the reports that go to a stream, and so can be written only once.
func (f reportFiles) replaceable() reportFiles {
	return slices.DeleteFunc(slices.Clone(f), func(f reportFile) bool { return f.isStdout() || atomicfile.IsStream(f.path) })
}

func (f reportFiles) paths() (paths []string) {
	for _, file := range f.replaceable() {
		paths = append(paths, file.path)
	}
	return paths
}

// consoleStream returns standard output, unless a report goes there.
func (f reportFiles) consoleStream(app *app) *os.File {
	if slices.ContainsFunc(f, reportFile.isStdout) {
		return app.stderr
	}
	return app.stdout
}

// writeReports tries every report, even after one has failed.
func (t *testCommand) writeReports(files reportFiles, run result.Run) (err error) {
	// Another implementation is named after the folder in which it is tested.
	if folder, err := os.Getwd(); err == nil && t.isForeign() {
		run.Submission = escape.AsInGo(filepath.Base(folder))
	}
	for _, file := range files {
		err = errors.Join(err, t.writeReport(file, run))
	}
	return err
}

func (t *testCommand) writeReport(file reportFile, run result.Run) error {
	data, err := report.Render(file.format, run)
	if err != nil {
		return err
	}
	if file.isStdout() {
		return t.printBytes(data)
	}
	if err := output.MakeFolder(filepath.Dir(file.path)); err != nil {
		return err
	}
	return t.output.Write(output.File{Path: file.path, Data: data, Role: output.Named})
}
