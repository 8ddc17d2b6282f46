package promises

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/cruntime"
)

var (
	runtimeName = regexp.MustCompile(`\b(?:bc|BC)_\w+`)
	cFunction   = regexp.MustCompile(`(?m)^BC_[A-Z]+ ([\w *]+?) ?\b(bc_\w+)\(([^)]*)\)`)
	cMacro      = regexp.MustCompile(`(?m)^#\s*define ((?:bc|BC)_\w+)(\([^)]*\))?`)
	cTypedef    = regexp.MustCompile(`(?m)^typedef .*\b(bc_\w+);`)
	cParameter  = regexp.MustCompile(`(?:\s+|(\*))\w+(,|$)`)
	cWord       = regexp.MustCompile(`\w+`)
)

// TestRuntimeNames keeps C that was translated earlier building against later headers.
func TestRuntimeNames(t *testing.T) {
	declared := declarations()
	var public []string
	for _, name := range usedNames(t) {
		if declared[name] == "" {
			t.Errorf("the runtime does not declare %s", name)
			continue
		}
		public = append(public, declared[name])
	}
	checkRecord(t, "runtime.txt", slices.Collect(maps.Values(declared)), public)
}

// declarations describes each name that the headers declare, without the names of its parameters.
func declarations() map[string]string {
	declared := map[string]string{}
	for _, header := range cruntime.Headers() {
		for _, m := range cFunction.FindAllStringSubmatch(header.Text, -1) {
			parameters := cParameter.ReplaceAllString(strings.Join(strings.Fields(m[3]), " "), "$1$2")
			declared[m[2]] = m[2] + " function(" + parameters + ") " + m[1]
		}
		for _, m := range cMacro.FindAllStringSubmatch(header.Text, -1) {
			if declared[m[1]] == "" { // and not a function that a macro stands in for
				declared[m[1]] = m[1] + " macro" + cWord.ReplaceAllString(m[2], "_")
			}
		}
		for _, m := range cTypedef.FindAllStringSubmatch(header.Text, -1) {
			declared[m[1]] = m[1] + " type"
		}
	}
	return declared
}

// usedNames returns the names that the translator can write, and those that its page mentions.
func usedNames(t *testing.T) (names []string) {
	t.Helper()
	paths, err := filepath.Glob("../../../transpile/*.go")
	must(t, err)
	inner, err := filepath.Glob("../../../transpile/internal/*/*.go")
	must(t, err)
	for _, path := range append(append(paths, inner...), "../../lang/ir/library.go", "../../../docs/generated-c.md") {
		if !strings.HasSuffix(path, "_test.go") {
			names = append(names, runtimeName.FindAllString(readText(t, path), -1)...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
