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

func TestEveryReportExplainsItsGrade(t *testing.T) {
	run := runOf(100, "a/+o a/+o a/-o a/+r a/+r")
	want := []string{
		"4 of 5 cases passed, at 20 points each: 80 points.",
		"Less 13.33 points. Just rejecting every program would pass 2 of the passed cases in kitty. So those earn their points only in " +
			"proportion to the cases where that guess is wrong, of which 2 of 3 passed.",
	}
	wantSame(t, want, GradeOf(run).Explanation)
	texts := map[string]string{"console": new(Console).Summary(run, true)}
	for _, format := range Formats() {
		texts[format] = render(t, format, run)
	}
	table := regexp.MustCompile(`(?s)<table id="grade">.*4 of 5 cases passed.*>4 × 20<.*>80<.*>40 × 1/3<.*>−13.33<.*Total, of 100.*>66.67<`)
	if page := texts["html"]; !table.MatchString(page) {
		t.Errorf("the page's table does not end in the grade:\n%s", page)
	}
	delete(texts, "html")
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
		if *got.Score != want || math.Abs(sum-want) > 1e-6 {
			t.Errorf("%s: the grade is %v and the tests add up to %v, want %v", hidden, *got.Score, sum, want)
		}
		got.Score, got.Tests = nil, slices.DeleteFunc(got.Tests, func(test gradescopeTest) bool { return test.Visibility == "after_due_date" })
		if wantSame(t, 3, len(got.Tests)); i == 0 {
			first = got
		}
		wantSame(t, first, got)
	}
}
