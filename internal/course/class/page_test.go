package class

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/dev/browser"
	"bobcat/internal/dev/testenv"
)

// writeRows writes only the records of a class, in which everyone fails the first case.
func writeRows(t *testing.T, names ...string) (page string) {
	c := newClass(t)
	for _, name := range names {
		run := runOf(c, 1)
		run.Submission = name
		r := recordOf(run, Graded)
		if name == "Sam" {
			r.Status, r.Problems = NotBuilt, []string{strings.Repeat("A very long line. ", 30) + "Its end."}
		}
		must(t, c.book.write(r))
	}
	_, err := c.summarize()
	must(t, err)
	return filepath.Join(c.job.Dir, PageFile)
}

var wholeClass = flag.Bool("class", false, "print a class of 300, and not only one that fills two pages")

func TestPrintedPageHasEveryStudent(t *testing.T) {
	pdftotext := testenv.Need(t, "pdftotext")
	names, size := []string{"Sam"}, 70
	if *wholeClass {
		size = 300
	}
	for i := range size - 1 {
		names = append(names, fmt.Sprintf("student%03d", i))
	}
	tab := browser.Start(t)
	tab.OpenFile(writeRows(t, names...))
	text, err := exec.Command(pdftotext, "-layout", tab.Print("class"), "-").Output()
	must(t, err)
	// A row is whole if it has the grade and all twenty topics.
	wantSame(t, size, len(regexp.MustCompile(`(?m)^\f? *(student\d+|Sam not built) +95\.00 +0( +100){19} *$`).FindAll(text, -1)))
	wantSame(t, true, strings.Contains(strings.Join(strings.Fields(string(text)), " "), "Its end."))
	wantSame(t, "exact", browser.Eval[string](tab, `getComputedStyle(document.querySelector("#spread i")).printColorAdjust`))
}

func TestSearchAndOrder(t *testing.T) {
	page := writeRows(t, "Sam", "Émile", "Zoe\u0308", "José", "Øystein")
	tab := browser.Start(t)
	tab.OpenFile(page)
	shown := func() string {
		return browser.Eval[string](tab, `[...document.querySelectorAll("#students tr:not([hidden]) bdi, #found")].map(e => e.textContent).join("|")`)
	}
	wantSame(t, "|Émile|José|Øystein|Sam|Zoe\u0308", shown())
	for query, want := range map[string]string{
		"Zoë": "1 of 5 shown.|Zoe\u0308", "jose": "1 of 5 shown.|José", "oyst": "1 of 5 shown.|Øystein", "not built": "1 of 5 shown.|Sam",
		"graded": "4 of 5 shown.|Émile|José|Øystein|Zoe\u0308", "nobody": "No submission matches “nobody”.",
	} {
		browser.Eval[bool](tab, fmt.Sprintf(`find.value = %q, find.dispatchEvent(new Event("input"))`, query))
		wantSame(t, want, shown())
	}

	tab.OpenFile(page)
	tab.Do(chromedp.SendKeys(chromedp.CSS("#find"), "sam"))
	other := filepath.Join(t.TempDir(), "other.html")
	must(t, os.WriteFile(other, []byte("<script>onload = () => setTimeout(() => history.back(), 100)</script>"), 0o666))
	tab.OpenFile(other)
	tab.Do(chromedp.WaitReady(chromedp.CSS("#students tr[hidden]")))
	wantSame(t, "1 of 5 shown.|Sam", shown())
}

// Each cause in each report stands on the page, in that report's words and over that student's name.
func TestPageHasTheCausesOfTheReports(t *testing.T) {
	c := newClass(t)
	var want []string
	for name, word := range map[string]string{"ann": "not", "bo": "%", "cy": "not"} {
		run := runOf(c, 14)
		run.Submission, run.Results[13].Verdict = name, judge.Verdict{Kind: judge.Exception, Crash: "KeyError: '" + word + "'"}
		for i := range 12 {
			run.Causes = append(run.Causes, result.Cause{Key: fmt.Sprint("mistake ", i), Summary: fmt.Sprint("Mistake ", i), Results: run.Results[i : i+1]})
		}
		run.Causes = append(run.Causes, result.Cause{Key: "wrong-output", Summary: "Wrong for " + name, Results: run.Results[12:13]},
			result.Cause{Key: "exception: KeyError: _", Summary: run.Results[13].Verdict.Crash, Results: run.Results[13:14]})
		must(t, c.book.save(run, recordOf(run, Graded)))

		var details struct{ Causes []struct{ Summary string } }
		data, err := os.ReadFile(c.book.pathOf(name, detailsFile))
		must(t, err)
		must(t, json.Unmarshal(data, &details))
		for _, cause := range details.Causes {
			want = append(want, name+": "+cause.Summary)
		}
	}
	_, err := c.summarize()
	must(t, err)
	tab := browser.Start(t)
	tab.OpenFile(filepath.Join(c.job.Dir, PageFile))
	got := browser.Eval[[]string](tab, `[...document.querySelectorAll(".wording a")].map(a => a.textContent + ": " + a.closest(".wording").firstChild.textContent)`)
	wantSame(t, 3*14, len(want))
	wantSame(t, slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got)))
	wantSame(t, "10, And 5 more", browser.Eval[string](tab, `causes.children.length + ", " + causes.nextElementSibling.firstChild.innerText`))
}
