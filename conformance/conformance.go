// Package conformance holds the conformance suite of the five languages, and runs it on Bobcat's
// own back ends or on another implementation.
//
// [Load] returns cases, a [Filter] chooses among them, [NewImplementation] says what to test, and
// [Run] returns a [Result] for each. The harness limits time and output, and confines only if [Config] asks.
package conformance

import (
	"context"
	"embed"
	"io/fs"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/suite"
)

// Case is a program with its Name, Language, Source and Input, and in Want what must come of it.
type Case = casefile.Case

// Expectation is what a correct implementation does with a program: its Ending, its exact Output,
// its Status and, where they are stated, the Line and the Code of its error.
type Expectation = casefile.Expectation

// Ending is how a program ends.
type Ending = casefile.Ending

// The endings.
const (
	Exits    = casefile.Exits    // it runs to its end, or calls exit
	Fails    = casefile.Fails    // it stops with a run-time error
	Rejected = casefile.Rejected // it is invalid
	Scripted = casefile.Scripted // the case is a testscript, which says what must happen
)

// Filter chooses cases: its Choose method returns those that pass all of its fields, in their order. Languages, Run,
// Skip and ManualOnly are the flags of those names, and Shard and Shards are --shard. The zero Filter chooses all.
type Filter = suite.Filter

//go:embed cases
var builtin embed.FS

// Load returns the cases in the given files and folders, or the built-in suite if there are none.
// Its error names every case that is malformed.
func Load(paths ...string) ([]Case, error) {
	if len(paths) > 0 {
		return suite.Read(context.Background(), paths...)
	}
	cases, err := fs.Sub(builtin, "cases")
	if err != nil {
		return nil, err
	}
	written, err := casefile.LoadFS(cases)
	if err != nil {
		return nil, err
	}
	derived, err := deriveTiger(written, fromHobbes)
	all := slices.Concat(written, derived)
	// The order is that of the files, in which the extension sorts "a-b" before "a".
	slices.SortFunc(all, func(a, b Case) int { return strings.Compare(a.Name+".", b.Name+".") })
	return all, err
}
