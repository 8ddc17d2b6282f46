//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"bobcat/internal/dev/testenv"
)

// conversation is a running "bobcat run", with a pipe at each end.
type conversation struct {
	*testing.T
	cmd    *exec.Cmd
	dir    string
	input  io.Writer
	output *bufio.Reader
}

const doubler = `(writes("n?"); writei(2 * readi(0)); writes("?"); readi(0); ())`

func converse(t *testing.T, args ...string) conversation {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // turns a hang into a failure
	t.Cleanup(cancel)
	c := conversation{T: t, dir: t.TempDir(), cmd: exec.CommandContext(ctx, "bobcat", append([]string{"run", "prog.bob"}, args...)...)}
	c.must(os.WriteFile(filepath.Join(c.dir, "prog.bob"), []byte(doubler), 0o666))
	c.cmd.Dir, c.cmd.Stderr = c.dir, os.Stderr
	c.cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "TMPDIR=" + c.dir}
	input, err := c.cmd.StdinPipe()
	c.must(err)
	output, err := c.cmd.StdoutPipe()
	c.must(err)
	c.must(c.cmd.Start())
	c.input, c.output = input, bufio.NewReader(output)
	return c
}

func (c conversation) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c conversation) expect(prompt string) {
	c.Helper()
	if got, err := c.output.ReadString('?'); got != prompt {
		c.Fatalf("read %q (error %v), want %q", got, err, prompt)
	}
}

// stop checks that the signal is what ends the command, and that no temporary file is left.
func (c conversation) stop(signal syscall.Signal) {
	c.Helper()
	c.must(c.cmd.Process.Signal(signal))
	if err := c.cmd.Wait(); c.cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != signal {
		c.Errorf("the command ended with %v, want the signal %v", err, signal)
	}
	if litter, _ := filepath.Glob(filepath.Join(c.dir, "bobcat*")); litter != nil {
		c.Errorf("the command left %q", litter)
	}
}

func TestPromptsShowAndSignalsArrive(t *testing.T) {
	testenv.Need(t, "cc")
	for _, backend := range []string{"c", "interp"} {
		t.Run(backend, func(t *testing.T) {
			t.Parallel()
			c := converse(t, "--backend", backend)
			c.expect("n?")
			_, err := io.WriteString(c.input, "21\n")
			c.must(err)
			c.expect("42?")
			c.stop(syscall.SIGTERM)
		})
	}
}

func TestSignalDuringABuildLeavesNothing(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	c := converse(t, "--cc", `sh -c ': > "$0"; sleep 60' `+started)
	_, err := os.ReadFile(started)
	c.must(err)
	c.stop(syscall.SIGTERM)
}
