package confine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/fspath"
	"bobcat/internal/sys/proc"
)

// A site is a folder with a submission, the folder of one case, and what the submission should not reach.
// It is also the grader's home folder and folder for temporary files, so a sandbox that fails can harm nothing else.
type site struct {
	dir    string
	system *system // if it is set, the sandbox uses no more of the kernel than this
	budget *proc.Budget
}

func newSite(t *testing.T) site {
	t.Helper()
	s := site{dir: t.TempDir()}
	must(t, os.Chmod(filepath.Dir(s.dir), 0o755))
	for _, file := range []string{
		"own/mine", "own/cases/answer", "own/src/main", "case/prog", "other/theirs", "course/runtime", "course/answer", "home/thesis", "tmp/left",
	} {
		s.write(t, file, file)
	}
	t.Setenv("HOME", s.path("home"))
	t.Setenv("TMPDIR", s.dir)
	return s
}

func (s site) path(name string) string { return filepath.Join(s.dir, name) }

// write makes a file, which is executable if it starts with #!.
func (s site) write(t *testing.T, name, text string) {
	t.Helper()
	mode := os.FileMode(0o644)
	if strings.HasPrefix(text, "#!") {
		mode = 0o755
	}
	must(t, errors.Join(os.MkdirAll(filepath.Dir(s.path(name)), 0o755), os.WriteFile(s.path(name), []byte(text), mode)))
}

func (s site) open(t *testing.T, policy Policy, named ...string) *Cell {
	t.Helper()
	switch {
	case policy.Sandbox:
		testenv.Assume(t, sandbox.check())
	case policy.User != "":
		testenv.NeedRoot(t)
	}
	jail, err := New(policy, named)
	must(t, err)
	if s.system != nil {
		jail.system = *s.system
	}
	must(t, jail.Give(s.path("case")))
	cell, err := jail.Open(Folders{Dir: s.path("own"), Scratch: s.path("case")})
	must(t, err)
	t.Cleanup(cell.Close)
	return cell
}

func (s site) runIn(ctx context.Context, cell *Cell, argv ...string) (output string, exit proc.Exit, err error) {
	var stdout, stderr bytes.Buffer
	exit, err = cell.Run(ctx, proc.Command{Argv: argv, Input: []byte("input"), Stdout: &stdout, Stderr: &stderr, Budget: s.budget})
	return stdout.String() + stderr.String(), exit, err
}

func (s site) run(ctx context.Context, t *testing.T, policy Policy, argv ...string) (output string, exit proc.Exit, err error) {
	t.Helper()
	return s.runIn(ctx, s.open(t, policy), argv...)
}

// wantScripts checks which shell scripts succeed under a policy.
func (s site) wantScripts(t *testing.T, policy Policy, scripts map[string]bool) {
	t.Helper()
	s.wantScriptsIn(t, s.open(t, policy), scripts)
}

func (s site) wantScriptsIn(t *testing.T, cell *Cell, scripts map[string]bool) {
	t.Helper()
	for script, succeeds := range scripts {
		if output, exit, err := s.runIn(t.Context(), cell, "bash", "-c", script); err != nil || (exit == proc.Exit{}) != succeeds {
			t.Errorf("%s: want success to be %v, got %v, %v and %q", script, succeeds, exit, err, output)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var sandbox = Policy{Sandbox: true}

func TestSandboxOpensOnlyWhatItShould(t *testing.T) {
	s := newSite(t)
	self, err := os.Executable()
	must(t, err)
	s.wantScripts(t, Policy{Sandbox: true, Allow: []string{s.path("course"), filepath.Dir(self)}, Hide: []string{s.path("course/answer")}}, map[string]bool{
		"cat mine /etc/passwd ../course/runtime >/dev/null":  true,
		"touch new && mv new src/ && mv src/new ../case/new": true,
		"mktemp && echo said >/dev/stderr":                   true,
		"cat ../other/theirs":                                false,
		"ls ../other":                                        false,
		"cat ../course/answer":                               false,
		"ln -s ../course/answer soft && cat soft":            false,
		"ln ../course/answer hard":                           false,
		"echo more >>../course/runtime":                      false,
		"touch ../beside":                                    false,
		"rm ../other/theirs":                                 false,
		"cat " + self + " >/dev/null":                        false,
		self + " -test.list none":                            false,
		"cat /proc/$PPID/exe >/dev/null":                     false,
	})
}

func TestCasesInTheCommandsOwnFolderStayHidden(t *testing.T) {
	s := newSite(t)
	s.wantScripts(t, Policy{Sandbox: true, Hide: []string{s.path("own"), s.path("own/cases")}}, map[string]bool{
		"cat mine && touch src/new": true,
		"cat cases/answer":          false,
		"echo mine >cases/answer":   false,
		"mv cases src/":             false,
	})
}

func TestSandboxRefusesTCP(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer server.Close()
	connect := fmt.Sprintf("exec 5<>/dev/tcp/127.0.0.1/%d", server.Addr().(*net.TCPAddr).Port)
	s := newSite(t)
	s.wantScripts(t, Policy{}, map[string]bool{connect: true})
	s.wantScripts(t, sandbox, map[string]bool{connect: false})
}

func TestSandboxAllowsOnlyLocalSockets(t *testing.T) {
	testenv.Need(t, "perl")
	socket := func(family, kind string) string {
		return fmt.Sprintf("perl -MSocket -e 'socket(S, %s, %s, 0) or die'", family, kind)
	}
	s := newSite(t)
	for _, policy := range []Policy{{}, sandbox} {
		s.wantScripts(t, policy, map[string]bool{
			socket("AF_UNIX", "SOCK_STREAM"): !policy.Sandbox || thisSystem().Landlock >= socketVersion,
			socket("AF_INET", "SOCK_STREAM"): !policy.Sandbox,
			socket("AF_INET", "SOCK_DGRAM"):  !policy.Sandbox,
		})
	}
}

func TestExposedNamesWhatTheUserCanReach(t *testing.T) {
	testenv.NeedRoot(t)
	s := newSite(t)
	must(t, errors.Join(os.Chmod(s.path("other"), 0o700), os.Chmod(s.path("course"), 0o711)))
	jail, err := New(Policy{User: "nobody", Hide: []string{s.path("other"), s.path("course"), s.path("course/answer"), s.path("own/mine")}})
	must(t, err)
	exposed, err := jail.Exposed(t.Context())
	exposed = slices.DeleteFunc(exposed, func(path string) bool { return !fspath.Holds(s.dir, path) })
	if want := realPaths([]string{s.path("course"), s.path("own/mine")}); err != nil || !slices.Equal(exposed, want) {
		t.Errorf("got %q and %v, want %q", exposed, err, want)
	}
}

func TestUserHasOnlyItsOwnRights(t *testing.T) {
	s := newSite(t)
	must(t, os.Chmod(s.path("other"), 0o700))
	s.wantScripts(t, Policy{User: "nobody"}, map[string]bool{
		`test "$(id -un) $USER $(id -G)" = "nobody nobody $(id -g nobody)"`: true,
		`touch "$HOME/new" && mktemp && echo said >/dev/stderr`:             true,
		"cat ../other/theirs": false,
		"touch mine":          false,
		"kill -0 $PPID":       false,
	})
	must(t, os.Chmod(s.dir, 0o700))
	if _, _, err := s.run(t.Context(), t, Policy{User: "nobody"}, "true"); err == nil || !strings.Contains(err.Error(), "may not enter") {
		t.Errorf("in a closed folder, got %v", err)
	}
}

func TestConfinedCommandsEndAsOthersDo(t *testing.T) {
	s := newSite(t)
	for script, want := range map[string]proc.Exit{"exit 3": {Status: 3}, "kill -SEGV $$": {Status: -1, Signal: "SIGSEGV (segmentation fault)"}} {
		if output, exit, err := s.run(t.Context(), t, sandbox, "sh", "-c", "cat; "+script); output != "input" || exit != want || err != nil {
			t.Errorf("%s: got %q, %v and %v", script, output, exit, err)
		}
	}
	must(t, os.WriteFile(s.path("other/tool"), []byte("#!/bin/sh\n"), 0o755))
	for program, want := range map[string]string{"no-such-tool": "is not on PATH", "./mine": "chmod +x", "../other/tool": "out of reach"} {
		if _, _, err := s.run(t.Context(), t, sandbox, program); !errors.As(err, new(proc.StartError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", program, err, want)
		}
	}
}

func TestLimitsCountAllThatACommandStarts(t *testing.T) {
	s := newSite(t)
	testenv.Need(t, "perl")
	policy := Policy{Sandbox: true, Memory: 24 << 20, Processes: 12}
	const hold10MiB = "(head -c 10M /dev/zero; sleep 20) | tail -c 10M &"
	for script, want := range map[string]LimitError{
		"for i in $(seq 14); do (setsid sleep 20 &); done; sleep 20":                                              "was stopped at the limit of 12 processes and threads",
		strings.Repeat(hold10MiB, 3) + "wait":                                                                     "was stopped at the limit of 24 MiB of memory",
		`perl -e 'vec($x, 10 << 20, 8) = 1; fork; fork; fork; select undef, undef, undef, 0.3; 1 while wait > 0'`: "", // eight share it
		hold10MiB + "sleep 0.2": "",
	} {
		_, _, err := s.run(t.Context(), t, policy, "sh", "-c", script)
		if got, _ := errors.AsType[LimitError](err); got != want || want == "" && err != nil {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

// The daemon holds a lock for as long as it lives.
func TestNoDaemonOutlivesACommand(t *testing.T) {
	testenv.Need(t, "flock")
	const daemon = "(setsid flock mine sh -c ': >locked; sleep 60' <&- >&- 2>&- &); until [ -e locked ]; do sleep 0.01; done; "
	for _, namespaces := range []bool{false, thisSystem().Namespaces} {
		for ending, want := range map[string]error{"exit": nil, ": >cancel; sleep 60": context.Canceled, "sleep 60": proc.ErrOverBudget} {
			s := newSite(t)
			s.system = &system{thisSystem().Landlock, namespaces}
			if errors.Is(want, proc.ErrOverBudget) {
				s.budget = &proc.Budget{Limit: 300 * time.Millisecond}
			}
			ctx, cancel := context.WithCancel(t.Context())
			go func() {
				for ; ctx.Err() == nil; time.Sleep(time.Millisecond) {
					if _, err := os.Stat(s.path("own/cancel")); err == nil {
						cancel()
					}
				}
			}()
			_, _, err := s.run(ctx, t, sandbox, "sh", "-c", daemon+ending)
			cancel()
			if lockErr := exec.Command("flock", "-n", s.path("own/mine"), "true").Run(); lockErr != nil || !errors.Is(err, want) {
				t.Errorf("%s: the daemon is still there (%v), or the error is wrong: %v", ending, lockErr, err)
			}
		}
	}
}

func TestPoliciesThatCannotHold(t *testing.T) {
	for _, policy := range []Policy{
		{Allow: []string{"."}}, {Memory: -1}, {Sandbox: true, Processes: -1}, {Sandbox: true, Allow: []string{"missing"}},
		{User: "root"}, {Env: []string{"=x"}}, {User: "no such user"},
	} {
		if _, err := New(policy); err == nil {
			t.Errorf("%+v was accepted", policy)
		}
	}
}
