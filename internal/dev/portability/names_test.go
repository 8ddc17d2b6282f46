package portability

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
)

// namesSeenBy returns each word that the runtime brings in on a platform, and that Hobbes allows as a name.
func namesSeenBy(t *testing.T, target ctest.Target) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), testenv.Need(t, target.Compile[0]),
		slices.Concat(target.Compile[1:], []string{"-E", "-dD", "-P", "-x", "c", "-"})...)
	command.Dir = t.TempDir() // zig leaves an object file where it runs
	command.Stdin = strings.NewReader(cruntime.Inline("bobcat_heap.h", "bobcat_rows.h"))
	text, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", target.Name, err)
	}
	names := regexp.MustCompile(`\b[A-Za-z]\w*`).FindAllString(string(text), -1)
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		source := fmt.Sprintf(`let type %s = int var %[1]s := "" in print("") end`, name)
		program, _ := checker.Check(syntax.Parse("name.hob", []byte(source), syntax.Hobbes))
		return program == nil || name == "int"
	})
}

// TestNamesOfOtherPlatforms fails when the reserved names lack one that a platform's headers declare.
func TestNamesOfOtherPlatforms(t *testing.T) {
	if *scopeName == "quick" {
		t.Skip("it builds thousands of functions for each platform; use -scope ci")
	}
	for _, target := range append([]ctest.Target{musl, windows, wasi}, macOS...) {
		t.Run(target.Name, func(t *testing.T) {
			t.Parallel()
			names := namesSeenBy(t, target)
			if !slices.Contains(names, "fwrite") {
				t.Fatalf("the %d names found are not those of a C library", len(names))
			}
			each := func(format string) string {
				var text strings.Builder
				for _, name := range names {
					text.WriteString(strings.ReplaceAll(format, "#", name))
				}
				return text.String()
			}
			for _, source := range []string{
				"let " + each("function #() = print(\"\")\n") + "in " + each("#();\n") + "() end",
				"let " + each("var # := 1\n") + "function use_() = (" + each("# := # / 2;\n") + "()) in use_() end",
				"let type all_ = {" + each("#: int, ") + "last_: int}\n" + each("type # = array of int\n") + "in () end",
			} {
				target.Build(t, ctest.Check(t, "names.hob", source))
			}
		})
	}
}
