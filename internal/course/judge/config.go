// Package judge runs one case on an implementation, ours or another, and says how it went.
package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
)

// DefaultTimeout is a case's time limit if Config gives none.
const DefaultTimeout = 10 * time.Second

// Config describes an implementation, as the flags of "bobcat test" do. The zero Config is
// Bobcat's own two back ends.
type Config struct {
	// Templates of another implementation's commands, in which {src}, {exe}, {dir}, {stage} and,
	// after the compiler, {stdout} are replaced.
	Compiler, Link, Runner, Interpreter string
	// The statuses by which it rejects a program and reports a run-time error. If empty, all but 0.
	RejectStatus, ErrorStatus []int
	// StageStatus takes the place of RejectStatus for the errors of the stages that it names.
	StageStatus map[string][]int `json:",omitempty"`
	// RejectPattern is a regular expression for the messages by which it rejects a program, whatever its status.
	RejectPattern string `json:",omitempty"`
	// ErrorLine is a regular expression whose first group is the line that a rejection blames.
	ErrorLine string `json:",omitempty"`
	// Stage is "lex", "parse" or "check" for a compiler that goes no further.
	Stage string
	// OrLater lets it accept or reject a program whose error comes after Stage.
	OrLater bool
	// CompareDump has it print the tokens or the tree of a program that it must accept at Stage.
	CompareDump bool `json:",omitempty"`

	IgnoreStatus      bool     // the status of a program that runs does not count
	ErrorsOnStdout    bool     // where a run-time error is due, any text may follow the expected output
	IgnoreLines       []string // regular expressions for lines of output that do not count
	IgnoreSpace       bool     // compare output as "diff -w -B" does
	SkipRuntimeErrors bool     // skip the programs that end in a run-time error

	// Backend is "c" or "interp" for only one of our own back ends.
	Backend    string
	CC, CFlags string

	// Timeout limits a case's processor time and sleep together. A wait for a busy machine does not count.
	Timeout time.Duration

	// Dir is where another implementation's commands run, if not in the current folder.
	Dir string
	// Confinement says what those commands may do.
	Confinement confine.Policy

	scripts  scriptNeeds
	recorded *casefile.Case // gets the script with the sections that cmp has recorded, if it is not nil
}

// New returns the implementation that config describes. It is an error if config contradicts
// itself, or needs a C compiler that does not work.
func New(ctx context.Context, config Config) (*Implementation, error) {
	if err := config.check(); err != nil {
		return nil, err
	}
	f, err := newForeign(config.withDefaults(), nil)
	if err == nil && TestsBobcat(config) {
		f.own, err = newOwn(ctx, config.withDefaults())
	}
	if err != nil {
		return nil, err
	}
	folder := &tree{root: cmp.Or(config.Dir, ".") + string(filepath.Separator)} // which follows a link to the folder
	folder.held = folder.list()
	return f.implementation(folder), nil
}

func (c Config) withDefaults() Config {
	c.Timeout = cmp.Or(c.Timeout, DefaultTimeout)
	return c
}

func (c Config) isForeign() bool { return c.Compiler != "" || c.Interpreter != "" }

func (c Config) check() error {
	statuses := slices.Concat(c.rejectStatuses(), c.ErrorStatus)
	for _, stage := range append(slices.Sorted(maps.Keys(c.StageStatus)), cmp.Or(c.Stage, "lex")) {
		if _, known := phasesUpTo[stage]; !known {
			return fmt.Errorf("unknown stage %q: expected lex, parse or check", stage)
		}
	}
	switch {
	case c.Compiler != "" && c.Interpreter != "":
		return errors.New("give --compiler or --interpreter, not both")
	case c.Runner != "" && c.Compiler == "":
		return errors.New("--runner runs what --compiler makes, so it needs --compiler")
	case c.Link != "" && c.Compiler == "":
		return errors.New("--link links what --compiler makes, so it needs --compiler")
	case c.OrLater && c.Stage == "":
		return errors.New("--or-later needs --stage")
	case !c.isForeign() && (c.IgnoreStatus || c.ErrorsOnStdout || c.IgnoreSpace || len(c.IgnoreLines) > 0):
		return errors.New("--ignore-status, --errors-on-stdout, --ignore-line and --ignore-space need --compiler or --interpreter")
	case strings.Contains(c.Compiler+c.Interpreter, "{stdout}"):
		return errors.New("{stdout} holds what the compiler printed, so only --link and --runner can use it")
	case c.Stage == "" && strings.Contains(c.Compiler+c.Link+c.Runner+c.Interpreter, "{stage}"):
		return errors.New("a command has {stage}, so it needs --stage")
	case c.isForeign() && c.Backend+c.CC+c.CFlags != "":
		return errors.New("--backend, --cc and --cflags are for Bobcat's own back ends, not for --compiler or --interpreter")
	case !c.isForeign() && (c.Stage != "" || len(statuses) > 0):
		return errors.New("--stage, --reject-status and --error-status need --compiler or --interpreter")
	case !c.isForeign() && !c.scripts.some && (c.Confinement.Confines() || len(c.Confinement.Env) > 0):
		return errors.New("--sandbox, --user, --env and the limits need --compiler or --interpreter, or a case that is a script")
	case !c.isForeign() && c.RejectPattern+c.ErrorLine != "":
		return errors.New("--reject-pattern and --error-line need --compiler or --interpreter")
	case c.CompareDump && c.Stage != "lex" && c.Stage != "parse":
		return errors.New("--compare-dump needs --stage lex or --stage parse")
	case !slices.Contains([]string{"", "c", "interp"}, c.Backend):
		return fmt.Errorf("unknown back end %q: expected c or interp", c.Backend)
	case slices.ContainsFunc(statuses, func(status int) bool { return status < 1 || status > 255 }):
		return errors.New("--reject-status and --error-status take statuses from 1 to 255")
	case c.Timeout < 0:
		return errors.New("--timeout cannot be negative")
	}
	return nil
}
