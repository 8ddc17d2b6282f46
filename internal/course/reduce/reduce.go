// Package reduce shrinks a program and its input for as long as they keep some property.
//
// It edits the text at the ranges of the syntax tree's nodes, and knows little of types or scopes:
// our front end and reference interpreter weed out the bad edits before the caller's test, which may be slow, sees any.
package reduce

import (
	"bytes"
	"cmp"
	"context"
	"regexp"
	"slices"
	"time"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/syntax"
)

// referenceTime is how long a candidate may run on the reference interpreter. Many edits make a loop endless.
const referenceTime = 150 * time.Millisecond

// Test reports whether a candidate still has the property.
type Test func(casefile.Case) bool

// A pass lists edits of one kind.
type pass func(*program) []edit

// passes go from those that remove the most for each test to those that only tidy.
var passes = []pass{
	(*program).deletions, (*program).hoists, (*program).inlinings, (*program).constants, (*program).shortenings,
	(*program).tidyings,
}

// Reduce returns the smallest case that it reaches from c, which test must hold for, before ctx is done.
//
// Every candidate that test sees is smaller than the best so far, has the same errors as c, if any, and otherwise ends on the
// reference interpreter, whose result is its Want. It ends in a run-time error only if the best so far does. None is seen twice.
func Reduce(ctx context.Context, c casefile.Case, test Test) casefile.Case {
	return Screened(ctx, c, func(casefile.Case) bool { return true }, test)
}

// Screened is Reduce for a caller that can tell an endless program sooner than the reference interpreter's time limit does.
// ends sees each candidate first, without its Want.
func Screened(ctx context.Context, c casefile.Case, ends, test Test) casefile.Case {
	r := &reducer{best: parse(c), ends: ends, test: test, seen: map[[2]string]bool{}}
	r.errors = r.best.errors()
	for progress := true; progress; {
		progress = false
		for _, p := range passes {
			progress = r.exhaust(ctx, p) || progress
		}
	}
	return r.best.Case
}

type reducer struct {
	best   *program
	errors []string
	ends   Test
	test   Test
	seen   map[[2]string]bool // by source and input
}

// exhaust tries a pass's edits, the largest first, and starts over after each that works.
// One that was turned down is not tried again on the smaller program, where it would most likely fail too.
func (r *reducer) exhaust(ctx context.Context, p pass) (progress bool) {
	refused := map[string]bool{}
	for r.step(ctx, p, refused) {
		progress = true
	}
	return progress
}

func (r *reducer) step(ctx context.Context, p pass, refused map[string]bool) bool {
	edits := p(r.best)
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(b.saving(), a.saving()) })
	for _, e := range edits {
		if ctx.Err() != nil {
			return false
		}
		key := r.best.describe(e)
		if refused[key] {
			continue
		}
		candidate := parse(r.best.apply(e))
		if !candidate.smallerThan(r.best) || !slices.Equal(candidate.errors(), r.errors) {
			continue // perhaps only for now: a declaration can go once its uses have
		}
		if r.keeps(ctx, candidate) {
			r.best = candidate
			return true
		}
		refused[key] = true
	}
	return false
}

func (r *reducer) keeps(ctx context.Context, candidate *program) bool {
	key := [2]string{string(candidate.Source), string(candidate.Input)}
	if r.seen[key] {
		return false
	}
	if r.seen[key] = true; !r.ends(candidate.Case) {
		return false
	}
	want, err := judge.Record(ctx, candidate.Case, referenceTime)
	if err != nil || want.Ending == casefile.Fails && !r.mayFail(want) {
		return false
	}
	candidate.Want = want
	return r.test(candidate.Case)
}

// mayFail rules out a new run-time error, and running out of stack or memory, which has no line.
func (r *reducer) mayFail(want casefile.Expectation) bool {
	return r.best.Want.Ending == casefile.Fails && want.Line > 0
}

// program is a case with its syntax tree.
type program struct {
	casefile.Case
	tree *syntax.File
}

func parse(c casefile.Case) *program {
	return &program{c, syntax.Parse(c.File(), c.Source, c.Language)}
}

// particulars are what changes in a message as a program shrinks: quotations and numbers.
var particulars = regexp.MustCompile("`[^`]*`|[0-9]+")

// errors returns the gist of each.
func (p *program) errors() (gists []string) {
	_, diagnostics := checker.Check(p.tree)
	for _, d := range diagnostics {
		if d.Severity == syntax.SeverityError {
			gists = append(gists, string(d.Code)+particulars.ReplaceAllString(d.Message, ""))
		}
	}
	return gists
}

func (p *program) smallerThan(other *program) bool {
	return cmp.Or(cmp.Compare(len(p.Source), len(other.Source)), cmp.Compare(len(p.Input), len(other.Input)),
		cmp.Compare(bytes.Count(p.Source, []byte("\r")), bytes.Count(other.Source, []byte("\r")))) < 0
}

func (p *program) inputLines() [][]byte { return slices.Collect(bytes.Lines(p.Input)) }
