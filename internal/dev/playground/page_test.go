package main

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bobcat/internal/dev/browser"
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
		page.checkLooks, page.checkPhones, page.checkExamples, page.checkTyping, page.checkStages, page.checkOutdated, page.checkFormat,
		page.checkRunaways, page.checkLostWorker, page.checkDownloads, page.checkOpening, page.checkLinks,
	} {
		step(p)
	}
	// These start from empty storage, each in tabs of its own.
	for _, step := range []func(page, string){page.checkKeeping, page.checkTwoTabs, page.checkRefusedStorage, page.checkRelease} {
		p.script("localStorage.clear()")
		step(p, url)
	}
	p.checkSlowCourseSite(dir)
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
	p.await("#problems", "there is no variable m")
	p.await("#problems code", "m")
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
	p.paste(`'let function down(n: int): int = 1 + down(n + 1) in writei(down(0)) end'`)
	p.await("#stage", "down(") // while the flood still runs
	p.Do(chromedp.Click("#stop"))
	p.await("#outcome", "Stopped")

	p.run("Ended with status 70")
	p.await("#output .error", "stack overflow")
	p.await("#output .error", "down(") // the backtrace

	p.paste(`'let function down(n: int): int = if n = 0 then 0 else 1 + down(n - 1) in writei(down(200000)) end'`)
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

func (p page) checkOutdated() {
	const isDimmed = "getComputedStyle(document.querySelector('#output')).opacity < 1"
	p.retype(source, "writei(x)")
	p.run("Not run")
	p.retype(source, "writei(5)")
	p.expect("document.querySelector('#outcome').textContent === ''")
	p.run("Ended with status 0")
	p.expect("!(" + isDimmed + ")")
	p.retype(source, "writei(6)")
	p.expect(isDimmed)
}

// checkFormat marks the cursor's place by typing there after formatting.
func (p page) checkFormat() {
	p.paste(`'(writei(1+1);\n\n\n\n' + 'writei(2+2);\n'.repeat(70) + 'writei(3+4);\nwritei(5+5))'`)
	p.await(source, "writei(5+5)") // once it has scrolled there
	p.Do(chromedp.KeyEvent(kb.ArrowUp + kb.End + strings.Repeat(kb.ArrowLeft, 2)))
	p.click("#format")
	p.await(source, "writei(5 + 5)")
	p.Do(chromedp.KeyEvent("9"))
	p.await(source, " writei(3 + 49);")
	p.expect(`Object.values(localStorage).some(json => JSON.parse(json).source === '(writei(1 + 1);\n\n' + ' writei(2 + 2);\n'.repeat(70) + ' writei(3 + 49);\n writei(5 + 5))\n')`)
}

func (p page) checkLinks() {
	const markup = `<img src=x id=planted>`
	p.retype(source, `writes("`+markup+`")`)
	p.retype("#input", markup)
	p.click("#tab-tokens")
	p.click("#share")
	p.await("#notice", "ink")
	link := browser.Eval[string](p.Tab, "location.href")

	other, closeTab := p.newTab()
	defer closeTab()
	other.visit(link)
	other.await("[role=tab][aria-selected=true]", "Tokens")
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

	other.script("document.querySelector('#input').value = 'a'.repeat(2 << 20); document.querySelector('#share').click()")
	other.await("#notice", "too large for a link")
	p.click("#tab-c")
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
