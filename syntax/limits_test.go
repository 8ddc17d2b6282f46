package syntax_test

import (
	"bytes"
	"strings"
	"testing"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// A repetition is the program before^n middle after^n.
type repetition struct {
	lang                  syntax.Language
	before, middle, after string
}

func (r repetition) times(n int) *syntax.File {
	text := strings.Repeat(r.before, n) + r.middle + strings.Repeat(r.after, n)
	if r.lang == syntax.Walter && r.middle == "a" {
		text = "[" + text + "]"
	}
	if r.lang == syntax.Walter {
		text = stage(text)
	}
	return parse(r.lang, text)
}

var nestings = []repetition{
	{syntax.Bobcat, "(", "1", ")"},
	{syntax.Bobcat, "- ", "1", ""},
	{syntax.Bobcat, "1 + f(", "1", ")"},
	{syntax.Bobcat, "if a then (", "1", ") else 2"},
	{syntax.Bobcat, "a := ", "1", ""},
	{syntax.Kitty, "let var a := 1 in ", "a", " end"},
	{syntax.Kitty, "while a do for i := 1 to 2 do (", "a", ")"},
	{syntax.Hobbes, "let function f() = (", "1", ") in f() end"},
	{syntax.Hobbes, "a[new t {b = ", "1", "}]"},
	{syntax.Tiger, "t [1] of if a then t {b = ", "1", "}"},
	{syntax.Walter, "if (a) {", "[1]", "}"},
	{syntax.Walter, "-(!", "a", ")"},
	{syntax.Walter, "[", "1", "]"},
}

var chains = []repetition{
	{syntax.Bobcat, "a * 2 + ", "1", ""},
	{syntax.Bobcat, "if a then 1 else ", "2", ""},
	{syntax.Hobbes, "if a then 1 else ", "2", " endif"},
	{syntax.Hobbes, "", "a", ".b"},
	{syntax.Hobbes, "", "a", "[0]"},
	{syntax.Walter, "if (a) {} else ", "{}", ""},
	{syntax.Walter, "-a + ", "a", ""},
}

func wantRefusal(t *testing.T, what string, f *syntax.File, code diag.Code) {
	t.Helper()
	if list := f.Diagnostics; len(list) != 1 || list[0].Code != code {
		t.Errorf("%s: want one %s, got\n%s", what, code, rendered(t, list))
	}
}

func TestLimits(t *testing.T) {
	for _, limit := range []struct {
		shapes         []repetition
		within, beyond int
	}{
		{nestings, 1000, syntax.MaxNesting + 1},
		{chains, 100_000, syntax.MaxChain + 1},
	} {
		for _, r := range limit.shapes {
			if list := r.times(limit.within).Diagnostics; len(list) > 0 {
				t.Errorf("%v, %d times:\n%s", r, limit.within, rendered(t, list))
			}
			wantRefusal(t, r.before+r.middle+r.after, r.times(limit.beyond), diag.LimitExceeded)
		}
	}
}

// Seeking the end of a habit through all of these brackets would take minutes.
func TestAHabitBeforeEndlessBrackets(t *testing.T) {
	list := parse(syntax.Tiger, "x += "+strings.Repeat("(", 300_000)).Diagnostics
	if len(list) == 0 || !strings.Contains(list[0].Message, "`+=`") {
		t.Errorf("got\n%s", rendered(t, list))
	}
}

func TestSizeLimitsAreExact(t *testing.T) {
	for what, program := range map[string]func(over int) string{
		"tokens": func(over int) string {
			return strings.Repeat("-", 1+over) + "(" + strings.Repeat("1;", syntax.MaxTokens/2-2) + "1)"
		},
		"comments":  func(over int) string { return "1" + strings.Repeat("/**/", syntax.MaxTokens-1+over) },
		"a string":  func(over int) string { return `"` + strings.Repeat(`ab\n`, syntax.MaxTokens-1+over) + `"` },
		"a comment": func(over int) string { return "1 /*" + strings.Repeat("\n", syntax.MaxTokens-2+over) + "*/" },
		"text":      func(over int) string { return "1\r\n" + strings.Repeat(" ", syntax.MaxTextBytes-2+over) },
		"a list":    func(over int) string { return "f(1" + strings.Repeat(",1", syntax.MaxListItems-1+over) + ")" },
	} {
		if list := parse(syntax.Tiger, program(0)).Diagnostics; len(list) > 0 {
			t.Errorf("%s, at the limit:\n%s", what, rendered(t, list))
		}
		wantRefusal(t, what, parse(syntax.Tiger, program(1)), diag.LimitExceeded)
	}
}

func TestDeepCodeCountsForMore(t *testing.T) {
	loops := func(depth int) *syntax.File {
		return parse(syntax.Tiger, strings.Repeat("while a do ", depth)+"("+strings.Repeat("f();", 100_000)+"f())")
	}
	if list := loops(20).Diagnostics; len(list) > 0 {
		t.Errorf("20 levels deep:\n%s", rendered(t, list))
	}
	wantRefusal(t, "100 levels deep", loops(100), diag.LimitExceeded)
}

func TestChainsInsideChainsAddUp(t *testing.T) {
	const half = syntax.MaxChain/2 + 1
	sum, ladder := strings.Repeat(" + 1", half), strings.Repeat("if a then 1 else ", half)
	for name, text := range map[string]string{
		"a sum first in a sum":      "(1" + sum + ")" + sum,
		"a sum last in a ladder":    ladder + "1" + sum,
		"a ladder last in a ladder": ladder + "(" + ladder + "1)",
	} {
		wantRefusal(t, name, parse(syntax.Bobcat, text), diag.LimitExceeded)
	}
	if list := parse(syntax.Bobcat, "(1"+sum+"; 1"+sum+"; 1"+sum+")").Diagnostics; len(list) > 0 {
		t.Errorf("chains side by side:\n%s", rendered(t, list))
	}
}

func TestHostileFilesGetAShortRefusal(t *testing.T) {
	for _, test := range []struct {
		unit  string
		count int
		code  diag.Code
	}{
		{"(", 2_000_000, diag.LimitExceeded},
		{"-", 2_000_000, diag.LimitExceeded},
		{"9", 2_000_000, diag.IntegerTooLarge},
		{"let var a := 1 in ", 300_000, diag.LimitExceeded},
		{"/*", 500_000, diag.UnclosedComment},
		{"\x00", syntax.MaxSourceBytes + 1, diag.LimitExceeded},
		{" ", syntax.MaxSourceBytes + 1, diag.LimitExceeded},
	} {
		f := syntax.Parse("prog.bob", bytes.Repeat([]byte(test.unit), test.count), syntax.Bobcat)
		wantRefusal(t, test.unit, f, test.code)
		if size := len(rendered(t, f.Diagnostics)); size > 1000 {
			t.Errorf("%q: the refusal takes %d bytes", test.unit, size)
		}
	}
}

// A search that is repeated for each token would make this test run for hours.
func TestFloodsOfErrorsAreCapped(t *testing.T) {
	units := []string{"x ", ") ", "@$", "\\\"\n", "'", "; ", "var ", "x\n", "#\n", "\u200b", "if a b ", "a ; in ", "f(x:", "F:", "do\n a;", "new ", "\\ "}
	for _, lang := range syntax.Languages() {
		for _, unit := range units {
			list := parse(lang, "(a b "+strings.Repeat(unit, testenv.Many(30_000))).Diagnostics
			if !list.HasErrors() || len(list) > syntax.MaxDiagnostics {
				t.Errorf("%s %q: %d diagnostics", lang, unit, len(list))
			}
		}
	}
}

func TestTheDumpOfAChainIsLinear(t *testing.T) {
	const terms, bytesPerTerm = 100_000, 200
	if size := len(dumped(t, parse(syntax.Kitty, "1"+strings.Repeat("+1", terms)))); size > terms*bytesPerTerm {
		t.Errorf("the dump takes %d bytes", size)
	}
}
