package interp

import (
	"io"
	"runtime"
	"strings"
	"testing"
)

const overflowMessage = "runtime error: stack overflow: the recursion is too deep"

func TestRecursionAMillionDeep(t *testing.T) {
	p := hobbes(`
		let var deepest := 0
			function outer(n: int): int =
				let var sum := 0
					function inner(): int = if n = 0 then 0 else 1 + outer(n - 1) endif
				in for i := 1 to 1 do while sum = 0 do sum := 1 + (2 * inner()) / 2 done done;
					sum - 1
				end
		in print(if outer(500000) = 500000 then "right" else "wrong" endif) end`)
	expect(t, p.run(t, nil), prints("right"))
}

func TestEndlessRecursionLeavesNothingBehind(t *testing.T) {
	before := runtime.NumGoroutine()
	p := bobcat(`function f(): int = 1 + f() function main() = (writes("so far"); writei(f()))`)
	expect(t, p.run(t, nil), failsAfter("so far", overflowMessage))
	if after := runtime.NumGoroutine(); after > before {
		t.Errorf("%d goroutines before the run, and %d after", before, after)
	}
}

// One of the depths puts the loop's calls on the far side of a boundary between segments.
func TestCallsAcrossABoundaryReuseTheSegment(t *testing.T) {
	p := bobcat(`
		function leaf() = ()
		function descend(n: int) = if n > 0 then (for i := 1 to 100 do leaf(); descend(n - 1))
		function main() = descend(3000)`).check(t)
	if n := allocations(t, func() (int, error) { return Run(t.Context(), p, nil, io.Discard, io.Discard) }); n > 200 {
		t.Errorf("%v allocations", n)
	}
}

func TestDeepTrees(t *testing.T) {
	const depth = 100_000
	expect(t, bobcat("writei(0"+strings.Repeat(" + 1", depth)+")").run(t, nil), prints("100000"))
	expect(t, bobcat(strings.Repeat("if false then () else ", depth)+"writei(1)").run(t, nil), prints("1"))
}

func TestOneCharacterStringsDoNotAllocate(t *testing.T) {
	p := hobbes(`for i := 1 to 1000 do print(concat("", concat(substring("abc", 1, 1), substring(char(ord(getchar())), 0, 0)))) done`).check(t)
	if n := allocations(t, func() (int, error) { return Run(t.Context(), p, endless('a'), io.Discard, io.Discard) }); n > 200 {
		t.Errorf("%v allocations", n)
	}
}

func allocations(t *testing.T, run func() (int, error)) float64 {
	t.Helper()
	return testing.AllocsPerRun(1, func() {
		if status, err := run(); status != 0 || err != nil {
			t.Fatalf("status %d, error %v", status, err)
		}
	})
}

// heapWatcher notes the most that is alive when the program writes.
type heapWatcher struct{ peak uint64 }

func (w *heapWatcher) Write(b []byte) (int, error) {
	w.peak = max(w.peak, liveHeap())
	return len(b), nil
}

func liveHeap() uint64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func expectSmallHeap(t *testing.T, p program, stdin io.Reader) {
	t.Helper()
	before, watcher := liveHeap(), &heapWatcher{}
	expect(t, p.runTo(t, stdin, watcher), outcome{})
	if watcher.peak == 0 || watcher.peak > before+2<<20 {
		t.Errorf("%d bytes were alive before the run, and %d during it", before, watcher.peak)
	}
}

func TestWhatIsOutOfReachIsReclaimed(t *testing.T) {
	for name, drop := range map[string]string{
		"local":            `let var a := big() in a[0] := 1 end`,
		"parameter":        `take(big())`,
		"overwritten":      `(kept := big(); kept := new ints [0] of 0)`,
		"left by a break":  `while 1 do let var a := big() in a[0] := (break; 1) end done`,
		"deep result":      `take(deep(5000))`,
		"part of a string": `(for i := 1 to 23 do s := concat(s, s) done; s := substring(s, 0, 2))`,
	} {
		t.Run(name, func(t *testing.T) {
			expectSmallHeap(t, hobbes(`
				let type ints = array of int
					var kept := new ints [0] of 0
					var s := "x"
					function big(): ints = new ints [2000000] of 0
					function take(a: ints) = ()
					function deep(n: int): ints = if n = 0 then big() else deep(n - 1) endif
				in `+drop+`; print(s); flush() end`), nil)
		})
	}
}

func TestHugeRowsTakeNoMemory(t *testing.T) {
	const huge = 4 << 20
	stdin := io.MultiReader(
		io.LimitReader(endless('0'), huge), strings.NewReader("7 "),
		io.LimitReader(endless('x'), huge), strings.NewReader("\n8\n"))
	expectSmallHeap(t, walter(`[n : Int] -> [n];`), stdin)
}
