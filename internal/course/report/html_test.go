package report

import (
	"context"
	"html"
	"os/exec"
	"regexp"
	"testing"
	"time"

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
	const want = "Conformance: 2 passed, 1 failed, 1 skipped; overflows false; shows 1 then 4; scripts 0; fetches 0; markup is text true"
	wantSame(t, want+" | "+want, string(title[1]))
}
