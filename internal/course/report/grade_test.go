package report

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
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
	kinds := map[byte]judge.Kind{'+': judge.Passed, '-': judge.WrongOutput, '?': judge.FairlyOpen, '.': result.FailFast, '!': result.NotRun}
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
		run := result.Run{Scheme: result.Scheme{Points: 100}}
		for i, demand := range test.demands {
			run.Results = append(run.Results, resultOf("", demands[demand], judge.Verdict{Kind: kinds[test.verdicts[i]]}))
		}
		if got := GradeOf(run).Score; got != test.want {
			t.Errorf("an implementation that %s gets %v, want %v", test.name, got, test.want)
		}
	}
}

func TestNoGradeThatAGuessWouldEarn(t *testing.T) {
	demands := map[rune]casefile.Expectation{
		'o': {Output: []byte("7")}, 's': {}, 'e': {Ending: casefile.Fails, Status: 70},
		'r': {Ending: casefile.Rejected}, 'l': {Ending: casefile.Either}, 'a': {Ending: casefile.Accepted},
	}
	for letters, guessable := range map[string]bool{
		"rr": true, "re": true, "ss": true, "aa": true, "al": true, "rl": true, "l": true,
		"": false, "o": false, "ro": false, "rs": false, "ar": false, "alr": false,
	} {
		run := result.Run{Scheme: result.Scheme{Points: 100}}
		for _, letter := range letters {
			run.Results = append(run.Results, resultOf("", demands[letter], judge.Verdict{Kind: judge.Passed}))
		}
		if why := run.Guessable(); (why != "") != guessable {
			t.Errorf("for the cases %q got %q", letters, why)
		}
	}
}

func TestAnotherLanguageDefeatsAGuess(t *testing.T) {
	run := runOf(100, "a/+r a/+r a/-o")
	run.Results[2].Case.Language = syntax.Tiger
	wantSame(t, "", run.Guessable())
	wantSame(t, 0, GradeOf(run).Score)
}

func TestRejectingAWholeLanguageEarnsNothingInIt(t *testing.T) {
	run := result.Run{Scheme: result.Scheme{Points: 100}}
	for language, onValid := range map[syntax.Language]judge.Kind{syntax.Bobcat: judge.Passed, syntax.Kitty: judge.RejectedValid} {
		valid := resultOf("", casefile.Expectation{Output: []byte("7")}, judge.Verdict{Kind: onValid})
		invalid := resultOf("", casefile.Expectation{Ending: casefile.Rejected}, judge.Verdict{Kind: judge.Passed})
		valid.Case.Language, invalid.Case.Language = language, language
		run.Results = append(run.Results, valid, invalid)
	}
	wantSame(t, 50, GradeOf(run).Score)
}

// runOf has a Kitty case for each word, such as "a/+o": its name, whether it passed, and whether it has output or is invalid.
func runOf(points float64, cases string) result.Run {
	run := result.Run{Scheme: result.Scheme{Points: points, Graded: true}}
	for word := range strings.FieldsSeq(cases) {
		demand, kind := casefile.Expectation{Ending: casefile.Rejected}, judge.WrongOutput
		if strings.HasSuffix(word, "o") {
			demand = casefile.Expectation{Output: []byte("7")}
		}
		if strings.Contains(word, "+") {
			kind = judge.Passed
		}
		r := resultOf("kitty/"+word[:2], demand, judge.Verdict{Kind: kind})
		r.Case.Language = syntax.Kitty
		run.Results = append(run.Results, r)
	}
	return run
}

func TestWeights(t *testing.T) {
	weight := func(pattern string, shares float64) result.Weight {
		return result.Weight{Pattern: regexp.MustCompile(pattern), Shares: shares}
	}
	for _, test := range []struct {
		weights []result.Weight
		want    float64
	}{
		{nil, 60 * 3.0 / 5},
		{[]result.Weight{weight("/a/", 3)}, 45*1.0/2 + 15*2.0/3},
		{[]result.Weight{weight("/a/", 2), weight("/[ab]/", 3)}, 20*1.0/2 + 30 + 0},
		{[]result.Weight{weight("/a/", 0)}, 60 * 2.0 / 3},
		{[]result.Weight{weight("none", 9)}, 60 * 3.0 / 5},
		{[]result.Weight{weight(".", 0.5)}, 60 * 3.0 / 5},
		{[]result.Weight{weight(".", 0)}, 0},
	} {
		run := runOf(60, "a/+o a/-o b/+o b/+o c/-o")
		run.Weights = test.weights
		if got := GradeOf(run).Score; got != test.want {
			t.Errorf("%v: got %v, want %v", test.weights, got, test.want)
		}
	}
}

func TestEveryReportExplainsItsGrade(t *testing.T) {
	run := runOf(100, "a/+o a/+o a/-o a/+r a/+r")
	want := []string{
		"4 of 5 cases passed, at 20 points each: 80 points.",
		"Less 13.33 points: rejecting every program would also pass 2 of those in kitty. They count at 2/3, " +
			"the pass rate on the cases where that guess is wrong.",
	}
	wantSame(t, want, GradeOf(run).Explanation)
	texts := map[string]string{"console": new(Console).Summary(run, true)}
	for _, format := range Formats() {
		texts[format] = render(t, format, run)
	}
	for format, text := range texts {
		if !strings.Contains(text, want[0]) || !strings.Contains(text, want[1]) || !strings.Contains(text, "66.6") {
			t.Errorf("%s does not explain the grade:\n%s", format, text)
		}
	}
}

func TestOnlyAFullGradeLooksFull(t *testing.T) {
	for want, run := range map[string]result.Run{
		"0.997 of 1":     runOf(1, strings.Repeat("a/+o ", 300)+"a/-o"),
		"1.00 of 1":      runOf(1, strings.Repeat("a/+o ", 301)),
		"0.125 of 0.125": runOf(0.125, "a/+o"),
		"66.67 of 100":   runOf(100, "a/+o a/+o a/-o"),
	} {
		wantSame(t, want, GradeOf(run).String())
	}
}

func TestVisibleTestsTellNothingOfHiddenOnes(t *testing.T) {
	var first gradescopeResults
	for i, hidden := range []string{"h/+o h/+o h/+r", "h/+o h/-o h/-r", "h/-o h/-o h/+r"} {
		run := runOf(100, "v/+o v/-o v/+r "+hidden)
		want := GradeOf(run).Score
		run.Hidden, run.Visibility = []*regexp.Regexp{regexp.MustCompile("/h/")}, "after_due_date"
		got := decode[gradescopeResults](t, render(t, "gradescope", run))
		sum := 0.0
		for _, test := range got.Tests {
			sum += test.Score
		}
		if got.Score != want || math.Abs(sum-want) > 1e-6 {
			t.Errorf("%s: the grade is %v and the tests add up to %v, want %v", hidden, got.Score, sum, want)
		}
		got.Score, got.Tests = 0, slices.DeleteFunc(got.Tests, func(test gradescopeTest) bool { return test.Visibility == "after_due_date" })
		if wantSame(t, 3, len(got.Tests)); i == 0 {
			first = got
		}
		wantSame(t, first, got)
	}
}
