package main

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bobcat/internal/dev/browser"
	"bobcat/internal/dev/testenv"
)

const source = "#source .cm-content"

func TestPage(t *testing.T) {
	dir, url := serve(t)
	if size := compressedSize(t, dir); size >= 3<<20 {
		t.Errorf("compressed, the site has %d bytes, which is over 3 MiB", size)
	} else {
		t.Logf("compressed, the site has %.2f MiB", float64(size)/(1<<20))
	}
	p := open(t, url)
	for _, step := range []func(page){
		page.checkLooks, page.checkExamples, page.checkTyping, page.checkStages, page.checkRunaways, page.checkLostWorker,
		page.checkDownload, page.checkLinks,
	} {
		step(p)
	}
}

func (p page) checkLooks() {
	p.Do(chromedp.Focus(source), chromedp.KeyEvent(strings.Repeat(kb.ArrowDown, 21)))
	p.await("#stage .lit", "number % 10")
	p.run("Ended with status 0")
	p.Do(chromedp.Focus(source))
	for name, look := range map[string]struct {
		width int64
		dark  bool
	}{"wide-light": {1280, false}, "wide-dark": {1280, true}, "narrow-light": {360, false}, "narrow-dark": {360, true}} {
		p.Emulate(look.width, look.dark)
		p.Screenshot(name)
		isDark := browser.Eval[bool](p.Tab, `getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128`)
		if p.ScrollsSideways() || isDark != look.dark {
			p.tb.Errorf("%s: the page is wider than the window, or has the wrong colours", name)
		}
	}
	p.Emulate(1280, false)
}

func (p page) checkExamples() {
	for _, name := range []string{"calendar.bob", "factor.kit", "wordfreq.hob", "thermostat.spl", "maze.tig"} {
		want, err := os.ReadFile(filepath.Join(here.root, "examples", strings.TrimSuffix(name, filepath.Ext(name))+".out"))
		must(p.tb, err)
		p.choose("#examples", name)
		p.run("Ended with status 0")
		if got := p.text("#output"); got != string(want) {
			p.tb.Errorf("%s printed %q, want %q", name, got, want)
		}
	}
}

func (p page) run(outcome string) {
	p.tb.Helper()
	browser.Eval[string](p.Tab, "document.querySelector('#outcome').textContent = ''")
	p.Do(chromedp.Click("#run"))
	p.await("#outcome", outcome)
}

func (p page) checkTyping() {
	p.choose("#language", "bobcat")
	p.retype(source, "let var n:=readi(0) in\rwritei(n * m) end")
	p.await("#problems", "there is no variable `m`")
	p.await("#source .cm-lintRange-error", "m")
	p.await("#source .token-keyword", "let")
	p.run("the program has errors")

	p.retype(source, "let var n:=readi(0) in\rwritei(n * 6) end")
	p.await("#stage", "bc_mul(n, 6)")
	p.pointAt("#stage", "bc_mul(n, 6)")
	p.await("#source .lit", "writei")
	p.Do(chromedp.Click("#unchecked"))
	p.await("#stage", "bc_writei(n * 6)")

	p.retype("#input", "7")
	p.Do(withControl("\r"))
	p.await("#output", "42")
	p.Do(chromedp.Click("#format"))
	p.await(source, "var n := readi(0)")
}

func (p page) checkStages() {
	p.Do(chromedp.Click("#tab-tokens"))
	p.await("#stage", "1:5")
	for _, tab := range []string{"Tree", "Types", "C"} {
		before := p.text("#stage")
		p.Do(chromedp.KeyEvent(kb.ArrowRight))
		p.await("[role=tab][aria-selected=true]", tab)
		if p.await("#stage", "n"); p.text("#stage") == before {
			p.tb.Errorf("the tab %s shows what the one before it did", tab)
		}
	}
}

func (p page) checkRunaways() {
	p.retype(source, `while true do writes("more\n")`)
	p.run("Running")
	p.await("#output .remark", "not shown")
	p.retype(source, `let function down(n: int): int = 1 + down(n + 1) in writei(down(0)) end`)
	p.await("#stage", "down(") // while the flood still runs
	p.Do(chromedp.Click("#stop"))
	p.await("#outcome", "Stopped")

	p.run("Ended with status 70")
	p.await("#output .error", "stack overflow")
	p.await("#output .error", "down(") // the backtrace

	p.retype(source, `let function down(n: int): int = if n = 0 then 0 else 1 + down(n - 1) in writei(down(200000)) end`)
	p.run("Ended with status 0")
	p.await("#output", "200000")

	p.retype(source, "writei(1)")
	browser.Eval[bool](p.Tab, "document.execCommand('insertText', false, '; ' + '('.repeat(100000))")
	p.await("#problems", "deep")
}

// checkLostWorker has the worker's script fail to load, as when the network is down.
func (p page) checkLostWorker() {
	p.retype(source, "while true do ()")
	p.run("Running")
	browser.Eval[bool](p.Tab, "!!(Worker = class extends Worker { constructor() { super('missing.js') } })")
	p.Do(chromedp.Click("#stop"))
	p.await("#outcome", "Stopped")
	p.retype(source, "writei(1)")
	p.run("could not be started")
	browser.Eval[bool](p.Tab, "!!(Worker = Object.getPrototypeOf(Worker))")
	p.run("Ended with status 0")
}

func (p page) checkDownload() {
	dir := p.tb.TempDir()
	_, err := chromedp.Call(p.Context, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir})
	must(p.tb, err)
	p.retype(source, `writei(6 * 7)`)
	p.Do(chromedp.Click("#download"))
	for file := filepath.Join(dir, "prog.c"); p.Context.Err() == nil; time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(file); err == nil {
			break
		}
	}
	build := exec.Command("sh", "-c", `"$0" prog.c -o prog && ./prog`, testenv.Need(p.tb, "cc"))
	build.Dir = dir
	if output, err := build.CombinedOutput(); string(output) != "42" {
		p.tb.Errorf("the downloaded C gave %q and %v", output, err)
	}
}

func (p page) checkLinks() {
	const markup = `<img src=x id=planted>`
	p.retype(source, `writes("`+markup+`")`)
	p.retype("#input", markup)
	p.Do(chromedp.Click("#share"))
	p.await("#notice", "ink")
	link := browser.Eval[string](p.Tab, "location.href")

	other := open(p.tb, link)
	other.await("#stage", markup)
	other.run("Ended with status 0")
	other.await("#output", markup)
	if !browser.Eval[bool](other.Tab, "!document.querySelector('#planted') && document.querySelector('#input').value.includes('planted')") {
		p.tb.Error("the link's text became markup, or its input was lost")
	}
	browser.Eval[string](other.Tab, "location.hash = '#program=AAAA'")
	other.await("#notice", "damaged")
	other.await(source, markup)

	other.retype(source, "1\r")
	other.follow(`{"language": "kitty", "source": "(2;\r\n3)\r\n", "input": ""}`)
	other.await(source, "(2;")
	if got, want := other.text("#source .cm-line"), "(2;\n3)\n"; got != want {
		p.tb.Errorf("a program with CRLF opened as %q, want %q", got, want)
	}
}

// follow opens the link that holds a program, which is given as JSON.
func (p page) follow(program string) {
	var deflated bytes.Buffer
	deflater, err := flate.NewWriter(&deflated, flate.BestSpeed)
	must(p.tb, err)
	_, err = deflater.Write([]byte(program))
	must(p.tb, errors.Join(err, deflater.Close()))
	browser.Eval[string](p.Tab, "location.hash = '#program="+base64.RawURLEncoding.EncodeToString(deflated.Bytes())+"'")
}

// BenchmarkKeystroke reports the time from a typed digit to the change in the C, on the first example.
func BenchmarkKeystroke(b *testing.B) {
	_, url := serve(b)
	p := open(b, url)
	p.Do(chromedp.Focus(source))
	const typeAndWait = `new Promise(resolve => {
		const number = document.querySelector('#source .token-number');
		const digit = number.textContent === '7' ? '8' : '7';
		getSelection().selectAllChildren(number);
		const start = performance.now();
		new MutationObserver(() => resolve(performance.now() - start)).observe(document.querySelector('#stage .cm-content'), {subtree: true, childList: true, characterData: true});
		document.execCommand('insertText', false, digit);
	})`
	var times []float64
	for b.Loop() {
		took, err := chromedp.Run(p.Context, chromedp.Evaluate[float64](typeAndWait, func(params *runtime.EvaluateParams) { params.AwaitPromise = new(true) }))
		must(b, err)
		times = append(times, took)
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(times[len(times)-1], "worst-ms")
}
