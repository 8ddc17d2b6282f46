package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"bobcat/internal/dev/browser"
	"bobcat/internal/dev/testenv"
)

var here = module{"../../.."}

// serve builds the site, and serves it from a folder below the root, as an instructor's web space would.
func serve(tb testing.TB) (dir, url string) {
	tb.Helper()
	testenv.Need(tb, "chromium")
	if _, err := os.Stat(filepath.Join(here.root, web, "node_modules")); err != nil {
		testenv.Assume(tb, fmt.Errorf("the page's libraries are not installed; make playground does that: %w", err))
	}
	// Go's test cache does not see what the build's commands read, so the test reads those folders too.
	for _, sources := range []string{web, web + "/src", "cmd/playground", "cmd/playground/internal/view"} {
		_, err := os.ReadDir(filepath.Join(here.root, sources))
		must(tb, err)
	}
	dir = tb.TempDir()
	must(tb, here.writeSite(dir))
	server := httptest.NewServer(http.StripPrefix("/course/play", http.FileServer(http.Dir(dir))))
	tb.Cleanup(server.Close)
	return dir, server.URL + "/course/play/"
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func compressedSize(tb testing.TB, dir string) int {
	tb.Helper()
	var packed bytes.Buffer
	entries, err := os.ReadDir(dir)
	must(tb, err)
	for _, entry := range entries {
		data, err := fs.ReadFile(os.DirFS(dir), entry.Name())
		must(tb, err)
		compressor := gzip.NewWriter(&packed)
		_, err = compressor.Write(data)
		must(tb, err)
		must(tb, compressor.Close())
	}
	return packed.Len()
}

// A page is the playground in a tab.
type page struct {
	browser.Tab
	tb testing.TB
}

// open starts a browser of its own.
func open(tb testing.TB, url string) page {
	tb.Helper()
	p := page{browser.Start(tb), tb}
	p.visit(url)
	return p
}

// newTab opens an empty tab that shares p's lasting storage.
func (p page) newTab() (tab page, closeTab func()) {
	p.tb.Helper()
	other, closeTab := p.NewTab()
	return page{other, p.tb}, closeTab
}

// visit loads the page, and waits until the compiler has answered.
func (p page) visit(url string) {
	p.tb.Helper()
	p.Emulate(1280, false)
	p.Do(chromedp.Navigate(url))
	p.await("#stage", "i")
}

func (p page) reload() {
	p.tb.Helper()
	p.Do(chromedp.Reload())
}

// script runs statements in the page.
func (p page) script(statements string) {
	p.tb.Helper()
	browser.Eval[bool](p.Tab, "{"+statements+"}; true")
}

// expect waits until a JavaScript expression is true.
func (p page) expect(condition string) {
	p.tb.Helper()
	var err error
	for range 3 { // a wait that starts just after a reload may be cut off by it
		if _, err = chromedp.Run(p.Context, chromedp.Poll[bool]("!!("+condition+")")); err == nil {
			return
		}
		time.Sleep(200 * time.Millisecond)
	}
	p.tb.Fatalf("not so: %s: %v", condition, err)
}

func (p page) awaitValue(selector, value string) {
	p.tb.Helper()
	p.expect(fmt.Sprintf("document.querySelector(%q).value === %q", selector, value))
}

func (p page) click(selector string) {
	p.tb.Helper()
	p.Do(chromedp.Click(selector))
}

// paste replaces the source with the value of a JavaScript expression.
func (p page) paste(expression string) {
	p.tb.Helper()
	p.Do(chromedp.Focus(source), withControl("a"))
	p.script(fmt.Sprintf(`const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', %s);
		document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}))`, expression))
}

func (p page) text(selector string) string {
	p.tb.Helper()
	return browser.Eval[string](p.Tab, fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent).join('\\n')", selector))
}

// await waits until one of the elements holds the text.
func (p page) await(selector, text string) {
	p.tb.Helper()
	holds := fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.textContent.includes(%s))", selector, strconv.Quote(text))
	if _, err := chromedp.Run(p.Context, chromedp.Poll[bool](holds)); err != nil {
		p.tb.Fatalf("%s holds %.2000q, not %q: %v", selector, p.text(selector), text, err)
	}
}

func (p page) choose(selector, value string) {
	p.tb.Helper()
	browser.Eval[bool](p.Tab, fmt.Sprintf("Object.assign(document.querySelector(%q), {value: %q}).dispatchEvent(new Event('change'))", selector, value))
}

// retype replaces what a field holds, by the keyboard.
func (p page) retype(selector, keys string) {
	p.tb.Helper()
	p.Do(chromedp.Focus(selector), withControl("a"), chromedp.KeyEvent(keys))
}

func withControl(key string) chromedp.Action[chromedp.Void] {
	return chromedp.KeyEvent(key, chromedp.KeyModifiers(chromedp.ModifierCtrl))
}

// pointAt moves the mouse to the first line of an editor that holds the text.
func (p page) pointAt(editor, text string) {
	p.tb.Helper()
	box := browser.Eval[struct{ X, Y float64 }](p.Tab, fmt.Sprintf(
		"[...document.querySelectorAll('%s .cm-line')].find(e => e.textContent.includes(%q)).getBoundingClientRect().toJSON()", editor, text))
	p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, box.X+20, box.Y+5))
}
