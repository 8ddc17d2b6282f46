package confine

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"bobcat/internal/dev/testenv"
)

// A kernel enforces only what it is asked for, so this one can stand in for each earlier version.
// There are no namespaces here, which would hide a gap behind their read-only mounts.
func TestEveryVersionOfLandlockIsSafe(t *testing.T) {
	testenv.Assume(t, sandbox.check())
	testenv.Need(t, "perl")
	for version := 1; version <= min(thisSystem().Landlock, len(landlockVersions)); version++ {
		t.Run(fmt.Sprint(version), func(t *testing.T) {
			s := newSite(t)
			s.system = &system{Landlock: version}
			t.Chdir(s.path("own")) // a socket's path must be short
			stream, streamErr := net.Listen("unix", "../other/stream")
			abstract, abstractErr := net.Listen("unix", fmt.Sprint("@bobcat-test-", os.Getpid()))
			datagrams, datagramErr := net.ListenPacket("unixgram", "../other/datagrams")
			tcp, tcpErr := net.Listen("tcp", "127.0.0.1:0")
			must(t, errors.Join(streamErr, abstractErr, datagramErr, tcpErr))
			defer stream.Close()
			defer abstract.Close()
			defer datagrams.Close()
			defer tcp.Close()

			perl := func(code string) string { return "perl -MSocket -MFcntl -e '" + code + " or die $!'" }
			connect := func(address string) string {
				return perl(`socket(S, AF_UNIX, SOCK_STREAM, 0) and connect(S, pack_sockaddr_un("` + address + `"))`)
			}
			sockets := []string{
				connect("../other/stream"),
				connect(`\0` + abstract.Addr().String()[1:]),
				perl(`socketpair(A, B, AF_UNIX, SOCK_DGRAM, 0) and send(A, "x", 0, pack_sockaddr_un("../other/datagrams"))`),
				fmt.Sprintf("exec 5<>/dev/tcp/127.0.0.1/%d", tcp.Addr().(*net.TCPAddr).Port),
			}
			scripts := map[string]bool{
				"echo new >mine && cp mine new && mv new ../case && cat ../course/runtime": true,
				perl(`socketpair(A, B, AF_UNIX, SOCK_STREAM, 0)`):                          true,
				perl(`open(F, ">moved") and rename("moved", "src/moved")`):                 version >= referVersion,
				"cat ../home/thesis":                  false,
				"rm ../home/thesis":                   false,
				": >../home/thesis":                   false,
				perl(`truncate("../home/thesis", 0)`): false,
				perl(`sysopen(F, "../home/thesis", O_ACCMODE | O_TRUNC)`): false,
				perl(`sysopen(F, "../course/runtime", O_TRUNC)`):          false,
			}
			for _, script := range sockets {
				if version == 1 {
					s.wantScripts(t, Policy{}, map[string]bool{script: true})
				}
				scripts[script] = false
			}
			s.wantScripts(t, Policy{Sandbox: true, Allow: []string{s.path("course")}}, scripts)
			for _, file := range []string{"home/thesis", "course/runtime"} {
				if text, err := os.ReadFile(s.path(file)); string(text) != file {
					t.Errorf("%s now holds %q (%v)", file, text, err)
				}
			}
		})
	}
}

func needNamespaces(t *testing.T) {
	t.Helper()
	if !thisSystem().Namespaces {
		testenv.Assume(t, errors.New("the sandbox has no namespaces here"))
	}
}

func TestEachCellHasATempOfItsOwn(t *testing.T) {
	needNamespaces(t)
	s := newSite(t)
	name := filepath.Base(filepath.Dir(s.dir)) + ".s" // which nothing else has, should it reach the real /tmp
	first, second := s.open(t, sandbox), s.open(t, sandbox)
	for _, dir := range []string{"/tmp/", "/var/tmp/", "/dev/shm/"} {
		t.Cleanup(func() { _ = os.Remove(dir + name) })
		s.wantScriptsIn(t, first, map[string]bool{"echo code >" + dir + name: true})
		s.wantScriptsIn(t, first, map[string]bool{"grep code " + dir + name: true})
		s.wantScriptsIn(t, second, map[string]bool{"test -e " + dir + name: false})
		if _, err := os.Stat(dir + name); err == nil {
			t.Errorf("the file reached the real %s", dir)
		}
	}
	s.wantScriptsIn(t, first, map[string]bool{
		fmt.Sprintf(`perl -e 'rename("mine", "%s") or die $!'`, s.path("case/prog")): true,
		"cat " + s.path("tmp/left"): false,
	})
}

func TestNamespacesGuardWhatLandlockCannot(t *testing.T) {
	needNamespaces(t)
	s := newSite(t)
	s.system = &system{Landlock: 1, Namespaces: true}
	t.Setenv("TMPDIR", s.path("tmp"))
	neighbour := exec.CommandContext(t.Context(), "sleep", "60")
	must(t, neighbour.Start())
	t.Cleanup(func() { _ = neighbour.Wait() })
	s.wantScripts(t, sandbox, map[string]bool{
		"chmod 600 mine":                                 true,
		"chmod 0 ../home/thesis":                         false,
		fmt.Sprint("kill -0 ", neighbour.Process.Pid):    false,
		fmt.Sprintf("cat /proc/%d/cmdline", os.Getpid()): false,
	})
}

func TestOnlyTheToolchainsVariablesPass(t *testing.T) {
	for _, policy := range []Policy{sandbox, {User: "nobody"}} {
		s := newSite(t)
		for name, value := range map[string]string{"COURSE_TOKEN": "secret", "CFLAGS": "secret", "LC_ALL": "secret", "JAVA_HOME": "/jdk", "ASKED": "yes"} {
			t.Setenv(name, value)
		}
		policy.Env = []string{"ASKED", "NOT_SET", "GIVEN=a=b", "LANG=C"}
		output, _, err := s.run(t.Context(), t, policy, "sh", "-c", "env; cat /proc/$PPID/environ")
		if err != nil || strings.Contains(output, "secret") || strings.Contains(output, "NOT_SET") {
			t.Errorf("got %v and:\n%s", err, output)
		}
		for _, want := range []string{"JAVA_HOME=/jdk", "ASKED=yes", "GIVEN=a=b", "LANG=C", "PATH=" + os.Getenv("PATH")} {
			if !strings.Contains(output, want+"\n") {
				t.Errorf("there is no %s in:\n%s", want, output)
			}
		}
	}
}

func TestToolsOnPathAndNamedFilesAreReadable(t *testing.T) {
	s := newSite(t)
	s.write(t, "home/.local/bin/plain", "#!/bin/sh\ncat ~/.local/lib/data")
	s.write(t, "home/.local/share/venvs/v/bin/linked", "#!/bin/sh\ncat \"$(dirname \"$(readlink -f \"$0\")\")/../lib/data\"")
	for _, file := range []string{
		"home/.local/lib/data", "home/.local/share/venvs/v/lib/data", "home/.local/share/keyrings/login", "home/.rustup/settings",
		"course/bin/tool", "course/include/runtime.h", "other/a b.jar", "other/first.jar", "other/inner.s", "other/flag",
	} {
		s.write(t, file, "data")
	}
	must(t, os.Symlink("../share/venvs/v/bin/linked", s.path("home/.local/bin/linked")))
	t.Setenv("PATH", strings.Join([]string{s.path("home/.local/bin"), s.path("course/bin"), s.path("home"), "/usr/bin", "/bin"}, ":"))
	cell := s.open(t, sandbox, s.path("other/a b.jar"), ".:"+s.path("other/first.jar"), "--flag="+s.path("other/flag"),
		"cd / && cat "+s.path("other/inner.s")+"; ls "+s.path("home"))
	s.wantScriptsIn(t, cell, map[string]bool{
		"plain && linked && cat ~/.rustup/settings ../course/include/runtime.h": true,
		"cd ../other && cat 'a b.jar' first.jar inner.s flag":                   true,
		"mkdir ~/.cache && touch ~/.cache/new":                                  true,
		"touch ~/.rustup/new":                                                   false,
		"cat ../other/theirs":                                                   false,
		"cat ../course/answer":                                                  false,
		"cat ../home/thesis":                                                    false,
		"cat ../home/.local/share/keyrings/login":                               false,
		"test -r /etc/shadow && : </etc/shadow":                                 false,
	})
}

func TestDefaultMemoryFitsTheMachine(t *testing.T) {
	if small, large := defaultMemory(768<<20), defaultMemory(64<<30); small != 576<<20 || large != 2<<30 {
		t.Errorf("got %d MiB of 768, and %d MiB of 64 GiB", small>>20, large>>20)
	}
}
