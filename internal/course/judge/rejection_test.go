//go:build unix

package judge

import (
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
)

func rejected(source string) casefile.Case {
	return casefile.Case{Source: []byte(source), Want: casefile.Expectation{Ending: casefile.Rejected}}
}

func TestRejectPattern(t *testing.T) {
	for _, test := range []struct {
		code                              string
		compiledValid, compiled, whenRead Kind
	}{
		{"echo 'error: no'", RejectedValid, Passed, Passed},
		{`printf 'note\r\n\033[31merror\033[0m: no\r\n' >&2`, RejectedValid, Passed, Passed},
		{"echo 'error: no'; exit 9", RejectedValid, Passed, Passed},
		{"exit 3", RejectedValid, Passed, Passed},
		{"echo 'no error: no'", NoExecutable, AcceptedInvalid, AcceptedInvalid},
		{"seq 9000; echo 'error: no'; seq 9000", RejectedValid, Passed, AcceptedInvalid},
		{"echo 'error: no'; kill -SEGV $$", Signal, Signal, Signal},
		{`printf 'error: no\nTraceback (most recent call last):\n  File "a.py", line 1, in f\nKeyError: 1\n' >&2`, Exception, Exception, Exception},
	} {
		config := Config{Compiler: script(test.code), RejectPattern: "^error: no$", RejectStatus: []int{3}}
		wantKind(t, config, valid, test.compiledValid)
		wantKind(t, config, invalid, test.compiled)
		config.Compiler, config.Interpreter = "", config.Compiler
		wantKind(t, config, invalid, test.whenRead)
	}
}

func TestAProgramsOwnWordsAreNoRejection(t *testing.T) {
	saysError := casefile.Case{Want: casefile.Expectation{Output: []byte("error\n")}}
	wantKind(t, Config{Interpreter: script("echo error"), RejectPattern: "error"}, saysError, Passed)
	wantKind(t, Config{Interpreter: script("echo error >&2"), RejectPattern: "error"}, casefile.Case{}, RejectedValid)
	wantKind(t, Config{Interpreter: script("printf 7; echo error >&2; exit 1"), RejectPattern: "error"}, failing, Passed)
	wantKind(t, Config{Compiler: compilerOf("echo error"), RejectPattern: "error"}, saysError, Passed)
}

func TestErrorLine(t *testing.T) {
	c := rejected("(writei(1);\nwritei(1 +\ntrue);\nwritei(2))")
	for message, want := range map[string]Kind{
		"at 1": WrongDiagnostic, "at 2": Passed, "line 3": Passed, "at 4, at 2": WrongDiagnostic, "no": WrongDiagnostic,
	} {
		wantKind(t, Config{Compiler: script("echo " + message + "; exit 1"), ErrorLine: `at (\d+)|line (\d+)`}, c, want)
	}
	wantKind(t, Config{Compiler: script("exit 1"), ErrorLine: `(\d+)`}, rejected("var a := 1"), Passed)
}

func TestStatusOfEachStage(t *testing.T) {
	var config Config
	if err := (RejectStatusFlag{&config}).Replace([]string{"lex=2", "check=4,5", "1"}); err != nil {
		t.Fatal(err)
	}
	for source, passing := range map[string]string{"1 ? 2": "2", "writei(1 +)": "1", "writei(x)": "45", "writei(99999999999)": "1245"} {
		for _, status := range strings.Split("12345", "") {
			want := WrongStatus
			if strings.Contains(passing, status) {
				want = Passed
			}
			config.Compiler = script("exit " + status)
			wantKind(t, config, rejected(source), want)
		}
	}
	wantKind(t, config, valid, RejectedValid)
}

func TestCompareDump(t *testing.T) {
	const tree = `program bobcat\n  binary +\n    integer 1\n    binary *\n      integer 2\n      name error_\n`
	c := rejected("1 + 2 * error_")
	config := Config{Stage: "parse", CompareDump: true, RejectPattern: "error"}
	for code, want := range map[string]Kind{
		"printf '" + tree + "'; echo tracing >&2":             Passed,
		"printf '" + strings.Replace(tree, "*", "+", 1) + "'": WrongOutput,
		"printf '" + tree + "'; exit 1":                       RejectedValid,
		":":                                                   WrongOutput,
	} {
		config.Compiler = script(code)
		wantKind(t, config, c, want)
	}
	config.Stage, config.Compiler = "lex", script(`printf '1:1 integer 7\n'`)
	wantKind(t, config, casefile.Case{Source: []byte("007")}, Passed)
	wantKind(t, config, rejected("?"), AcceptedInvalid)
}

func TestFaultyRejectionFlags(t *testing.T) {
	for want, config := range map[string]Config{
		"cannot read --reject-pattern": {RejectPattern: "("},
		"where there is no message":    {RejectPattern: "error|"},
		"needs a group":                {ErrorLine: `\d+`},
		`unknown stage "type"`:         {StageStatus: map[string][]int{"type": {2}}},
		"from 1 to 255":                {StageStatus: map[string][]int{"lex": {0}}},
		"needs --stage lex":            {CompareDump: true, Stage: "check"},
	} {
		config.Compiler = "cc {src}"
		if _, err := New(t.Context(), config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
