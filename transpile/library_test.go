package transpile_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/checker"
	"bobcat/conformance"
	"bobcat/cruntime"
	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/gen"
	"bobcat/internal/dev/corpus"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
	"bobcat/transpile"
	"bobcat/transpile/internal/audit"
)

var libraryCount = flag.Int("libraries", 12, "how many generated programs to call as libraries")

var sanitizedHost = ctest.Strict("sanitizers", "clang", append([]string{"-DBOBCAT_GC_STRESS=1"}, ctest.Sanitizers...)...)

// backwards evaluates arguments from right to left, where tcc and clang hide a missing order.
var backwards = ctest.Strict("gcc", "gcc", "-O0")

// hosted is a library, some random calls, and what the interpreter gives for them.
type hosted struct {
	conformance.Case
	library *checker.Program
	session audit.Session
	want    audit.Transcript
}

func newHosted(t *testing.T, c conformance.Case, seed uint64) (h hosted, ok bool) {
	t.Helper()
	h.Case = c
	var diagnostics syntax.Diagnostics
	if h.library, diagnostics = checker.CheckLibrary(syntax.Parse(c.File(), c.Source, c.Language)); h.library == nil {
		t.Fatalf("%s: %s\n%s", c.Name, diagnostics[0].Message, c.Source)
	}
	h.session, h.want, ok = audit.RandomSession(t.Context(), ir.Unseal(h.library), c.Input, seed)
	return h, ok
}

func TestLibraryHazardsAgree(t *testing.T) {
	for _, c := range corpus.Archive(t, "testdata/libraries.txtar") {
		second := backwards
		if c.Name == "roots.tig" {
			second = sanitizedHost
		}
		for seed, target := range []ctest.Target{tcc, second, tcc} {
			h, ok := newHosted(t, c, uint64(seed))
			if !ok {
				t.Fatalf("%s cannot be called", c.Name)
			}
			h.compare(t, target)
		}
	}
}

func TestGeneratedLibrariesAgree(t *testing.T) {
	languages := []syntax.Language{syntax.Bobcat, syntax.Hobbes, syntax.Tiger}
	calls, failures := 0, 0
	for count, seed := 0, *firstSeed; count < *libraryCount; seed++ {
		c, err := fuzz.Generate(t.Context(), languages[seed%3], seed, gen.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c.Name = fmt.Sprintf("%s/seed/%d", c.Language, seed)
		if h, ok := newHosted(t, withBodyExported(c), seed); ok && len(h.session.Exports) > 1 {
			if count++; count%40 == 0 {
				h.compare(t, sanitizedHost)
			} else if count%10 == 0 {
				h.compare(t, backwards)
			}
			h.compare(t, tcc)
			calls, failures = calls+len(h.session.Calls), failures+strings.Count(h.want.Stdout, "runtime error")
		}
	}
	if t.Logf("%d calls, of which %d fail", calls, failures); failures == 0 {
		t.Error("no call fails")
	}
}

// Each loop changes arrays that the next call prints, so it shows if one fails earlier than it should.
func TestLoopsInLibrariesAgree(t *testing.T) {
	const exports = `
  var b := numbers(9)
  function run(x: int, y: int, low: int, high: int) = work(a, b, g, box {n = 2, cells = a}, x, y, low, high)
  function tame(x: int, high: int) = run(x = 1, x > 3, x = 2, high)
  function show() = for i := 0 to 3 do (printi(a[i]); printi(b[i]); printi(g[1][i]))
in end`
	for i, c := range corpus.Loops(*firstSeed, *libraryCount) {
		declarations, _, _ := strings.Cut(string(c.Source), "\nin\n")
		c.Source = []byte(declarations + exports)
		if h, ok := newHosted(t, c, uint64(i)); ok {
			h.compare(t, tcc)
		}
	}
}

// withBodyExported makes the body of a let one more function, so that the private ones run too, and run again after an error.
func withBodyExported(c conformance.Case) conformance.Case {
	file := syntax.Parse(c.File(), c.Source, c.Language)
	if let, ok := file.Body.(*syntax.Let); ok && len(let.Body) > 0 {
		text := []byte(file.Source.Text)
		if in := regexp.MustCompile(`(?m)^in\b`).FindIndex(text); in != nil {
			c.Source = fmt.Appendf(nil, "%s\nfunction theBody() = (let var theFirst := 0 %s; ()) in () end", text[:in[0]], text[in[0]:let.Range.End])
		}
	}
	return c
}

// compare audits the calls, and then makes them twice from C, with a shut-down between.
func (h hosted) compare(t *testing.T, target ctest.Target) {
	t.Helper()
	t.Run(h.Name+"/"+target.Name, func(t *testing.T) {
		t.Parallel()
		if _, err := h.session.Audit(t.Context(), 0); err != nil {
			t.Errorf("%v\n%s", err, h.Source)
		}
		output, err := transpile.Library(h.library, "lib.c", transpile.Options{}, func(string) {})
		if err != nil {
			t.Fatal(err)
		}
		input := filepath.Join(t.TempDir(), "input")
		if err := os.WriteFile(input, h.Input, 0o644); err != nil {
			t.Fatal(err)
		}
		output.Headers = append(output.Headers, cruntime.Header{Name: "lib.c", Text: string(output.C)})
		output.C = hostOf(h.session.Calls)
		got := ctest.Run(t, append(target.BuildC(t, output), input), nil)
		got.Stdout = calledExit.ReplaceAllString(got.Stdout, "exit")
		if diff := cmp.Diff(ctest.Outcome{Stdout: h.want.Stdout + h.want.Stdout, Stderr: h.want.Stderr + h.want.Stderr}, got); diff != "" {
			t.Errorf("-interpreter +C:\n%.3000s\n%.6000s", diff, h.Source)
		}
	})
}

var calledExit = regexp.MustCompile(`runtime error: the library called exit\(-?\d+\)`)

const hostFrame = `#include "lib.c"
int bc_passed(bool bc_is_zero) {
    if (lib_last_error() != NULL) {
        printf("!%%s%%s\n", lib_last_error(), bc_is_zero ? "" : " with a result");
    }
    return lib_last_error() == NULL;
}
int main(int bc_count, char **bc_words) {
    for (int bc_turn = 0; bc_turn < 2 && freopen(bc_words[bc_count - 1], "rb", stdin) != NULL; bc_turn++) {
%s        lib_shut_down();
    }
    return 0;
}
`

// hostOf returns the C that prints an audit.Transcript.
func hostOf(calls []audit.Call) []byte {
	var lines strings.Builder
	for _, call := range calls {
		form := `{ long bc_n = %s; if (bc_passed(!bc_n)) printf("%%ld|\n", bc_n); }`
		switch call.Func.Result {
		case ir.Void:
			form = `%s; if (bc_passed(true)) puts("|");`
		case ir.String:
			form = `{ const char *bc_s = %s; if (bc_passed(!bc_s)) { fwrite(bc_s, 1, lib_last_size(), stdout); puts("|"); } }`
		}
		args := make([]string, len(call.Args))
		for i, arg := range call.Args {
			args[i] = literalOf(arg)
		}
		fmt.Fprintf(&lines, form+"\n", "lib_"+call.Func.Name+"("+strings.Join(args, ", ")+")")
	}
	return fmt.Appendf(nil, hostFrame, lines.String())
}

func literalOf(e ir.Expr) string {
	if n, ok := e.(*ir.Const); ok {
		return fmt.Sprintf("%dLL", n.Value)
	}
	literal := []byte{'"'}
	for _, b := range []byte(e.(*ir.Text).Value) {
		literal = fmt.Appendf(literal, `\%03o`, b)
	}
	return string(literal) + `"`
}

// So many declarations are moved into other functions, and the host's loop with them.
func TestHugeLibraryAgrees(t *testing.T) {
	source := slices.Concat([]byte("let "), []byte(repeated(450, "var v# := # function f#(n: int): int = (v# := v# + 1; v# / n)\n")), []byte("in end"))
	h, _ := newHosted(t, conformance.Case{Name: "huge", Language: syntax.Tiger, Source: source}, 0)
	if len(h.session.Exports) != 450 {
		t.Fatalf("%d functions are exported", len(h.session.Exports))
	}
	h.compare(t, tcc)
}
