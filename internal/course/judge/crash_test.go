//go:build unix

package judge

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/words"
)

// replays returns, for each failure in testdata, the template of a command called mycc that fails in that way.
func replays(t *testing.T) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/crashes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	commands := map[string]string{}
	for _, file := range archive.Files {
		fields := strings.Fields(file.Name)
		stream := map[string]int{"stdout": 1, "stderr": 2}[fields[2]]
		code := fmt.Appendf(nil, "#!/bin/sh\nprintf %%s %s >&%d\nexit %s\n", words.Quote(string(file.Data)), stream, fields[1])
		path := filepath.Join(t.TempDir(), "mycc")
		if err := os.WriteFile(path, code, 0o777); err != nil {
			t.Fatal(err)
		}
		commands[fields[0]] = words.Quote(path) + " {src}"
	}
	return commands
}

func TestWhatRealToolsPrint(t *testing.T) {
	type result struct {
		kind Kind
		line string // its start
	}
	wanted := map[string]result{
		"asan":                    {Signal, "SEGV"},
		"go-panic":                {Panic, "assignment to entry in nil map"},
		"haskell-die":             {Passed, ""},
		"haskell-div":             {Exception, "divide by zero"},
		"haskell-error":           {Exception, "no rule"},
		"haskell-fail":            {Exception, "user error (oops)"},
		"haskell-field":           {Exception, "No match in record selector x"},
		"haskell-file":            {Exception, "nope: openFile: does not exist"},
		"haskell-head":            {Exception, "Prelude.head: empty list"},
		"haskell-map":             {Exception, "Map.!: given key"},
		"haskell-pattern":         {Exception, "H.hs:7:1-7: Non-exhaustive patterns in function f"},
		"haskell-read":            {Exception, "Prelude.read: no parse"},
		"haskell-throw":           {Exception, "arithmetic overflow"},
		"java-badjar":             {MissingCommand, "Invalid or corrupt jarfile bad.jar"},
		"java-caught":             {Passed, ""},
		"java-cause":              {Exception, "java.lang.RuntimeException: wrapped"},
		"java-heap":               {MissingCommand, "Error occurred during initialization of VM Too small maximum heap"},
		"java-noclass":            {MissingCommand, "Could not find or load main class Nope"},
		"java-nomain":             {MissingCommand, "Main method not found in class NoMain"},
		"java-nomanifest":         {MissingCommand, "no main manifest attribute"},
		"java-option":             {MissingCommand, "Unrecognized option: -Xnope"},
		"java-source":             {MissingCommand, "Bad.java:1: error: incompatible types"},
		"java-source-nomain":      {MissingCommand, "can't find main"},
		"java-unfinished":         {Exception, "java.lang.IllegalStateException: no rule"},
		"java-version":            {MissingCommand, "java.lang.UnsupportedClassVersionError"},
		"java-vmoption":           {MissingCommand, "Unrecognized VM option 'Nope'"},
		"node-throw":              {Exception, "TypeError: Cannot read properties of null"},
		"ocaml-compiled":          {Exception, "Not_found"},
		"ocaml-nofile":            {MissingCommand, "Cannot find file ./nope.ml"},
		"ocaml-script":            {Exception, "Not_found"},
		"ocaml-stack":             {Exception, "Stack overflow"},
		"ocaml-typeerror":         {MissingCommand, `File "./b.ml", line 1 Error: This expression has type string`},
		"ocaml-warns-and-rejects": {Passed, ""},
		"ocaml-wrapped":           {Exception, `Failure "a long message`},
		"python-caught":           {Exception, "ValueError: bad program"}, // no --reject-status names its status
		"python-chain":            {Exception, "TypeError: unsupported operand"},
		"python-group":            {Exception, "ExceptionGroup: several"},
		"python-indent":           {Exception, "IndentationError: expected an indented block"},
		"python-recursion":        {Exception, "RecursionError: maximum recursion depth"},
		"python-syntax":           {Exception, "SyntaxError: invalid syntax"},
		"racket-contract":         {Exception, "car: contract violation"},
		"racket-error":            {Exception, "check: no rule for 1"},
		"racket-nofile":           {MissingCommand, "cannot open module file /home/student/nope.rkt"},
		"racket-raise":            {Exception, "'oops"},
		"racket-unbound":          {MissingCommand, "d.rkt:2:1: nope: unbound identifier"},
		"racket-user":             {Passed, ""},
		"rust-panic":              {Panic, "p.rs:1:49: index out of bounds"},
		"sml-heap":                {Exception, "Empty raised at smlnj/init/pervasive.sml:209.19-209.24"},
		"sml-script":              {Exception, "Oops raised at a.sml:1.31-1.35"},
		"ubsan-clang":             {Signal, "u.c:1:51: runtime error: signed integer overflow"},
		"ubsan-gcc":               {Signal, "u.c:1:51: runtime error: signed integer overflow"},
		"ubsan-recovered":         {Passed, ""},
		"ubsan-segv":              {Signal, "SEGV"},
		"ubsan-with-note":         {Signal, "m.c:1:46: runtime error: load of misaligned address 0x... for"},
	}
	commands := replays(t)
	if len(commands) != len(wanted) {
		t.Errorf("testdata has %d failures, and this test expects %d", len(commands), len(wanted))
	}
	for name, want := range wanted {
		t.Run(name, func(t *testing.T) {
			for _, config := range []Config{{Compiler: commands[name]}, {Interpreter: commands[name]}} {
				got := wantKind(t, config, invalid, want.kind)
				if !strings.HasPrefix(got.Crash, want.line) || !strings.HasSuffix(got.Message, got.Crash) {
					t.Errorf("got the line %q in %q, want %q", got.Crash, got.Message, want.line)
				}
			}
		})
	}
}

func TestCaughtExceptionWithANamedStatusIsARejection(t *testing.T) {
	commands := replays(t)
	for name, want := range map[string]Kind{
		"python-caught": Passed, "python-chain": Exception, "ocaml-compiled": Exception, "go-panic": Panic, "rust-panic": Panic,
	} {
		wantKind(t, Config{Compiler: commands[name], RejectStatus: []int{1, 2, 101}}, invalid, want)
	}
}

func TestOwnMessagesAreNoCrash(t *testing.T) {
	for _, message := range []string{
		"prog.bob:2:8: runtime error: division by zero",
		"Exception: Unknown name.",
		"error: arithmetic overflow",
		"  File \"prog.bob\", line 2\n    writei(x)\nSyntaxError: no such name",
		"prog.bob:2: error: no such name\n1 error",
		"uncaught exception: no such name",
		"prog.bob: 2: x: not found",
		"Compilation Aborted",
		"Unhandled exception: no such name",
	} {
		wantKind(t, Config{Compiler: script("printf '%s\\n' " + words.Quote(message) + " >&2; exit 1")}, invalid, Passed)
	}
	wantKind(t, Config{Compiler: compilerOf("printf 7; echo 'prog: divide by zero' >&2; exit 1")}, failing, Passed)
}

func TestCrashLineHasNoFolderOfTheCase(t *testing.T) {
	verdict := wantKind(t, Config{Compiler: script(`echo "Fatal error: exception Sys_error(\"$1\")" >&2; exit 2`)}, valid, Exception)
	if want := `Sys_error("prog.bob")`; verdict.Crash != want {
		t.Errorf("got %s, want %s", verdict.Crash, want)
	}
}

// Each tool runs a program that crashes, one that rejects in the language's usual way, and one that does not compile.
func TestCrashesOfScriptingLanguages(t *testing.T) {
	for tool, sources := range map[string]map[string]Kind{
		"ruby mycc.rb": {
			"def kind(node) node.kind end\nkind(nil)": Exception, "def f(n) f(n) + 1 end\nf(1)": Exception,
			"abort 'prog.bob:2: no such name (x)'": Passed, "def (": MissingCommand,
		},
		"perl mycc.pl": {
			"my $node; $node->kind;": Exception, "use strict; my $list; my @items = @$list;": Exception, "missing();": Exception,
			"die 'no such name'": Passed, "if (": MissingCommand, "use Missing;": MissingCommand,
		},
		"lua mycc.lua": {
			"local node; print(node.kind)": Exception, "io.stderr:write('lua: no such name\\n'); os.exit(1)": Passed, "if (": MissingCommand,
		},
	} {
		t.Run(tool, func(t *testing.T) {
			t.Parallel()
			program, file, _ := strings.Cut(tool, " ")
			testenv.Need(t, program)
			config := Config{Compiler: tool + " {src}", Dir: t.TempDir()}
			wantKind(t, config, invalid, MissingCommand)
			for source, want := range sources {
				if err := os.WriteFile(filepath.Join(config.Dir, file), []byte(source), 0o666); err != nil {
					t.Fatal(err)
				}
				wantKind(t, config, invalid, want)
			}
		})
	}
}

func TestCSharpCrashIsNoRejection(t *testing.T) {
	testenv.Need(t, "mcs")
	const source = `class P { static void Main() { string name = null; System.Console.Write(name.Length); } }`
	config := Config{Compiler: script("echo " + words.Quote(source) + ` >"$2.cs"; mcs "$2.cs" && mono "$2.exe"`), Timeout: time.Minute}
	if verdict := wantKind(t, config, invalid, Exception); !strings.HasPrefix(verdict.Crash, "System.NullReferenceException") {
		t.Errorf("got the line %q", verdict.Crash)
	}
}

func TestCrashBehindAScriptIsNoRejection(t *testing.T) {
	dir := t.TempDir()
	build := exec.Command(testenv.Need(t, "cc"), "-x", "c", "-o", "real", "-")
	build.Dir, build.Stdin = dir, strings.NewReader(`#include <assert.h>
		int main(int count, char **words) { assert(count > 1); return *words[1] == 'r' ? 1 : *(volatile int *)0; }`)
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for _, shell := range []string{"sh", "bash"} {
		testenv.Need(t, shell)
		for command, want := range map[string]Kind{
			"./real": Signal, "./real null": Signal, "./unbuilt": MissingCommand, "./real reject": Passed, "no-such-tool; echo bad >&2; false": Passed,
		} {
			if err := os.WriteFile(filepath.Join(dir, "mycc"), []byte("ulimit -c 0\n"+command+" || exit 65\n"), 0o666); err != nil {
				t.Fatal(err)
			}
			wantKind(t, Config{Compiler: shell + " mycc {src}", RejectStatus: []int{65}, Dir: dir}, invalid, want)
		}
	}
	wantKind(t, Config{Compiler: script("ulimit -c 0; ./real; exit $?"), RejectStatus: []int{134}, Dir: dir}, invalid, Passed)
}
