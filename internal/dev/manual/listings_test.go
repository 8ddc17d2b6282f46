package manual

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bobcat/checker"
	"bobcat/conformance"
	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
	"bobcat/transpile"
)

// A program is a listing in one of the languages, with the listings that follow it by their kinds.
type program struct {
	name     string
	language syntax.Language
	source   []byte
	with     map[string]string
}

func programs(t *testing.T) (all []program) {
	t.Helper()
	for _, p := range pages(t) {
		with := map[string]string{}
		for i, l := range p.listings {
			if language, ok := syntax.LanguageNamed(l.kind); ok {
				with = map[string]string{}
				all = append(all, program{fmt.Sprintf("%s, listing %d", p.name, i+1), language, []byte(l.text), with})
			} else {
				with[l.kind] += l.text
			}
		}
	}
	return all
}

// quickCompiler returns tcc where it is installed, which takes a tenth of the time.
func quickCompiler(t *testing.T) string {
	t.Helper()
	if _, err := exec.LookPath("tcc"); err == nil {
		return "tcc"
	}
	testenv.Need(t, "cc")
	return "cc"
}

func runOnBothBackends(t *testing.T, cases []conformance.Case) {
	t.Helper()
	if len(cases) == 0 {
		t.Fatal("no program was found")
	}
	both, err := conformance.NewImplementation(t.Context(), conformance.Config{CC: quickCompiler(t), CFlags: "-O0", Timeout: time.Minute})
	must(t, err)
	for _, r := range conformance.Run(t.Context(), both, cases, conformance.Options{}) {
		if r.Status != conformance.Passed {
			t.Errorf("%s: %s", r.Case.Name, r.Message)
		}
	}
}

func TestExamplesPrintTheirOutput(t *testing.T) {
	cases, err := conformance.Load(filepath.Join(root, "examples"))
	must(t, err)
	runOnBothBackends(t, cases)
}

func TestListingsPrintTheirOutput(t *testing.T) {
	var cases []conformance.Case
	for _, p := range programs(t) {
		if output, stated := p.with["output"]; stated {
			cases = append(cases, conformance.Case{
				Name: p.name, Language: p.language, Source: p.source,
				Input: []byte(p.with["input"]), Want: conformance.Expectation{Output: []byte(output)},
			})
		}
	}
	runOnBothBackends(t, cases)
}

func TestListingsTranslateAsShown(t *testing.T) {
	for _, p := range programs(t) {
		checked, diagnostics := checker.Check(syntax.Parse("prog", p.source, p.language))
		if len(diagnostics) > 0 {
			t.Errorf("%s: %s", p.name, diagnostics[0].Message)
		} else if c := transpile.Transpile(checked, transpile.Options{}).C; !strings.Contains(string(c), p.with["c"]) {
			t.Errorf("%s now gives:\n%s", p.name, c)
		}
	}
}
