package cruntime_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
	"bobcat/transpile"
)

// These tests count the collector's work, since times vary.

const smallestBudget = 512 << 10

// heapProbe follows a program's C, and prints the state that the program leaves the heap in.
const heapProbe = `
#undef main
int main(void) {
    unsigned long pools = 0, pages = 0;
    probed_main();
    for (bc_pool *pool = bc_heap.pools; pool != NULL; pool = pool->next_pool) {
        pools++;
        for (bc_page *page = pool->pages; page != NULL; page = page->next) {
            pages++;
        }
    }
    printf(" %lu %lu %lu", (unsigned long)bc_heap.collections, pools, pages);
    return 0;
}
`

// heapState has the pools and pages that the next collection would visit.
type heapState struct{ collections, pools, pages int }

// probe runs a Hobbes program that prints "ok".
func probe(t *testing.T, source string) (heap heapState) {
	t.Helper()
	output := transpile.Transpile(ctest.Check(t, "probed.hob", source), transpile.Options{})
	output.C = slices.Concat([]byte("#define main probed_main\n"), output.C, []byte(heapProbe))
	got := ctest.Run(t, ctest.System.BuildC(t, output), nil)
	if _, err := fmt.Sscanf(got.Stdout, "ok %d %d %d", &heap.collections, &heap.pools, &heap.pages); err != nil {
		t.Fatalf("%v in %+v", err, got)
	}
	return heap
}

// repeat joins copies of text, with each number from 1 to count in place of #.
func repeat(count int, text string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i+1)))
	}
	return all.String()
}

func TestCollectionsFollowBytesAllocated(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		name, source string
		bytes        int // at most, with each object rounded up to its cell
	}{
		{"record types in turn", "let " + repeat(100, "type t# = {n: int} ") + repeat(100, "var v#: t# := nil ") +
			"in for i := 1 to 5000 do (" + repeat(100, "v# := new t# {n = i}; ") + `()) done;
			if ` + repeat(100, "v#.n = 5000 & ") + `1 then print("ok") endif end`, 100 * 5000 * 16},
		{"string sizes in turn", `let var text := "ab" var total := 0
			in for i := 1 to 10 do text := concat(text, text) done;
			for i := 1 to 100 do for n := 1 to 125 do total := total + size(substring(text, 0, 16 * n)) done done;
			if total = 100 * 16 * 125 * 63 then print("ok") endif end`, 100 * 125 * (16*63 + 128)},
		{"array sizes in turn", `let type ints = array of int type rows = array of ints var total := 0
			in for i := 1 to 1000 do for n := 1 to 30 do
				let var row := new ints [2 * n] of 1 var table := new rows [n] of row in total := total + table[0][0] end
			done done; if total = 30000 then print("ok") endif end`, 1000 * 30 * 2 * (8*16 + 16)},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			if got, most := probe(t, test.source).collections, test.bytes/smallestBudget; got < 1 || got > most {
				t.Errorf("%d collections, want 1 to %d", got, most)
			}
		})
	}
}

func TestSparsePagesAreVisitedInProportionToAllocation(t *testing.T) {
	t.Parallel()
	// One node in 1500 stays, which is one or two in each page.
	const source = `let type node = {next: node} var kept: node := nil var rest: node := nil
		in for i := 1 to %d do (
			kept := new node {next = kept};
			for j := 2 to 1500 do rest := new node {next = rest} done
		) done;
		for i := 1 to %d do (rest := new node {next = nil}; rest.next := rest) done;
		if kept <> nil & rest <> nil then print("ok") endif end`
	const kept, shortLived, cellsInPage = 1000, 8_000_000, 2048
	before, after := probe(t, fmt.Sprintf(source, kept, 1)), probe(t, fmt.Sprintf(source, kept, shortLived))
	if after.pages < kept/2 {
		t.Fatalf("only %d pages are in use, so the heap is not sparse", after.pages)
	}
	visits, filled := (after.collections-before.collections)*after.pages, shortLived/cellsInPage
	if visits == 0 || visits > 5*filled {
		t.Errorf("%d visits to pages, to allocate what would fill %d", visits, filled)
	}
}

func TestBudgetFollowsWhatIsLive(t *testing.T) {
	t.Parallel()
	const source = `let type node = {next: node} var kept: node := nil var rest: node := nil
		in for i := 1 to %d do kept := new node {next = kept} done;
		for i := 1 to 4 * 1024 * 1024 do (rest := new node {next = nil}; rest.next := rest) done;
		if kept <> nil & rest <> nil then print("ok") endif end`
	// The garbage is 64 MiB, and a page holds nearly 32 KiB.
	if heap := probe(t, fmt.Sprintf(source, 1)); heap.pages > 20 {
		t.Errorf("with nothing live, garbage takes %d pages", heap.pages)
	}
	if heap := probe(t, fmt.Sprintf(source, 128<<10)); heap.collections > 10 || heap.pages > 11*32 {
		t.Errorf("with 2 MiB live, want a collection for each 8 MiB, and got %+v", heap)
	}
}

func TestJoinedStringsOfEverySmallSizeKeepTheirBytes(t *testing.T) {
	t.Parallel()
	probe(t, `let type texts = array of string var text := "abcdefghijklmnopqrstuvwxyz0123456789ABCD"
		var kept := new texts [21 * 21] of "" var intact := 1
		in for round := 1 to 200 do (
			for i := 0 to 20 do for j := 0 to 20 do
				kept[21 * i + j] := concat(substring(text, 0, i), substring(text, i, j))
			done done;
			for i := 0 to 20 do for j := 0 to 20 do
				if kept[21 * i + j] <> substring(text, 0, i + j) then intact := 0 endif
			done done
		) done; if intact then print("ok") endif end`)
}

func TestTypesNoLongerUsedCostNothing(t *testing.T) {
	t.Parallel()
	heap := probe(t, "let type cell = {next: cell} "+repeat(50, "type t# = {n: int} ")+
		repeat(50, "var v# := new t# {n = 1} ")+"var c: cell := nil in if "+repeat(50, "v#.n & ")+`1 then print("ok") endif; `+
		repeat(50, "v# := nil; ")+"for i := 1 to 100000 do (c := new cell {next = nil}; c.next := c) done end")
	if heap.pools != 1 {
		t.Errorf("a collection visits %d pools, want 1", heap.pools)
	}
}

// BOBCAT_GC_STRESS puts no object in a page, so it cannot show a free run that overlaps a survivor.
func TestSurvivorsAmongFreedCellsKeepTheirContents(t *testing.T) {
	t.Parallel()
	heap := probe(t, `let type ints = array of int type table = array of ints
		var kept := new table [2000] of new ints [0] of 0 var seed := 1 var intact := 1
		function below(n: int): int = (seed := seed * 75 + 74; seed := seed - seed / 65537 * 65537; seed - seed / n * n)
		var lengths := new ints [2000] of 0
		in for i := 1 to 300000 do let var slot := below(1 + below(2000)) in
			for j := 0 to lengths[slot] - 1 do if kept[slot][j] <> slot then intact := 0 endif done;
			lengths[slot] := below(1 + below(600));
			kept[slot] := new ints [lengths[slot]] of slot
		end done; if intact then print("ok") endif end`)
	if heap.collections < 20 {
		t.Errorf("only %d collections, so few cells were used again", heap.collections)
	}
}
