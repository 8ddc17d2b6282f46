package report

import (
	"context"
	"html"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"bobcat/internal/course/judge"
	"bobcat/internal/dev/testenv"
)

// probe shows the report in a wide and a narrow frame, and puts what it finds there in its own title.
const probe = `<script>
onload = () => document.title = [...document.querySelectorAll("iframe")].map(frame => {
  const page = frame.contentDocument, root = page.documentElement;
  const shown = () => [...page.querySelectorAll(".case")].filter(c => c.checkVisibility()).length;
  const failures = shown();
  page.querySelector("label").click();
  return [
    page.title,
    "overflows " + (root.scrollWidth > root.clientWidth),
    "shows " + failures + " then " + shown(),
    "scripts " + page.scripts.length,
    "fetches " + frame.contentWindow.performance.getEntriesByType("resource").length,
    "markup is text " + page.querySelector("pre").innerText.includes("</pre><scr" + "ipt>"),
  ].join("; ");
}).join(" | ");
</script>`

func TestPageInChromium(t *testing.T) {
	chromium := testenv.Need(t, "chromium")
	report := html.EscapeString(render(t, "html", sample()))
	page := writeTemp(t, "probe.html", `<!DOCTYPE html><meta charset="utf-8"><title></title>`+probe+
		`<iframe width="1280" srcdoc="`+report+`"></iframe><iframe width="320" srcdoc="`+report+`"></iframe>`)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	// Chromium's own sandbox does not start as root, which is who runs tests in a container.
	dom, err := exec.CommandContext(ctx, chromium, "--headless", "--no-sandbox", "--disable-gpu",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir="+t.TempDir(), "--dump-dom", "file://"+page).Output()
	title := regexp.MustCompile(`<title>(.*?)</title>`).FindSubmatch(dom)
	if err != nil || title == nil {
		t.Fatalf("chromium gave %v and:\n%.500s", err, dom)
	}
	const want = "Staff only: Conformance: 2 passed, 1 failed, 1 skipped; overflows false; shows 1 then 4; scripts 0; fetches 0; markup is text true"
	wantSame(t, want+" | "+want, string(title[1]))
}

func TestPageStandsAlone(t *testing.T) {
	run := runOf(100, "a/-o b/-o")
	run.BareCommand, run.Command = []string{"bobcat", "test"}, []string{"bobcat", "test", "/home/staff/public", "secret", "--builtin"}
	for i := range run.Results {
		r := &run.Results[i]
		r.Verdict.Seen = judge.Observation{Who: "the program", Ran: true, Stdout: []byte("8")}
		r.Case.Source, r.Case.Rulings = []byte(strings.Repeat("\n", 99)+"the fault"), []string{"Integers"}
	}
	run.Results[1].Case.Path, run.Results[1].Case.Places = "/home/staff/public/b.kit", []string{"/public/b.kit"}
	page := html.UnescapeString(render(t, "html", run.ForStudent()))
	for _, want := range []string{
		"100 | the fault", `<span class="right">-"7"`, `<span class="wrong">+"8"`, "bobcat test --run '^kitty/a/$'", "bobcat test public --run '^kitty/b/$'",
		`href="#rule-bobcat-integers-and-comparisons"`, `id="rule-bobcat-integers-and-comparisons"`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	wantSame(t, []string(nil), regexp.MustCompile(`secret|/home/staff|\.md`).FindAllString(page, -1))
}

func TestEveryPlaceToReadHasItsText(t *testing.T) {
	for _, table := range labelTables() {
		for _, places := range table.Places {
			for _, place := range places {
				if s := sections()[place]; s == nil || s.HTML() == "" || regexp.MustCompile("href=|```|\\|---").MatchString(string(s.HTML())) {
					t.Errorf("%s is missing, or is not rendered", place)
				}
			}
		}
	}
}
