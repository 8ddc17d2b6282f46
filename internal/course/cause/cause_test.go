package cause_test

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"sync"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	"bobcat/syntax"
)

var (
	interpreter = judge.Config{Interpreter: "mine {src}"}
	suite       = sync.OnceValues(func() ([]casefile.Case, error) { return conformance.Load() })
)

// A fault changes what a correct interpreter did. If it returns a failure, that is the verdict.
type fault func(c casefile.Case, seen *judge.Observation) judge.Verdict

func resultsOf(t testing.TB, config judge.Config, f fault, languages ...syntax.Language) (results []result.Result) {
	cases, err := suite()
	if err != nil {
		t.Fatal(err)
	}
	probe := probeOf(config, f)
	for _, c := range cases {
		if _, isTest := t.(*testing.T); !slices.Contains(languages, c.Language) || isTest && (len(c.Source) > 150 || strings.Contains(c.Name, "/stress/")) {
			continue
		}
		r, _ := probe(c) // it never fails
		results = append(results, r)
	}
	return results
}

func probeOf(config judge.Config, f fault) cause.Probe {
	rules := rulesOf(config)
	return func(c casefile.Case) (result.Result, error) {
		seen := judge.Observation{Who: "it", Ran: true, Exited: true, Stdout: slices.Clone(c.Want.Output), Status: c.Want.Status}
		if !c.Valid() {
			seen.Status, seen.Stderr = 1, []byte("error")
		}
		verdict := f(c, &seen)
		if verdict.Seen = seen; verdict.Kind == "" {
			verdict = rules.JudgeRun(c, seen)
		}
		return result.Result{Case: c, Demand: c.Want, Verdict: verdict}, nil
	}
}

func when(holds func(casefile.Case) bool, change func(*judge.Observation)) fault {
	return func(c casefile.Case, seen *judge.Observation) (none judge.Verdict) {
		if holds(c) {
			change(seen)
		}
		return none
	}
}

func both(first, second fault) fault {
	return func(c casefile.Case, seen *judge.Observation) judge.Verdict {
		first(c, seen)
		return second(c, seen)
	}
}

func always(casefile.Case) bool     { return true }
func endsWell(c casefile.Case) bool { return c.Want.Ending == casefile.Exits }
func endsIll(c casefile.Case) bool  { return c.Want.Ending == casefile.Fails }

func has(text string) func(casefile.Case) bool {
	return func(c casefile.Case) bool { return c.Valid() && bytes.Contains(c.Source, []byte(text)) }
}

func printing(before, after string) func(*judge.Observation) {
	return func(seen *judge.Observation) { seen.Stdout = []byte(before + string(seen.Stdout) + after) }
}

func status(n int) func(*judge.Observation) { return func(seen *judge.Observation) { seen.Status = n } }

func making(what string) fault {
	m := model.All()[slices.IndexFunc(model.All(), func(m *model.Mistake) bool { return m.What == what })]
	return func(c casefile.Case, seen *judge.Observation) (none judge.Verdict) {
		if o := model.Run(c, 40_000, m); o.Finished() {
			seen.Stdout, seen.Status = o.Output, o.Status
		}
		return none
	}
}

func crashing(holds func(casefile.Case) bool, line string) fault {
	return func(c casefile.Case, _ *judge.Observation) (verdict judge.Verdict) {
		if holds(c) {
			crash := fmt.Sprintf(line, len(c.Source))
			verdict = judge.Verdict{Kind: judge.Exception, Message: "it crashed: " + crash, Crash: crash}
		}
		return verdict
	}
}

// chaos fails half of the cases, in ways that nothing explains.
func chaos(c casefile.Case, seen *judge.Observation) (verdict judge.Verdict) {
	switch n := crc32.ChecksumIEEE(c.Source); n % 8 {
	case 0:
		seen.Stdout, seen.Status = nil, int(n>>8&1)
	case 1, 2:
		seen.Stdout = fmt.Appendf(seen.Stdout[:len(seen.Stdout)/2], "%d", n)
	case 3:
		verdict = judge.Verdict{Kind: judge.Exception, Message: fmt.Sprintf("it crashed: Error%c", 'A'+n>>8%26)}
	}
	return verdict
}

// find checks what holds for all causes.
func find(t *testing.T, results []result.Result, config judge.Config, probe cause.Probe) []result.Cause {
	t.Helper()
	causes := cause.Find(results, config, probe)
	var named, failed []string
	for i, c := range causes {
		if i > 0 && len(c.Results) > len(causes[i-1].Results) {
			t.Errorf("cause %d is larger than the one before it", i+1)
		}
		for _, r := range c.Results {
			named = append(named, r.Case.Name)
		}
	}
	for _, r := range results {
		if r.Status() == result.Failed {
			failed = append(failed, r.Case.Name)
		}
	}
	if slices.Sort(named); !slices.Equal(named, slices.Sorted(slices.Values(failed))) {
		t.Errorf("the causes hold %d cases, and not just the %d that failed", len(named), len(failed))
	}
	return causes
}

func TestSummaries(t *testing.T) {
	const roundsDown = "`/` seems to round down; it should truncate"
	floors := making("/ rounds down")
	for name, test := range map[string]struct {
		fault fault
		want  []string // a part of each summary
	}{
		"nothing wrong":    {when(always, func(*judge.Observation) {}), nil},
		"status":           {when(endsWell, status(3)), []string{"printed the right output and ended with another status: try `--ignore-status`"}},
		"error status":     {when(endsIll, status(0)), []string{"try `--ignore-status`"}},
		"banner":           {when(always, printing("Mine v1.2\n", "")), []string{"try `--ignore-line '^Mine v'`"}},
		"last words":       {when(endsWell, printing("", "Done.\n")), []string{`with "Done.\n" after it`}},
		"extra newline":    {when(endsWell, printing("", "\n")), []string{"an extra newline at the end: try `--ignore-space`"}},
		"spacing":          {when(endsWell, printing(" ", "")), []string{"apart from white space: try `--ignore-space`"}},
		"errors on stdout": {when(endsIll, printing("", "oops\n")), []string{"try `--errors-on-stdout`"}},
		"two conventions":  {both(when(endsWell, status(3)), when(endsWell, printing("", "\n"))), []string{"try `--ignore-status --ignore-space`"}},
		"never rejects":    {when(func(c casefile.Case) bool { return !c.Valid() }, status(0)), []string{"but status 0: end with another status, or try `--reject-pattern '(?i:error)'`"}},
		"rejects all": {when(always, func(seen *judge.Observation) { seen.Stdout, seen.Stderr, seen.Status = nil, []byte("usage: mine"), 2 }),
			[]string{`were rejected, and few or none passed (it says "usage: mine")`}},
		"mistake":                {floors, []string{roundsDown}},
		"convention and mistake": {both(floors, when(endsWell, printing("", "\n"))), []string{"try `--ignore-space`", roundsDown}},
		"crash and mistake":      {both(floors, crashing(has("readc("), "KeyError: 'v%d'")), []string{"KeyError: 'v", roundsDown}},
		"throws to reject":       {crashing(func(c casefile.Case) bool { return !c.Valid() }, "Error%x"), []string{"a crash is no rejection"}},
		"two crashes": {func(c casefile.Case, seen *judge.Observation) judge.Verdict {
			if has("readi(")(c) {
				return crashing(always, `Failure("no readi yet") at %d`)(c, seen)
			}
			return crashing(has("while"), `Failure("no loops yet") at %d`)(c, seen)
		}, []string{"no readi yet", "no loops yet"}},
		"shared trait": {when(has("while"), printing("9", "9")), []string{"`while`"}},
	} {
		t.Run(name, func(t *testing.T) {
			var summaries []string
			for _, c := range find(t, resultsOf(t, interpreter, test.fault, syntax.Kitty), interpreter, probeOf(interpreter, test.fault)) {
				summaries = append(summaries, c.Summary)
			}
			if !slices.EqualFunc(summaries, test.want, strings.Contains) {
				t.Errorf("got %q; want parts %q", summaries, test.want)
			}
		})
	}
}

func TestFlagsInForceCount(t *testing.T) {
	config := judge.Config{Interpreter: "mine", IgnoreSpace: true, IgnoreLines: []string{"^Hello$"}, ErrorStatus: []int{9}}
	f := both(making("/ rounds down"), both(when(always, printing("Hello\n", " \n")), when(endsIll, status(9))))
	if causes := find(t, resultsOf(t, config, f, syntax.Kitty), config, probeOf(config, f)); len(causes) != 1 || causes[0].Key != "mistake: / rounds down" {
		t.Errorf("got %d causes, the first %q", len(causes), causes[0].Summary)
	}
}

// A class's totals rest on this.
func TestKeysDoNotDependOnTheRun(t *testing.T) {
	for _, f := range []fault{crashing(has("let"), "KeyError: %d in /home/me/x.py"), when(endsWell, status(3)), making("<= is <")} {
		all := resultsOf(t, interpreter, f, syntax.Kitty)
		if whole, half := cause.Find(all, interpreter, nil)[0].Key, cause.Find(all[len(all)/3:], interpreter, nil)[0].Key; whole != half || strings.Contains(whole, "home") {
			t.Errorf("one cause has the keys %q and %q", whole, half)
		}
	}
}

func TestEveryFailureHasOneCause(t *testing.T) {
	results := resultsOf(t, interpreter, chaos, syntax.Walter)
	for i, kind := range []judge.Kind{result.NotRun, result.UnexpectedPass, result.HarnessError, result.ExpectedFailure, judge.MissingCommand} {
		results[i].Verdict = judge.Verdict{Kind: kind, Message: string(kind)}
	}
	first, second := find(t, results, interpreter, nil), cause.Find(results, interpreter, nil)
	if !slices.EqualFunc(first, second, func(a, b result.Cause) bool { return a.Summary == b.Summary }) {
		t.Error("the same results gave other causes")
	}
}

// An instructor's cases may be anything.
func TestCasesBeyondTheModel(t *testing.T) {
	var results []result.Result
	for i, source := range []string{
		"", "\x00\xff", "while 1 do ()", `while 1 do print("flood")`, "let function f() = f() in f() end",
		strings.Repeat("(", 8000), strings.Repeat("-", 8000) + "1", strings.Repeat("1+", 1<<20),
		"let type a = array of int in a [2000000000] of 0 end", "let type a = b type b = a var x: a := 0 in end",
		`let var s := "ab" in while 1 do (s := concat(s, s); s < concat(s, "x"); ()) end`,
	} {
		c := casefile.Case{Name: fmt.Sprint("tiger/own/", i), Language: syntax.Tiger, Source: []byte(source)}
		seen := judge.Observation{Who: "it", Ran: true, Exited: true, Stdout: []byte("?")}
		results = append(results, result.Result{Case: c, Verdict: rulesOf(interpreter).JudgeRun(c, seen)})
	}
	find(t, results, interpreter, nil)
}

func BenchmarkFind(b *testing.B) {
	for name, f := range map[string]fault{"one mistake": making("<= is <"), "half fail at random": chaos, "banner and chaos": both(chaos, when(always, printing("Hello\n", "")))} {
		for _, languages := range [][]syntax.Language{{syntax.Tiger}, syntax.Languages()} {
			b.Run(fmt.Sprintf("%s in %d", name, len(languages)), func(b *testing.B) {
				results := resultsOf(b, interpreter, f, languages...)
				for b.Loop() {
					cause.Find(results, interpreter, nil)
				}
			})
		}
	}
}

func rulesOf(config judge.Config) judge.Rules {
	rules, err := judge.NewRules(config)
	if err != nil {
		panic(err)
	}
	return rules
}
