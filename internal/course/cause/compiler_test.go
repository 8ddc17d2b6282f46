package cause_test

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/diag"
	"bobcat/internal/sys/words"
	"bobcat/syntax"
)

var compiler = judge.Config{Compiler: "mine {src}", Link: "gcc {src}.s"}

const (
	trace       = "parsing /tmp/bobcat-7/prog.tig\nno type errors\nt100: 0 - 12"
	linkWarning = "/usr/bin/ld: warning: /tmp/ccAb12Cd.o: missing .note.GNU-stack section implies executable stack\n"
)

// A build is what a talkative compiler and its linker do beyond the usual. The zero build is right.
type build struct {
	kind           judge.Kind
	status         int
	says, linkSays string
}

func compilerThat(does func(casefile.Case) build) fault {
	return func(c casefile.Case, seen *judge.Observation) judge.Verdict {
		b := does(c)
		*seen = judge.Observation{Who: "the compiler", Exited: b.kind != judge.Signal, Status: b.status, Stderr: []byte(trace + b.says)}
		said := []judge.Remark{{Who: seen.Who, Text: seen.Stderr}}
		if c.Valid() && (b.kind == "" || b.kind == judge.NoExecutable) {
			seen.Who, seen.Stderr = "the link command", []byte(linkWarning+b.linkSays)
			said = append(said, judge.Remark{Who: seen.Who, Text: seen.Stderr})
		}
		message := map[judge.Kind]string{judge.RejectedValid: " rejected a valid program", judge.Signal: " crashed"}[b.kind]
		return judge.Verdict{Kind: cmp.Or(b.kind, judge.Passed), Message: seen.Who + message, Said: said}
	}
}

func doing(holds func(casefile.Case) bool, b build) fault {
	return compilerThat(func(c casefile.Case) build {
		if holds(c) {
			return b
		}
		return build{}
	})
}

func tigerCauses(t *testing.T, f fault) []result.Cause {
	t.Helper()
	return find(t, resultsOf(t, compiler, f, syntax.Tiger), compiler, probeOf(compiler, f))
}

func wantSummaries(t *testing.T, causes []result.Cause, patterns ...string) {
	t.Helper()
	var got []string
	for _, c := range causes {
		got = append(got, c.Summary)
	}
	if !slices.EqualFunc(got, patterns, func(summary, pattern string) bool { return regexp.MustCompile(pattern).MatchString(summary) }) {
		t.Errorf("got %q; want %q", got, patterns)
	}
}

func isInvalid(c casefile.Case) bool { return !c.Valid() }
func isLong(c casefile.Case) bool    { return c.Valid() && len(c.Source) > 110 }

func hasError(code diag.Code) func(casefile.Case) bool {
	return func(c casefile.Case) bool { return c.Want.Code == code }
}

func TestWhatACompilerSays(t *testing.T) {
	const undefined = "/usr/bin/ld: runtime.o: in function `main':\nruntime.c:(.text+0x24c): undefined reference to `tigermain'\n" +
		"collect2: error: ld returned 1 exit status\n"
	const located = "\n/tmp/bobcat-7/prog.tig:2.6: types differ\n"
	for name, test := range map[string]struct {
		fault fault
		want  string
	}{
		"the linker's error, not its warning": {doing(isLong, build{judge.NoExecutable, 1, "", undefined}),
			"^The link command failed, saying \"undefined reference to `tigermain'\"$"},
		"an error at the end of a trace": {doing(isLong, build{judge.RejectedValid, 1, "Error: register allocation failed\n", ""}),
			`^The compiler rejected a valid program, saying "Error: register allocation failed"$`},
		"words that we do not know": {doing(isLong, build{judge.RejectedValid, 1, "\nzu wenige Register\n", ""}), `saying "zu wenige Register"$`},
		"the compiler's error before the linker's": {doing(isLong, build{judge.NoExecutable, 1, "\ncannot colour the graph\n", undefined}),
			`^The compiler said "cannot colour the graph" but ended with status 0, and then the link command failed$`},
		"a crash after an error":        {doing(isInvalid, build{judge.Signal, 0, located, ""}), `got their error message, and then a crash: stop`},
		"an error with status 0":        {doing(isInvalid, build{judge.AcceptedInvalid, 0, located, ""}), `such as "types differ", but status 0.*--reject-pattern`},
		"a forgotten check":             {doing(hasError(diag.OperandType), build{kind: judge.AcceptedInvalid}), `accepted (\d+) of the \d+ programs with this error: An operator`},
		"a trait that stands its test":  {doing(has("while"), build{kind: judge.Signal}), "^The compiler crashed; all \\d+ (have|evaluate) a `while`$"},
		"a crash in place of one check": {doing(hasError(diag.BreakOutsideLoop), build{kind: judge.Signal}), "^The compiler crashed, on programs with this error: A break has no loop"},
		"no trait by coincidence":       {doing(isLong, build{kind: judge.Signal}), `^The compiler crashed$`},
	} {
		t.Run(name, func(t *testing.T) { wantSummaries(t, tigerCauses(t, test.fault), test.want) })
	}
}

func TestAStageThatCrashesExists(t *testing.T) {
	f := compilerThat(func(c casefile.Case) build {
		switch {
		case hasError(diag.OperandType)(c):
			return build{kind: judge.AcceptedInvalid}
		case !c.Valid():
			return build{judge.Signal, 0, "\nprog.tig:2.6: types differ\n", ""}
		}
		return build{}
	})
	wantSummaries(t, tigerCauses(t, f), "got their error message, and then a crash", "programs with this error: An operator")
}

func TestAnAssemblersErrorIsNotTheScanners(t *testing.T) {
	hasEscape := func(c casefile.Case) bool { return c.Valid() && controlEscape.Match(c.Source) }
	causes := tigerCauses(t, doing(hasEscape, build{judge.NoExecutable, 1, "", "prog.tig.s:7: Error: junk at end of line\n"}))
	wantSummaries(t, causes, `^The link command failed, saying "Error: junk at end of line"`)
}

func TestAnErrorMayFollowTheReportOfACrash(t *testing.T) {
	verdict := judge.Verdict{Kind: judge.Exception, Crash: "Error with 0"}
	verdict.Seen.Stderr = []byte("sml: Fatal error -- Uncaught exception Error with 0\n raised at a.sml:1.2\n\nprog.kit:2.6:types differ\n")
	if got := cause.Complaint(casefile.Case{}, verdict); got != "types differ" {
		t.Errorf("got the complaint %q", got)
	}
}

// The pattern must take every such error for a rejection, and nothing that the compiler says of a valid program.
func TestSuggestedPattern(t *testing.T) {
	for _, message := range []string{"prog.tig:3.1: bad", "Error at 3: bad", "line 3: bad", "3.14: bad", "Fehler: falscher Typ"} {
		causes := tigerCauses(t, doing(isInvalid, build{judge.AcceptedInvalid, 0, "\n" + message + "\n", ""}))
		_, flags, _ := strings.Cut(strings.TrimSuffix(causes[0].Summary, "`"), "try `")
		argv, err := words.Split(flags)
		if err != nil || len(argv) != 2 || len(causes) != 1 {
			t.Fatalf("for %q got %q", message, causes[0].Summary)
		}
		if pattern := regexp.MustCompile("(?m)" + argv[1]); !pattern.MatchString(message) || pattern.MatchString(trace) {
			t.Errorf("for %q got the pattern %q", message, argv[1])
		}
	}
}

var controlEscape = regexp.MustCompile(`[^\\]\\\^`)

// The model fits both compilers' results. Only a test tells that the second does not mind the escape.
func TestAMistakeIsTestedBeforeItIsNamed(t *testing.T) {
	rejection := build{kind: judge.RejectedValid, status: 1}
	hasEscape := func(c casefile.Case) bool { return c.Valid() && controlEscape.Match(c.Source) }
	wantSummaries(t, tigerCauses(t, doing(hasEscape, rejection)), "^The escape `\\\\\\^c` seems to be rejected")
	for _, c := range tigerCauses(t, doing(func(c casefile.Case) bool { return hasEscape(c) && bytes.Contains(c.Source, []byte("print")) }, rejection)) {
		if strings.Contains(c.Summary, "seem") {
			t.Errorf("got %q", c.Summary)
		}
	}
}

func TestKeysTellBugsApart(t *testing.T) {
	keyOf := func(holds func(casefile.Case) bool, line func(casefile.Case) string) string {
		f := func(c casefile.Case, _ *judge.Observation) (verdict judge.Verdict) {
			if holds(c) {
				verdict = judge.Verdict{Kind: judge.Exception, Message: "it crashed: " + line(c), Crash: line(c)}
			}
			return verdict
		}
		causes := cause.Find(resultsOf(t, interpreter, f, syntax.Kitty), interpreter, nil)
		if len(causes) != 1 {
			t.Fatalf("got %d causes, the second %q", len(causes), causes[1].Summary)
		}
		return causes[0].Key
	}
	missing := func(key string) func(casefile.Case) string {
		return func(casefile.Case) string { return fmt.Sprintf("KeyError: '%s'", key) }
	}
	variable := regexp.MustCompile(`var (\w+)`)
	missingVariable := func(c casefile.Case) string { return missing(string(variable.FindSubmatch(c.Source)[1]))(c) }
	if not, times := keyOf(has("not("), missing("not")), keyOf(has("*"), missing("*")); not == times {
		t.Errorf("two bugs have the key %q", not)
	}
	some := func(c casefile.Case) bool { return has("var ")(c) && len(c.Source)%2 == 0 }
	if one, other := keyOf(has("var "), missingVariable), keyOf(some, missingVariable); one != other {
		t.Errorf("one bug has the keys %q and %q", one, other)
	}
}

func TestCrashesInOneFileAreToldApartByTheirLines(t *testing.T) {
	f := func(c casefile.Case, _ *judge.Observation) (verdict judge.Verdict) {
		if isLong(c) {
			verdict.Crash = fmt.Sprintf("Fail with \"t%d\" raised at ../ir/translate.sml:%d.87", len(c.Source), 63+len(c.Source)%2)
			verdict.Kind, verdict.Message = judge.Exception, "it crashed: "+verdict.Crash
		}
		return verdict
	}
	wantSummaries(t, cause.Find(resultsOf(t, interpreter, f, syntax.Kitty), interpreter, nil), `sml:6[34]\.87`, `sml:6[34]\.87`)
}

func TestOneSilentCrashGetsItsTrait(t *testing.T) {
	f := doing(has("while"), build{kind: judge.Signal})
	results, crashes := resultsOf(t, compiler, f, syntax.Tiger), 0
	results = slices.DeleteFunc(results, func(r result.Result) bool {
		if r.Verdict.Failed() {
			crashes++
		}
		return r.Verdict.Failed() && crashes > 1
	})
	wantSummaries(t, find(t, results, compiler, probeOf(compiler, f)), "^The compiler crashed; it does so on programs that (have|evaluate) a `while`$")
}

func TestWrongLinesAreOneCause(t *testing.T) {
	f := func(c casefile.Case, seen *judge.Observation) (verdict judge.Verdict) {
		if !c.Valid() {
			due := []string{"line 2", "lines 2 to 3"}[len(c.Source)%2]
			verdict = judge.Verdict{Kind: judge.WrongDiagnostic, Message: seen.Who + " blamed line 1; the error is on " + due}
		}
		return verdict
	}
	wantSummaries(t, cause.Find(resultsOf(t, interpreter, f, syntax.Kitty), interpreter, nil), "^It blamed the wrong line$")
}

func TestManualOnlyIsSuggested(t *testing.T) {
	rejection := build{judge.RejectedValid, 1, "\nfatal: unsupported\n", ""}
	onRuling := func(c casefile.Case) bool { return c.Valid() && len(c.Rulings) > 0 }
	wantSummaries(t, tigerCauses(t, doing(onRuling, rejection)), "rest on rulings that your course may not share: try `--manual-only`$")
}

func TestTimeoutsAnswerForTheDeadline(t *testing.T) {
	for lost, want := range map[time.Duration][]string{
		time.Minute:      {"^It hung.*Time-outs used up the run's time, which left 2 cases not run$"},
		time.Millisecond: {"^Not run$", "^It hung"},
	} {
		results := resultsOf(t, interpreter, when(always, func(*judge.Observation) {}), syntax.Kitty)[:4]
		results[0].Duration = time.Second
		results[1].Duration, results[1].Verdict = lost, judge.Verdict{Kind: judge.Timeout, Message: "it hung", Seen: judge.Observation{Who: "it"}}
		results[1].Case.Source = []byte("()")
		results[2].Verdict = judge.Verdict{Kind: result.NotRun, Message: "not run"}
		results[3].Verdict = results[2].Verdict
		wantSummaries(t, find(t, results, interpreter, nil), want...)
	}
}
