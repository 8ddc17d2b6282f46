package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"bobcat/checker"
	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
	"bobcat/transpile"
)

// checkDownloads builds and runs the saved source, and the C with and without its checks.
func (p page) checkDownloads() {
	p.choose("#language", "tiger")
	p.paste(`'let function f(n: int): int = 6 * n in printi(f(7)); print("é") end'`)
	p.rename("lab 1")
	for range 2 {
		p.click("#unchecked")
		p.buildAndRun(p.download("#download", "prog.c"), "42é")
	}
	checked, diagnostics := checker.Check(syntax.Parse("lab 1.tig", p.download("#save", "lab 1.tig"), syntax.Tiger))
	if checked == nil {
		p.tb.Fatalf("the saved source has errors: %v", diagnostics)
	}
	p.buildAndRun(transpile.Transpile(checked, transpile.Options{Standalone: true}).C, "42é")
}

func (p page) download(button, name string) []byte {
	p.tb.Helper()
	dir := p.tb.TempDir()
	_, err := chromedp.Call(p.Context, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir})
	must(p.tb, err)
	p.click(button)
	for ; p.Context.Err() == nil; time.Sleep(10 * time.Millisecond) {
		if data, _ := os.ReadFile(filepath.Join(dir, name)); len(data) > 0 {
			return data
		}
	}
	p.tb.Fatalf("%s gave no %s", button, name)
	return nil
}

func (p page) buildAndRun(c []byte, want string) {
	p.tb.Helper()
	build := exec.Command("sh", "-c", `"$0" -fwrapv prog.c -o prog && ./prog`, testenv.Need(p.tb, "cc"))
	build.Dir = p.tb.TempDir()
	must(p.tb, os.WriteFile(filepath.Join(build.Dir, "prog.c"), c, 0o666))
	if output, err := build.CombinedOutput(); string(output) != want {
		p.tb.Errorf("the C gave %q and %v, want %q", output, err, want)
	}
}

func (p page) checkOpening() {
	for _, c := range []struct{ name, data, language, source, notice string }{
		{"windows.KIT", "\xef\xbb\xbf(1;\r\n2)\r\n", "kitty", "(1;\n2)\n", ""},
		{"utf16.hob", "\xff\xfe\"\x00\xe9\x00\"\x00\r\x00", "hobbes", "\"é\"\n", ""},
		{"notes.txt", "3", "hobbes", "3", "does not tell its language"},
		{"latin1.tig", "\"\xe9\"", "tiger", "\"\uFFFD\"", "Save it as UTF-8"},
		{"binary.bob", "\x7fELF\x00", "tiger", "\"\uFFFD\"", "not plain text"}, // the open program stays
	} {
		path := filepath.Join(p.tb.TempDir(), c.name)
		must(p.tb, os.WriteFile(path, []byte(c.data), 0o666))
		p.Do(chromedp.SetUploadFiles("#file", []string{path}))
		p.await("#notice", c.notice)
		p.expect("[...document.querySelectorAll('#source .cm-line')].map(e => e.textContent).join('\\n') === " + strconv.Quote(c.source))
		p.awaitValue("#language", c.language)
	}
	p.pick("windows (Kitty)")
	p.await(source, "(1;")
	p.choose("#language", "bobcat")
}
