package casefile

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"bobcat/syntax"
)

const program = "-- prog.bob --\nwritei(1)\n"

const byteOrderMark = "\uFEFF"

func wantSame[T any](t interface{ Errorf(string, ...any) }, want, got T) {
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestMalformedArchivesAreRefused(t *testing.T) {
	const valid = "run prog.bob\n" + program + "-- output --\n"
	for _, test := range []struct{ name, archive, want string }{
		{"absolute name", valid + "-- /tmp/x --\n", `"/tmp/x" is not a plain file name`},
		{"climbing name", valid + "-- ../x --\n", `"../x" is not a plain file name`},
		{"parent folder", valid + "-- .. --\n", `".." is not a plain file name`},
		{"backslash", valid + "-- ..\\x --\n", "is not a plain file name"},
		{"variable in a name", valid + "-- $HOME --\n", "is not a plain file name"},
		{"repeated name", valid + program, `"prog.bob" is repeated`},
		{"both forms", valid + "-- output.quoted --\n", `"output" is repeated`},
		{"nameless marker", valid + "-- --\n", `line 5: "-- --" names no section`},
		{"nameless marker with CR", valid + "-- --\r\n", `"-- --" names no section`},
		{"empty", "", "asserts nothing"},
		{"no check", "manual Bobcat 1\n" + program, "asserts nothing"},
		{"no output", "run prog.bob\n" + program, "asserts nothing"},
		{"misspelt section", valid + "-- inptu --\n", `does not use its section "inptu"`},
		{"output of an invalid program", "reject prog.bob\n" + program + "-- output --\n", `its section "output"`},
		{"negation", "! " + valid, "run cannot be negated"},
		{"quote", "manual Appel's\n" + valid, "line 1: a ' is not closed"},
		{"no exec", "./mycc prog.bob\n" + program, "put exec before it"},
		{"script that starts nothing", "env A=1\nexists prog.bob\n! stdout .\n" + program, "asserts nothing"},
		{"script that stops first", "stop\nexec true\n" + program, "asserts nothing"},
		{"script that does not wait", "exec true &\n" + program, "asserts nothing"},
		{"script with no answer", "exec true\ncmp stdout want/a\n" + program, "asserts nothing"},
		{"script with a spare answer", "exec true\n" + program + "-- want/tokens --\n", `does not use its section "want/tokens"`},
		{"script with no program", "exec true\n", "takes its language from its program"},
		{"script that climbs", "exec true\n" + program + "-- a/../../x --\n", "not a plain file name"},
		{"file and folder", "exec true\n" + program + "-- a --\n-- a/b --\n", "both a section and a folder"},
		{"too few arguments", "exec true\ncmp stdout\n" + program, "line 2: usage: cmp"},
		{"bad pattern", "exec true\nstdout '('\n" + program, "line 2: error parsing regexp"},
		{"bad condition", "[linus] exec true\n" + program, `unknown condition "linus"`},
		{"bad ending in a script", "exec true\nrun prog.bob fails\n" + program, "line 2: usage: run"},
		{"missing program", "run prog.kit\n" + program, `the section "prog.kit"`},
		{"unknown language", "run prog.c\n", "does not end in .bob"},
		{"unknown language, and Tiger is offered", "run prog.c\n", ".tig"},
		{"status too large", "run prog.bob exit 256\n" + program, "not a status from 0 to 255"},
		{"line zero", "reject prog.bob 0\n" + program, "not a line number"},
		{"unknown ending", "run prog.bob fails\n" + program, "usage: run"},
		{"bad literal", "run prog.bob\n" + program + "-- output.quoted --\n1\n", "not a Go string literal"},
	} {
		if _, err := Parse([]byte(test.archive)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want an error with %q", test.name, err, test.want)
		}
	}
}

func TestArchiveSavedOnWindows(t *testing.T) {
	const archive = "# Rule.\nrun prog.bob\n" + program + "-- input --\na\n-- output.quoted --\n\"1\\r\\n\"\n"
	for _, lineEnd := range []string{"\r\n", "\r"} {
		got, err := Parse([]byte(byteOrderMark + strings.ReplaceAll(archive, "\n", lineEnd)))
		if err != nil {
			t.Fatal(err)
		}
		wantSame(t, Case{Rule: "Rule.", Source: []byte("writei(1)\n"), Input: []byte("a\n"), Want: Expectation{Output: []byte("1\r\n")}}, got)
	}
}

func TestAnyBytesSurviveAnArchive(t *testing.T) {
	piece := rapid.SampledFrom([]string{"a", "\n", "\r", "\r\n", "\x00", "\xff", "é", "-- --", "-- output --\n", `"`, `\`, " ", byteOrderMark})
	text := rapid.Map(rapid.SliceOf(piece), func(pieces []string) []byte { return []byte(strings.Join(pieces, "")) })
	example := rapid.Custom(func(t *rapid.T) Case {
		c := Case{Rule: "One.\nTwo.", Manual: []string{"Kitty 2"}, Rulings: []string{"Line ends"}}
		c.Language = rapid.SampledFrom(syntax.Languages()).Draw(t, "language")
		c.Source, c.Input = text.Draw(t, "source"), text.Draw(t, "input")
		c.Want = rapid.SampledFrom([]Expectation{
			{}, {Status: 70}, {Ending: Fails, Status: 70}, {Ending: Fails, Status: 70, Line: 3},
			{Ending: Rejected}, {Ending: Rejected, Line: 2}, {Ending: Rejected, Line: 2, Code: "unclosed"},
		}).Draw(t, "ending")
		if c.Valid() {
			c.Want.Output = text.Draw(t, "output")
		}
		return c
	})
	for seed := range 500 {
		want := example.Example(seed)
		got, err := Parse(Format(want))
		if err != nil {
			t.Fatalf("%v in\n%s", err, Format(want))
		}
		wantSame(t, want, got)
	}
}
