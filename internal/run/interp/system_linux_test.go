package interp

import (
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/sys/unix"
)

const memoryMessage = "runtime error: out of memory"

var greedyPrograms = map[string]struct {
	text string
	want outcome
}{
	"array": {`let type r = {} type a = array of r in new a [2147483647] of new r {} end`,
		failsAfter("", memoryMessage)},
	"string": {`let var s := "x" in print(s); while 1 do s := concat(s, s) done end`,
		failsAfter("x", memoryMessage)},
	"list": {`let type l = {next: l} var a: l := nil in while 1 do a := new l {next=a} done end`,
		failsAfter("", memoryMessage)},
	"stack": {`let function f(): int = ` + strings.Repeat("1 + (", 100) + "f()" + strings.Repeat(")", 100) + ` in f() end`,
		failsAfter("", overflowMessage)},
	"garbage": {`let type a = array of int in for i := 1 to 20 do (new a [5000000] of i; ()) done; print("fits") end`,
		prints("fits")},
}

var resources = map[string]struct {
	limit int
	used  string // in /proc/self/status
	room  int64
}{
	"address-space": {unix.RLIMIT_AS, "VmSize:", 150 << 20},
	"data":          {unix.RLIMIT_DATA, "VmData:", 100 << 20},
}

// A limit is for a whole process, so each case runs in a copy of this one.
func TestResourceLimits(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector takes memory that Go does not count")
	}
	for resourceName, resource := range resources {
		for name, c := range greedyPrograms {
			t.Run(resourceName+"-"+name, func(t *testing.T) {
				if os.Getenv(childVariable) == "" {
					runInChild(t)
					return
				}
				limit := uint64(statistic(readText(os.DirFS("/"), "proc/self/status"), resource.used)<<10 + resource.room)
				if err := unix.Setrlimit(resource.limit, &unix.Rlimit{Cur: limit, Max: limit}); err != nil {
					t.Fatal(err)
				}
				expect(t, hobbes(c.text).run(t, nil), c.want)
			})
		}
	}
}

const childVariable = "INTERP_TEST_CHILD"

func runInChild(t *testing.T) {
	t.Helper()
	t.Parallel()
	child := exec.Command(os.Args[0], "-test.v", "-test.run", "^"+t.Name()+"$")
	child.Env = append(os.Environ(), childVariable+"=1")
	if output, err := child.CombinedOutput(); err != nil || !strings.Contains(string(output), "PASS: "+t.Name()) {
		t.Errorf("%v\n%.2000s", err, output)
	}
}

func TestCgroupRoom(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"none": {nil, unlimited},
		"version 2, limited by a parent": {map[string]string{
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "max\n",
			"sys/fs/cgroup/a/memory.max":   "1000\n",
			"sys/fs/cgroup/a/memory.stat":  "anon 300\nfile 500\n",
		}, 700},
		"version 1, in a container that sees only its own group": {map[string]string{
			"proc/self/cgroup":                           "5:cpu:/\n4:memory:/docker/abc\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
			"sys/fs/cgroup/memory/memory.stat":           "cache 900\ntotal_rss 100\n",
		}, 1900},
	} {
		root := fstest.MapFS{}
		for file, content := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(content)}
		}
		if got := cgroupRoom(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
