//go:build unix

package proc

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"bobcat/internal/dev/testenv"
)

func shell(script string) []string { return []string{"sh", "-c", script} }

func TestMoreThanAPipeHolds(t *testing.T) {
	input := bytes.Repeat([]byte("\x00\xff\r\n"), 1<<18)
	var stdout, stderr bytes.Buffer
	exit, err := Command{Argv: shell("cat; echo oops >&2; exit 3"), Input: input, Stdout: &stdout, Stderr: &stderr}.Run(t.Context())
	if err != nil || exit != (Exit{Status: 3}) || !bytes.Equal(stdout.Bytes(), input) || stderr.String() != "oops\n" {
		t.Errorf("got %v, %v, %d bytes and %q", exit, err, stdout.Len(), &stderr)
	}
}

func TestInputNeedNotBeRead(t *testing.T) {
	if exit, err := (Command{Argv: shell(":"), Input: make([]byte, 1<<20), Stdout: io.Discard, Stderr: io.Discard}).Run(t.Context()); err != nil || exit != (Exit{}) {
		t.Errorf("got %v, %v", exit, err)
	}
}

func TestSignalIsNoStatus(t *testing.T) {
	exit, err := Command{Argv: shell("kill -KILL $$"), Stdout: io.Discard, Stderr: io.Discard}.Run(t.Context())
	if err != nil || !strings.HasPrefix(exit.Signal, "SIGKILL") {
		t.Errorf("got %v, %v", exit, err)
	}
}

func TestMissingCommand(t *testing.T) {
	if _, err := (Command{Argv: []string{"./no-such-command"}, Stdout: io.Discard, Stderr: io.Discard}).Run(t.Context()); !errors.As(err, new(StartError)) {
		t.Errorf("got %v, want a StartError", err)
	}
}

// pidWriter receives a process id, and then calls seen.
type pidWriter struct {
	pid  string
	seen func()
}

func (w *pidWriter) Write(p []byte) (int, error) {
	w.pid += strings.TrimSpace(string(p))
	w.seen()
	return len(p), nil
}

func TestNoProcessIsLeftBehind(t *testing.T) {
	const sleeper = `sh -c 'echo $$; exec sleep 60'`
	for name, test := range map[string]struct {
		script    string
		hangs     bool
		linuxTool string
	}{
		"a child hangs":                        {sleeper + "; :", true, ""},
		"a child ignores SIGTERM":              {"trap '' TERM; " + sleeper + "; :", true, ""},
		"a grandchild holds the pipes":         {"sleep 60 & echo $!", false, ""},
		"a grandchild has let go of the pipes": {"sleep 60 >&- 2>&- & echo $!", false, ""},
		"a child has its own group":            {"timeout 60 " + sleeper + "; :", true, "timeout"},
		"a child has its own session":          {"setsid " + sleeper + "; :", true, "setsid"},
		"an orphan has its own session":        {"setsid sleep 60 & echo $!; sleep 0.1", false, "setsid"},
	} {
		t.Run(name, func(t *testing.T) {
			if test.linuxTool != "" && runtime.GOOS != "linux" {
				t.Skip("only Linux can trace a process that leaves its group")
			} else if test.linuxTool != "" {
				testenv.Need(t, test.linuxTool)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			child := &pidWriter{seen: func() {}}
			if test.hangs {
				child.seen = cancel
			}
			if _, err := (Command{Argv: shell(test.script), Stdout: child, Stderr: io.Discard}).Run(ctx); errors.Is(err, context.Canceled) != test.hangs {
				t.Errorf("got the error %v", err)
			}
			awaitDeath(t, child.pid)
		})
	}
}

func awaitDeath(t *testing.T, pid string) {
	t.Helper()
	if pid == "" {
		t.Fatal("the child never started")
	}
	for range 200 {
		state, _ := exec.Command(testenv.Need(t, "ps"), "-o", "stat=", "-p", pid).Output()
		if state = bytes.TrimSpace(state); len(state) == 0 || state[0] == 'Z' {
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
	t.Errorf("process %s is still running", pid)
}
