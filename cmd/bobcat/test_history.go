package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bobcat/conformance"
	"bobcat/internal/course/report"
	"bobcat/internal/sys/atomicfile"
)

// historyPath returns the file that lists, one a line, the cases that this command fails in this folder.
// It is in the user's cache, so that a run leaves nothing in the student's repository.
func (t *testCommand) historyPath() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder, err := filepath.Abs(".")
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	c := t.implementation.config
	key := sha256.Sum256(fmt.Appendf(nil, "%q", []string{folder, c.Compiler, c.Interpreter, c.Backend}))
	return filepath.Join(cache, "bobcat", "failed", fmt.Sprintf("%x", key[:16])), err
}

func (t *testCommand) readHistory() (map[string]bool, error) {
	failed := map[string]bool{}
	path, err := t.historyPath()
	if err != nil {
		return failed, err
	}
	data, err := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		failed[strings.TrimSuffix(line, "\n")] = true
	}
	return failed, err
}

// lastFailures returns those of the cases that failed when they were last run.
func (t *testCommand) lastFailures(cases []conformance.Case) ([]conformance.Case, error) {
	failed, err := t.readHistory()
	if errors.Is(err, fs.ErrNotExist) {
		t.app.say("this command has not been tested in this folder yet, so --last-failed leaves nothing out")
		return cases, nil
	}
	if err != nil {
		return nil, fmt.Errorf("--last-failed cannot tell what failed: %w", err)
	}
	cases = slices.DeleteFunc(cases, func(c conformance.Case) bool { return !failed[c.Name] })
	if len(cases) == 0 {
		t.app.say("none of these cases failed the last time; leave out --last-failed to run them all")
	}
	return cases, nil
}

// remember records the results. A case that was not run stays as it was, so repeating one failure forgets no other.
func (t *testCommand) remember(results []report.Result) error {
	failed, _ := t.readHistory() // what cannot be read is replaced
	for _, r := range results {
		if r.Status() == report.Failed {
			failed[r.Case.Name] = true
		} else if r.Verdict.Kind != report.FailFast {
			delete(failed, r.Case.Name)
		}
	}
	var text []byte
	for _, name := range slices.Sorted(maps.Keys(failed)) {
		text = fmt.Appendln(text, name)
	}
	path, err := t.historyPath()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	forgetIdle(filepath.Dir(path))
	return atomicfile.Write(path, text)
}

// forgetIdle removes the lists that no run has written for a long time, so that the cache does not only grow.
func forgetIdle(dir string) {
	const maxIdle = 90 * 24 * time.Hour
	entries, _ := os.ReadDir(dir) // a list that stays does no harm
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > maxIdle {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
