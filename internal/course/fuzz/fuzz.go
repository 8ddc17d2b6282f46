// Package fuzz compares an implementation with the reference interpreter on generated programs,
// groups the disagreements by cause, and shrinks one of each group to a small case.
package fuzz

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/syntax"
)

// Implementation is what is under test. Several goroutines use it at once.
type Implementation interface {
	Judge(context.Context, casefile.Case) (judge.Verdict, error)
	Demand(casefile.Case) casefile.Expectation
}

// Config says which programs to run, and how.
type Config struct {
	gen.Options
	Language    syntax.Language
	Seed, Count uint64        // the first seed, and how many seeds to try
	Jobs        int           // at least 1
	FailFast    bool          // whether the first failure ends the run
	ShrinkTime  time.Duration // for each program that is shrunk
	Deadline    time.Duration // for the whole run; 0 for none
	Judging     judge.Config  // by which the implementation is judged
}

// Result is how one seed's program went.
type Result struct {
	result.Result
	Seed uint64

	shrunk bool
}

const (
	// maxWaiting is how many results may wait for an earlier seed that is still running or being shrunk.
	maxWaiting = 256
	// Once a program has failed, 1/shrinkingShare of a deadline is kept for shrinking.
	shrinkingShare = 3
	// groupingTime is kept at the end of a deadline, since the search for causes cannot be cut short.
	groupingTime = time.Second
)

var (
	errEnough   = errors.New("no more programs are wanted")
	errDeadline = errors.New("the deadline has come")
)

// Run hands each result to progress, in the order of the seeds, and returns what it found.
// If ctx ends first, or there is an error, the failures so far are still returned, shrunk as far as they got.
func Run(ctx context.Context, implementation Implementation, config Config, progress func(Result)) ([]Finding, error) {
	f := &fuzzer{
		Config: config, implementation: implementation, slots: make(chan struct{}, config.Jobs), failures: map[caseKey]judge.Verdict{},
	}
	if config.Deadline > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, config.Deadline-min(config.Deadline/5, groupingTime), errDeadline)
		defer cancel()
	}
	e := &evidence{fuzzer: f, repeats: map[symptom]int{}}
	err := f.search(ctx, func(r Result) error {
		progress(r)
		e.add(ctx, r)
		end, limited := ctx.Deadline()
		if len(e.failed) > 0 && (f.FailFast || limited && time.Until(end) < f.Deadline/shrinkingShare) {
			return errEnough
		}
		return nil
	})
	findings := e.findings(ctx)
	if errors.Is(err, errEnough) {
		err = nil
	}
	if err = cmp.Or(context.Cause(ctx), err); errors.Is(err, errDeadline) {
		err = nil
	}
	return findings, err
}

type fuzzer struct {
	Config
	implementation Implementation
	slots          chan struct{} // one is taken for each run of the implementation

	mutex    sync.Mutex
	slowest  time.Duration             // the longest run so far that did not time out
	failures map[caseKey]judge.Verdict // the shrunk cases so far; many seeds shrink to the same one
}

// search hands each result to deliver, in the order of the seeds, until deliver returns an error.
func (f *fuzzer) search(ctx context.Context, deliver func(Result) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(f.Jobs + 1) // the extra one delivers the results
	waiting := make(chan chan Result, maxWaiting+f.Jobs)
	group.Go(func() error {
		for done := range waiting {
			if result, finished := <-done; finished {
				if err := deliver(result); err != nil {
					return err
				}
			}
		}
		return nil
	})
	for i := uint64(0); i < f.Count && running.Err() == nil; i++ {
		done := make(chan Result, 1)
		select {
		case waiting <- done:
			group.Go(func() error { return f.try(running, f.Seed+i, done) })
		case <-running.Done():
		}
	}
	close(waiting)
	return group.Wait()
}

// try judges one seed's program, sends the result to done and closes it. After an error it sends nothing.
func (f *fuzzer) try(ctx context.Context, seed uint64, done chan<- Result) error {
	defer close(done)
	c, err := Generate(ctx, f.Language, seed, f.Options)
	if err != nil {
		return err
	}
	verdict, _, err := f.judge(ctx, c, 0)
	if err == nil {
		done <- f.result(seed, c, verdict)
	}
	return err
}

func (f *fuzzer) result(seed uint64, c casefile.Case, verdict judge.Verdict) Result {
	return Result{Result: result.Result{Case: c, Demand: f.implementation.Demand(c), Verdict: verdict}, Seed: seed}
}

// judge runs a case once a job is free, and keeps slowest up to date. If patience is not 0, it cuts a longer run short.
func (f *fuzzer) judge(ctx context.Context, c casefile.Case, patience time.Duration) (verdict judge.Verdict, cutShort bool, err error) {
	select {
	case f.slots <- struct{}{}:
		defer func() { <-f.slots }()
	case <-ctx.Done():
		return verdict, false, context.Cause(ctx)
	}
	brief, start := ctx, time.Now()
	if patience > 0 {
		var cancel context.CancelFunc
		brief, cancel = context.WithTimeout(ctx, patience)
		defer cancel()
	}
	if verdict, err = f.implementation.Judge(brief, c); err == nil && verdict.Kind != judge.Timeout {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.slowest = max(f.slowest, time.Since(start))
	}
	return verdict, err != nil && brief.Err() != nil && ctx.Err() == nil, err
}
