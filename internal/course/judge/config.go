// Package judge runs one case on an implementation, ours or another, and says how it went.
package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"bobcat/internal/lang/diag"
)

// DefaultTimeout is a case's time limit if Config gives none.
const DefaultTimeout = 10 * time.Second

// Config describes an implementation, as the flags of "bobcat test" do. The zero Config is
// Bobcat's own two back ends.
type Config struct {
	// Templates of another implementation's commands, in which {src}, {exe} and {dir} are replaced.
	Compiler, Runner, Interpreter string
	// The statuses by which it rejects a program and reports a run-time error. If empty, all but 0.
	RejectStatus, ErrorStatus []int
	// Stage is "lex", "parse" or "check" for a compiler that goes no further.
	Stage string

	// Backend is "c" or "interp" for only one of our own back ends.
	Backend    string
	CC, CFlags string

	Timeout time.Duration
}

var stages = map[string]diag.Stage{"lex": diag.Lex, "parse": diag.Parse, "check": diag.Check}

// New returns the implementation that config describes. It is an error if config contradicts
// itself, or needs a C compiler that does not work.
func New(ctx context.Context, config Config) (*Implementation, error) {
	if err := config.check(); err != nil {
		return nil, err
	}
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	if config.isForeign() {
		return newForeign(config)
	}
	return newOwn(ctx, config)
}

func (c Config) isForeign() bool { return c.Compiler != "" || c.Interpreter != "" }

func (c Config) check() error {
	statuses := slices.Concat(c.RejectStatus, c.ErrorStatus)
	_, knownStage := stages[c.Stage]
	switch {
	case c.Compiler != "" && c.Interpreter != "":
		return errors.New("give --compiler or --interpreter, not both")
	case c.Runner != "" && c.Compiler == "":
		return errors.New("--runner runs what --compiler makes, so it needs --compiler")
	case c.isForeign() && c.Backend+c.CC+c.CFlags != "":
		return errors.New("--backend, --cc and --cflags are for Bobcat's own back ends, not for --compiler or --interpreter")
	case !c.isForeign() && (c.Stage != "" || len(statuses) > 0):
		return errors.New("--stage, --reject-status and --error-status need --compiler or --interpreter")
	case c.Stage != "" && !knownStage:
		return fmt.Errorf("unknown stage %q: expected lex, parse or check", c.Stage)
	case !slices.Contains([]string{"", "c", "interp"}, c.Backend):
		return fmt.Errorf("unknown back end %q: expected c or interp", c.Backend)
	case slices.ContainsFunc(statuses, func(status int) bool { return status < 1 || status > 255 }):
		return errors.New("--reject-status and --error-status take statuses from 1 to 255")
	case c.Timeout < 0:
		return errors.New("--timeout cannot be negative")
	}
	return nil
}
