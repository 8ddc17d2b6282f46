//go:build unix

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
)

func TestClassOfEveryToolchain(t *testing.T) {
	if !*wholeClass {
		t.Skip("this needs -class")
	}
	for _, tool := range []string{"g++", "javac", "python3", "ocamlopt", "go", "cargo"} {
		testenv.Need(t, tool)
	}
	c := newCourse(t)
	archive, err := txtar.ParseFile("testdata/toolchains.txtar")
	c.must(err)
	c.must(txtar.Write(archive, filepath.Join(c.dir, "class")))
	for n := range 8 {
		writeFiles(t, c.dir, map[string]string{
			fmt.Sprintf("cases/more/sum%d.kit", n): fmt.Sprintf("(writei(100 + %d); writec(10))\n", n),
			fmt.Sprintf("cases/more/sum%d.out", n): fmt.Sprintln(100 + n),
		})
	}
	want := map[string]string{}
	for _, name := range []string{"c++", "java", "python", "ocaml", "go", "rust"} {
		want[name] = "100.00 graded"
	}
	for _, busyLoops := range []int{0, runtime.NumCPU()} {
		ctx, stop := context.WithCancel(t.Context())
		for range busyLoops {
			go func() { _ = exec.CommandContext(ctx, "sh", "-c", "while :; do :; done").Run() }()
		}
		for _, jobs := range []int{1, 8} {
			out := fmt.Sprintf("jobs-%d-busy-%d", jobs, busyLoops)
			t.Log(c.shell(fmt.Sprintf("%s class/* --jobs %d --out %s", gradeMycc, jobs, out)))
			c.wantGrades(out, want)
		}
		stop()
	}
}

// The grader is suspended for longer than both limits, while a case waits for it to resume.
func TestSuspensionCostsNoTime(t *testing.T) {
	if !*wholeClass {
		t.Skip("this needs -class")
	}
	c := newCourse(t)
	c.submit("ann", "right.sh", "sum=$(", ": >"+c.dir+"/started; until [ -e "+c.dir+"/resumed ]; do sleep 0.1; done; sum=$(")
	grader := exec.CommandContext(t.Context(), "bobcat", "grade", "ann", "--cases", "cases", "--build", "make",
		"--compiler", "./mycc {src} -o {exe}", "--timeout", "3s", "--deadline", "10s", "--sandbox=false")
	grader.Dir, grader.Env = c.dir, append(os.Environ(), "XDG_CACHE_HOME="+c.dir)
	c.must(grader.Start())
	c.shell("for i in $(seq 600); do [ -e started ] && break; sleep 0.1; done")
	c.must(grader.Process.Signal(syscall.SIGSTOP))
	time.Sleep(11 * time.Second)
	c.must(grader.Process.Signal(syscall.SIGCONT))
	c.shell("sleep 0.3; : >resumed")
	c.must(grader.Wait())
	c.wantGrades("grades", map[string]string{"ann": "100.00 graded"})
}

func TestGradeWithNoSandbox(t *testing.T) {
	policy := confine.Policy{Sandbox: true}
	if err := settleSandbox(&policy, false, false); err == nil ||
		!strings.Contains(err.Error(), "--user") || !strings.Contains(err.Error(), "--sandbox=false") {
		t.Errorf("with neither flag, got %v", err)
	}
	policy.User = "nobody"
	if err := settleSandbox(&policy, true, false); err != nil || !policy.Sandbox {
		t.Errorf("a sandbox that was asked for gave way to --user: %v", err)
	}
	if err := settleSandbox(&policy, false, false); err != nil || policy.Sandbox {
		t.Errorf("--user did not serve: %v", err)
	}
}
