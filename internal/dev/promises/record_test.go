package promises

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "add the new promises to the records")

// checkRecord checks that each line of a record is among those that exist, and that it has all the public ones.
func checkRecord(t *testing.T, name string, existing, public []string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	recorded := strings.FieldsFunc(readText(t, path), func(r rune) bool { return r == '\n' })
	for _, line := range without(recorded, existing) {
		t.Errorf("removed or changed: %s", line)
	}
	added := without(public, recorded)
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(recorded, added))))
		must(t, os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644))
	} else if len(added) > 0 {
		t.Errorf("hide these, or promise them with `go test ./internal/dev/promises -update`:\n%s", strings.Join(added, "\n"))
	}
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
