package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/sys/atomicfile"
	"bobcat/internal/sys/fspath"
	"bobcat/internal/sys/usercache"
)

// readFailures returns the names of the cases that an implementation fails in this folder, and the file that lists them.
func readFailures(of judge.Config) (failed map[string]bool, path string, err error) {
	failed = map[string]bool{}
	if path, err = usercache.Path("failed", fspath.Real("."), of.Compiler, of.Interpreter, of.Backend); err != nil {
		return failed, "", err
	}
	data, err := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		failed[strings.TrimSuffix(line, "\n")] = true
	}
	return failed, path, err
}

// chooseLastFailures leaves only the cases that the implementation failed when it last ran them in this folder.
func (s *Suite) chooseLastFailures(of judge.Config) error {
	failed, _, err := readFailures(of)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		s.Say("this command has not been tested in this folder yet, so --last-failed leaves nothing out")
	case err != nil:
		return fmt.Errorf("--last-failed cannot tell what failed: %w", err)
	default:
		if s.Chosen = slices.DeleteFunc(s.Chosen, func(c casefile.Case) bool { return !failed[c.Name] }); len(s.Chosen) == 0 {
			s.Say("none of these cases failed the last time; leave out --last-failed to run them all")
		}
	}
	return nil
}

// RememberFailures records results. A case that was not run stays as it was, so repeating one failure forgets no other.
func RememberFailures(of judge.Config, results []result.Result) error {
	failed, path, err := readFailures(of)
	if path == "" { // a list that merely cannot be read is replaced
		return err
	}
	for _, r := range results {
		if r.Status() == result.Failed {
			failed[r.Case.Name] = true
		} else if r.Verdict.Kind != result.FailFast {
			delete(failed, r.Case.Name)
		}
	}
	var text []byte
	for _, name := range slices.Sorted(maps.Keys(failed)) {
		text = fmt.Appendln(text, name)
	}
	return atomicfile.Write(path, text)
}
