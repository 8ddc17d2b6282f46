package transpile_test

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/gen"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/sys/proc"
	"bobcat/syntax"
	"bobcat/transpile"
)

var (
	breakProofs = flag.Bool("broken", false, "break each proof in turn, and expect its hazard to show that")
	wholeSeeds  = flag.Uint64("seeds", 0, "with -broken, search this many whole generated programs of each language instead")
)

// A breakage makes one proof wrong, mostly by one.
type breakage struct {
	hazard   string // that must catch it, or else the name of a test of analysis/ranges
	file     string // under internal
	old, new string
}

func (b breakage) needsATest() bool { return strings.HasPrefix(b.hazard, "Test") }

func (b breakage) read(t *testing.T) (path, text string) {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("internal", b.file))
	if err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, string(content)
}

func TestBreakagesAndHazardsMatch(t *testing.T) {
	hazards := oneOfEachHazard()
	for _, b := range breakages {
		if _, text := b.read(t); strings.Count(text, b.old) != 1 {
			t.Errorf("%s has %q %d times, want once", b.file, b.old, strings.Count(text, b.old))
		}
		if !b.needsATest() && !slices.ContainsFunc(hazards, func(h gen.Hazard) bool { return h.Name == b.hazard }) {
			t.Errorf("there is no hazard %s", b.hazard)
		}
	}
	for _, h := range hazards {
		if !slices.ContainsFunc(breakages, func(b breakage) bool { return b.hazard == h.Name }) {
			t.Errorf("no breakage shows that the hazard %s can catch anything", h.Name)
		}
	}
}

func TestBrokenProofsAreCaught(t *testing.T) {
	if !*breakProofs {
		t.Skip("needs -broken")
	}
	for _, b := range breakages {
		t.Run(b.hazard, func(t *testing.T) {
			t.Parallel()
			if b.needsATest() {
				said, _ := b.goCommand(t, "test", "-vet=off", "./internal/analysis/ranges", "-run", b.hazard)
				if !strings.Contains(said, "--- FAIL: "+b.hazard) {
					t.Errorf("nothing caught %q:\n%s", b.new, said)
				}
				return
			}
			translator := filepath.Join(t.TempDir(), "translate")
			if said, err := b.goCommand(t, "build", "-o", translator, "./testdata/translate"); err != nil {
				t.Fatalf("%v\n%s", err, said)
			}
			for name, program := range b.programs() {
				if target, ok := exposedBy(t, translator, name, program); ok {
					t.Logf("caught by %s under %s", name, target)
					return
				}
			}
			t.Errorf("nothing caught %q in place of %q", b.new, b.old)
		})
	}
}

// goCommand runs the go tool on the broken source. It neither optimises nor keeps symbols, to save time.
func (b breakage) goCommand(t *testing.T, verb string, args ...string) (string, error) {
	t.Helper()
	path, text := b.read(t)
	folder := t.TempDir()
	broken, overlay := filepath.Join(folder, "broken.go"), filepath.Join(folder, "overlay.json")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {path: broken}})
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string][]byte{broken: []byte(strings.Replace(text, b.old, b.new, 1)), overlay: replacements} {
		if err := os.WriteFile(name, content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	flags := []string{verb, "-overlay", overlay, "-buildvcs=false", "-gcflags=bobcat/transpile/...=-N -l -dwarf=false", "-ldflags=-s -w"}
	said, err := exec.CommandContext(t.Context(), "go", append(flags, args...)...).CombinedOutput()
	return string(said), err
}

// programs returns those that may catch the breakage, each under a file name.
func (b breakage) programs() iter.Seq2[string, gen.Program] {
	return func(yield func(string, gen.Program) bool) {
		for seed := range *wholeSeeds {
			for _, language := range syntax.Languages() {
				if !yield(fmt.Sprint("seed-", seed, language.Extension()), gen.GenerateReading(language, seed)) {
					return
				}
			}
		}
		for _, h := range allHazards() {
			if *wholeSeeds == 0 && h.Name == b.hazard && !yield(hazardFile(h), h.Program) {
				return
			}
		}
	}
}

// trapping stops at undefined arithmetic, and builds much faster than the sanitizers' libraries link.
var trapping = ctest.Target{
	Name: "the sanitizer", Compile: []string{"clang", "-w", "-fsanitize=undefined", "-fsanitize-trap=undefined"},
}

// exposedBy returns a target on which the translator's C differs from the interpreter, and the true C does not.
func exposedBy(t *testing.T, translator, name string, p gen.Program) (target string, ok bool) {
	t.Helper()
	program := ctest.Check(t, name, string(p.Source))
	sound, broken := transpile.Transpile(program, transpile.Options{Standalone: true}), ctest.Run(t, []string{translator, name}, p.Source)
	if broken.Status != 0 {
		t.Fatalf("%s: %s", name, broken.Stderr)
	}
	if broken.Stdout == string(sound.C) {
		return "", false
	}
	want := ctest.Interpret(t, program, p.Input)
	for _, target := range []ctest.Target{quietTCC, trapping} {
		if !gives(t, target.BuildC(t, transpile.Output{C: []byte(broken.Stdout)}), p.Input, want) {
			if !gives(t, target.BuildC(t, sound), p.Input, want) {
				t.Fatalf("%s is wrong under %s with nothing broken", name, target.Name)
			}
			return target.Name, true
		}
	}
	return "", false
}

var quietTCC = ctest.Target{Name: tcc.Name, Compile: []string{"tcc", "-w"}}

// gives reports whether a command has the wanted outcome. It stops one that prints too much or does not end.
func gives(t *testing.T, command []string, input []byte, want ctest.Outcome) bool {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	var stderr bytes.Buffer
	stdout := boundedOutput{limit: len(want.Stdout), exceeded: cancel}
	exit, err := proc.Run(ctx, command, input, &stdout, &stderr)
	if err != nil && ctx.Err() == nil {
		t.Fatal(err)
	}
	return err == nil && want == ctest.Outcome{Stdout: string(stdout.text), Stderr: stderr.String(), Status: exit.Status, Signal: exit.Signal}
}

type boundedOutput struct {
	text     []byte
	limit    int
	exceeded func()
}

func (o *boundedOutput) Write(p []byte) (int, error) {
	if len(o.text) > o.limit {
		o.exceeded()
	} else {
		o.text = append(o.text, p...)
	}
	return len(p), nil
}
