package interp

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"bobcat/checker"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// program is a source, in the language that its file's extension names.
type program struct{ file, text string }

func bobcat(text string) program { return program{"p.bob", text} }
func kitty(text string) program  { return program{"p.kit", text} }
func hobbes(text string) program { return program{"p.hob", text} }

// walter makes a pipeline of one function, whose pattern starts line 2.
func walter(body string) program {
	return program{"p.spl", "F: {}\n" + body + "\nMain: stdin >> F >> stdout\n"}
}

func (p program) check(tb testing.TB) *ir.Program {
	tb.Helper()
	lang, _ := syntax.LanguageOf(p.file)
	checked, diagnostics := checker.Check(syntax.Parse(p.file, []byte(p.text), lang))
	if checked == nil {
		tb.Fatal(diagnostics)
	}
	return ir.Unseal(checked)
}

type outcome struct {
	stdout, stderr string
	status         int
}

func prints(stdout string) outcome { return outcome{stdout: stdout} }

func failsAfter(stdout, line string) outcome { return outcome{stdout, line + "\n", 70} }

func (p program) run(t *testing.T, stdin io.Reader) outcome {
	t.Helper()
	var stdout strings.Builder
	got := p.runTo(t, stdin, &stdout)
	got.stdout = stdout.String()
	return got
}

func (p program) runTo(t *testing.T, stdin io.Reader, stdout io.Writer) outcome {
	t.Helper()
	var stderr strings.Builder
	status, err := Run(t.Context(), p.check(t), stdin, stdout, &stderr)
	if err != nil {
		t.Fatal(err)
	}
	return outcome{stderr: stderr.String(), status: status}
}

func expect(t *testing.T, got, want outcome) {
	t.Helper()
	if got != want {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

// Each variable has one cell, which these would catch holding the wrong activation's value.
func TestBindings(t *testing.T) {
	for name, c := range map[string]struct {
		program
		want string
	}{
		"arguments read the parameters that they replace": {bobcat(`
			function two(a: int, b: int): int = if a < b then two(b, a) else a * 10 + b
			function three(a: int, b: int, c: int): int = if a < c then three(c, a, b) else a * 100 + b * 10 + c
			function main() = (writei(two(1, 2)); writei(three(1, 2, 3)))`), "21312"},
		"many parameters survive a recursive call": {bobcat(`
			function f(a: int, b: int, c: int, d: int, e: int, g: int, h: int, i: int) =
				if a > 0 then (f(a - 1, i, b, c, d, e, g, h); writei(b); writei(i))
			function main() = f(2, 1, 2, 3, 4, 5, 6, 7)`), "7617"},
		"a loop variable survives a recursive call": {bobcat(`
			function f(n: int) = for i := 1 to n do (f(n - 1); writei(i))
			function main() = f(2)`), "1112"},
		"an operand is read before the next one changes it": {bobcat(`
			let var x := 1 in writei(x + (x := 5; x)); writei(x - (x := 2; 1)) end`), "64"},
		"a nested function sees its own parent": {hobbes(`
			let function outer(s: string) =
				let function inner() = (if s = "a" then outer("b") endif; print(s)) in inner(); inner() end
			in outer("a") end`), "bbabba"},
		"a break from an operand unbinds what it passes": {hobbes(`
			let function f(s: string) =
				let var t := s in
					for i := 1 to 1 do
						let var u := t in
							if s = "a" then f("b") endif;
							print(u);
							print(char(48 + i + (if s = "b" then break endif; 0)))
						end
					done
				end
			in f("a") end`), "ba1"},
		"a break from a condition or a bound ends the right loop": {hobbes(`
			for i := 1 to 3 do (
				while (break; 1) do print("no") done;
				print("a");
				for j := 1 to (if i = 2 then break endif; 1) do print("b") done)
			done`), "aba"},
	} {
		t.Run(name, func(t *testing.T) { expect(t, c.run(t, nil), prints(c.want)) })
	}
}

func TestErrorInsideALoopThatCatchesBreaks(t *testing.T) {
	p := hobbes(`while 1 do print(char((if 0 then break endif; 300))) done`)
	expect(t, p.run(t, nil), failsAfter("", "p.hob:1:18: runtime error: char: 300 is outside 0 to 255"))
}

func TestRunsShareNothing(t *testing.T) {
	p := bobcat(`var sum := 0 function main() = (for i := 1 to 10000 do sum := sum + i; writei(sum))`).check(t)
	var runs sync.WaitGroup
	for range 8 {
		runs.Go(func() {
			var stdout strings.Builder
			if status, err := Run(t.Context(), p, nil, &stdout, io.Discard); stdout.String() != "50005000" {
				t.Errorf("printed %q, with status %d and error %v", &stdout, status, err)
			}
		})
	}
	runs.Wait()
}

func TestCancellation(t *testing.T) {
	silent, keptOpen := io.Pipe()
	defer keptOpen.Close()
	for name, p := range map[string]program{
		"while":     bobcat(`while true do ()`),
		"for":       bobcat(`for i := 0 to 1 do i := 0`),
		"recursion": bobcat(`function f(n: int) = if n > 0 then (f(n - 1); f(n - 1)) function main() = f(20000)`),
		"waiting":   bobcat(`writei(readi(0))`),
	} {
		t.Run(name, func(t *testing.T) {
			checked := p.check(t)
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			defer cancel()
			var stderr strings.Builder
			if _, err := Run(ctx, checked, silent, io.Discard, &stderr); !errors.Is(err, context.DeadlineExceeded) || stderr.Len() > 0 {
				t.Errorf("got error %v, and message %q", err, &stderr)
			}
		})
	}
}

func BenchmarkStartUp(b *testing.B) {
	p := bobcat(`writei(readi(0) + 1)`).check(b)
	for b.Loop() {
		if _, err := Run(b.Context(), p, strings.NewReader("1"), io.Discard, io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
