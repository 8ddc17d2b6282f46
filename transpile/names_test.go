package transpile_test

import (
	"fmt"
	"maps"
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

const systemHeaders = `assert complex ctype dirent dlfcn errno fcntl fenv float glob inttypes iso646 limits locale math
	netdb poll pthread regex sched search setjmp signal stdarg stdbool stddef stdint stdio stdlib string strings
	sys/mman sys/resource sys/socket sys/stat sys/time sys/wait termios time unistd wchar wctype`

// systemNames returns each identifier in the C library's headers, macros and symbols, and in our runtime.
func systemNames(t *testing.T) []string {
	t.Helper()
	gcc := testenv.Need(t, "gcc")
	output := func(input, name string, args ...string) string {
		command := exec.Command(name, args...)
		command.Stdin = strings.NewReader(input)
		text, err := command.Output()
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		return string(text)
	}
	includes := regexp.MustCompile(`\S+`).ReplaceAllString(systemHeaders, "#include <$0.h>\n")
	text := output(includes, gcc, "-D_GNU_SOURCE", "-E", "-dD", "-P", "-") + cruntime.Inline("bobcat_heap.h", "bobcat_rows.h")
	for _, library := range []string{"libc.so.6", "libm.so.6"} {
		if path := strings.TrimSpace(output("", gcc, "-print-file-name="+library)); path != library {
			text += output("", testenv.Need(t, "nm"), "--dynamic", "--just-symbols", path)
		}
	}
	names := map[string]bool{}
	for _, name := range regexp.MustCompile(`\b[A-Za-z]\w*`).FindAllString(text, -1) {
		names[name] = true
	}
	// Hobbes lets a program hide its library, so only its keywords and what the test itself uses are left out.
	maps.DeleteFunc(names, func(name string, _ bool) bool {
		source := fmt.Sprintf(`let type %s = int var %[1]s := "" var n: int := 0 in exit(n + 1); print("") end`, name)
		program, _ := checker.Check(syntax.Parse("name.hob", []byte(source), syntax.Hobbes))
		return program == nil || name == "n" || name == "int"
	})
	return slices.Sorted(maps.Keys(names))
}

func TestEveryNameThatCOwns(t *testing.T) {
	t.Parallel()
	names := systemNames(t)
	if len(names) < 3000 {
		t.Fatalf("found only %d names", len(names))
	}
	each := func(format string) string {
		var text strings.Builder
		for _, name := range names {
			text.WriteString(strings.ReplaceAll(format, "#", name))
		}
		return text.String()
	}
	finish := fmt.Sprintf(`if n = %d then print("all") endif`, len(names))
	for role, source := range map[string]string{
		"function": "let var n := 0\n" + each("function #() = n := n + 1\n") + "in " + each("#();\n") + finish + " end",
		"global":   "let var n := 0\n" + each("var # := 1\n") + "function n_() = (" + each("n := n + #;\n") + finish + ") in n_() end",
		"local":    "let var n := 0\n" + each("var # := 1\n") + "in " + each("n := n + #;\n") + finish + " end",
		"type": "let type n_ = {" + each("#: int, ") + "n: int}\n" + each("type # = array of int\n") +
			`in print("all") end`,
	} {
		// The compiler's default mode declares more names than -std=c99 does.
		for _, target := range []ctest.Target{ctest.Strict("gcc", "gcc", "-std=gnu17", "-D_GNU_SOURCE"), ctest.Clang} {
			t.Run(role+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				pitfall{file: "names.hob", source: source, output: "all"}.check(t, target)
			})
		}
	}
}
