package fuzz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/syntax"
)

// standIn is an implementation that counts its runs.
type standIn struct {
	judge func(context.Context, casefile.Case) judge.Verdict
	runs  atomic.Int64
}

func (s *standIn) Judge(ctx context.Context, c casefile.Case) (judge.Verdict, error) {
	s.runs.Add(1)
	return s.judge(ctx, c), ctx.Err()
}

var (
	passed    = judge.Verdict{Kind: judge.Passed}
	errEnough = errors.New("enough")
)

func config(lang syntax.Language, seed, count uint64) Config {
	return Config{Language: lang, Seed: seed, Count: count, Jobs: 1, ShrinkTime: time.Minute}
}

func firstFailure(t *testing.T, s *standIn, config Config) (failure Result) {
	t.Helper()
	err := Run(t.Context(), s, config, func(r Result) error {
		if failure = r; r.Verdict.Failed() {
			return errEnough
		}
		return nil
	})
	if !errors.Is(err, errEnough) {
		t.Fatalf("found no failure: %v", err)
	}
	return failure
}

func collect(ctx context.Context, s *standIn, config Config) (results []Result, err error) {
	err = Run(ctx, s, config, func(r Result) error {
		results = append(results, r)
		return nil
	})
	return results, err
}

func TestFindsAndShrinksADivisionThatRoundsTheOtherWay(t *testing.T) {
	for _, lang := range syntax.Languages() {
		for _, seed := range []uint64{1, 500, 90000} {
			t.Run(fmt.Sprint(lang, "/", seed), func(t *testing.T) {
				t.Parallel()
				s := &standIn{judge: otherDivision}
				failure := firstFailure(t, s, config(lang, seed, 60))
				text := casefile.Format(failure.Case)
				t.Logf("seed %d, %d runs, %d bytes:\n%s", failure.Seed, s.runs.Load(), len(text), text)
				if len(text) >= 600 || !bytes.Contains(failure.Case.Source, []byte("/")) {
					t.Error("want a case under 600 bytes that divides")
				}
				saved, err := casefile.Parse(text)
				if err != nil || !otherDivision(t.Context(), saved).Failed() {
					t.Errorf("the saved case does not show the fault: %v", err)
				}
			})
		}
	}
}

func TestResultsComeInTheOrderOfTheirSeeds(t *testing.T) {
	s := &standIn{judge: func(_ context.Context, c casefile.Case) judge.Verdict {
		time.Sleep(time.Duration(len(c.Source)%7) * time.Millisecond)
		return passed
	}}
	c := config(syntax.Kitty, 5, 20)
	c.Jobs = 4
	results, err := collect(t.Context(), s, c)
	if err != nil || len(results) != 20 {
		t.Fatalf("got %d results, and %v", len(results), err)
	}
	for i, r := range results {
		if r.Seed != uint64(5+i) {
			t.Errorf("result %d is for seed %d", i, r.Seed)
		}
	}
}

func TestFailingOnEverythingCostsFewRuns(t *testing.T) {
	for _, lang := range syntax.Languages() {
		s := &standIn{judge: func(context.Context, casefile.Case) judge.Verdict { return judge.Verdict{Kind: judge.RejectedValid} }}
		results, err := collect(t.Context(), s, config(lang, 1, 10))
		if err != nil || s.runs.Load() > 20 {
			t.Errorf("%v: %d runs for 10 programs, and %v", lang, s.runs.Load(), err)
		}
		if slices.ContainsFunc(results, func(r Result) bool { return len(r.Case.Source) > 50 }) {
			t.Errorf("%v: a program was not shrunk", lang)
		}
	}
}

func TestAHangIsWaitedOutOnlyAtTheStartAndTheEnd(t *testing.T) {
	var waitedOut atomic.Int64
	s := &standIn{judge: func(ctx context.Context, _ casefile.Case) judge.Verdict {
		if _, brief := ctx.Deadline(); brief {
			<-ctx.Done()
		} else {
			waitedOut.Add(1)
		}
		return judge.Verdict{Kind: judge.Timeout}
	}}
	failure := firstFailure(t, s, config(syntax.Kitty, 1, 1))
	if string(failure.Case.Source) != "()\n" || failure.Verdict.Kind != judge.Timeout || waitedOut.Load() != 2 {
		t.Errorf("got %q, %s, after %d full waits", failure.Case.Source, failure.Verdict.Kind, waitedOut.Load())
	}
}

func TestSlownessIsNotReportedAsAHang(t *testing.T) {
	s := &standIn{judge: func(ctx context.Context, c casefile.Case) judge.Verdict {
		if _, brief := ctx.Deadline(); brief {
			<-ctx.Done()
		} else if len(c.Source) > 100 {
			return judge.Verdict{Kind: judge.Timeout}
		}
		return passed
	}}
	if failure := firstFailure(t, s, config(syntax.Kitty, 1, 1)); len(failure.Case.Source) <= 100 {
		t.Errorf("shrank to a program that passes: %s", failure.Case.Source)
	}
}

func TestShrinkingDoesNotDriftToAnotherFailure(t *testing.T) {
	rejection := func(message string) judge.Verdict {
		return judge.Verdict{Kind: judge.RejectedValid, Seen: judge.Observation{Status: 1, Stderr: []byte(message)}}
	}
	others := map[string]judge.Verdict{
		"another kind":    {Kind: judge.WrongOutput},
		"another message": rejection("error: the program is too short"),
	}
	for name, other := range others {
		t.Run(name, func(t *testing.T) {
			s := &standIn{judge: func(_ context.Context, c casefile.Case) judge.Verdict {
				if at := bytes.Index(c.Source, []byte(" % ")); at >= 0 {
					return rejection(fmt.Sprintf("/tmp/%d/prog.kit:%d: error: unknown operator", len(c.Source), at))
				}
				return other
			}}
			results, _ := collect(t.Context(), s, config(syntax.Kitty, 1, 3))
			i := slices.IndexFunc(results, func(r Result) bool { return bytes.Contains(r.Verdict.Seen.Stderr, []byte("operator")) })
			if i < 0 || !bytes.Contains(results[i].Case.Source, []byte("%")) || len(results[i].Case.Source) > 60 {
				t.Errorf("want a small program with a %%, got %+v", results)
			}
		})
	}
}

func TestAnInterruptionKeepsTheFailureThatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	s := &standIn{}
	s.judge = func(context.Context, casefile.Case) judge.Verdict {
		if s.runs.Load() == 2 {
			cancel(errEnough)
		}
		return judge.Verdict{Kind: judge.WrongOutput}
	}
	results, err := collect(ctx, s, config(syntax.Bobcat, 1, 1<<60))
	if !errors.Is(err, errEnough) || len(results) != 1 || !results[0].Verdict.Failed() {
		t.Errorf("got %d results, and %v", len(results), err)
	}
}
