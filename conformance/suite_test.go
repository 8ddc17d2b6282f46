package conformance_test

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"bobcat/conformance"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/dev/testenv"
)

func builtinCases(tb testing.TB) []conformance.Case {
	tb.Helper()
	cases, err := conformance.Load()
	if err != nil {
		tb.Fatal(err)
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

// backends returns the implementations that the cases are dealt out to. The usual C compiler takes several
// times as long as tcc, so where tcc is installed it builds four cases in five, unless $CC says otherwise.
func backends(t *testing.T) []*judge.Implementation {
	t.Helper()
	if testing.Short() {
		return []*judge.Implementation{mustImplement(t, judge.Config{Backend: "interp", Timeout: time.Minute})}
	}
	testenv.Need(t, "cc")
	usual := mustImplement(t, judge.Config{CFlags: "-O0", Timeout: time.Minute})
	if _, err := exec.LookPath("tcc"); err != nil || os.Getenv("CC") != "" {
		return []*judge.Implementation{usual}
	}
	quick := mustImplement(t, judge.Config{CC: "tcc", Timeout: time.Minute})
	return []*judge.Implementation{usual, quick, quick, quick, quick}
}

// TestSuite runs every built-in case on both back ends; with -short, on the interpreter alone.
// Choose cases with -run TestSuite/kitty/scope.
func TestSuite(t *testing.T) {
	implementations := backends(t)
	run := report.Run{Command: []string{"bobcat", "test"}}
	for i, c := range builtinCases(t) {
		implementation := implementations[i%len(implementations)]
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			result := harness.Run(t.Context(), implementation, []conformance.Case{c}, harness.Options{})[0]
			if result.Status() != report.Passed {
				t.Errorf("on %v:\n%s", implementation, (&report.Console{Verbose: true, Details: 1}).Result(run, result))
			}
		})
	}
}

func TestBuiltinCasesKeepTheHouseRules(t *testing.T) {
	wellNamed := regexp.MustCompile(`^([a-z]+)(/[a-z0-9]+(-[a-z0-9]+)*){2}$`)
	firstWith := map[string]string{}
	for _, c := range builtinCases(t) {
		if match := wellNamed.FindStringSubmatch(c.Name); match == nil || match[1] != c.Language.String() {
			t.Errorf("%s is not named %s/TOPIC/NAME, in kebab case", c.Name, c.Language)
		}
		if c.Rule == "" || len(c.Manual)+len(c.Rulings) == 0 {
			t.Errorf("%s does not state its rule, and the section or ruling that it comes from", c.Name)
		}
		if !c.Valid() && (c.Want.Line == 0 || c.Want.Code == "") {
			t.Errorf("%s does not state the line and the code of its error", c.Name)
		}
		content := c.File() + "\x00" + string(c.Source) + "\x00" + string(c.Input)
		if first, copied := firstWith[content]; copied {
			t.Errorf("%s is a copy of %s", c.Name, first)
		}
		firstWith[content] = c.Name
	}
}
