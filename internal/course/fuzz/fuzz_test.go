package fuzz

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/nodes"
	"bobcat/internal/course/result"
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
	passed         = judge.Verdict{Kind: judge.Passed}
	errInterrupted = errors.New("interrupted")
	lastSeed       = flag.Uint64("last-seed", 12, "how far to go through the invalid programs")
)

func config(lang syntax.Language, seed, count uint64) Config {
	return Config{Language: lang, Seed: seed, Count: count, Jobs: 1, ShrinkTime: time.Minute}
}

func (s *standIn) Demand(c casefile.Case) casefile.Expectation { return c.Want }

func firstFailure(t *testing.T, s *standIn, config Config) Result {
	t.Helper()
	config.FailFast = true
	_, findings, err := collect(t.Context(), s, config)
	if err != nil || len(findings) != 1 || findings[0].Count != 1 {
		t.Fatalf("got %d findings, and %v", len(findings), err)
	}
	return findings[0].Smallest
}

func collect(ctx context.Context, s *standIn, config Config) (results []Result, findings []Finding, err error) {
	findings, err = Run(ctx, s, config, func(r Result) { results = append(results, r) })
	return results, findings, err
}

func TestFindsAndShrinksADivisionThatRoundsTheOtherWay(t *testing.T) {
	for _, lang := range syntax.Languages() {
		for _, seed := range []uint64{1, 90050} {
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
	results, _, err := collect(t.Context(), s, c)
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
		_, findings, err := collect(t.Context(), s, config(lang, 1, 10))
		if err != nil || s.runs.Load() > 12 {
			t.Errorf("%v: %d runs for 10 programs, and %v", lang, s.runs.Load(), err)
		}
		if len(findings) != 1 || findings[0].Count != 10 || len(findings[0].Smallest.Case.Source) > 50 {
			t.Errorf("%v: want one small program for all 10, got %+v", lang, findings)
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
	if failure := firstFailure(t, s, config(syntax.Kitty, 20, 1)); len(failure.Case.Source) <= 100 {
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
			_, findings, _ := collect(t.Context(), s, config(syntax.Kitty, 50, 2))
			i := slices.IndexFunc(findings, func(f Finding) bool { return bytes.Contains(f.Smallest.Verdict.Seen.Stderr, []byte("operator")) })
			if i < 0 || !bytes.Contains(findings[i].Smallest.Case.Source, []byte("%")) || len(findings[i].Smallest.Case.Source) > 60 {
				t.Errorf("want a small program with a %%, got %+v", findings)
			}
		})
	}
}

func TestAnInterruptionKeepsTheFailureThatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	s := &standIn{}
	s.judge = func(context.Context, casefile.Case) judge.Verdict {
		if s.runs.Load() == 2 {
			cancel(errInterrupted)
		}
		return judge.Verdict{Kind: judge.WrongOutput}
	}
	_, findings, err := collect(ctx, s, config(syntax.Bobcat, 1, 1<<60))
	if !errors.Is(err, errInterrupted) || len(findings) != 1 || !findings[0].Smallest.Verdict.Failed() {
		t.Errorf("got %d findings, and %v", len(findings), err)
	}
}

func TestTheDeadlineEndsShrinkingToo(t *testing.T) {
	s := &standIn{}
	s.judge = func(ctx context.Context, _ casefile.Case) judge.Verdict {
		if s.runs.Load() > 1 {
			<-ctx.Done()
		}
		return judge.Verdict{Kind: judge.WrongOutput}
	}
	c := config(syntax.Kitty, 20, 1<<60)
	c.Deadline, c.ShrinkTime = 500*time.Millisecond, time.Hour
	if _, findings, err := collect(t.Context(), s, c); err != nil || len(findings) != 1 || findings[0].Smallest.Seed != 20 {
		t.Errorf("got %+v, and %v", findings, err)
	}
}

func TestRepeatsThatAreNotKeptStillCount(t *testing.T) {
	e := &evidence{fuzzer: &fuzzer{Config: Config{Jobs: 1, FailFast: true}}, repeats: map[symptom]int{}}
	for seed := range uint64(maxKept + 30) {
		c := casefile.Case{Name: fmt.Sprint(seed)}
		e.add(t.Context(), Result{Result: result.Result{Case: c, Verdict: judge.Verdict{Kind: judge.WrongOutput}}, shrunk: true})
	}
	if findings := e.findings(t.Context()); len(e.failed) != maxKept || len(findings) != 1 || findings[0].Count != maxKept+30 {
		t.Errorf("kept %d, and got %+v", len(e.failed), findings)
	}
}

// An implementation that fails on all gives the shrinker a free hand.
func TestShrinkingKeepsTheOneError(t *testing.T) {
	s := &standIn{judge: func(context.Context, casefile.Case) judge.Verdict { return judge.Verdict{Kind: judge.AcceptedInvalid} }}
	for _, lang := range syntax.Languages() {
		for seed := uint64(2); seed <= *lastSeed; seed += 2 {
			c := config(lang, seed, 1)
			c.Invalid = true
			results, findings, err := collect(t.Context(), s, c)
			if err != nil {
				t.Fatal(err)
			}
			whole, small := results[0].Case, findings[0].Smallest.Case
			found := errorsIn(small)
			if len(found) != 1 || found[0].Code != whole.Want.Code || !strings.Contains(small.Rule, found[0].Message) || len(small.Source) > 400 {
				t.Errorf("%s: %s\nbecame: %s\n%.600s", whole.Name, whole.Rule, small.Rule, small.Source)
			}
		}
	}
}

func TestShrinkingKeepsClearOfTheRulings(t *testing.T) {
	s := &standIn{judge: func(_ context.Context, c casefile.Case) judge.Verdict {
		if bytes.Contains(c.Want.Output, []byte("7")) {
			return judge.Verdict{Kind: judge.WrongOutput}
		}
		return passed
	}}
	c := config(syntax.Tiger, 5, 20)
	c.ManualOnly = true
	if source := firstFailure(t, s, c).Case.Source; bytes.Contains(source, []byte("printi")) {
		t.Errorf("it calls a function beyond the ten: %s", source)
	}
}

func TestProgramsStartSmallAndGrow(t *testing.T) {
	for _, lang := range syntax.Languages() {
		size := func(first uint64) (bytes int) {
			for seed := first; seed < first+4; seed++ {
				c, err := Generate(t.Context(), lang, seed, gen.Options{})
				if err != nil {
					t.Fatal(err)
				}
				bytes += len(c.Source)
			}
			return bytes / 4
		}
		if early, later, again := size(1), size(50), size(1000); early > 400 || later < 3*early || again > 400 {
			t.Errorf("%v: programs have %d bytes from seed 1, %d from 50 and %d from 1000", lang, early, later, again)
		}
	}
}

func TestRejectionsWithDifferentMessagesAreDifferentCauses(t *testing.T) {
	s := &standIn{judge: func(_ context.Context, c casefile.Case) judge.Verdict {
		file := syntax.Parse(c.File(), c.Source, c.Language)
		var message string
		switch loops := nodes.Within[*syntax.For](file); {
		case len(loops) > 0:
			message = "cannot count with " + loops[0].Var.Text
		case len(nodes.Within[*syntax.While](file)) > 0:
			message = "no loops yet"
		case len(nodes.Within[*syntax.If](file)) > 0:
			message = "no branches yet"
		default:
			return passed
		}
		return judge.Verdict{Kind: judge.RejectedValid, Seen: judge.Observation{Who: "the compiler", Status: 1, Stderr: []byte("parsing\n" + message + "\n")}}
	}}
	gist := func(r Result) string { return string(r.Verdict.Seen.Stderr[:len("parsing\nno l")]) }
	results, findings, err := collect(t.Context(), s, config(syntax.Kitty, 1, 40))
	want, got := map[string]int{}, map[string]int{}
	for _, r := range results {
		if r.Verdict.Failed() {
			want[gist(r)]++
		}
	}
	for _, f := range findings {
		got[gist(f.Smallest)] += f.Count
	}
	if err != nil || len(want) != 3 || len(findings) != 3 || !maps.Equal(got, want) {
		t.Errorf("got %d causes, %v and %v; want one for each of %v", len(findings), got, err, want)
	}
}
