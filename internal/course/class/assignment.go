package class

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/sys/words"
)

// Assignment says how every submission is graded.
type Assignment struct {
	MaxSize      int64    // of a submission, in bytes
	Add          []string // the instructor's files and folders, which go into each copy
	Build        string   // a command; it may be empty
	BuildTimeout time.Duration

	Plan    harness.Plan // its Deadline is for one submission's build and cases together
	Version string       // of Bobcat, since another may judge differently
}

// config describes each submission, apart from its Dir.
func (a Assignment) config() judge.Config { return a.Plan.Implementation.Config() }

// commands holds the words of an assignment's commands. One that was not given has none.
type commands struct {
	build, main, link, runner []string
	scripts                   [][]string // with paths in the submission as the others write them
}

func (c commands) words() []string {
	return slices.Concat(c.build, c.main, c.link, c.runner, slices.Concat(c.scripts...))
}

// programs returns what is started to test a submission, which its build may make.
func (c commands) programs() (programs []string) {
	for _, argv := range append([][]string{c.main}, c.scripts...) {
		if len(argv) > 0 && !slices.Contains(programs, argv[0]) {
			programs = append(programs, argv[0])
		}
	}
	return programs
}

var inSubmission = strings.NewReplacer("$SUBMISSION", ".", "${SUBMISSION}", ".", "$exe", "", "${exe}", "")

func (a Assignment) commands() (c commands, err error) {
	if c.build, err = words.Split(a.Build); err != nil {
		return c, fmt.Errorf("cannot read --build: %w", err)
	}
	if judge.TestsBobcat(a.config()) {
		return c, errors.New("missing --compiler or --interpreter, which says how to call a submission; only scripts with no run or reject line need neither")
	}
	for _, argv := range judge.ScriptCommands(a.config()) {
		c.scripts = append(c.scripts, strings.Split(inSubmission.Replace(strings.Join(argv, "\n")), "\n"))
	}
	// judge.New has read these.
	c.main, _ = words.Split(cmp.Or(a.config().Compiler, a.config().Interpreter))
	c.link, _ = words.Split(a.config().Link)
	c.runner, _ = words.Split(a.config().Runner)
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
	return slices.ContainsFunc(c.words(), func(word string) bool {
		top, _, hasMore := strings.Cut(path.Clean(filepath.ToSlash(word)), "/")
		return top == folder && (hasMore || !slices.Contains(c.programs(), word))
	})
}

var (
	redirection = regexp.MustCompile(`>\s*\S+`)
	shellWord   = regexp.MustCompile(`[^\s;&|<>()'"=]+`)
)

// courseFiles returns a digest of each file of the course's that the commands name, even inside a word as for "sh -c":
// any file at an absolute path, and a script on PATH. Other programs on PATH differ between the machines that share a class.
func (c commands) courseFiles() (digests []string) {
	for _, word := range slices.Compact(c.words()) {
		for _, name := range append(shellWord.FindAllString(redirection.ReplaceAllString(word, ""), -1), word) {
			file := name
			if filepath.Base(name) == name {
				file, _ = exec.LookPath(name) // most words name no program
			}
			if info, err := os.Stat(file); err != nil || !filepath.IsAbs(file) || !info.Mode().IsRegular() {
				continue
			}
			if data, err := os.ReadFile(file); err == nil && (file == name || bytes.HasPrefix(data, []byte("#!"))) {
				digests = append(digests, fmt.Sprintf("%x", sha256.Sum256(data)))
			}
		}
	}
	return digests
}

// fingerprint changes with all that can change a grade or a report, apart from the submission and the machine.
// files holds digests of the course's files.
func (a Assignment) fingerprint(files []string) (string, error) {
	config := a.config()
	// These differ between the machines that share a class.
	a.Add, a.Plan.Jobs, a.Plan.Command, config.Confinement.Hide = nil, 0, nil, nil
	a.Plan.Cases = slices.Clone(a.Plan.Cases)
	var standing []string // what each case's places decide
	for i, c := range a.Plan.Cases {
		standing = append(standing, fmt.Sprint(a.Plan.PartOf(c), a.Plan.Hides(c)))
		a.Plan.Cases[i].Path, a.Plan.Cases[i].Places = "", nil
	}
	data, err := json.Marshal(struct {
		Assignment
		Config          judge.Config
		Standing, Files []string
	}{a, config, standing, files})
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}
