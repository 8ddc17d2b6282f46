package main

import (
	"fmt"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bobcat/internal/dev/browser"
)

var schemes = map[string]bool{"light": false, "dark": true}

func (p page) checkLooks() {
	p.Do(chromedp.Focus(source), chromedp.KeyEvent(strings.Repeat(kb.ArrowDown, 21)))
	p.await("#stage .lit", "number % 10")
	p.run("Ended with status 0")
	p.Do(chromedp.Focus(source))
	for scheme, dark := range schemes {
		p.Emulate(1280, dark)
		p.Screenshot("wide-" + scheme)
	}
}

// phoneFaults lists what is wrong with the first screen of a page that shows an error.
const phoneFaults = `(() => {
	const box = selector => document.querySelector(selector).getBoundingClientRect();
	const controls = [...document.querySelectorAll('button, select, label:has(input)')].filter(e => e.offsetHeight && !e.closest('.cm-editor'));
	return [
		...controls.filter(e => e.offsetHeight < 44).map(e => e.textContent + ' is too low to touch'),
		...controls.filter(e => e.getBoundingClientRect().right > innerWidth).map(e => e.textContent + ' is cut off'),
		...['#run', '#problems', '#outcome'].filter(id => box(id).bottom + scrollY > innerHeight).map(id => id + ' is off the screen'),
		...(box('#source').height < 6 * box('#source .cm-line').height ? ['the source shows under six lines'] : []),
	];
})()`

func (p page) checkPhones() {
	p.Do(chromedp.Focus(source), withControl(kb.Home), chromedp.KeyEvent("x == 1; "))
	p.await("#problems code", "==")
	p.run("Not run")
	for _, size := range [][2]int64{{320, 568}, {568, 320}, {390, 844}, {844, 390}} {
		for scheme, dark := range schemes {
			name := fmt.Sprintf("%dx%d-%s", size[0], size[1], scheme)
			p.Emulate(size[0], dark)
			p.Do(chromedp.EmulateViewport(size[0], size[1]))
			faults := browser.Eval[[]string](p.Tab, phoneFaults)
			if p.ScrollsSideways() || len(faults) > 0 || p.isDark("body") != dark {
				p.tb.Errorf("%s: the page is wider than the window, has the wrong colours, or: %q", name, faults)
			}
			p.ScreenshotWindow(name)
		}
	}
	p.Emulate(320, true)
	p.click("#more")
	p.expect("document.querySelector('#download').offsetHeight >= 44")
	p.Do(chromedp.Focus(source))
	p.script("document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key: 'M', keyCode: 77, ctrlKey: true, shiftKey: true}))")
	p.await(".cm-panels code", "==")
	if p.Screenshot("whole-page"); p.ScrollsSideways() || !p.isDark(".cm-panels") {
		p.tb.Error("the buttons under More widen the page, or the editor's list of errors is light on a dark page")
	}
	p.Emulate(1280, false)
}

func (p page) isDark(selector string) bool {
	p.tb.Helper()
	return browser.Eval[bool](p.Tab, fmt.Sprintf(`getComputedStyle(document.querySelector(%q)).backgroundColor.match(/\d+/)[0] < 128`, selector))
}
