//go:build unix

package judge

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
)

// scriptCase takes a script with " ;; " for its line ends.
func scriptCase(t *testing.T, lines string) (c casefile.Case, archive []byte) {
	t.Helper()
	archive = []byte(strings.ReplaceAll(lines, " ;; ", "\n") + "\n-- prog.kit --\nwritei(7)\n-- sub/two --\na\nb\n-- q --\n>a\n>b\n-- e --\n$A\n")
	if strings.Contains(lines, "want/two") {
		archive = append(archive, "-- want/two --\na\nb\n"...)
	}
	c, err := casefile.Parse(archive)
	if err != nil {
		t.Fatalf("%s: %v", lines, err)
	}
	return c, archive
}

func wantScript(t *testing.T, config Config, lines string, want Kind) Verdict {
	t.Helper()
	c, _ := scriptCase(t, lines)
	verdict, err := mustNew(t, ForCases(config, []casefile.Case{c})).Judge(t.Context(), c)
	if err != nil || verdict.Kind != want {
		t.Errorf("%s: got %s (%s), %v; want %s", lines, verdict.Kind, verdict.Message, err, want)
	}
	return verdict
}

// plainRun lets testscript itself run a script.
type plainRun struct{ failed bool }

func (r *plainRun) Run(_ string, f func(testscript.T)) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		f(r)
	}()
	<-done
}
func (r *plainRun) Fatal(...any)  { r.FailNow() }
func (r *plainRun) FailNow()      { r.failed = true; runtime.Goexit() }
func (r *plainRun) Skip(...any)   { runtime.Goexit() }
func (r *plainRun) Log(...any)    {}
func (r *plainRun) Parallel()     {}
func (r *plainRun) Verbose() bool { return false }

func TestScriptsGoAsInTestscript(t *testing.T) {
	for lines, passes := range map[string]bool{
		"exec cat sub/two ;; cmp stdout want/two ;; ! stderr .":                                 true,
		"exec echo a ;; cmp stdout want/two":                                                    false,
		"exec echo a ;; ! cmp stdout want/two ;; ! cmp want/two sub/two":                        false,
		"! exec false ;; ! exec sh -c 'echo \"it''s #\" >&2; exit 3' # why ;; stderr 'it''s #'": true,
		"! exec true": false,
		"exec false":  false,
		"stdin sub/two ;; exec cat ;; stdout -count=2 '^.$' ;; exec cat ;; ! stdout .":                 true,
		"exec echo x ;; stdin stdout ;; exec cat ;; stdout x":                                          true,
		"env A='b c' ;; exec sh -c 'echo $A' ;; cmpenv stdout e ;; ! cmp stdout e":                     true,
		"env A=b ;; exec echo c ;; cmpenv stdout e":                                                    false,
		"cd sub ;; exec cat two ;; cmp stdout ../want/two ;; exists $WORK/q":                           true,
		"exec true ;; cd nowhere":                                                                      false,
		"exec true ;; grep -count=2 '^[ab]$' sub/two ;; ! grep c sub/two":                              true,
		"exec true ;; grep -count=1 '^[ab]$' sub/two":                                                  false,
		"exec true ;; ! grep a sub/two":                                                                false,
		"exec true ;; ! grep a missing":                                                                false,
		"exec true ;; unquote q ;; cmp q sub/two ;; unix2dos q ;; grep 'a\\r$' q":                      true,
		"mkdir a/b ;; cp q e a/b ;; mv a/b c ;; exec ls c ;; stdout e ;; rm c ;; ! exists c":           true,
		"exec true ;; chmod 444 q ;; exists -readonly q":                                               true,
		"exec true ;; exists -readonly q":                                                              false,
		"exec true ;; symlink l -> $WORK/sub ;; cmp l/two want/two ;; rm l ;; exists sub/two":          true,
		"exec echo '#!/bin/sh' ;; cp stdout sub/x ;; chmod 755 sub/x ;; env PATH=$WORK/sub ;; exec x":  true,
		"[windows] exec false ;; [!windows] [exec:sh] ! exec false ;; [!exec:sh] exec false":           true,
		"exec echo a &one& ;; exec echo b & ;; wait one ;; stdout a ;; ! stdout b ;; wait ;; stdout b": true,
		"exec sh -c 'until [ -e go ]; do sleep 0.01; done' & ;; exec touch go ;; wait":                 true,
		"exec false & ;; wait":                    false,
		"! exec sleep 60 &s& ;; kill s ;; wait":   true,
		"exec sleep 60 & ;; kill -KILL ;; wait":   false,
		"exec sleep 60 & ;; exec true":            true,
		"exec true ;; stop ;; exec false":         true,
		"exec echo a ;; # a phase ;; stdout '^b'": false,
	} {
		want := ScriptFailed
		if passes {
			want = Passed
		}
		wantScript(t, Config{}, lines, want)
		_, archive := scriptCase(t, lines)
		file, plain := filepath.Join(t.TempDir(), "case.txtar"), new(plainRun)
		if err := os.WriteFile(file, archive, 0o666); err != nil {
			t.Fatal(err)
		}
		if testscript.RunT(plain, testscript.Params{Files: []string{file}}); plain.failed == passes {
			t.Errorf("%s: testscript itself disagrees", lines)
		}
	}
}

func TestScriptsHaveTheLimitsOfAnyCommand(t *testing.T) {
	for lines, want := range map[string]Kind{
		"! exec sh -c 'kill -SEGV $$'":           Signal,
		"! exec sh -c 'kill -SEGV $$' & ;; wait": Signal,
		"! exec $SUBMISSION/missing":             MissingCommand,
		"! exec sh -c missing":                   MissingCommand,
		"! exec yes":                             OutputLimit,
		"exec mkfifo p ;; grep a p":              ScriptFailed,
		"exec mkfifo p ;; cp q p":                ScriptFailed,
		"[!short] [net] skip ;; exec false":      LeftOut,
		"[windows] exec false":                   LeftOut,
	} {
		wantScript(t, Config{}, lines, want)
	}
	wantScript(t, Config{Timeout: 200 * time.Millisecond}, "! exec sleep 60", Timeout)
}

func TestScriptsKeepTheirAnswersAndOurFiles(t *testing.T) {
	temp, submission := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temp)
	config := Config{Dir: submission}
	wantScript(t, config, "exec find "+temp+" -type f ;; ! stdout 'want|txtar' ;; exists want/two", Passed)
	wantScript(t, config, "exec ln -s want/two out ;; cmp out want/two", ScriptFailed)
	wantScript(t, config, "exec sh -c 'mkdir want; echo >want/two; echo' ;; cmp stdout want/two", ScriptFailed)

	for _, folder := range []string{t.TempDir(), submission} {
		ours := filepath.Join(folder, "ours")
		if err := os.WriteFile(ours, []byte(">private\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, line := range []string{
			"cmp out q", "! grep x out", "stdin out", "cp out copy", "cp q out", "chmod 777 out", "unquote out", "unix2dos out",
			"rm dir/ours", "mv dir/ours here", "mv q dir/ours", "mkdir dir/new", "symlink dir/new -> q", "cd dir", "exists out",
		} {
			verdict := wantScript(t, config, "exec sh -c 'ln -s $0 out; ln -s $1 dir' "+ours+" "+folder+" ;; "+line, ScriptFailed)
			if !strings.Contains(verdict.Message, "leads out of") {
				t.Errorf("%s: %s", line, verdict.Message)
			}
		}
		if data, err := os.ReadFile(ours); err != nil || string(data) != ">private\n" {
			t.Errorf("our file now holds %q, %v", data, err)
		}
	}
}

func TestScriptsInTheSandbox(t *testing.T) {
	_, err := confine.New(confine.Policy{Sandbox: true})
	testenv.Assume(t, err)
	t.Setenv("PRIVATE", "1")
	config := Config{Dir: t.TempDir(), Confinement: confine.Policy{Sandbox: true}}
	hidden := filepath.Join(config.Dir, "case")
	if err := os.WriteFile(hidden, []byte("private\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	config.Confinement.Hide = []string{hidden}
	wantScript(t, config, "env A=1 ;; cd sub ;; exec sh -c 'cat two; echo $A$PRIVATE >out' ;; cmp stdout ../want/two ;; grep ^1$ out", Passed)
	wantScript(t, config, "! exec cat $SUBMISSION/case", Passed)
	wantScript(t, config, "grep private $SUBMISSION/case", ScriptFailed)
}

func TestRunAndRejectAmongOtherCommands(t *testing.T) {
	const both = "run prog.kit ;; stdout ^7$ ;; exec echo x ;; cp stdout bad.kit ;; reject bad.kit ;; stderr '`x`'"
	wantScript(t, Config{Backend: "interp"}, both, Passed)
	compiler := func(code string) Config {
		return Config{Interpreter: script("grep -q x $1 && { echo 'no `x`' >&2; exit 1; }; " + code)}
	}
	wantScript(t, compiler("printf 7"), both, Passed)
	if verdict := wantScript(t, compiler("printf 8"), both, WrongOutput); verdict.Step.Line != 1 {
		t.Errorf("it failed at line %d", verdict.Step.Line)
	}
	wantScript(t, compiler("printf 7"), both+" ;; stderr undeclared", ScriptFailed)
	wantScript(t, compiler("cat"), "cp prog.kit echo.kit ;; stdin sub/two ;; run echo.kit ;; -- want/echo.out -- ;; a ;; b", Passed)
}
