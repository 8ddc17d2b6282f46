package judge

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/diag"
	"bobcat/internal/run/cc"
	"bobcat/internal/sys/words"
	"bobcat/syntax"
)

var (
	valid   = casefile.Case{Source: []byte("writei(7)"), Want: casefile.Expectation{Output: []byte("7")}}
	failing = casefile.Case{
		Source: []byte("(writei(7);\nwritei(1 / readi(0)))"),
		Want:   casefile.Expectation{Ending: casefile.Fails, Status: 70, Line: 2, Output: []byte("7")},
	}
	invalid = casefile.Case{
		Source: []byte("\nwritei(x)"),
		Want:   casefile.Expectation{Ending: casefile.Rejected, Line: 2, Code: diag.UnknownName},
	}
)

func mustNew(t *testing.T, config Config) *Implementation {
	t.Helper()
	implementation, err := New(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return implementation
}

func wantKind(t *testing.T, config Config, c casefile.Case, want Kind) Verdict {
	t.Helper()
	verdict, err := mustNew(t, config).Judge(t.Context(), c)
	if err != nil || verdict.Kind != want {
		t.Errorf("expecting %v: got %s (%s), %v; want %s\n%.500s", c.Want, verdict.Kind, verdict.Message, err, want, verdict.Seen.Stderr)
	}
	return verdict
}

func TestOwnBackendsPass(t *testing.T) {
	config := Config{CC: words.Quote(testenv.Need(t, "cc")), CFlags: "-O0"}
	for _, c := range []casefile.Case{valid, failing, invalid} {
		wantKind(t, config, c, Passed)
	}
}

func TestOwnBackendsAreHeldToEveryStatement(t *testing.T) {
	for _, test := range []struct {
		c      casefile.Case
		change func(*casefile.Expectation)
		want   Kind
	}{
		{valid, func(e *casefile.Expectation) { e.Output = []byte("7\n") }, WrongOutput},
		{valid, func(e *casefile.Expectation) { e.Status = 1 }, WrongStatus},
		{valid, func(e *casefile.Expectation) { *e = failing.Want }, MissedError},
		{valid, func(e *casefile.Expectation) { *e = invalid.Want }, AcceptedInvalid},
		{failing, func(e *casefile.Expectation) { e.Line = 1 }, WrongDiagnostic},
		{failing, func(e *casefile.Expectation) { e.Line = 0 }, Passed},
		{failing, func(e *casefile.Expectation) { e.Ending, e.Line = casefile.Exits, 0 }, WrongDiagnostic},
		{invalid, func(e *casefile.Expectation) { e.Line = 1 }, WrongDiagnostic},
		{invalid, func(e *casefile.Expectation) { e.Code = diag.TypeMismatch }, WrongDiagnostic},
		{invalid, func(e *casefile.Expectation) { e.Line, e.Code = 0, "" }, Passed},
		{invalid, func(e *casefile.Expectation) { *e = valid.Want }, RejectedValid},
	} {
		test.change(&test.c.Want)
		wantKind(t, Config{Backend: "interp"}, test.c, test.want)
	}
}

func TestBackendsMustAgreeOnStandardError(t *testing.T) {
	header := filepath.Join(t.TempDir(), "noise.h")
	const noise = `int dprintf(int, const char *, ...);
		__attribute__((constructor)) static void noise(void) { dprintf(2, "noise"); }`
	if err := os.WriteFile(header, []byte(noise), 0o666); err != nil {
		t.Fatal(err)
	}
	config := Config{CC: words.Quote(testenv.Need(t, "gcc")), CFlags: "-O0 -include " + words.Quote(header)}
	wantKind(t, config, valid, BackendsDisagree)
}

func TestOwnInterpreterIsLimited(t *testing.T) {
	config := Config{Backend: "interp", Timeout: 50 * time.Millisecond}
	wantKind(t, config, casefile.Case{Source: []byte("while true do ()")}, Timeout)
	wantKind(t, Config{Backend: "interp"}, casefile.Case{Source: []byte(`while true do writes("for ever")`)}, OutputLimit)
}

func TestWithNoCCompiler(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv("CC", "")
	if warnings := mustNew(t, Config{}).Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "only the interpreter") {
		t.Errorf("got the warnings %q", warnings)
	}
	wantKind(t, Config{}, valid, Passed)
	if _, err := New(t.Context(), Config{Backend: "c"}); !errors.Is(err, cc.ErrNoCompiler) {
		t.Errorf("asking for C gave %v", err)
	}
}

func TestRecord(t *testing.T) {
	for _, c := range []casefile.Case{valid, failing, invalid} {
		if got, err := Record(t.Context(), c, 0); err != nil || !casefile.Allows(c.Want, got) || !casefile.Allows(got, c.Want) {
			t.Errorf("got %v with %q, %v; want %v", got, got.Output, err, c.Want)
		}
	}
}

func TestErrorIsFoundAfterTheProgramsOwnMessages(t *testing.T) {
	for _, message := range []string{`a line\n`, "no line end", "runtime error: not really"} {
		c := casefile.Case{
			Language: syntax.Tiger, Source: []byte(`(print_err("` + message + `");` + "\nprinti(1 / size(getchar())))"),
			Want: casefile.Expectation{Ending: casefile.Fails, Status: 70, Line: 2},
		}
		wantKind(t, Config{Backend: "interp"}, c, Passed)
	}
}

func TestDifferenceNamesTheUsualSlips(t *testing.T) {
	for got, want := range map[string]string{
		"": "nothing", "a\nb\n\n": "an extra newline", "a\nb": "no newline", "a\r\nb\r\n": "line ends", "a\nc\n": "from line 2",
	} {
		if text := difference([]byte("a\nb\n"), []byte(got)); !strings.Contains(text, want) {
			t.Errorf("for %q: got %q, want %q", got, text, want)
		}
	}
}
