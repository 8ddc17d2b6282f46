package harness

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// simulate runs cases on a simulated clock, with a deadline of a minute. Each word is a case: its topic's letter, and then
// h if it hangs for the 10 s of its time limit, s if it passes after 9 s, w if it is wrong after 9 s, or q if it passes in 1 s.
// The topic x is hidden, and y has a weight.
func simulate(t *testing.T, jobs int, words string) []result.Result {
	return simulatePlan(t, Plan{Jobs: jobs, Deadline: time.Minute}, words)
}

func simulatePlan(t *testing.T, plan Plan, words string) (results []result.Result) {
	plan.Scheme = result.Scheme{
		Hidden: []*regexp.Regexp{regexp.MustCompile("/x/")}, Weights: []result.Weight{{Pattern: regexp.MustCompile("/y/"), Shares: 1}},
	}
	for i, word := range strings.Fields(words) {
		plan.Cases = append(plan.Cases, casefile.Case{Name: fmt.Sprintf("kitty/%c/%d", word[0], i), Source: []byte(word[1:])})
	}
	synctest.Test(t, func(t *testing.T) {
		results, _ = runInTime(t.Context(), plan, func(ctx context.Context, c casefile.Case) result.Result {
			how := map[string]struct {
				kind    judge.Kind
				seconds int
			}{"h": {judge.Timeout, 10}, "s": {judge.Passed, 9}, "w": {judge.WrongOutput, 9}, "q": {judge.Passed, 1}}[string(c.Source)]
			select {
			case <-ctx.Done():
				return result.Result{Case: c, Verdict: judge.Verdict{Kind: result.NotRun}}
			case <-time.After(time.Duration(how.seconds) * time.Second):
			}
			verdict := judge.Verdict{Kind: how.kind}
			if verdict.Failed() {
				verdict.Seen = judge.Observation{Who: "it", Stdout: []byte("all that it has seen")}
			}
			return result.Result{Case: c, Verdict: verdict}
		})
	})
	return results
}

func TestNoGroupStarvesAnother(t *testing.T) {
	hang := func(topic string) string { return strings.Repeat(topic+"h ", 30) }
	for name, words := range map[string]string{
		"visible cases hang":         hang("a") + "xq xq xs",
		"hidden cases hang":          hang("x") + "aq aq as",
		"a weight's cases hang":      hang("y") + "aq xq",
		"all but a weight's hang":    hang("a") + hang("x") + "yq yq ys",
		"a topic hangs":              hang("a") + "bq bq cs",
		"right work needs most time": "as as as as as xq",
	} {
		for _, jobs := range []int{1, 3} {
			for _, r := range simulate(t, jobs, words) {
				if string(r.Case.Source) != "h" && r.Status() != result.Passed {
					t.Errorf("where %s, with %d jobs, %s is %s", name, jobs, r.Case.Name, r.Verdict.Kind)
				}
			}
		}
	}
}

func TestVisibleCaseAfterAHiddenOneShowsNoOutput(t *testing.T) {
	results := simulate(t, 1, "aw as as as aw xq")
	if early, late := results[0].Verdict, results[4].Verdict; early.Seen.Stdout == nil || late.Seen.Stdout != nil || late.Kind != judge.WrongOutput {
		t.Errorf("the early failure is %+v, and the late one %+v", early, late)
	}
}

func TestPatienceCountsOnlyTimeOuts(t *testing.T) {
	implementation, err := judge.New(t.Context(), judge.Config{Backend: "interp", Timeout: 10 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	for _, jobs := range []int{1, 8} {
		plan := Plan{Implementation: implementation, Jobs: jobs, Patience: time.Minute}
		kinds := map[judge.Kind]int{}
		for _, r := range simulatePlan(t, plan, strings.Repeat("as ", 100)+strings.Repeat("yh ", 100)+strings.Repeat("xs ", 100)) {
			kinds[r.Verdict.Kind]++
		}
		if kinds[judge.Passed] != 200 || kinds[result.NotRun] < 50 {
			t.Errorf("with %d jobs, got %v", jobs, kinds)
		}
	}
}
