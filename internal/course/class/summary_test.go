package class

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
	"bobcat/internal/course/submission"
	"bobcat/internal/dev/browser"
	"bobcat/syntax"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantSame[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

const markup = `<img src=x onerror="document.title='run'"> ` + "Zoë_with_a_name_that_is_wider_than_a_telephone_is"

// newClass has twenty cases, each in a topic of its own.
func newClass(t *testing.T) *Class {
	t.Helper()
	implementation, err := judge.New(t.Context(), judge.Config{Compiler: "./mycc {src}"})
	must(t, err)
	plan := harness.Plan{Implementation: implementation, Scheme: result.Scheme{Points: 100}}
	for i := range 20 {
		plan.Cases = append(plan.Cases, casefile.Case{Name: fmt.Sprintf("kitty/topic%02d/case", i), Language: syntax.Kitty, Rule: "A <rule>."})
	}
	c := &Class{job: Job{Assignment: Assignment{Plan: plan}, Dir: t.TempDir(), Output: new(output.Writer)}}
	c.book, err = openBook(c.job.Dir, c.job.Output, false)
	must(t, err)
	return c
}

// runOf fails the first few cases.
func runOf(c *Class, failures int) result.Run {
	run := c.job.Plan.Blank()
	for i, c := range c.job.Plan.Cases {
		r := result.Result{Case: c, Demand: casefile.Expectation{Output: []byte("7")}, Verdict: judge.Verdict{Kind: judge.Passed}}
		if i < failures {
			r.Verdict.Kind = judge.WrongOutput
		}
		run.Results = append(run.Results, r)
	}
	return run
}

func writeClass(t *testing.T) string {
	t.Helper()
	c := newClass(t)
	for _, student := range []struct {
		name     string
		failures int
	}{{markup, 1}, {"Ann", 0}, {"ann", 2}, {"bo", 10}, {"cy", 20}} {
		run := runOf(c, student.failures)
		for i, summary := range []string{"Wrong `<b>` sums", "A crash"}[:min(2, student.failures)] {
			run.Causes = append(run.Causes, result.Cause{Key: summary, Summary: summary, Results: run.Results[i : i+1]})
		}
		run.Submission = student.name
		must(t, c.book.save(run, recordOf(run, Graded)))
	}
	must(t, c.book.write(ungraded(submission.Submission{Name: "di"}, 100, "The disk is full.")))
	_, err := c.summarize()
	must(t, err)
	return c.job.Dir
}

func TestClassPageInChromium(t *testing.T) {
	dir := writeClass(t)
	tab := browser.Start(t)
	tab.OpenFile(filepath.Join(dir, PageFile))
	texts := func(selector string) []string {
		return browser.Eval[[]string](tab, fmt.Sprintf(
			`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.innerText.replace(/\s+/g, " ").trim())`, selector))
	}
	const names = "#students bdi"
	wantSame(t, []string{markup, "Ann", "ann", "bo", "cy", "di"}, texts(names))
	wantSame(t, []string{"5", "90.00", "67.00"}, texts(".cards strong"))
	wantSame(t, []string{"1", "", "", "", "", "1", "", "", "", "2", "1"}, texts("#spread b"))
	wantSame(t, []string{"Wrong <b> sums 4 submissions", "A crash 3 submissions"}, texts("#causes li"))
	wantSame(t, []string{"3 of 4 kitty/topic00/case A <rule>."}, texts("#hard li"))
	wantSame(t, []string{"90.00", "0", "0", "100"}, texts("#students tr:nth-child(3) td")[:4])
	wantSame(t, []string{"di not graded – The disk is full."}, texts("#students tr:last-child"))
	wantSame(t, 0, browser.Eval[int](tab, `document.querySelectorAll("[src], link").length`))

	backgrounds := map[string]bool{}
	for _, width := range []int64{1200, 340} {
		tab.Emulate(width, width < 1000)
		backgrounds[browser.Eval[string](tab, "getComputedStyle(document.body).backgroundColor")] = true
		if tab.ScrollsSideways() {
			t.Errorf("the page is wider than %d pixels", width)
		}
	}
	wantSame(t, 2, len(backgrounds))

	tab.Emulate(1200, false)
	tab.Do(chromedp.Click(chromedp.CSS("thead th:nth-child(2) button")))
	wantSame(t, []string{"di", "cy", "bo", "ann", markup, "Ann"}, texts(names))
	tab.Do(chromedp.SendKeys(chromedp.CSS("#find"), "ZO"))
	wantSame(t, []string{markup}, texts(names))

	tab.Do(chromedp.Click(chromedp.CSS("#students tr:not([hidden]) a")), chromedp.WaitVisible(chromedp.CSS("h1 bdi")))
	wantSame(t, []string{markup + ": 19 passed, 1 failed"}, texts("h1"))
	if tab.Emulate(340, true); tab.ScrollsSideways() {
		t.Error("the student's page is wider than a telephone")
	}
}

func TestTableLeadsToEachReport(t *testing.T) {
	dir := writeClass(t)
	data, err := os.ReadFile(filepath.Join(dir, TableFile))
	must(t, err)
	text, marked := strings.CutPrefix(string(data), "\uFEFF")
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	wantSame(t, true, marked)
	wantSame(t, []string{markup, "95.00", "100", "graded", "19", "1", "0"}, lines[1][:7])
	wantSame(t, []string{"di", "", "100", "not graded", "", "", "", "", "The disk is full.", "di", "", ""}, lines[6])
	for _, line := range lines[2:6] {
		page, err := os.ReadFile(filepath.Join(dir, line[7]))
		if err != nil || !strings.Contains(string(page), "<bdi>"+line[0]+"<") {
			t.Errorf("%s is not the report of %s: %v", line[7], line[0], err)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"=A1": "'=A1", "+1": "'+1", "-x": "'-x", "@x": "'@x", "a; =A1": "a;' =A1", "anne-marie": "anne-marie", "a@b": "a@b",
	} {
		wantSame(t, want, asText(cell))
	}
}
