package words

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

func TestSplit(t *testing.T) {
	for line, want := range map[string][]string{
		" \t":                       nil,
		"ccache  gcc\t-m64":         {"ccache", "gcc", "-m64"},
		`'my cc' "a b"c d\ e`:       {"my cc", "a bc", "d e"},
		`'' ""`:                     {"", ""},
		`-DNAME=\"x\" '-DF(a)=a>1'`: {`-DNAME="x"`, "-DF(a)=a>1"},
		`C:\tools\new\gcc.exe`:      {`C:\tools\new\gcc.exe`},
		`"a\nb" 'a\' a\\n dir\`:     {`a\nb`, `a\`, `a\n`, `dir\`},
		`$HOME *.c ~ #1 {src}`:      {"$HOME", "*.c", "~", "#1", "{src}"},
	} {
		got, err := Split(line)
		if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Errorf("Split(%q): error %v, difference:\n%s", line, err, diff)
		}
	}
}

func TestSplitRefusesWhatItWouldLose(t *testing.T) {
	for line, want := range map[string]string{
		"mycc {src} > {exe}": "no shell",
		"make && mycc":       "no shell",
		"a | b":              "no shell",
		"a; b":               "no shell",
		"cc 'open":           "unclosed quote",
		"cc -DF(x)":          "parenthesis",
		"caf\xe9":            "not UTF-8",
	} {
		if _, err := Split(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Split(%q) gave the error %v, want one with %q", line, err, want)
		}
	}
}

func TestSplitUndoesJoin(t *testing.T) {
	word := rapid.StringOf(rapid.RuneFrom([]rune("ant é\t\n\\'\"`$&|;<>()*#=-")))
	for seed := range 500 {
		want := rapid.SliceOf(word).Example(seed)
		got, err := Split(Join(want))
		if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Fatalf("Split(%q): error %v, difference:\n%s", Join(want), err, diff)
		}
	}
}
