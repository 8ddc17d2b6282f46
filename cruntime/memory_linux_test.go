package cruntime_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
)

// runCapped runs a program with so many MiB of address space, which bounds its peak use from above.
func runCapped(t *testing.T, mebibytes int, name, source string, input []byte) ctest.Outcome {
	t.Helper()
	command := ctest.GCC.Build(t, ctest.Check(t, name, source))
	return ctest.Run(t, append([]string{"sh", "-c", fmt.Sprintf(`ulimit -v %d && exec "$0"`, mebibytes<<10)}, command...), input)
}

func TestMemory(t *testing.T) {
	const types = `let type list = {text: string, next: list} type lists = array of list type ints = array of int `
	finished := ctest.Outcome{Stdout: "ok"}
	exhausted := ctest.Outcome{Stdout: "ok", Stderr: "runtime error: out of memory\n", Status: 70}
	for _, test := range []struct {
		name      string
		mebibytes int
		body      string
		want      ctest.Outcome
	}{
		{"short-lived objects", 64, `var l: list := nil
			in for i := 1 to 30000000 do (l := new list {text = concat("o", "k"), next = nil}; l.next := l) done; print(l.text)`, finished},
		{"an argument that the callee leaves behind", 64, `
			function walk(p: list, text: string) = (for i := 1 to 9000000 do (p.next := new list {text = "", next = nil}; p := p.next) done; print(text))
			in walk(new list {text = "", next = nil}, concat("o", "k"))`, finished},
		{"a dead root below a live one", 64, `
			function walk(p: list) = for i := 1 to 9000000 do (p.next := new list {text = "", next = nil}; p := p.next) done
			function run() = let var first := new list {text = "", next = nil} var kept := concat("o", "k") in concat("a", "b"); walk(first); print(kept) end
			in run()`, finished},
		{"large objects", 64, `var a := new ints [0] of 0
			in for i := 1 to 500 do a := new ints [1000000] of i done; print("ok")`, finished},
		{"small objects and then a large one", 128, `var l: list := nil
			in for i := 1 to 2000000 do l := new list {text = "", next = l} done; l := nil;
			new ints [16000000] of 1; print("ok")`, finished},
		{"all that the stack leaves", 256, `var l := new list {text = "ok", next = nil}
			in new ints [40000000] of 0; print(l.text)`, finished},
		{"a large array of zeros", 256, `var a := new ints [10000000] of 7
			in a := new ints [10000000] of 7; a := new ints [10000000] of 0;
			for i := 0 to 9999999 do if a[i] then exit(1) endif done; print("ok")`, finished},
		{"a long live list", 256, `var l: list := nil var n := 0
			in for i := 1 to 1000000 do l := new list {text = concat("o", "k"), next = l} done;
			for i := 1 to 5000000 do (concat("a", "b"); ()) done;
			while l <> nil do (if l.text = "ok" then n := n + 1 endif; l := l.next) done;
			if n = 1000000 then print("ok") endif`, finished},
		{"one-character strings", 128, `type texts = array of string var a := new texts [4000000] of ""
			in for i := 0 to 3999999 do a[i] := substring(concat("", char(i - i / 256 * 256)), 0, 1) done; print("ok")`, finished},
		{"small parts of huge strings", 64, `var l: list := nil var s := ""
			in for i := 1 to 300 do (
				s := concat("ab", char(i / 2)); for j := 1 to 18 do s := concat(s, s) done;
				l := new list {text = substring(s, 0, 200), next = l};
				while size(s) > 6000 do s := substring(s, 3000, size(s) - 3000) done;
				l := new list {text = s, next = l}
			) done; if l.next <> nil then print("ok") endif`, finished},
		{"a huge array", 256, `in print("ok"); new lists [2147483647] of nil`, exhausted},
		{"an endless list", 128, `var l: list := nil in print("ok"); while 1 do l := new list {text = "", next = l} done`, exhausted},
		{"an endless string", 128, `var s := "ok" in print(s); while 1 do s := concat(s, s) done`, exhausted},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			if diff := cmp.Diff(test.want, runCapped(t, test.mebibytes, "memory.hob", types+test.body+" end", nil)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestPipelineRunsInConstantMemory(t *testing.T) {
	t.Parallel()
	const source = `Double: {} [a : Int] -> [2 * a]
		Count: {n : Int = 0;} [a : Int] -> n = n + a; [n]
		Last: {} [n : Int] -> if (n == 20000000) { [n] }
		Main: stdin >> Double >> Count >> Last >> stdout`
	got := runCapped(t, 16, "pipeline.spl", source, bytes.Repeat([]byte("1\n"), 10_000_000))
	if diff := cmp.Diff(ctest.Outcome{Stdout: "20000000\n"}, got); diff != "" {
		t.Error(diff)
	}
}

// Each page that malloc gives back to the system costs a fault when it is used again.
func TestShortLivedArraysReuseTheirMemory(t *testing.T) {
	t.Parallel()
	const garbagePages = 100_000 * 2
	program := ctest.Check(t, "reuse.hob", `let type ints = array of int var sum := 0
		in for i := 1 to 100000 do let var a := new ints [2048] of i in sum := sum + a[7] end done; if sum = 0 then exit(1) endif end`)
	cmd := exec.CommandContext(t.Context(), ctest.System.Build(t, program)[0])
	if err := cmd.Run(); err != nil {
		t.Fatal(err)
	}
	if faults := cmd.ProcessState.SysUsage().(*syscall.Rusage).Minflt; faults > garbagePages/20 {
		t.Errorf("%d page faults, for %d pages of garbage", faults, garbagePages)
	}
}
