//go:build unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"bobcat/internal/dev/testenv"
)

// The compiler here writes real assembly to SOURCE.s. Its runtime has the conventions of the book's: errors go to
// standard output, and the status means nothing.
func TestAssignmentFileForTheCRuntime(t *testing.T) {
	testenv.Need(t, "gcc")
	assignment, err := filepath.Abs("../../examples/assignments/c-runtime.toml")
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("bobcat", "test", "--config", assignment, "--skip-runtime-errors=false", "cases")
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+cmd.Dir)
	writeFiles(t, cmd.Dir, map[string]string{
		"mycc":      "#!/bin/sh\nbobcat transpile --standalone \"$1\" -o \"$1.c\" && gcc -S -Dmain=tigermain \"$1.c\" -o \"$1.s\"\n",
		"runtime.c": "#include <unistd.h>\nint tigermain(void);\nint main(void) { dup2(1, 2); tigermain(); return 42; }\n",

		"cases/hello.tig": `print("hello")`, "cases/hello.out": "hello",
		"cases/chr.tig": `(print("a"); print(chr(256)))`, "cases/chr.out": "a", "cases/chr.exit": "70",
		"cases/unknown.tig": "x", "cases/unknown.reject": "",
	})
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "3 passed, 0 failed") {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestQuitEndsTheTestedProcess(t *testing.T) {
	dir := t.TempDir()
	started := filepath.Join(dir, "started")
	cmd := exec.Command("bobcat", "test", "--jobs", "1", "--compiler", `sh -c 'echo $$ >started; exec sleep 60' {src}`)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "XDG_CACHE_HOME="+dir)
	if err := errors.Join(syscall.Mkfifo(started, 0o600), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	pid, err := strconv.Atoi(strings.TrimSpace(readText(t, started)))
	if err = errors.Join(err, cmd.Process.Signal(syscall.SIGQUIT)); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 128+int(syscall.SIGQUIT) {
		t.Errorf("the command ended with %v", err)
	}
	if syscall.Kill(pid, syscall.SIGKILL) == nil {
		t.Error("the tested process was still running")
	}
}
