//go:build unix

package harness_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// The programs in these tests are shell scripts, so that each case decides how it goes.
var shell = judge.Config{Interpreter: "sh {src}"}

func scripts(sources ...string) (cases []casefile.Case) {
	for i, source := range sources {
		c := casefile.Case{Name: fmt.Sprint("bobcat/sh/", i), Source: []byte(source)}
		c.Want.Output = []byte("ok")
		cases = append(cases, c)
	}
	return cases
}

func mustImplement(tb testing.TB, config judge.Config) *judge.Implementation {
	tb.Helper()
	implementation, err := judge.New(tb.Context(), config)
	if err != nil {
		tb.Fatal(err)
	}
	return implementation
}

// run leaves out the error, of which the results tell too.
func run(ctx context.Context, implementation *judge.Implementation, cases []casefile.Case, plan harness.Plan) []result.Result {
	plan.Implementation, plan.Cases = implementation, cases
	done, _ := harness.Run(ctx, plan)
	return done.Results
}

func hiding(pattern string) result.Scheme {
	return result.Scheme{Hidden: []*regexp.Regexp{regexp.MustCompile(pattern)}}
}

const right, wrong = "printf ok", "printf no"

func wantKinds(t *testing.T, results []result.Result, want string) {
	t.Helper()
	var got []string
	for _, r := range results {
		got = append(got, fmt.Sprintf("%s:%s", r.Status(), r.Verdict.Kind))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, " "), want)
	}
}

func TestEndlessCaseLosesOnlyItself(t *testing.T) {
	implementation := mustImplement(t, judge.Config{Interpreter: "sh {src}", Timeout: time.Second})
	results := run(t.Context(), implementation, scripts("sleep 60; :", "yes", right), harness.Plan{})
	wantKinds(t, results, "failed:timeout failed:output-limit passed:passed")
	if kept := cap(results[1].Verdict.Seen.Stdout); kept > 8<<10 {
		t.Errorf("the result holds %d bytes of endless output", kept)
	}
}

func TestCasesRunAtOnceAndReportInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	cases := scripts("until [ -e second ]; do sleep 0.01; done; printf ok", ": >second")
	var progress []result.Result
	options := harness.Plan{Jobs: 2, Progress: func(r result.Result) { progress = append(progress, r) }}
	run(t.Context(), mustImplement(t, shell), cases, options)
	wantKinds(t, progress, "passed:passed failed:wrong-output")
}

func TestFailFast(t *testing.T) {
	results := run(t.Context(), mustImplement(t, shell), scripts(right, wrong, right), harness.Plan{Jobs: 1, FailFast: true})
	wantKinds(t, results, "passed:passed failed:wrong-output skipped:fail-fast")
}

func TestExpectFail(t *testing.T) {
	options := harness.Plan{ExpectFail: []string{"bobcat/sh/0", "bobcat/sh/1"}}
	results := run(t.Context(), mustImplement(t, shell), scripts(wrong, right, wrong), options)
	wantKinds(t, results, "skipped:expected-failure failed:unexpected-pass failed:wrong-output")
}

func TestCancellingFailsTheRest(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	options := harness.Plan{
		Jobs: 1, ExpectFail: []string{"bobcat/sh/2"},
		Progress: func(result.Result) { cancel(errors.New("time is up")) },
	}
	results := run(ctx, mustImplement(t, shell), scripts(right, "sleep 60", right), options)
	wantKinds(t, results, "passed:passed failed:not-run failed:not-run")
	if got := results[2].Verdict.Message; got != "not run: time is up" {
		t.Errorf("got the message %q", got)
	}
}

func TestNoAnswerLiesBesideTheProgramAndNothingIsLeft(t *testing.T) {
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	cases := scripts(`find "$TMPDIR" -type f | sed 's|.*/||'`)
	cases[0].Input, cases[0].Want.Output = []byte("input"), []byte("prog.bob\n")
	wantKinds(t, run(t.Context(), mustImplement(t, shell), cases, harness.Plan{}), "passed:passed")
	if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

func TestHarnessErrorIsItsOwnKind(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	wantKinds(t, run(t.Context(), mustImplement(t, shell), scripts(right), harness.Plan{}), "failed:harness-error")
}

// BenchmarkOverhead reports what the harness adds to one case, beyond starting its command.
func BenchmarkOverhead(b *testing.B) {
	implementation := mustImplement(b, judge.Config{Interpreter: "cat"})
	c := scripts(right)[0]
	c.Input = c.Want.Output
	cases := slices.Repeat([]casefile.Case{c}, 20)
	var bare, harnessed time.Duration
	for b.Loop() {
		start := time.Now()
		for range cases {
			if err := exec.Command("cat").Run(); err != nil {
				b.Fatal(err)
			}
		}
		middle := time.Now()
		for _, r := range run(b.Context(), implementation, cases, harness.Plan{Jobs: 1}) {
			if r.Status() != result.Passed {
				b.Fatal(r.Verdict.Message)
			}
		}
		bare, harnessed = bare+middle.Sub(start), harnessed+time.Since(middle)
	}
	perCase := func(d time.Duration) float64 { return d.Seconds() * 1000 / float64(b.N*len(cases)) }
	b.ReportMetric(perCase(bare), "bare-ms/case")
	b.ReportMetric(perCase(harnessed-bare), "added-ms/case")
}

func TestHiddenCasesRunAfterAllOthers(t *testing.T) {
	stash := filepath.Join(t.TempDir(), "stash")
	cases := scripts("touch "+stash+"; "+right, "sleep 0.05; test -e "+stash+" || "+right)
	results := run(t.Context(), mustImplement(t, shell), cases, harness.Plan{Jobs: 2, Scheme: hiding("/0")})
	wantKinds(t, results, "passed:passed passed:passed")
}
