package report

import (
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/syntax"
)

func TestGrade(t *testing.T) {
	demands := map[rune]casefile.Expectation{
		'o': {Output: []byte("7")},
		's': {}, // ends silently
		'e': {Ending: casefile.Fails, Status: 70},
		'r': {Ending: casefile.Rejected},
		'l': {Ending: casefile.Either},
		'a': {Ending: casefile.Accepted},
	}
	kinds := map[byte]judge.Kind{'+': judge.Passed, '-': judge.WrongOutput, '?': judge.FairlyOpen, '.': FailFast, '!': NotRun}
	for _, test := range []struct {
		name, demands, verdicts string
		want                    float64
	}{
		{"all right", "ooserrr", "+++++++", 100},
		{"rejects everything", "ooserrr", "---++++", 0},
		{"accepts everything", "ooserrr", "--+----", 0},
		{"accepts everything at a stage", "aaar", "+++-", 0},
		{"rejects everything at a stage", "aaar", "---+", 0},
		{"accepts everything, where later errors are open", "allr", "+++-", 0},
		{"rejects everything, where later errors are open", "allr", "-+++", 0},
		{"is right, where later errors are open", "allr", "++++", 100},
		{"has no checker", "ooor", "+++-", 75},
		{"runs half", "oorr", "+-++", 50},
		{"is given only invalid programs", "rr", "+-", 50},
		{"skips", "oor", "+-?", 50},
		{"stops at the first failure", "oooo", "+-..", 25},
		{"runs out of time", "oooo", "+!!!", 25},
	} {
		run := Run{Points: 100}
		for i, demand := range test.demands {
			run.Results = append(run.Results, resultOf("", demands[demand], judge.Verdict{Kind: kinds[test.verdicts[i]]}))
		}
		if got := gradeOf(run).total(run.Results); got != test.want {
			t.Errorf("an implementation that %s gets %v, want %v", test.name, got, test.want)
		}
	}
}

func TestRejectingAWholeLanguageEarnsNothingInIt(t *testing.T) {
	run := Run{Points: 100}
	for language, onValid := range map[syntax.Language]judge.Kind{syntax.Bobcat: judge.Passed, syntax.Kitty: judge.RejectedValid} {
		valid := resultOf("", casefile.Expectation{Output: []byte("7")}, judge.Verdict{Kind: onValid})
		invalid := resultOf("", casefile.Expectation{Ending: casefile.Rejected}, judge.Verdict{Kind: judge.Passed})
		valid.Case.Language, invalid.Case.Language = language, language
		run.Results = append(run.Results, valid, invalid)
	}
	wantSame(t, 50, gradeOf(run).total(run.Results))
}
