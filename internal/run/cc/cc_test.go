//go:build unix

package cc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"bobcat/internal/sys/interrupt"
)

// copier is a compiler whose executable is its input. It logs each start.
const copier = `echo >> starts; while [ "$1" != -o ]; do shift; done; /bin/cp "$3" "$2"`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sandbox moves into a new folder that is also the home, and holds the only programs on the path.
func sandbox(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	for name, value := range map[string]string{"PATH": dir, "HOME": dir, "XDG_CACHE_HOME": "", "CC": "", "CFLAGS": ""} {
		t.Setenv(name, value)
	}
}

func install(t *testing.T, name, script string) {
	t.Helper()
	must(t, os.WriteFile(name, []byte("#!/bin/sh\n"+script+"\n"), 0o777))
}

func find(t *testing.T, command, flags string) *Compiler {
	t.Helper()
	compiler, err := Find(command, flags)
	must(t, err)
	return compiler
}

func content(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func TestFindTriesTheUsualNamesInOrder(t *testing.T) {
	sandbox(t)
	if _, err := Find("", ""); !errors.Is(err, ErrNoCompiler) {
		t.Errorf("with no compiler the error is %v", err)
	}
	for _, name := range []string{"tcc", "clang", "gcc", "cc"} {
		install(t, name, copier)
		if got := find(t, "", "").command; !slices.Equal(got, []string{name}) {
			t.Errorf("found %q, want %s", got, name)
		}
	}
}

func TestFlagsBeatTheEnvironment(t *testing.T) {
	sandbox(t)
	install(t, "one", copier)
	install(t, "two", copier)
	t.Setenv("CC", "one -m64")
	t.Setenv("CFLAGS", "-O1 '-DA=b c'")
	for want, compiler := range map[string]*Compiler{
		"one -m64 -std=c99 -O1 '-DA=b c'":        find(t, "", ""),
		"two -std=c99 -O3":                       find(t, "two", "-O3"),
		"two -std=c99 -O3 -O0 -g -DBOBCAT_DEBUG": find(t, "two", "-O3").ForDebugger(),
	} {
		if got := compiler.String(); got != want {
			t.Errorf("the command is %s, want %s", got, want)
		}
	}
}

func TestOurFlagsSuitTheUseAndTheCompiler(t *testing.T) {
	sandbox(t)
	for _, name := range []string{"gcc", "clang", "tcc", "other"} {
		install(t, name, copier)
	}
	for _, test := range []struct {
		command, flags, kept string
		isNative             bool
	}{
		{"gcc", "", "-O3 -falign-loops=32", true}, {"clang", "", "-O3", true}, {"tcc", "", "-O2", false}, {"other", "", "-O2", false},
		{"gcc", "-O1", "-O1", false}, {"gcc -m32", "", "-O3 -falign-loops=32", false},
	} {
		compiler := find(t, test.command, test.flags)
		if got := compiler.Thorough().String(); !strings.HasSuffix(got, " "+test.kept) {
			t.Errorf("%+v: an executable that is kept is built by %s", test, got)
		}
		native := compiler.forThisProcessor()
		if (native != nil) != (test.isNative && runtime.GOARCH == "amd64") || native != nil && !native.canLink() {
			t.Errorf("%+v: a run is built by %v", test, native)
		}
	}
}

func TestFamilyIsFoundBehindLinksAndLaunchers(t *testing.T) {
	sandbox(t)
	for _, name := range []string{"clang-14", "x86_64-linux-gnu-gcc-12", "ccache", "distcc"} {
		install(t, name, copier)
	}
	must(t, os.Symlink("clang-14", "cc"))
	must(t, os.Symlink("ccache", "clang"))
	for command, isClang := range map[string]bool{
		"cc": true, "clang": true, "ccache clang-14 -m64": true, "x86_64-linux-gnu-gcc-12": false, "distcc": false,
	} {
		if got := find(t, command, "").String(); strings.Contains(got, "-fbracket-depth") != isClang {
			t.Errorf("%s has the wrong family's flags: %s", command, got)
		}
	}
}

func TestFailedBuildKeepsTheOldExecutable(t *testing.T) {
	sandbox(t)
	must(t, os.WriteFile("exe", []byte("old"), 0o777))
	for script, want := range map[string]string{
		copier + "; echo broken >&2; exit 3": "failed (exit status 3): cc -std=c99 -w\nbroken",
		"exit 0":                             "it made no executable",
		"printf '%100000s' . >&2; echo unseen >&2; exit 1": "the rest is left out",
	} {
		install(t, "cc", script)
		err := find(t, "", "-w").Build(t.Context(), []byte("new"), "exe")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
		if litter, _ := filepath.Glob(".*"); content("exe") != "old" || litter != nil {
			t.Errorf("exe holds %q, beside %q", content("exe"), litter)
		}
	}
}

func TestDebugBundleFollowsTheExecutable(t *testing.T) {
	sandbox(t)
	install(t, "cc", copier+`; d="$2.dSYM/Contents/Resources/DWARF"; /bin/mkdir -p "$d"; /bin/cp "$2" "$d"`)
	for _, text := range []string{"first", "second"} {
		must(t, find(t, "", "").Build(t.Context(), []byte(text), "hello"))
		if got := content("hello.dSYM/Contents/Resources/DWARF/hello"); got != text {
			t.Errorf("the bundle holds %q, want %q", got, text)
		}
	}
}

func TestCancellingStopsTheCompilersChildren(t *testing.T) {
	sandbox(t)
	must(t, syscall.Mkfifo("pipe", 0o600))
	install(t, "cc", "/bin/sleep 60 > pipe & wait")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	compiler, built := find(t, "", ""), make(chan error)
	go func() { built <- compiler.Build(ctx, nil, "exe") }()
	pipe, err := os.Open("pipe") // returns once the child holds the other end
	must(t, err)
	defer pipe.Close()
	cancel()
	if err := <-built; !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	must(t, pipe.SetDeadline(time.Now().Add(20*time.Second)))
	if _, err := pipe.Read(make([]byte, 1)); os.IsTimeout(err) {
		t.Error("the compiler's child is still running")
	}
}

func TestCacheRebuildsOnlyWhenSomethingChanges(t *testing.T) {
	sandbox(t)
	install(t, "launcher", `exec "$@"`)
	install(t, "cc", copier)
	install(t, "other", copier)
	defer func(usual string) { processorInfo = usual }(processorInfo)
	command, flags, text := "launcher cc", "-O1", "text"
	for i, change := range []func(){
		func() {},
		func() { text = "other text" },
		func() { flags = "-O1 -include extra.h" },
		func() { install(t, "extra.h", "") },
		func() { install(t, "cc", copier+" # the next version") },
		func() { install(t, "launcher", `exec "$@" # the next version`) },
		func() { command = "launcher other" },
		func() { t.Setenv("CPATH", "include") },
		func() { flags, processorInfo = "-march=native", "cpuinfo" },
		func() { install(t, "cpuinfo", "model : 1\nflags : sse2") },
		func() { install(t, "cpuinfo", "model : 1\nflags : sse2 avx2") },
	} {
		change()
		for range 2 {
			exe, err := find(t, command, flags).cached(t.Context(), []byte(text))
			must(t, err)
			if starts := len(content("starts")); starts != i+1 || content(exe) != text {
				t.Fatalf("after change %d the compiler has started %d times, and made %q", i, starts, content(exe))
			}
		}
	}
}

func TestCacheServesManyAtOnce(t *testing.T) {
	sandbox(t)
	install(t, "cc", copier)
	compiler := find(t, "", "")
	var group errgroup.Group
	for i := range 12 {
		text := strings.Repeat(fmt.Sprint(i%2), 1<<18)
		group.Go(func() error {
			exe, err := compiler.cached(t.Context(), []byte(text))
			if err == nil && content(exe) != text {
				return errors.New("the executable is wrong or incomplete")
			}
			return err
		})
	}
	must(t, group.Wait())
}

func TestTrim(t *testing.T) {
	t.Chdir(t.TempDir())
	now := time.Now()
	add := func(name string, size int64, idle time.Duration) {
		must(t, os.WriteFile(name, nil, 0o666))
		must(t, os.Truncate(name, size))
		must(t, os.Chtimes(name, now, now.Add(-idle)))
	}
	expect := func(want ...string) {
		t.Helper()
		trim(".", now)
		if got, _ := filepath.Glob("*"); !slices.Equal(got, want) {
			t.Errorf("the cache holds %q, want %q", got, want)
		}
	}
	add("recent", maxCacheBytes/2, time.Hour)
	add("unused", 1, maxIdle+time.Hour)
	must(t, os.Mkdir("building", 0o777))
	must(t, os.Mkdir("abandoned", 0o777))
	must(t, os.Chtimes("abandoned", now, now.Add(-2*maxBuildTime)))
	expect("building", "recent")
	add("newest", maxCacheBytes/2+1, 0)
	expect("building", "newest")
}

func TestRunChildReportsStatusAndSignal(t *testing.T) {
	sandbox(t)
	install(t, "exits", "exit 70")
	if status, err := runChild(t.Context(), "./exits"); status != 70 || err != nil {
		t.Errorf("got the status %d and the error %v", status, err)
	}
	install(t, "dies", "kill -TERM $$")
	if _, err := runChild(t.Context(), "./dies"); !errors.Is(err, interrupt.Error{Signal: syscall.SIGTERM}) {
		t.Errorf("got the error %v", err)
	}
}
