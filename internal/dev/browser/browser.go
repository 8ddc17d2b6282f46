// Package browser drives a headless Chromium, for tests of pages.
package browser

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"bobcat/internal/dev/testenv"
)

// patience ends a test that waits for something that never comes.
const patience = 5 * time.Minute

// A Tab fails its test at the first action that fails.
type Tab struct {
	Context context.Context // for chromedp's own functions
	tb      testing.TB
}

// Start starts a browser that can reach only files and this machine's loopback, and ends with the test.
func Start(tb testing.TB) Tab {
	tb.Helper()
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(testenv.Need(tb, "chromium")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root it does not start otherwise
	})
	limited, cancel := context.WithTimeout(context.WithoutCancel(tb.Context()), patience)
	tb.Cleanup(cancel)
	allocator, release := chromedp.NewExecAllocator(limited, options...)
	tb.Cleanup(release)
	ctx, closeTab := chromedp.NewContext(allocator)
	tb.Cleanup(closeTab)
	tab := Tab{ctx, tb}
	tab.Do()
	return tab
}

// NewTab opens another tab of the same browser, and returns the function that closes it.
func (t Tab) NewTab() (Tab, context.CancelFunc) {
	t.tb.Helper()
	ctx, closeTab := chromedp.NewContext(t.Context, chromedp.WithNewWindow(true)) // a tab that is behind another draws no frames
	t.tb.Cleanup(closeTab)
	tab := Tab{ctx, t.tb}
	tab.Do()
	return tab, closeTab
}

// Do takes the steps in order.
func (t Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	t.tb.Helper()
	t.must(chromedp.Do(t.Context, steps...))
}

// OpenFile shows the file at path.
func (t Tab) OpenFile(path string) {
	t.tb.Helper()
	path, err := filepath.Abs(path)
	t.must(err)
	t.Do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()))
}

// Emulate sets the width of the window, and whether its user prefers dark colours.
func (t Tab) Emulate(width int64, dark bool) {
	t.tb.Helper()
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if dark {
		scheme.Value = "dark"
	}
	t.Do(chromedp.EmulateViewport(width, 800))
	_, err := chromedp.Call(t.Context, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}})
	t.must(err)
}

// ScrollsSideways reports whether the page is wider than the window.
func (t Tab) ScrollsSideways() bool {
	t.tb.Helper()
	return Eval[bool](t, "document.documentElement.scrollWidth > document.documentElement.clientWidth")
}

// Screenshot saves the whole page as NAME.png in the test's folder of artifacts, which "go test -artifacts" keeps.
func (t Tab) Screenshot(name string) {
	t.tb.Helper()
	t.save(name, chromedp.FullScreenshot(100))
}

// ScreenshotWindow is like Screenshot, but saves only what the window shows.
func (t Tab) ScreenshotWindow(name string) {
	t.tb.Helper()
	t.save(name, chromedp.CaptureScreenshot())
}

// Print saves the page as NAME.pdf among the artifacts, as a user who changes no setting would, and returns that file's path.
// The page then keeps its style for paper.
func (t Tab) Print(name string) string {
	t.tb.Helper()
	printed, err := chromedp.Call(t.Context, page.PrintToPDF, page.PrintToPDFParams{})
	t.must(err)
	path := filepath.Join(t.tb.ArtifactDir(), name+".pdf")
	t.must(os.WriteFile(path, printed.Data, 0o666))
	_, err = chromedp.Call(t.Context, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	t.must(err)
	return path
}

func (t Tab) save(name string, take chromedp.Action[[]byte]) {
	t.tb.Helper()
	picture, err := chromedp.Run(t.Context, take)
	t.must(err)
	t.must(os.WriteFile(filepath.Join(t.tb.ArtifactDir(), name+".png"), picture, 0o666))
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](t Tab, expression string) T {
	t.tb.Helper()
	value, err := chromedp.Run(t.Context, chromedp.Evaluate[T](expression))
	t.must(err)
	return value
}

func (t Tab) must(err error) {
	t.tb.Helper()
	if err != nil {
		t.tb.Fatal(err)
	}
}
