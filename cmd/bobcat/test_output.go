package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"

	"bobcat/internal/atomicfile"
	"bobcat/internal/report"
)

// reportsFlag is the values of --report.
type reportsFlag []reportFile

type reportFile struct{ format, path string }

func (f *reportsFlag) Type() string   { return "KIND=FILE" }
func (f *reportsFlag) String() string { return "" }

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

// writeFiles writes the reports that can be written again later: not those that go to a stream.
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

// testConsole shows results as they come, above a progress bar if there is a terminal.
type testConsole struct {
	text report.Console
	out  *os.File
	bar  *progressbar.ProgressBar
	err  error // of the first write that failed
}

func (t *testCommand) newConsole(cases int) *testConsole {
	out := t.app.stdout
	if slices.ContainsFunc(t.reports, reportFile.isStdout) {
		out = t.app.stderr
	}
	bar := progressbar.NewOptions(cases,
		progressbar.OptionSetWriter(t.app.stderr),
		progressbar.OptionSetVisibility(isTerminal(t.app.stderr) && os.Getenv("TERM") != "dumb"),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowCount(),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
	text := report.Console{Colored: t.app.useColor(out), Verbose: t.verbose, Details: int(min(t.details, math.MaxInt))}
	return &testConsole{text: text, out: out, bar: bar}
}

// show ignores the bar's errors: it is only a comfort.
func (c *testConsole) show(run report.Run, r report.Result) {
	if text := c.text.Result(run, r); text != "" {
		_ = c.bar.Clear()
		c.print(text)
	}
	_ = c.bar.Add(1)
}

func (c *testConsole) finish(run report.Run, graded bool) error {
	c.print(c.text.Summary(run, graded))
	return c.err
}

func (c *testConsole) print(text string) {
	if _, err := io.WriteString(c.out, text); err != nil {
		c.err = cmp.Or(c.err, fmt.Errorf("cannot write the results: %w", withoutPath(err)))
	}
}
