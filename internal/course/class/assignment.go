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
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/submission"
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

// needs returns what the commands look for in a submission. added is what the course puts there.
func (c commands) needs(added *submission.Contents) (submission.Needs, error) {
	var scripts []string
	for _, data := range c.courseFiles() {
		if len(data) < 1<<20 && bytes.IndexByte(data, 0) < 0 {
			scripts = append(scripts, string(data))
		}
	}
	var built []string
	if len(c.build) > 0 {
		built = c.programs()
	}
	all := slices.Concat(c.build, c.main, c.link, c.runner)
	for _, argv := range c.scripts { // whose other words name the case's own files
		all = append(all, slices.DeleteFunc(slices.Clone(argv), func(word string) bool { return !strings.HasPrefix(word, "./") })...)
	}
	return submission.NeedsOf(all, scripts, added, built...)
}

var (
	redirection = regexp.MustCompile(`>\s*\S+`)
	shellWord   = regexp.MustCompile(`[^\s;&|<>()'"=]+`)
)

// courseFiles returns what each file of the course's holds that the commands name, even inside a word as for "sh -c":
// any file at an absolute path, and a script on PATH. Other programs on PATH differ between the machines that share a class.
func (c commands) courseFiles() (files [][]byte) {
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
				files = append(files, data)
			}
		}
	}
	return files
}

// fingerprint changes with all that can change a verdict or a report, apart from the submission, the machine
// and the scoring. files holds digests of the course's files.
func (a Assignment) fingerprint(files []string) (string, error) {
	config, hidden := a.config(), hiddenNames(a.Plan)
	// These differ between the machines that share a class.
	a.Add, a.Plan.Jobs, a.Plan.Command, a.Plan.BareCommand, config.Confinement.Hide = nil, 0, nil, nil, nil
	a.Plan.Points, a.Plan.Graded, a.Plan.Weights = 0, false, nil
	a.Plan.Cases = slices.Clone(a.Plan.Cases)
	for i := range a.Plan.Cases {
		a.Plan.Cases[i].Path, a.Plan.Cases[i].Places = "", nil
	}
	data, err := json.Marshal(struct {
		Assignment
		Config        judge.Config
		Hidden, Files []string
	}{a, config, hidden, files})
	return digestOf(data), err
}

// scoring changes with what the cases are worth.
func (a Assignment) scoring() string {
	terms := fmt.Appendln(nil, a.Plan.Points, a.Plan.Graded)
	for _, w := range a.Plan.Weights {
		terms = fmt.Appendf(terms, "%q %v\n", w.Pattern, w.Shares)
	}
	for _, c := range a.Plan.Cases {
		terms = fmt.Appendln(terms, a.Plan.PartOf(c))
	}
	return digestOf(terms)
}

func hiddenNames(plan harness.Plan) (names []string) {
	for _, c := range plan.Cases {
		if plan.Hides(c) {
			names = append(names, c.Name)
		}
	}
	slices.Sort(names)
	return names
}

func digestOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
