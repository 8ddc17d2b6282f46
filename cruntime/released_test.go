package cruntime_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/cruntime"
	"bobcat/internal/dev/ctest"
	"bobcat/transpile"
)

// Each C file in testdata/released is what the first release made of the source beside it, and is never
// made again. Between them they use every name of the runtime that it could write.
func TestReleasedCStillRuns(t *testing.T) {
	t.Parallel()
	read := func(t *testing.T, name string) []byte {
		t.Helper()
		data, err := os.ReadFile(filepath.Join("testdata", "released", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	for _, name := range []string{"library.bob", "bytes.kit", "long.kit", "heap.hob", "rows.spl"} {
		for _, target := range []ctest.Target{ctest.Strict("gcc", "gcc"), ctest.Clang} {
			t.Run(name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				stem := strings.TrimSuffix(name, filepath.Ext(name))
				input := read(t, stem+".in")
				want := ctest.Interpret(t, ctest.Check(t, name, string(read(t, name))), input)
				command := target.BuildC(t, transpile.Output{C: read(t, stem+".c"), Headers: cruntime.Headers()})
				if diff := cmp.Diff(want, ctest.Run(t, command, input)); diff != "" {
					t.Errorf("-interpreter +C:\n%s", diff)
				}
			})
		}
	}
}
