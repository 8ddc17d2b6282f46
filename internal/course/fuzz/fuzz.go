// Package fuzz compares an implementation with the reference interpreter on generated programs,
// and shrinks each disagreement to a small case.
package fuzz

import (
	"context"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/syntax"
)

// Implementation is what is under test. Several goroutines use it at once.
type Implementation interface {
	Judge(context.Context, casefile.Case) (judge.Verdict, error)
}

// Config says which programs to run, and how.
type Config struct {
	Language    syntax.Language
	Seed, Count uint64        // the first seed, and how many seeds to try
	Jobs        int           // at least 1
	ShrinkTime  time.Duration // for each disagreement
}

// Result is how one seed went. If the verdict is a failure, it is that of the shrunk case.
type Result struct {
	Seed    uint64
	Case    casefile.Case
	Verdict judge.Verdict
}

// maxWaiting is how many results may wait for an earlier seed that is still being shrunk.
const maxWaiting = 256

// Run hands each result to deliver, in the order of the seeds, until deliver returns an error.
// If ctx ends first, the failures that have been found are still delivered, shrunk as far as they got.
func Run(ctx context.Context, implementation Implementation, config Config, deliver func(Result) error) error {
	f := &fuzzer{Config: config, implementation: implementation, failures: map[caseKey]judge.Verdict{}}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(config.Jobs + 1) // the extra one delivers the results
	waiting := make(chan chan Result, maxWaiting+config.Jobs)
	group.Go(func() error { return deliverInOrder(waiting, deliver) })
	for i := uint64(0); i < config.Count && running.Err() == nil; i++ {
		done := make(chan Result, 1)
		select {
		case waiting <- done:
			group.Go(func() error { return f.try(running, config.Seed+i, done) })
		case <-running.Done():
		}
	}
	close(waiting)
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}

func deliverInOrder(waiting <-chan chan Result, deliver func(Result) error) error {
	for done := range waiting {
		if result, finished := <-done; finished {
			if err := deliver(result); err != nil {
				return err
			}
		}
	}
	return nil
}

type fuzzer struct {
	Config
	implementation Implementation

	mutex    sync.Mutex
	slowest  time.Duration             // the longest run so far that did not time out
	failures map[caseKey]judge.Verdict // the shrunk cases so far; many seeds shrink to the same one
}

// try judges one seed's program, sends the result to done and closes it. After an error it sends nothing.
func (f *fuzzer) try(ctx context.Context, seed uint64, done chan<- Result) error {
	defer close(done)
	c, err := f.generate(ctx, seed)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	} else if err != nil {
		return fmt.Errorf("the program of seed %d is faulty, which is a bug in Bobcat: %w", seed, err)
	}
	verdict, err := f.judge(ctx, c)
	if err != nil {
		return err
	}
	result := Result{seed, c, verdict}
	if verdict.Failed() {
		result = f.shrink(ctx, result)
	}
	done <- result
	return nil
}

func (f *fuzzer) generate(ctx context.Context, seed uint64) (c casefile.Case, err error) {
	program := gen.GenerateReading(f.Language, seed)
	c = casefile.Case{
		Name:     fmt.Sprintf("%v/fuzz/seed-%d", f.Language, seed),
		Rule:     fmt.Sprintf("Found by fuzzing, from seed %d.", seed),
		Language: f.Language, Source: program.Source, Input: program.Input,
	}
	if c.Want, err = judge.Record(ctx, c, 0); err == nil && !c.Valid() {
		err = fmt.Errorf("it gives %v", c.Want)
	}
	return c, err
}

// judge runs a case, and keeps slowest up to date.
func (f *fuzzer) judge(ctx context.Context, c casefile.Case) (judge.Verdict, error) {
	start := time.Now()
	verdict, err := f.implementation.Judge(ctx, c)
	if err == nil && verdict.Kind != judge.Timeout {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.slowest = max(f.slowest, time.Since(start))
	}
	return verdict, err
}
