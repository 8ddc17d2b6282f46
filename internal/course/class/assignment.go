// Package class grades submissions one after another, and keeps their reports and the class's in a folder.
package class

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/sys/words"
)

// Assignment says how every submission is graded.
type Assignment struct {
	MaxSize      int64    // of a submission, in bytes
	Add          []string // the instructor's files and folders, which go into each copy
	Build        string   // a command; it may be empty
	BuildTimeout time.Duration
	Deadline     time.Duration // for one submission's build and cases together

	Judge   judge.Config // without its Dir
	Cases   []casefile.Case
	Options harness.Options // without its Progress
	Blank   report.Run      // what every run starts from: the points, the weights and so on
	Version string          // of Bobcat, since another may judge differently
}

// commands holds the words of an assignment's commands. One that was not given has none.
type commands struct{ build, main, link, runner []string }

func (a Assignment) commands() (c commands, err error) {
	if c.build, err = words.Split(a.Build); err != nil {
		return c, fmt.Errorf("cannot read --build: %w", err)
	}
	// judge.New has read these.
	c.main, _ = words.Split(cmp.Or(a.Judge.Compiler, a.Judge.Interpreter))
	c.link, _ = words.Split(a.Judge.Link)
	c.runner, _ = words.Split(a.Judge.Runner)
	for _, tool := range c.tools() {
		if _, err := exec.LookPath(tool); err != nil {
			return c, fmt.Errorf("cannot run %s: %w; for a program in each submission, write ./%s",
				tool, errors.Unwrap(err), filepath.Base(tool))
		}
	}
	return c, nil
}

// tools returns the programs that the machine must have, because they are no part of a submission.
func (c commands) tools() (tools []string) {
	for _, argv := range [][]string{c.build, c.main, c.link, c.runner} {
		if len(argv) > 0 && !strings.Contains(argv[0], "{") && (filepath.IsAbs(argv[0]) || filepath.Base(argv[0]) == argv[0]) {
			tools = append(tools, argv[0])
		}
	}
	return tools
}

// mention reports whether a path in an argument starts with this folder. The program that
// is built does not count, since a student's folder is often named after it.
func (c commands) mention(folder string) bool {
	arguments := slices.Concat(c.build, c.main, c.link, c.runner)
	return slices.ContainsFunc(arguments, func(word string) bool {
		top, _, hasMore := strings.Cut(path.Clean(filepath.ToSlash(word)), "/")
		return top == folder && (hasMore || word != c.main[0])
	})
}

// fingerprint changes with all that can change a grade or a report, apart from the submission and the machine.
func (a Assignment) fingerprint(added string) (string, error) {
	// These differ between the machines that share a class.
	a.Add, a.Options.Jobs, a.Judge.Confinement.Hide, a.Blank.Command = []string{added}, 0, nil, nil
	a.Cases = slices.Clone(a.Cases)
	for i := range a.Cases {
		a.Cases[i].Path = ""
	}
	data, err := json.Marshal(a)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}
