package interp

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
)

// backtrace returns the lines that follow p's run-time error.
func (p program) backtrace(tb testing.TB, stdin string) string {
	tb.Helper()
	var stderr strings.Builder
	status, err := RunWithBacktrace(tb.Context(), p.check(tb), strings.NewReader(stdin), io.Discard, &stderr)
	first, rest, _ := strings.Cut(stderr.String(), "\n")
	if status != statusRuntimeError || err != nil || !strings.Contains(first, "runtime error: ") {
		tb.Fatalf("status %d, error %v, message %q", status, err, first)
	}
	return rest
}

func TestBacktrace(t *testing.T) {
	for name, c := range map[string]struct {
		program
		want string
	}{
		"no call is open": {bobcat("let function f() = () in f(); writei(1 / (readi(0) - 4)) end"), ""},
		"arguments are as passed, and finished calls are gone": {bobcat(`function id(n: int): int = n
function f(n: int, c: char, b: bool) = (n := 0; writei(1 / id(n)))
function main() =
f(id(7), '\n', true)`), `
  in f(7, '\n', true), called at p.bob:4:1
  in main(), declared at p.bob:3:1
`},
		"a call starts after its arguments": {hobbes("let function f(n: int): int = 1 / n in\nf(f(0)) end"), `
  in f(0), called at p.hob:2:3
`},
		"a repeat": {hobbes("let function f(n: int): int = 1 / n +\nf(n - 1) in\nf(99) end"), `
  in f(0), called at p.hob:2:1
  in f(1), called at p.hob:2:1
  in f(2), called at p.hob:2:1
  ... 94 more calls of f
  in f(97), called at p.hob:2:1
  in f(98), called at p.hob:2:1
  in f(99), called at p.hob:3:1
`},
		"long and cyclic values": {hobbes(`let type ring = {next: ring, name: string, a: row, b: int, c: int}
type row = array of int type rings = array of ring
var r := new ring {next = nil, name = concat(char(27), "[2J"), a = new row [1000] of 7, b = 1, c = 2}
function f(r: ring, none: ring, a: row, rs: rings, s: string) = print(char(300)) in r.next := r;
f(r, nil, r.a, new rings [2] of r, "abcdefghijklmnopqrstuvwxyz") end`), `
  in f({next = {...}, name = "\x1b[2J", a = [...], b = 1, ... 5 in all}, nil, [7, 7, 7, 7, ... 1000 in all], ` +
			`[{...}, {...}], "abcdefghijklmnopqrstuvwx"... 26 bytes), called at p.hob:5:1
`},
		"a pipeline": {program{"p.spl", "F: {} [a : Int] ->\n[a - 5, true]\nG: {} [a : Int, b : Bool] -> [1 / a]\nMain: stdin >> F >> G >> stdout"}, `
  in G(0, true), called at p.spl:2:1
  in F(5), called at p.spl:4:1
`},
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := c.backtrace(t, "4\n5\n"), strings.TrimPrefix(c.want, "\n"); got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
		})
	}
}

// cycle returns a program in which the given number of functions call one another in a ring, until the nth call fails.
func cycle(functions, calls int) program {
	var text strings.Builder
	for i := range functions {
		fmt.Fprintf(&text, "function f%d(n: int): int = 1 / n + f%d(n - 1)\n", i, (i+1)%functions)
	}
	return hobbes(fmt.Sprintf("let %s in f0(%d) end", &text, calls-1))
}

func TestBacktraceFoldsCycles(t *testing.T) {
	for _, c := range []struct {
		functions, calls, lines int
		fold                    string
	}{
		{1, 8, 8, ""},
		{1, 100_000, 7, "  ... 99994 more calls of f0\n"}, // on several segments of the stack
		{2, 1000, 13, "  ... 988 more calls of f1 and f0\n"},
		{100, 1000, 41, "  ... 960 more calls of f79, f78, f77, f76 and others\n"},
	} {
		got := cycle(c.functions, c.calls).backtrace(t, "")
		if strings.Count(got, "\n") != c.lines || !strings.Contains(got, c.fold) {
			t.Errorf("%d functions: want %d lines, with %q; got\n%s", c.functions, c.lines, c.fold, got)
		}
	}
}

func BenchmarkBacktraceOfAStackOverflow(b *testing.B) {
	want := regexp.MustCompile(`^(  in f\(-2\d{6}\).*\n){3}  \.\.\. 2\d{6} more calls of f\n(  in f\(-?[012]\).*\n){3}$`)
	for b.Loop() {
		if got := hobbes("let function f(n: int): int = 1 + f(n - 1) in f(0) end").backtrace(b, ""); !want.MatchString(got) {
			b.Fatalf("got\n%s", got)
		}
	}
}
