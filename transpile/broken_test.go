package transpile_test

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"bobcat/conformance"
	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/sys/proc"
	"bobcat/transpile"
)

var (
	brokenStride = flag.Int("broken", 0, "break every `N`th proof in turn, and expect that to be caught")
	brokenTurn   = flag.Int("turn", 0, "with -broken, which of the N shares to take")
)

// A breakage makes one proof wrong, mostly by one.
type breakage struct {
	caughtBy catcher
	file     string // under internal
	old, new string
}

type catcher uint8

const (
	byAudit     catcher = iota
	byC                 // of a hazard
	byHost              // of a library in testdata/libraries.txtar
	byIdleLoops         // the table test in analysis/ranges, since no finite run shows that a loop never ends
)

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

func TestBreakagesStillApply(t *testing.T) {
	for _, b := range breakages {
		if _, text := b.read(t); strings.Count(text, b.old) != 1 {
			t.Errorf("%s has %q %d times, want once", b.file, b.old, strings.Count(text, b.old))
		}
	}
}

func TestBrokenProofsAreCaught(t *testing.T) {
	if *brokenStride == 0 {
		t.Skip("needs -broken")
	}
	hazards, forAudit := corpus.Archive(t, hazardsFile), asJSON(t, audited(t))
	for i := *brokenTurn % *brokenStride; i < len(breakages); i += *brokenStride {
		b := breakages[i]
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			t.Parallel()
			var evidence string
			switch b.caughtBy {
			case byAudit:
				evidence = string(b.run(t, "audit", forAudit))
			case byC:
				evidence = b.wrongC(t, hazards)
			case byHost:
				said, _ := b.goCommand(t, "test", "-vet=off", ".", "-run", "TestLibraryHazards")
				_, evidence, _ = strings.Cut(said, "--- FAIL: ")
			case byIdleLoops:
				said, _ := b.goCommand(t, "test", "-vet=off", "./internal/analysis/ranges", "-run", "TestIdleLoops")
				_, evidence, _ = strings.Cut(said, "--- FAIL: ")
			}
			if t.Log(evidence); evidence == "" {
				t.Errorf("nothing caught %q in place of %q in %s", b.new, b.old, b.file)
			}
		})
	}
}

func asJSON(t *testing.T, cases []conformance.Case) []byte {
	t.Helper()
	var programs []map[string]any
	for _, c := range cases {
		programs = append(programs, map[string]any{"File": c.File(), "Source": c.Source, "Input": c.Input})
	}
	text, err := json.Marshal(programs)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// run builds testdata/broken with the breakage, and returns what it prints.
func (b breakage) run(t *testing.T, verb string, programs []byte) []byte {
	t.Helper()
	command := filepath.Join(t.TempDir(), "broken")
	if said, err := b.goCommand(t, "build", "-o", command, "./testdata/broken"); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	outcome := ctest.Run(t, []string{command, verb}, programs)
	if outcome.Status != 0 {
		t.Fatalf("%.2000s", outcome.Stderr)
	}
	return []byte(outcome.Stdout)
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

// wrongC names a hazard whose C differs from the interpreter with the breakage, or returns "".
func (b breakage) wrongC(t *testing.T, hazards []conformance.Case) string {
	t.Helper()
	var translations [][]byte
	if err := json.Unmarshal(b.run(t, "translate", asJSON(t, hazards)), &translations); err != nil {
		t.Fatal(err)
	}
	for i, h := range hazards {
		program := ctest.Check(t, h.File(), string(h.Source))
		if bytes.Equal(translations[i], transpile.Transpile(program, transpile.Options{Standalone: true}).C) {
			continue
		}
		for _, target := range []ctest.Target{quietTCC, isoTCC, trapping} {
			if !gives(t, target.BuildC(t, transpile.Output{C: translations[i]}), h.Input, ctest.Interpret(t, program, h.Input)) {
				return h.Name + " under " + target.Name
			}
		}
	}
	return ""
}

var quietTCC = ctest.Target{Name: tcc.Name, Compile: []string{"tcc", "-w"}}

// gives reports whether a command has the wanted outcome. It stops one that prints too much or does not end.
func gives(t *testing.T, command []string, input []byte, want ctest.Outcome) bool {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	var stderr bytes.Buffer
	stdout := boundedOutput{limit: len(want.Stdout), exceeded: cancel}
	exit, err := proc.Command{Argv: command, Input: input, Stdout: &stdout, Stderr: &stderr}.Run(ctx)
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
