//go:build unix

package judge

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/words"
)

// script returns a template that runs shell code, with the program as $1 and the executable as $2.
func script(code string) string { return words.Join([]string{"sh", "-c", code, "sh"}) + " {src} {exe}" }

// compilerOf returns a compiler whose every executable is this shell code.
func compilerOf(code string) string {
	return script(`printf '#!/bin/sh\n%s\n' ` + words.Quote(code) + ` >"$2"; chmod +x "$2"`)
}

func TestInterpreterVerdicts(t *testing.T) {
	for _, test := range []struct {
		code                    string
		valid, failing, invalid Kind
	}{
		{"printf 7", Passed, MissedError, AcceptedInvalid},
		{"printf 7; echo any wording >&2; exit 255", WrongStatus, Passed, AcceptedInvalid},
		{"echo 7", WrongOutput, MissedError, AcceptedInvalid},
		{"exit 1", RejectedValid, RejectedValid, Passed},
		{"exit 0", WrongOutput, WrongOutput, AcceptedInvalid},
		{"printf 7; kill -SEGV $$", Signal, Signal, Signal},
		{"sh -c 'kill -SEGV $$'; exit $?", Signal, Signal, Signal},
		{"no-such-command", MissingCommand, MissingCommand, MissingCommand},
		{"sh no-such-script", MissingCommand, MissingCommand, MissingCommand},
		{"yes", OutputLimit, OutputLimit, OutputLimit},
		{"printf 7; sleep 60 &", Passed, MissedError, AcceptedInvalid},
	} {
		t.Run(test.code, func(t *testing.T) {
			config := Config{Interpreter: script(test.code)}
			wantKind(t, config, valid, test.valid)
			wantKind(t, config, failing, test.failing)
			wantKind(t, config, invalid, test.invalid)
		})
	}
}

func TestCompilerVerdicts(t *testing.T) {
	for name, test := range map[string]struct {
		config                  Config
		valid, failing, invalid Kind
	}{
		"prints 7":       {Config{Compiler: compilerOf("printf 7")}, Passed, MissedError, AcceptedInvalid},
		"then fails":     {Config{Compiler: compilerOf("printf 7; exit 1")}, WrongStatus, Passed, AcceptedInvalid},
		"then traps":     {Config{Compiler: compilerOf("printf 7; kill -FPE $$")}, Signal, Signal, AcceptedInvalid},
		"rejects aloud":  {Config{Compiler: script("echo error; exit 1")}, RejectedValid, RejectedValid, Passed},
		"builds nothing": {Config{Compiler: script(":")}, NoExecutable, NoExecutable, AcceptedInvalid},
		"is missing":     {Config{Compiler: "./no-such-compiler {src}"}, MissingCommand, MissingCommand, MissingCommand},
		"has a runner": {
			Config{Compiler: script(`printf 7 >"$2.s"`), Runner: "cat {exe}.s"}, Passed, MissedError, AcceptedInvalid,
		},
		"lacks its runner": {
			Config{Compiler: script(":"), Runner: "no-such-runner {exe}"}, MissingCommand, MissingCommand, AcceptedInvalid,
		},
		"builds and fails": {
			Config{Compiler: script(`echo 'printf 7' >"$2"; exit 1`), Runner: "sh {exe}"}, RejectedValid, RejectedValid, Passed,
		},
	} {
		t.Run(name, func(t *testing.T) {
			wantKind(t, test.config, valid, test.valid)
			wantKind(t, test.config, failing, test.failing)
			wantKind(t, test.config, invalid, test.invalid)
		})
	}
}

func TestEarlierExecutableIsNeverRun(t *testing.T) {
	t.Chdir(t.TempDir())
	once := script(`[ -e built ] && exit 0; : >built; printf '#!/bin/sh\nprintf 7' >"$2"; chmod +x "$2"`)
	implementation := mustNew(t, Config{Compiler: once})
	for _, want := range []Kind{Passed, NoExecutable} {
		if got, err := implementation.Judge(t.Context(), valid); err != nil || got.Kind != want {
			t.Errorf("got %s, %v; want %s", got.Kind, err, want)
		}
	}
}

func TestNamedStatuses(t *testing.T) {
	narrowed := func(code string) Config {
		return Config{Interpreter: script(code), RejectStatus: []int{65, 134}, ErrorStatus: []int{70}}
	}
	wantKind(t, narrowed("exit 65"), invalid, Passed)
	wantKind(t, narrowed("exit 134"), invalid, Passed)
	wantKind(t, narrowed("exit 70"), invalid, WrongStatus)
	wantKind(t, narrowed("printf 7; exit 70"), failing, Passed)
	wantKind(t, narrowed("printf 7; exit 65"), failing, WrongStatus)
}

func TestExitStatusIsExact(t *testing.T) {
	exits := casefile.Case{Want: casefile.Expectation{Status: 139}}
	wantKind(t, Config{Interpreter: script("exit 139")}, exits, Passed)
	wantKind(t, Config{Compiler: compilerOf("exit 1")}, exits, WrongStatus)
}

func TestPythonCrashIsNoRejection(t *testing.T) {
	testenv.Need(t, "python3")
	t.Chdir(t.TempDir())
	config := Config{Compiler: "python3 compiler.py {src}"}
	wantKind(t, config, invalid, MissingCommand)
	for source, want := range map[string]Kind{
		"raise KeyError(1)": Exception,
		"def (":             Exception,
		"raise SystemExit('prog.bob:1: Exception: panic')": Passed,
	} {
		if err := os.WriteFile("compiler.py", []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		wantKind(t, config, invalid, want)
	}
}

func TestStackTraceIsNoRejection(t *testing.T) {
	for trace, want := range map[string]Kind{
		"Exception in thread \"main\" java.lang.NullPointerException\n\tat Main.main(Main.java:3)": Exception,
		"Error: Could not find or load main class Main":                                            MissingCommand,
		"panic: oops\n\ngoroutine 1 [running]:\nmain.main()":                                       Panic,
		"thread 'main' panicked at src/main.rs:2:5:":                                               Panic,
		"thread 'main' (4242) panicked at src/main.rs:2:5:":                                        Panic,
		"Fatal error: exception Not_found":                                                         Exception,
	} {
		afterMuchTracing := "yes debug | head -n 100000 >&2; printf '%s\\n' " + words.Quote(trace) + " >&2; exit 1"
		wantKind(t, Config{Compiler: script(afterMuchTracing), RejectStatus: []int{1}}, invalid, want)
	}
}

func TestTimeoutIsNoRejection(t *testing.T) {
	const limit = 50 * time.Millisecond
	wantKind(t, Config{Compiler: script("sleep 60; exit 1"), Timeout: limit}, invalid, Timeout)
	wantKind(t, Config{Interpreter: script("printf 7; sleep 60 & wait"), Timeout: limit}, failing, Timeout)
}

func TestEndlessOutputIsCapped(t *testing.T) {
	for _, config := range []Config{{Interpreter: "yes"}, {Interpreter: script("yes >&2")}, {Compiler: "yes"}} {
		verdict := wantKind(t, config, valid, OutputLimit)
		if kept := len(verdict.Seen.Stdout) + len(verdict.Seen.Stderr); kept > 2<<20 || !strings.Contains(verdict.Message, "printed too much") {
			t.Errorf("kept %d bytes, and said %q", kept, verdict.Message)
		}
	}
}

func TestLargeBinaryOutputIsJudgedExactly(t *testing.T) {
	data := bytes.Repeat([]byte("\x00\xff\x1b\r\n."), 1<<19)
	c := casefile.Case{Input: data, Want: casefile.Expectation{Output: data}}
	wantKind(t, Config{Interpreter: "cat"}, c, Passed)
	c.Input = append(bytes.Clone(data[:len(data)-1]), '!')
	wantKind(t, Config{Interpreter: "cat"}, c, WrongOutput)
}

func TestCommandGetsTheUsersFolderAndEnvironment(t *testing.T) {
	awkward := filepath.Join(t.TempDir(), "it's {exe} $HOME")
	if err := os.Mkdir(awkward, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Chdir(awkward)
	t.Setenv("TMPDIR", ".")
	t.Setenv("HOME", "/home/student")
	if err := os.WriteFile("mine", []byte(`echo "$HOME" $# "${1##*/}"; cat "$1"`), 0o666); err != nil {
		t.Fatal(err)
	}
	c := casefile.Case{Source: []byte("source"), Want: casefile.Expectation{Output: []byte("/home/student 1 prog.bob\nsource")}}
	wantKind(t, Config{Interpreter: "sh mine {src}"}, c, Passed)
}

func TestStages(t *testing.T) {
	const accept, reject, skip = Passed, AcceptedInvalid, FairlyOpen // what accepting the program earns
	for source, want := range map[string][3]Kind{
		"writei(1 ? 2)":                   {reject, reject, reject},
		"writei(1 +)":                     {accept, reject, reject},
		"writei(x)":                       {accept, accept, reject},
		"(writei(1 +);\nwritei(1 ? 2))":   {reject, reject, reject},
		"(writei(x);\nwritei(1 +))":       {accept, reject, reject},
		"writei(9999999999)":              {skip, skip, skip},
		"(writei(9999999999); writei(+))": {skip, reject, reject},
		"writei(1) /* banned in class */": {skip, skip, reject},
	} {
		c := casefile.Case{Source: []byte(source), Want: casefile.Expectation{Ending: casefile.Rejected}}
		for i, stage := range []string{"lex", "parse", "check"} {
			t.Run(stage+" "+source, func(t *testing.T) { wantKind(t, Config{Compiler: "true", Stage: stage}, c, want[i]) })
		}
	}
}

func TestStageJudgesOnlyTheStatus(t *testing.T) {
	wantKind(t, Config{Interpreter: "echo tokens", Stage: "lex"}, failing, Passed)
	wantKind(t, Config{Compiler: "true", Runner: "false", Stage: "check"}, valid, Passed)
	wantKind(t, Config{Interpreter: script("echo tokens; exit 1"), Stage: "check"}, invalid, Passed)
	wantKind(t, Config{Compiler: "false", Stage: "parse"}, invalid, RejectedValid)
}
