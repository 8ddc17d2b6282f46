package cruntime_test

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
)

// dawdle lets the program meet a pipe that is not ready. No result depends on its length.
const dawdle = 40 * time.Millisecond

type backEnd func(t *testing.T, stdin, stdout, stderr *os.File) (status int)

func TestNonBlockingPipesAreWaitedFor(t *testing.T) {
	t.Parallel()
	text, message := strings.Repeat("0123456789", 30_000), strings.Repeat("x", 100_000)
	program := ctest.Check(t, "echo.bob", "(while not(eof()) do writec(readc());\nerror void \""+message+"\")")
	want := ctest.Outcome{Stdout: text, Stderr: "echo.bob:2:1: runtime error: " + message + "\n", Status: 70}
	command := ctest.System.Build(t, program)
	for name, run := range map[string]backEnd{
		"C": func(t *testing.T, stdin, stdout, stderr *os.File) int {
			process := exec.CommandContext(t.Context(), command[0])
			process.Stdin, process.Stdout, process.Stderr = stdin, stdout, stderr
			if err := process.Run(); process.ProcessState == nil {
				t.Error(err)
			}
			return process.ProcessState.ExitCode()
		},
		"interpreter": func(t *testing.T, stdin, stdout, stderr *os.File) int {
			status, err := interp.Run(t.Context(), ir.Unseal(program), stdin, stdout, stderr)
			if err != nil {
				t.Error(err)
			}
			return status
		},
	} {
		// Go treats a file by what it was when it was opened.
		for when, late := range map[string]bool{"from the start": false, "once open": true} {
			t.Run(name+"/"+when, func(t *testing.T) {
				t.Parallel()
				if diff := cmp.Diff(want, runOnSlowPipes(t, run, text, late)); diff != "" {
					t.Errorf("%.1000s", diff)
				}
			})
		}
	}
}

func runOnSlowPipes(t *testing.T, run backEnd, input string, late bool) ctest.Outcome {
	t.Helper()
	stdin, feed := nonBlockingPipe(t, 0, late)
	stdout, output := nonBlockingPipe(t, 1, late)
	stderr, errors := nonBlockingPipe(t, 1, late)
	var others sync.WaitGroup
	var written, reported bytes.Buffer
	others.Go(func() {
		defer feed.Close()
		time.Sleep(dawdle)
		_, _ = feed.WriteString(input) // a program that stops early gives the wrong outcome
	})
	others.Go(func() { drainSlowly(&written, output) })
	others.Go(func() { drainSlowly(&reported, errors) })
	status := run(t, stdin, stdout, stderr)
	for _, file := range []*os.File{stdin, stdout, stderr} {
		if err := file.Close(); err != nil {
			t.Error(err)
		}
	}
	others.Wait()
	return ctest.Outcome{Stdout: written.String(), Stderr: reported.String(), Status: status}
}

// drainSlowly leaves the pipe to fill once the program has started on it.
func drainSlowly(to *bytes.Buffer, from *os.File) {
	defer from.Close()
	_, _ = io.CopyN(to, from, 1) // whatever is lost shows in the outcome
	time.Sleep(dawdle)
	_, _ = io.Copy(to, from)
}

// nonBlockingPipe gives the program the end with this index, 0 to read or 1 to write. Only that end is non-blocking.
func nonBlockingPipe(t *testing.T, end int, late bool) (programs, ours *os.File) {
	t.Helper()
	var ends [2]int
	if err := syscall.Pipe2(ends[:], syscall.O_CLOEXEC); err != nil {
		t.Fatal(err)
	}
	setNonBlocking := func(on bool) {
		if err := syscall.SetNonblock(ends[end], on); err != nil {
			t.Fatal(err)
		}
	}
	setNonBlocking(!late)
	programs = os.NewFile(uintptr(ends[end]), "pipe")
	setNonBlocking(true)
	return programs, os.NewFile(uintptr(ends[1-end]), "pipe")
}
