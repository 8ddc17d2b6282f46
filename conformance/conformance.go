// Package conformance holds the conformance suite of the four languages, and runs it on Bobcat's
// own back ends or on another implementation.
//
// [Load] returns cases, a [Filter] chooses among them, [NewImplementation] says what to test, and
// [Run] returns a [Result] for each. The harness limits time and output, but it is no sandbox.
package conformance

import (
	"context"
	"embed"
	"io/fs"

	"bobcat/internal/casefile"
	"bobcat/internal/judge"
	"bobcat/internal/report"
)

// Case is a program with its Name, Language, Source and Input, and in Want what must come of it.
type Case = casefile.Case

// Config describes an implementation. Its fields are the flags of "bobcat test": Compiler, Runner,
// Interpreter, RejectStatus, ErrorStatus, Stage, Backend, CC, CFlags and Timeout.
// The zero Config is Bobcat's own two back ends.
type Config = judge.Config

// Implementation is something that cases can be run on.
type Implementation = judge.Implementation

// Result is how one Case went. Its Status method returns Passed, Failed or Skipped,
// and its Verdict has the Kind of failure and a Message.
type Result = report.Result

// The statuses of a Result.
const (
	Passed  = report.Passed
	Failed  = report.Failed
	Skipped = report.Skipped
)

//go:embed cases
var builtin embed.FS

// Load returns the cases in the given files and folders, or the built-in suite if there are none.
// Its error names every case that is malformed.
func Load(paths ...string) ([]Case, error) {
	if len(paths) > 0 {
		return casefile.Load(paths...)
	}
	cases, err := fs.Sub(builtin, "cases")
	if err != nil {
		return nil, err
	}
	return casefile.LoadFS(cases)
}

// NewImplementation returns the implementation that config describes. It is an error if config
// contradicts itself, or needs a C compiler that does not work.
func NewImplementation(ctx context.Context, config Config) (*Implementation, error) {
	return judge.New(ctx, config)
}
