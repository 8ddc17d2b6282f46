//go:build unix

package judge

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/words"
)

// judgeAtOnce judges twelve cases side by side. Each must print its own source, and every third is wrong about that.
func judgeAtOnce(t *testing.T, implementation *Implementation, someAreWrong bool) {
	t.Helper()
	var all sync.WaitGroup
	for n := range 12 {
		all.Go(func() {
			c, want := casefile.Case{Source: fmt.Append(nil, n), Want: casefile.Expectation{Output: fmt.Append(nil, n)}}, Passed
			if someAreWrong && n%3 == 0 {
				c.Want.Output, want = []byte("11"), WrongOutput // which another case prints
			}
			if got, err := implementation.Judge(t.Context(), c); err != nil || got.Kind != want {
				t.Errorf("case %d: got %s (%s), %v; want %s", n, got.Kind, got.Message, err, want)
			}
		})
	}
	all.Wait()
}

func TestCasesDoNotMeetInAFixedFile(t *testing.T) {
	for _, file := range []string{"out.s", "stale.s", "build/deep/out.s", "../elsewhere.s"} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Join(t.TempDir(), "own")
			writeAll(t, dir, "stale.s", "build/deep/notes")
			code := strings.ReplaceAll(`cp "$1" FILE; sleep 0.02; cat FILE`, "FILE", file)
			if file == "out.s" {
				code += "; rm -f out.s"
			}
			judgeAtOnce(t, mustNew(t, Config{Interpreter: script(code), Dir: dir}), !strings.HasPrefix(file, ".."))
			if text, err := os.ReadFile(filepath.Join(dir, "build/deep/notes")); string(text) != "build/deep/notes" {
				t.Errorf("the user's file holds %q (%v)", text, err)
			}
		})
	}
}

func writeAll(t *testing.T, dir string, names ...string) {
	t.Helper()
	for _, name := range names {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(name), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func fromCopy(t *testing.T, config Config, build string) (*Implementation, Verdict) {
	t.Helper()
	if config.Confinement.Sandbox {
		_, err := confine.New(config.Confinement)
		testenv.Assume(t, err)
	}
	c := Copy{Dir: t.TempDir(), Spare: t.TempDir(), Build: []string{"sh", "-ec", build}, BuildTimeout: time.Minute}
	writeAll(t, c.Dir, "table", "lib/runtime", "becomes-a-folder", "becomes-a-link/inner")
	implementation, built, err := NewFromCopy(t.Context(), config, c)
	if err != nil {
		t.Fatal(err)
	}
	return implementation, built
}

func TestEveryCaseStartsFromWhatTheBuildLeft(t *testing.T) {
	const check = `test "$(cat table lib/runtime link/runtime becomes-a-folder becomes-a-link/inner)" = ` +
		`tablelib/runtimelib/runtimebecomes-a-folderbecomes-a-link/inner && test -x built && test "$(cat built)" = "$(pwd -P)"`
	const spoil = `mkdir new; mkfifo new/pipe; cat "$1" >>out.s; cat out.s; echo more >>table; chmod -x built; ` +
		`rm -r lib link becomes-a-*; mkdir becomes-a-folder; ln -s new becomes-a-link; chmod 500 new`
	for _, sandbox := range []bool{false, true} {
		t.Run(fmt.Sprint("sandbox ", sandbox), func(t *testing.T) {
			t.Parallel()
			build, code := "pwd -P >built; chmod +x built; ln -s lib link", check+" || exit 1; "+spoil
			if sandbox { // without it, the home folder is the real one
				build, code = build+"; echo cache >~/cache", "rm ~/cache || exit 1; "+code
			}
			implementation, _ := fromCopy(t, Config{Interpreter: script(code), Confinement: confine.Policy{Sandbox: sandbox}}, build)
			judgeAtOnce(t, implementation, true)
		})
	}
}

func TestCasesThatWriteNothingRunSideBySide(t *testing.T) {
	meeting := words.Quote(t.TempDir())
	code := `cp "$1" ` + meeting + `/$$; until [ "$(ls ` + meeting + ` | wc -l)" -ge 12 ]; do sleep 0.05; done; cat "$1"`
	judgeAtOnce(t, mustNew(t, Config{Interpreter: script(code), Dir: t.TempDir(), Timeout: time.Minute}), false)
}

func TestDenialIsNamed(t *testing.T) {
	outside := t.TempDir()
	writeAll(t, outside, "runtime.c")
	sandboxed := Config{Interpreter: script(`cat "$(cat where)" && cat "$1"`), Confinement: confine.Policy{Sandbox: true}}
	hide := "echo " + strings.ReplaceAll(outside, "/", `\/`) + `\/runtime.c >where` // since a path that a command names is readable
	implementation, _ := fromCopy(t, sandboxed, hide)
	ran, err := implementation.Judge(t.Context(), valid)
	_, built := fromCopy(t, sandboxed, hide+`; cat "$(cat where)"`)
	for _, verdict := range []Verdict{ran, built} {
		if err != nil || !strings.Contains(verdict.Denial, "runtime.c") || !strings.Contains(verdict.Message, "confinement refused") {
			t.Errorf("got %q and %v", verdict.Message, err)
		}
	}
}
