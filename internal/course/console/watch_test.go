package console

import (
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

func TestWatch(t *testing.T) {
	results := map[rune]result.Result{
		'c': {Verdict: judge.Verdict{Kind: judge.Exception, Message: "KeyError"}},
		'd': {Verdict: judge.Verdict{Kind: judge.Exception, Message: "TypeError"}},
		't': {Verdict: judge.Verdict{Kind: judge.Timeout}},
		'w': {Verdict: judge.Verdict{Kind: judge.WrongOutput}},
		'm': {Verdict: judge.Verdict{Kind: judge.MissingCommand, Message: "mycc"}},
		'n': {Verdict: judge.Verdict{Kind: judge.MissingCommand, Message: "spim"}},
		'p': {Verdict: judge.Verdict{Kind: judge.Passed}},
		'r': {Verdict: judge.Verdict{Kind: judge.Passed}, Demand: casefile.Expectation{Ending: casefile.Rejected}},
	}
	// For each result: ! is a notice, - a result that is not shown, and * both.
	for run, want := range map[string]string{
		"cccccccc": "....!...", "crcrcccc": "......!.", "tttt": "..!.", "ccccdccc": "........",
		"pcccccc": ".......", "wwwwww": "......", "mmmnm": ".*-.-",
	} {
		var w watch
		var got strings.Builder
		for _, letter := range run {
			notice, repeats := w.see(results[letter])
			got.WriteString(map[[2]bool]string{{}: ".", {true}: "!", {false, true}: "-", {true, true}: "*"}[[2]bool{notice != "", repeats}])
		}
		if got.String() != want {
			t.Errorf("for %s got %s, want %s", run, &got, want)
		}
	}
}
