//go:build unix

package cc

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
	"bobcat/transpile"
)

func translate(t *testing.T, name, text string) []byte {
	t.Helper()
	language, _ := syntax.LanguageOf(name)
	program, diagnostics := checker.Check(syntax.Parse(name, []byte(text), language))
	if program == nil {
		t.Fatal(diagnostics)
	}
	return transpile.Transpile(program, transpile.Options{Standalone: true}).C
}

// launcher starts a real compiler as ccache would, and logs what it is asked for.
const launcher = `case "$*" in
*" -c "*) echo library ;;
*runtime.o*) echo link; [ -e refuse ] && exit 1 ;;
*) echo plain ;;
esac >> log
exec "$@"`

// logged moves into a new home, and returns the command that runs a compiler through launcher.
func logged(t *testing.T, compiler string) string {
	path := os.Getenv("PATH")
	testenv.Need(t, compiler)
	sandbox(t)
	t.Setenv("PATH", path)
	install(t, "launcher", launcher)
	return "./launcher " + compiler
}

// expectSteps builds and runs a program as a new process would. steps matches the launcher's log.
func expectSteps(t *testing.T, command, flags, steps string) {
	t.Helper()
	must(t, os.RemoveAll("log"))
	compiler := find(t, command, flags)
	compiler.Warn = func(messages string) { t.Errorf("the compiler says %s", messages) }
	must(t, compiler.BuildQuickly(t.Context(), translate(t, "p.kit", "(writei(42); writei(1 / 0))"), "exe"))
	const want = "42p.kit:1:23: runtime error: division by zero\n"
	if got, _ := exec.Command("./exe").CombinedOutput(); string(got) != want {
		t.Errorf("the program wrote %q, want %q", got, want)
	}
	if log := strings.Join(strings.Fields(content("log")), " "); !regexp.MustCompile("^" + steps + "$").MatchString(log) {
		t.Errorf("the steps are %q, want %q", log, steps)
	}
}

const withNewLibrary = "library( link)? link" // the first link tries another linker

func TestLibraryIsBuiltOnceAndAgainIfDamaged(t *testing.T) {
	command := logged(t, "gcc")
	expectSteps(t, command, "-O0", withNewLibrary)
	expectSteps(t, command, "-O0", "link")

	dir, _ := cacheDir()
	stored, _ := filepath.Glob(filepath.Join(dir, "*.runtime"))
	if len(stored) != 1 {
		t.Fatalf("the cache holds the libraries %q", stored)
	}
	must(t, os.WriteFile(stored[0], []byte(strings.ReplaceAll(content(stored[0]), "runtime error", "RUNTIME ERROR")), 0o666))
	expectSteps(t, command, "-O0", withNewLibrary)

	install(t, "refuse", "")
	expectSteps(t, command, "-O0", "link plain")
}

func TestFlagsChooseTheLibraryOrThePlainBuild(t *testing.T) {
	command := logged(t, "gcc")
	expectSteps(t, command, "-O0 -DBOBCAT_ISO_C", withNewLibrary)
	expectSteps(t, command, "-O0 -DBOBCAT_ISO_C -Wall -pedantic -Werror", withNewLibrary)
	expectSteps(t, command, "-O0 -g", "plain")
	expectSteps(t, command+" -fno-common", "-O0", "plain")
}

func TestOtherCompilers(t *testing.T) {
	for compiler, steps := range map[string]string{"clang": withNewLibrary, "tcc": "plain"} {
		t.Run(compiler, func(t *testing.T) { expectSteps(t, logged(t, compiler), "-O0", steps) })
	}
}

func TestBuildsShareALibraryWithNoCacheFolder(t *testing.T) {
	compiler := find(t, logged(t, "gcc"), "-O0")
	t.Setenv("HOME", "")
	var group errgroup.Group
	for _, word := range []string{"one", "two", "three"} {
		text := translate(t, "p.tig", `print(concat(concat("`+word+`", " "), "word"))`)
		group.Go(func() error {
			err := compiler.BuildQuickly(t.Context(), text, word)
			if got, _ := exec.Command("./" + word).Output(); string(got) != word+" word" {
				t.Errorf("%s wrote %q", word, got)
			}
			return err
		})
	}
	must(t, group.Wait())
	if log := content("log"); strings.Count(log, "library") != 1 || strings.Contains(log, "plain") {
		t.Errorf("the steps are %q", log)
	}
}

// This covers the macros that real programs use.
func TestEveryExampleLinksWithTheLibrary(t *testing.T) {
	programs := map[string][]byte{}
	examples, _ := filepath.Glob("../../../examples/*.*")
	for _, name := range examples {
		if _, isProgram := syntax.LanguageOf(name); isProgram {
			programs[name] = translate(t, name, content(name))
		}
	}
	compiler := find(t, logged(t, "gcc"), "-O0")
	for name, text := range programs {
		must(t, compiler.BuildQuickly(t.Context(), text, "exe"))
		if strings.Contains(content("log"), "plain") {
			t.Fatalf("%s had to be built whole", name)
		}
	}
	if len(programs) == 0 {
		t.Fatal("there are no examples")
	}
}

// A header that the split misreads would only make every run slow, so nothing else would tell.
func TestEveryInlineFunctionLinksWithTheLibrary(t *testing.T) {
	compiler := find(t, logged(t, "gcc"), "-O0 -Wall -Wextra")
	s := source{runtime: cruntime.Inline("bobcat_heap.h", "bobcat_rows.h"), body: "int main(void) { return 0; }\n"}
	for _, header := range cruntime.Needed("bobcat_heap.h", "bobcat_rows.h") {
		for _, d := range declarations(header.Text) {
			isInternal := header.Name == "bobcat_platform.h" || header.Name == "bobcat_gc.h"
			if d.startsWith("BC_INLINE") && !isInternal {
				s.body += "void (*use_" + d.name() + ")(void) = (void (*)(void))" + d.name() + ";\n"
			}
		}
	}
	s.body += "struct pair { void *a; };\nBC_RECORD(pair, 0);\nvoid *make(void *a) { BC_ROOTS(&a); return BC_NEW(pair, a); }\n"
	lib := compiler.buildLibrary(t.Context(), ".", s)
	if lib == nil || !compiler.linkIn(t.Context(), ".", s, lib) {
		said, _ := exec.Command("gcc", "-std=c99", "-Wall", "-Wextra", "runtime.c", sourceName).CombinedOutput()
		t.Fatalf("the two parts do not build in silence:\n%s", said)
	}
	if local := regexp.MustCompile(`(?m)^ +static .*[^\\]$`).Find(s.program()); local != nil {
		t.Errorf("each part would have its own copy of this, so move it out of its function: %s", local)
	}
}

func TestProgramHasOnlyTheInlineFunctionsThatItUses(t *testing.T) {
	s, _ := cutRuntime(translate(t, "p.kit", "writec(readc())"))
	for text, want := range map[string]bool{
		"bc_writec(int32_t c) {": true, "bc_flush(void) {": false, "bc_expt": false, "<stdio.h>": false,
	} {
		if got := bytes.Contains(s.program(), []byte(text)); got != want {
			t.Errorf("that the program holds %q is %v", text, got)
		}
	}
}
