package judge

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
)

// Implementation is something that cases can be run on. Several goroutines may use one at once.
type Implementation struct {
	judge       func(ctx context.Context, c casefile.Case, dir string) (Verdict, error)
	description string
	warnings    []string
	config      Config
}

// Config returns what the implementation was made from.
func (i *Implementation) Config() Config { return i.config }

// String names the implementation, for a report's heading.
func (i *Implementation) String() string { return i.description }

// Warnings returns what the user should hear before the run, such as that no C compiler was found.
func (i *Implementation) Warnings() []string { return i.warnings }

// Demand returns what this implementation must do with c, which is usually c.Want. An implementation that stops
// at a stage need only accept a program that has no error up to there. Under OrLater it may also reject
// such a program, if that has an error further on. Under CompareDump, the dump is the Output of one that it must accept.
func (i *Implementation) Demand(c casefile.Case) casefile.Expectation { return i.config.demand(c) }

// Judge runs c, which needs only its Language, Source, Input and Want. An error means that there is
// no verdict: ctx is done, or the harness itself failed.
func (i *Implementation) Judge(ctx context.Context, c casefile.Case) (Verdict, error) {
	return InFolder(func(dir string) (Verdict, error) { return i.JudgeIn(ctx, c, dir) })
}

// InFolder calls judge with a fresh folder, and then removes it.
func InFolder(judge func(dir string) (Verdict, error)) (Verdict, error) {
	outer, err := os.MkdirTemp("", "bobcat-")
	if err != nil {
		return Verdict{}, err
	}
	defer func() { _ = confine.RemoveAll(outer) }() // a leftover does not change the verdict
	// The outer folder stays ours, so a command that runs as another user cannot put a link in the inner one's place.
	dir, err := filepath.Abs(filepath.Join(outer, "case"))
	if err := errors.Join(err, os.Chmod(outer, 0o711), os.Mkdir(dir, 0o777)); err != nil {
		return Verdict{}, err
	}
	return judge(dir)
}

var leftOut = Verdict{Kind: LeftOut, Message: "the program ends in a run-time error"}

func (c Config) leavesOut(one casefile.Case) bool {
	return c.SkipRuntimeErrors && one.Want.Ending == casefile.Fails
}

// JudgeIn is like Judge, but leaves its files in dir. That must be fresh, so that no
// earlier executable can be taken for this one.
func (i *Implementation) JudgeIn(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	if ctx.Err() != nil {
		return Verdict{}, context.Cause(ctx)
	}
	if i.config.leavesOut(c) {
		return leftOut, nil
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := i.judge(ctx, c, dir)
	if ctx.Err() != nil {
		return Verdict{}, context.Cause(ctx)
	}
	verdict.Seen.whole = nil
	return verdict, err
}
