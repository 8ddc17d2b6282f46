package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"sync"

	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// pick opens one of the user's own programs from the menu.
func (p page) pick(label string) {
	p.tb.Helper()
	p.await("#own option", label)
	p.script(fmt.Sprintf(`const option = [...document.querySelectorAll('#own option')].find(e => e.text === %q);
		option.selected = true; option.closest('select').dispatchEvent(new Event('change'))`, label))
}

func (p page) rename(name string) {
	p.tb.Helper()
	p.script(fmt.Sprintf("window.prompt = () => %q", name))
	p.click("#rename")
}

func (p page) remove(confirmed bool) {
	p.tb.Helper()
	p.script(fmt.Sprintf("window.confirm = () => %t", confirmed))
	p.click("#delete")
}

func (p page) awaitMenu(labels ...string) {
	p.tb.Helper()
	p.expect(fmt.Sprintf("[...document.querySelectorAll('#own option')].map(e => e.text).join() === %q", strings.Join(labels, ",")))
}

// beforeLoading has statements run at the start of each page that the tab loads.
func (p page) beforeLoading(statements string) {
	p.tb.Helper()
	_, err := chromedp.Call(p.Context, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: statements})
	must(p.tb, err)
}

func (p page) checkKeeping(url string) {
	const teachers = `{"language": "tiger", "source": "printi(100)", "input": ""}`
	tab, closeTab := p.newTab()
	tab.visit(url)
	tab.Do(chromedp.Focus(source), withControl("z"))
	tab.await(source, "let")
	tab.awaitMenu() // an example is not the user's until it is edited

	tab.choose("#language", "kitty")
	tab.retype(source, "writei(71)")
	tab.retype("#input", "mine")
	isMine := func() {
		p.tb.Helper()
		tab.await(source, "writei(71)")
		tab.awaitValue("#language", "kitty")
		tab.awaitValue("#input", "mine")
	}
	tab.Do(chromedp.Focus("#examples"), chromedp.KeyEvent(kb.ArrowDown))
	tab.awaitValue("#language", "bobcat")
	tab.pick("my queens (Kitty)")
	tab.Do(chromedp.Focus(source), withControl("z")) // which must not bring the example back
	isMine()

	tab.follow(teachers)
	tab.await(source, "printi(100)")
	tab.script("history.back()")
	isMine()
	tab.script("history.forward()")
	tab.await(source, "printi(100)")
	tab.retype(source, "printi(101)")
	tab.follow(teachers)
	tab.await(source, "printi(100)")
	tab.pick("my queens (Kitty)")
	tab.reload()
	isMine()

	closeTab()
	tab, closeTab = p.newTab()
	defer closeTab()
	tab.visit(url)
	tab.await(source, "printi(101)") // the latest
	tab.pick("my queens (Kitty)")
	isMine()

	tab.rename("from a link")
	tab.remove(false)
	tab.awaitMenu("from a link (Tiger)", "from a link 2 (Kitty)")
	tab.remove(true)
	tab.retype(source, "1")
	tab.reload()
	tab.awaitMenu("from a link (Tiger)", "untitled (Kitty)")
}

func (p page) checkTwoTabs(url string) {
	first, closeFirst := p.newTab()
	defer closeFirst()
	first.visit(url)
	first.retype(source, `print("one")`)
	second, closeSecond := p.newTab()
	defer closeSecond()
	second.visit(url)
	second.await(source, "one")
	second.rename("lab")
	first.awaitMenu("lab (Hobbes)")

	second.retype(source, `print("two")`)
	first.await("#notice", "Another tab")
	first.reload()
	first.await(source, "one")
	second.awaitMenu("lab (Hobbes)", "lab 2 (Hobbes)")

	// A tab that the browser has put to sleep hears of no change.
	first.pick("lab (Hobbes)")
	first.script("onstorage = null")
	second.retype(source, `print("three")`)
	first.expect("Object.values(localStorage).join().includes('three')")
	first.retype(source, `print("four")`)
	second.reload()
	second.awaitMenu("lab (Hobbes)", "lab 2 (Hobbes)", "lab 3 (Hobbes)")
	second.await(source, "three")
	second.pick("lab 3 (Hobbes)")
	second.await(source, "four")
}

func (p page) checkRefusedStorage(url string) {
	const (
		warns      = "!document.querySelector('#unstored').hidden"
		asksToStay = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"
	)
	tab, closeTab := p.newTab()
	defer closeTab()
	tab.visit(url)
	tab.retype("#input", "old")
	tab.script(`for (let size = 1 << 23; size > 0; size >>= 1) { try { localStorage.setItem('other' + size, 'x'.repeat(size)) } catch {} }`)
	tab.click("#new")
	tab.retype(source, "1234")
	tab.expect(warns + " && " + asksToStay)
	tab.pick("my queens (Hobbes)")
	tab.remove(true)
	tab.expect("!(" + warns + " || " + asksToStay + ")")
	tab.reload()
	tab.pick("untitled (Hobbes)")
	tab.await(source, "1234")

	tab.beforeLoading(`for (const name of ['localStorage', 'sessionStorage']) {
		Object.defineProperty(window, name, {get() { throw new DOMException('blocked', 'SecurityError') }})
	}`)
	tab.reload()
	tab.await("#stage", "#include")
	tab.retype(source, "5678")
	tab.choose("#examples", "maze.tig")
	tab.pick("my queens (Hobbes)")
	tab.await(source, "5678")
	tab.expect(warns)
	tab.remove(true)
	tab.awaitMenu()
}

// checkRelease opens a link and a draft that the first release's page made. Never rewrite those files.
func (p page) checkRelease(url string) {
	link, err := os.ReadFile("testdata/first-release.link")
	must(p.tb, err)
	draft, err := os.ReadFile("testdata/first-release.draft.json")
	must(p.tb, err)
	tab, closeTab := p.newTab()
	defer closeTab()
	isWhole := func() {
		p.tb.Helper()
		tab.awaitValue("#language", "kitty")
		tab.expect("document.querySelector('#unchecked').checked")
		tab.run("Ended with status 0")
		tab.await("#output", "é🐈 42")
	}
	tab.visit(url + strings.TrimSpace(string(link)))
	isWhole()

	tab.choose("#examples", "maze.tig")
	tab.script("history.replaceState(null, ''); sessionStorage.setItem('bobcat-draft', " + strconv.Quote(string(draft)) + ")")
	tab.reload()
	isWhole()
	tab.awaitMenu("draft (Kitty)")
	tab.expect("sessionStorage.length === 0 && localStorage.length === 1")
}

// checkSlowCourseSite serves a course's own examples, and holds back the page's script and then the compiler.
func (p page) checkSlowCourseSite(dir string) {
	var script, compiler sync.WaitGroup
	script.Add(1)
	compiler.Add(1)
	sendScript, sendCompiler := sync.OnceFunc(script.Done), sync.OnceFunc(compiler.Done)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/examples.json":
			_, _ = fmt.Fprint(w, `{"languages": [{"name": "tiger", "examples": [{"name": "a", "source": "print(getchar())"}, {"name": "b", "source": "printi(2)"}]}]}`)
			return
		case "/page.js":
			script.Wait()
		case "/bobcat.wasm":
			compiler.Wait()
		}
		http.FileServer(http.Dir(dir)).ServeHTTP(w, r)
	}))
	defer server.Close()
	defer sendScript()
	defer sendCompiler()
	tab, closeTab := p.newTab()
	defer closeTab()
	_, err := chromedp.Call(tab.Context, cdppage.Navigate, cdppage.NavigateParams{URL: server.URL}) // which does not wait for the load
	must(p.tb, err)
	tab.expect("document.querySelector('#input')")
	tab.script("document.querySelector('#input').focus()")
	tab.Do(chromedp.KeyEvent("x"))
	sendScript()
	tab.await(source, "getchar")
	tab.Do(chromedp.KeyEvent("y"), withControl("\r"))
	sendCompiler()
	tab.await("#output", "x")
	tab.awaitValue("#input", "xy")

	tab.choose("#examples", "b")
	tab.await(source, "printi(2)")
	tab.awaitValue("#input", "")
}
