//go:build unix

package judge

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
)

func TestLenientFlags(t *testing.T) {
	status, errors := Config{IgnoreStatus: true}, Config{ErrorsOnStdout: true}
	lines, space := Config{IgnoreLines: []string{"^Hello$", "^#"}}, Config{IgnoreSpace: true}
	for _, test := range []struct {
		config         Config
		code           string
		valid, failing Kind
	}{
		{status, "printf 7", Passed, Passed},
		{status, "printf 7; exit 42", Passed, Passed},
		{status, "printf 7; exit 139", Passed, Passed},
		{status, "printf 8; exit 42", WrongOutput, WrongOutput},
		{status, "printf 7; kill -SEGV $$", Signal, Signal},
		{status, "printf 7; sh -c 'kill -SEGV $$'; exit $?", Signal, Signal},
		{status, "printf 7; no-such-command", MissingCommand, MissingCommand},
		{status, "printf 7; echo 'Fatal error: exception Exit' >&2; exit 2", Exception, Exception},
		{errors, "printf 7oops; exit 1", WrongOutput, Passed},
		{errors, "printf 7oops", WrongOutput, MissedError},
		{errors, "printf oops; exit 1", WrongOutput, WrongOutput},
		{lines, `printf 'Hello\r\n# two\n7'`, Passed, MissedError},
		{lines, `printf 'Hello there\n7'`, WrongOutput, WrongOutput},
		{space, `printf '\n 7\t\r\n\n'`, Passed, MissedError},
		{space, `printf '7 7'; exit 1`, WrongOutput, WrongOutput},
		{Config{IgnoreSpace: true, ErrorsOnStdout: true, IgnoreStatus: true}, "echo ' 7 oops'", WrongOutput, Passed},
		{Config{SkipRuntimeErrors: true}, "printf 7", Passed, LeftOut},
	} {
		t.Run(test.code, func(t *testing.T) {
			compiled, interpreted := test.config, test.config
			compiled.Compiler, interpreted.Interpreter = compilerOf(test.code), script(test.code)
			for _, config := range []Config{compiled, interpreted} {
				wantKind(t, config, valid, test.valid)
				wantKind(t, config, failing, test.failing)
			}
		})
	}
}

func TestLenientFlagsLeaveRejectionsAlone(t *testing.T) {
	wantKind(t, Config{Compiler: "false", IgnoreStatus: true}, valid, RejectedValid)
	wantKind(t, Config{Interpreter: "false", IgnoreStatus: true}, valid, RejectedValid)
	wantKind(t, Config{Interpreter: "true", IgnoreStatus: true}, invalid, AcceptedInvalid)
	wantKind(t, Config{Interpreter: script("exit 139"), IgnoreStatus: true}, invalid, Signal)
	wantKind(t, Config{Interpreter: script("echo Hello; exit 1"), IgnoreLines: []string{"Hello"}}, invalid, Passed)

	silent := casefile.Case{}
	wantKind(t, Config{Interpreter: script("exit 3"), IgnoreStatus: true, RejectStatus: []int{3}}, silent, Passed)
	wantKind(t, Config{Interpreter: script("echo no >&2; exit 3"), IgnoreStatus: true, RejectStatus: []int{3}}, silent, RejectedValid)
}

func TestIgnoredLineMayBeExpectedToo(t *testing.T) {
	c := casefile.Case{Want: casefile.Expectation{Output: []byte("Hello\n7\n")}}
	wantKind(t, Config{Interpreter: script("echo Hello; echo Hello; echo 7"), IgnoreLines: []string{"Hello"}}, c, Passed)
}

// The texts have no blank lines: diff may line those up wrongly, and then finds a difference where there is none.
func TestIgnoreSpaceAgreesWithDiff(t *testing.T) {
	diff, dir := testenv.Need(t, "diff"), t.TempDir()
	text := rapid.StringMatching(`([ \t]?a[ \t\r]?a?\n){0,2}( ?a)?`)
	for seed := range 60 {
		a, b := []byte(text.Example(seed)), []byte(text.Example(seed+1000))
		cmd := exec.Command(diff, "-w", "-B", filepath.Join(dir, "a"), "-")
		cmd.Stdin = bytes.NewReader(b)
		if err := os.WriteFile(cmd.Args[3], a, 0o666); err != nil {
			t.Fatal(err)
		}
		if got, want := (comparison{ignoreSpace: true}).same(a, b), cmd.Run() == nil; got != want {
			t.Errorf("%q against %q: got %v, and diff says %v", a, b, got, want)
		}
	}
}

func TestLink(t *testing.T) {
	printing := script(`echo warning >&2; yes '#' | head -n 50000; echo 'printf 7'`)
	wantKind(t, Config{Compiler: printing, Link: "cp {stdout} {exe}", Runner: "sh {exe}"}, valid, Passed)
	for link, want := range map[string]Kind{
		"false": NoExecutable, "true": NoExecutable, "no-such-linker": MissingCommand, script("kill -SEGV $$"): Signal,
	} {
		wantKind(t, Config{Compiler: "true", Link: link}, valid, want)
		wantKind(t, Config{Compiler: "true", Link: link}, failing, want)
		wantKind(t, Config{Compiler: "true", Link: link}, invalid, AcceptedInvalid)
		wantKind(t, Config{Compiler: "false", Link: link}, invalid, Passed)
		wantKind(t, Config{Compiler: "true", Link: link, Stage: "check"}, valid, Passed)
	}
}

func TestOrLater(t *testing.T) {
	atParse := func(compiler string) Config { return Config{Compiler: compiler, Stage: "parse", OrLater: true} }
	wantKind(t, atParse("true"), invalid, Passed)
	wantKind(t, atParse("false"), invalid, Passed)
	wantKind(t, atParse(script("kill -SEGV $$")), invalid, Signal)
	wantKind(t, atParse("false"), valid, RejectedValid)
	wantKind(t, atParse("false"), failing, RejectedValid)
	wantKind(t, atParse("true"), casefile.Case{Source: []byte("1 +"), Want: casefile.Expectation{Ending: casefile.Rejected}}, AcceptedInvalid)
	wantKind(t, atParse("test --{stage} = --parse"), valid, Passed)
}
