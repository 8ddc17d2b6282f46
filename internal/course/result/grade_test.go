package result

import (
	"regexp"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/syntax"
)

var (
	demands = map[rune]casefile.Expectation{
		'o': {Output: []byte("7")},
		's': {}, // ends silently
		'e': {Ending: casefile.Fails, Status: 70},
		'r': {Ending: casefile.Rejected},
		'l': {Ending: casefile.Either},
		'a': {Ending: casefile.Accepted},
	}
	kinds = map[byte]judge.Kind{'+': judge.Passed, '-': judge.WrongOutput, '?': judge.FairlyOpen, '.': FailFast, '!': NotRun}
)

func resultOf(demand casefile.Expectation, verdict judge.Verdict) Result {
	return Result{Demand: demand, Verdict: verdict}
}

func scoreOf(run Run) float64 { return run.Grading().Total(run.Results) }

func TestGrade(t *testing.T) {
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
		{"skips", "oor", "+-?", 50},
		{"stops at the first failure", "oooo", "+-..", 25},
		{"runs out of time", "oooo", "+!!!", 25},
	} {
		run := Run{Scheme: Scheme{Points: 100}}
		for i, demand := range test.demands {
			run.Results = append(run.Results, resultOf(demands[demand], judge.Verdict{Kind: kinds[test.verdicts[i]]}))
		}
		if got := scoreOf(run); got != test.want {
			t.Errorf("an implementation that %s gets %v, want %v", test.name, got, test.want)
		}
	}
}

func TestNoGradeThatAGuessWouldEarn(t *testing.T) {
	for letters, guessable := range map[string]bool{
		"rr": true, "re": true, "ss": true, "aa": true, "al": true, "rl": true, "l": true,
		"": false, "o": false, "ro": false, "rs": false, "ar": false, "alr": false,
	} {
		run := Run{Scheme: Scheme{Points: 100}}
		for _, letter := range letters {
			run.Results = append(run.Results, resultOf(demands[letter], judge.Verdict{Kind: judge.Passed}))
		}
		if why := run.Guessable(); (why != "") != guessable {
			t.Errorf("for the cases %q got %q", letters, why)
		}
	}
}

func TestAnotherLanguageDefeatsAGuess(t *testing.T) {
	run := Run{Scheme: Scheme{Points: 100}, Results: []Result{
		resultOf(demands['r'], judge.Verdict{Kind: judge.Passed}), resultOf(demands['o'], judge.Verdict{Kind: judge.RejectedValid}),
	}}
	run.Results[1].Case.Language = syntax.Tiger
	if why, score := run.Guessable(), scoreOf(run); why != "" || score != 0 {
		t.Errorf("got %q and %v, want a grade of 0", why, score)
	}
}

func TestRejectingAWholeLanguageEarnsNothingInIt(t *testing.T) {
	run := Run{Scheme: Scheme{Points: 100}}
	for language, onValid := range map[syntax.Language]judge.Kind{syntax.Bobcat: judge.Passed, syntax.Kitty: judge.RejectedValid} {
		valid := resultOf(casefile.Expectation{Output: []byte("7")}, judge.Verdict{Kind: onValid})
		invalid := resultOf(casefile.Expectation{Ending: casefile.Rejected}, judge.Verdict{Kind: judge.Passed})
		valid.Case.Language, invalid.Case.Language = language, language
		run.Results = append(run.Results, valid, invalid)
	}
	if got := scoreOf(run); got != 50 {
		t.Errorf("got %v, want 50", got)
	}
}

func TestWeights(t *testing.T) {
	weight := func(pattern string, shares float64) Weight {
		return Weight{Pattern: regexp.MustCompile(pattern), Shares: shares}
	}
	for _, test := range []struct {
		weights []Weight
		want    float64
	}{
		{nil, 60 * 3.0 / 5},
		{[]Weight{weight("/a/", 3)}, 45*1.0/2 + 15*2.0/3},
		{[]Weight{weight("/a/", 2), weight("/[ab]/", 3)}, 20*1.0/2 + 30 + 0},
		{[]Weight{weight("/a/", 0)}, 60 * 2.0 / 3},
		{[]Weight{weight("none", 9)}, 60 * 3.0 / 5},
		{[]Weight{weight(".", 0.5)}, 60 * 3.0 / 5},
		{[]Weight{weight(".", 0)}, 0},
	} {
		run := Run{Scheme: Scheme{Points: 60, Weights: test.weights}}
		for _, word := range []string{"a+", "a-", "b+", "b+", "c-"} { // a topic, and a verdict
			r := resultOf(demands['o'], judge.Verdict{Kind: kinds[word[1]]})
			r.Case.Name = "kitty/" + word[:1] + "/case"
			run.Results = append(run.Results, r)
		}
		if got := scoreOf(run); got != test.want {
			t.Errorf("%v: got %v, want %v", test.weights, got, test.want)
		}
	}
}

func TestNoGradeFromScriptsThatAnyFailurePasses(t *testing.T) {
	for text, guessable := range map[string]bool{
		"! exec $SUBMISSION/lexer bad.kit\n! stdout .\n":          true,
		"! exec $SUBMISSION/lexer bad.kit\nstderr 'line 3'\n":     false,
		"! exec $SUBMISSION/lexer bad.kit\nexec lexer good.kit\n": false,
	} {
		r := resultOf(casefile.Expectation{Ending: casefile.Scripted}, judge.Verdict{Kind: judge.Passed})
		r.Case.Script = &casefile.Script{Text: text}
		if why := (Run{Scheme: Scheme{Points: 100}, Results: []Result{r}}).Guessable(); (why != "") != guessable {
			t.Errorf("for %q got %q", text, why)
		}
	}
}
