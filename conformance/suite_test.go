package conformance_test

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"bobcat/conformance"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
	"bobcat/transpile"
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

// sampleStride is how many of a topic's valid cases share one build with the usual C compiler,
// which takes many times as long as all else that is done with a case.
const sampleStride = 32

// backends returns the implementations for a sample of the cases, the other written ones, and the derived ones.
// The written ones are all built where tcc makes that quick, and in CI every case is.
func backends(t *testing.T) (sample, written, derived *judge.Implementation) {
	t.Helper()
	interpreter := mustImplement(t, judge.Config{Backend: "interp", Timeout: time.Minute})
	if testing.Short() {
		return interpreter, interpreter, interpreter
	}
	testenv.Need(t, "cc")
	usual := mustImplement(t, judge.Config{CFlags: "-O0", Timeout: time.Minute})
	var quick *judge.Implementation
	if _, err := exec.LookPath("tcc"); err == nil && os.Getenv("CC") == "" {
		quick = mustImplement(t, judge.Config{CC: "tcc", Timeout: time.Minute})
	}
	if os.Getenv("CI") != "" {
		return usual, cmp.Or(quick, usual), cmp.Or(quick, usual)
	}
	return usual, cmp.Or(quick, interpreter), interpreter
}

// isDerived reports whether c has no file of its own. Its C is then nearly that of a Hobbes case.
func isDerived(c conformance.Case) bool {
	_, err := os.Stat("cases/" + c.Name + ".txtar")
	return err != nil
}

// TestSuite runs every built-in case on the interpreter, and as many as backends allows as C.
// Choose cases with -run TestSuite/kitty/scope.
func TestSuite(t *testing.T) {
	sample, written, derived := backends(t)
	seen := map[string]int{} // by topic, the cases that could be in the sample
	for _, c := range builtinCases(t) {
		implementation := written
		if isDerived(c) {
			implementation = derived
		} else if c.Valid() {
			if seen[c.Topic()]%sampleStride == 0 {
				implementation = sample
			}
			seen[c.Topic()]++
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			run, _ := harness.Run(t.Context(), harness.Plan{Implementation: implementation, Cases: []conformance.Case{c}, Command: []string{"bobcat", "test"}})
			if r := run.Results[0]; r.Status() != conformance.Passed {
				t.Errorf("on %v:\n%s", implementation, (&report.Console{Verbose: true, Details: 1}).Result(run, r))
			}
		})
	}
}

// TestEveryValidCaseTranslates takes through transpile even the cases that TestSuite does not build.
func TestEveryValidCaseTranslates(t *testing.T) {
	for _, c := range builtinCases(t) {
		if !c.Valid() {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			program := ctest.Check(t, c.File(), string(c.Source))
			if text := transpile.Transpile(program, transpile.Options{}).C; !bytes.Contains(text, []byte("int main(")) {
				t.Errorf("the C has no main:\n%s", text)
			}
		})
	}
}

func TestBuiltinCasesKeepTheHouseRules(t *testing.T) {
	wellNamed := regexp.MustCompile(`^([a-z]+)(/[a-z0-9]+(-[a-z0-9]+)*){2}$`)
	firstWith, named := map[string]string{}, map[string]bool{}
	for _, c := range builtinCases(t) {
		if named[c.Name] {
			t.Errorf("%s is both written and derived", c.Name)
		}
		named[c.Name] = true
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
