package transpile_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/proc"
	"bobcat/transpile"
)

// pitfall is a program of a kind that compilers to C have got wrong.
type pitfall struct {
	file, source, input string
	output, failure     string
}

var pitfalls = []pitfall{
	{
		file: "order.bob", input: "9 2", output: "7 10", failure: "order.bob:5:10: runtime error: division by zero\n",
		source: `var x := 1 var none := 0
			function bump(): int = (x := x + 1; 0)
			function pair(a: int, b: int): int = a * 10 + b
			function main() = (writei(readi(0) - readi(0)); writec(' '); writei(pair(x, bump()));` +
			"\nwritei(1 / none + ord(chr(300))))",
	},
	{
		// The dividend counts as able to fail, though its C has no check left.
		file: "folded-failure.tig", input: "\x01", output: "2",
		source: `let var n := ord(getchar()) * 99999999 var m := 1 - n
			in printi(if m <> 0 then (if n <= n | m = 0 then m - n else 1 / n) / m else 0) end`,
	},
	{
		file: "compared-after-a-failure.bob", failure: "compared-after-a-failure.bob:1:28: runtime error: chr: 256 is outside 0 to 255\n",
		source: `let var n := 256 in if ord(chr(n)) < 0 then writec('x') end`,
	},
	{
		file: "guards.bob", output: "cccyb",
		source: `let var n := 0 in
			false & (writec('x'); true);
			while let var m := n + 1 in writec('c'); m < 3 end do n := n + 1;
			if n = 2 then writec('y') else if (writec('x'); true) then writec('x');
			if n = 0 then writec('x') else if (writec('b'); false) then writec('x') end`,
	},
	{
		file: "effects-once.bob", output: "f0gnf9g",
		source: `function f(): int = (writec('f'); 3)
			function g(): bool = (writec('g'); true)
			function main() = (writei(f() * 0); writec(if g() & false then 'y' else 'n'); writei(sqr(f())); g() >= false; ())`,
	},
	{
		file: "grouping.bob", input: "1", output: "22 2 z",
		source: `let var one := readi(0) % 2 in
			writei(2 * (if one = 1 then 11 else 12)); writec(' '); writei(one - (one - 2)); writec(' ');
			if one = 1 then (if one = 2 then writec('x')) else writec('y'); writec('z') end`,
	},
	{
		file: "globals.bob", input: "4", output: "ab20",
		source: `var a := (writec('a'); readi(0)) var b := (writec('b'); a + 1) var c := a * b
			function main() = writei(c)`,
	},
	{
		file: "bounds.bob", output: "..|123|15|",
		source: `let var n := 3 in
			for i := maxint - 1 to maxint do writec('.'); writec('|');
			for i := 1 to n do (n := 9; writei(i)); writec('|');
			for i := 1 to 6 do (writei(i); i := if i = 1 then 4 else maxint); writec('|') end`,
	},
	{
		// So long a body moves into functions, which reach the counter through a struct.
		file: "bound-sees-counter.bob", output: "123",
		source: `function main() = (writes(""); let var a := 1 var b := 1 var c := 1 var d := 1 var e := 1 var f := 1 in
			for i := 1 to i + 2 do (writei(i); if i > 5 then error void "too far"; a := b + c + d + e + f` +
			strings.Repeat("; ()", 400) + ") end)",
	},
	{
		file: "shadowing.bob", output: "68",
		source: `var x := 5 function f(): int = 7
			function main() = let var x := x + 1 var f := f() + 1 in writei(x); writei(f) end`,
	},
	{
		file: "literals.bob", input: "3", output: "??/ 100%d \x001|10|-2147483648|3" + strings.Repeat("\xff?", 50_000),
		source: `(writes("??/ 100%d \0001|"); writei(010); writec('|'); writei(minint); writec('|');
			let var x := readi(0) % 9 in writei(- -x) end; writes("` + strings.Repeat(`\255?`, 50_000) + `"))`,
	},
	{
		file: "long-literal.hob", output: "y\xe9",
		source: `let var s := "` + strings.Repeat("\xe9", 100_000) + `" in
			if size(s) = 100000 then print("y") endif; print(substring(s, 99999, 1)) end`,
	},
	{
		file: "comments.spl", input: "1\n", output: "1\n",
		source: "// ends in */ and /* opens\n// a trigraph ??/\nF: {} [a : Int] -> // a backslash \\\n[a] // \x00\x1b\xff\u202e *\nMain: stdin >> F >> stdout",
	},
	{
		file: "comments.bob", output: "12",
		source: "(/* /* nested */ *\\\n/ ??/\n/ *??/\n/ \\ \n*/ writei(1); /**/ writei(2) /*/* */*/)",
	},
	{
		file: "arithmetic.bob", output: "n -2147483648 0 -2147483648",
		source: `(writec(if maxint + 1 > maxint then 'y' else 'n'); writec(' '); writei(minint / -1); writec(' ');
			writei(minint % -1); writec(' '); writei(abs(minint)); if false then writei(1 / 0);
			let var none := if 1 > 2 then 1 else 0 in if none > 0 then writei(1 / none) end)`,
	},
	{
		file: "wrapping-recursion.bob", output: "-2147483595 wrapped",
		source: `function up(n: int): int = if n <= 0 then maxint - n else up(n - 1) - -18
			function main() = (writei(up(3)); if up(3) < 0 then writes(" wrapped"))`,
	},
	{
		file: "wrapping-recursion.tig", output: "wrapped",
		source: `let function up(n: int): int = if n <= 0 then 2147483647 - n else 18 + (n & up(n - 1))
			in if up(3) < 0 then print("wrapped") end`,
	},
	{
		file: "characters.bob", output: "y255n",
		source: `(writec(if '\200' > 'a' then 'y' else 'n'); writei(ord('\255')); writec(if isLetter('\233') then 'y' else 'n'))`,
	},
	{
		file: "warnings.bob", input: "a", output: "12345",
		source: `var unread := 1 var written := 2
			function unused(a: int, b: bool): int = error int "never"
			function forever(n: int): int = 1 + forever(n)
			function main() = let var x := 1 var only := 2 var c := readc() var b := c = 'a' in
				written := 3; only := 4; x := x; x; x + 1; b;
				if x = x then writei(1); if c >= '\000' then writei(2); if not(true < b) then writei(3);
				if ord(c) < 300 then writei(4); if x <> 1 | x <> 2 then writei(5) end`,
	},
	{file: "stepped-twice.bob", output: "147", source: `for i := 1 to 8 do (writei(i); i := i + 1; i := i + 1)`},
	{
		file: "only-stored-frame.tig", output: "1",
		source: `let function f() = let ` + repeated(7, "var v# := 0 ") + `function unused() = (` + repeated(7, "v# := 1; ") +
			`()) in v0 := 2; printi(1) end in f() end`,
	},
	{
		file: "negative-indexes.tig", input: "9", failure: "negative-indexes.tig:2:34: runtime error: index -4 is outside an array of size 57\n",
		source: "let type ints = array of int var a := ints [ord(getchar())] of 0 in for i := 1 to 9 do\n" +
			`if getchar() <> "q" then printi(a[-4]) else printi(a[-3]) end`,
	},
	{
		file: "narrow.bob", input: "a", output: "12",
		source: `let var c := readc() var x := readi(0) in if ord(c) / 16 >= 0 then writei(1);
			if (if true then ord(c) else 0) < 256 then writei(2); if x > -(5) & x < -(7) then writei(3) end`,
	},
	{
		file: "narrow.hob", input: "a", output: "y",
		failure: "narrow.hob:3:1: runtime error: substring: start 2100 and count 1 do not fit a string of size 0\n",
		source: `let var s := getchar() in
			if (if size(s) then s = "a" else s = "b" endif) < 2 then print("y") endif; print(` + "\nsubstring(getchar(), 2100, 1)) end",
	},
	{
		file: "output-first.bob", output: "before", failure: "output-first.bob:1:20: runtime error: 100%s \"so\"\n",
		source: `(writes("before"); error void "100%s \"so\"")`,
	},
	{
		file: "endless-recursion.bob", output: "x", failure: "runtime error: stack overflow: the recursion is too deep\n",
		source: `function f(n: int): int = 1 + f(n + 1) function main() = (writec('x'); writei(f(0)))`,
	},
	{file: "bytes.kit", input: "\x1a\r\n", output: "26\n13\n10\n", source: `for i := 1 to 3 do (writei(readc()); writec('\n'))`},
	{
		file: "namespaces.hob", output: "yn",
		source: `let type t = {} type int32_t = {t: t, int: int}
			var t := new t {} var int32_t := new int32_t {t = t, int = 1}
			function outer() = let function inner() = print("n") in inner() end
			in if int32_t.t = t & t <> new t {} then print("y") endif; outer() end`,
	},
	{
		file: "divisor-never-reached.tig", output: "1",
		source: `let var m := ord(getchar()) var high := not(32767) / (if 2 < m then -5 else -3)
			in printi(if high > 0 then ((m := high; high) - m) / high else 1) end`,
	},
	{
		file: "index-never-reached.tig", output: "0",
		source: `let type ints = array of int var a := ints [ord(getchar()) + 5] of 0 var flags := ints [ord(getchar()) + 5] of 0
			in if flags[1] = 1 then a[flags[1] - 4] := 2; printi(a[0]) end`,
	},
	{
		file: "target.hob", output: "21",
		source: `let type pair = {a: string, b: string} var p := new pair {a = "1", b = "2"}
			in p := new pair {a = p.b, b = p.a}; print(p.a); print(p.b) end`,
	},
	{
		file: "nil-order.hob", failure: "nil-order.hob:3:18: runtime error: the record is nil\n",
		source: "let type r = {x: int} function get(p: r): int = p.x var p: r := nil\n" +
			"in if getchar() <> \"\" then p := new r {x = 1} endif;\nwhile 0 = 1 | (p.x + get(p) > 0) do break done end",
	},
}

func TestPitfalls(t *testing.T) {
	for _, p := range pitfalls {
		for _, target := range []ctest.Target{ctest.GCC.Quickly(), ctest.Clang} {
			t.Run(p.file+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				p.check(t, target)
			})
		}
	}
}

func (p pitfall) check(t *testing.T, target ctest.Target) {
	t.Helper()
	want := ctest.Outcome{Stdout: p.output, Stderr: p.failure}
	if p.failure != "" {
		want.Status = 70
	}
	if diff := cmp.Diff(want, target.Run(t, ctest.Check(t, p.file, p.source), []byte(p.input))); diff != "" {
		t.Errorf("-want +got:\n%.2000s", diff)
	}
}

// From C11 on, which is clang's default, a compiler may assume that a loop with no effect ends.
func TestEndlessLoopIsKept(t *testing.T) {
	const odd = "let var n := readi(1) in "
	plain := ctest.Target{Name: "clang-O3", Compile: []string{"clang", "-O3"}}
	for name, source := range map[string]string{
		"alone.bob":         odd + `while n <> 0 do n := n + 2; writes("after") end`,
		"inside-for.bob":    odd + `for i := 1 to 3 do while true do n := n + 2; writes("after") end`,
		"rarely-acts.bob":   odd + `n := 1; while n <> 0 do (if n % 2 = 0 then writei(n); n := n + 2) end`,
		"only-looks.bob":    `while not(eof()) do ()`,
		"rewound-for.bob":   odd + `for i := 1 to 2 do i := i - n end`,
		"circular-list.hob": `let type t = {next: t} var p := new t {next = nil} in p.next := p; while p <> nil do p := p.next done end`,
	} {
		for _, target := range []ctest.Target{plain, plain.Unchecked()} {
			t.Run(name+"/"+target.Name, func(t *testing.T) {
				t.Parallel()
				command := target.Build(t, ctest.Check(t, name, source))
				ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
				defer cancel()
				if exit, err := (proc.Command{Argv: command, Input: []byte("x"), Stdout: io.Discard, Stderr: io.Discard}).Run(ctx); !errors.Is(err, context.DeadlineExceeded) {
					t.Errorf("the loop ended: %v, %v", exit, err)
				}
			})
		}
	}
}

func TestUncheckedCStillReportsErrorsOfTheLibrary(t *testing.T) {
	for _, p := range []pitfall{
		{file: "error.bob", source: `(writei(minint / -1); error void "no")`, output: "-2147483648", failure: "runtime error: no\n"},
		{
			file: "input.spl", source: "F: {} [a : Int] -> [a / 2, a % 2]\nMain: stdin >> F >> stdout", input: "-7\n?\n", output: "-4 1\n",
			failure: "runtime error: input line 2, column 1: expected an Int for 'a', found \"?\"\n",
		},
	} {
		t.Run(p.file, func(t *testing.T) {
			t.Parallel()
			p.check(t, ctest.GCC.Unchecked())
		})
	}
}

func TestUncheckedCWrapsOrIsRefusedWithoutItsFlag(t *testing.T) {
	t.Parallel()
	program := ctest.Check(t, "wraps.bob", `let var n := readi(0) in writes("next is "); if n + 1 > n then writes("larger") else writei(n + 1) end`)
	plain := ctest.Target{Name: "gcc", Compile: []string{"gcc", "-O1"}, Options: transpile.Options{Unchecked: true, Standalone: true}}
	if got := plain.Run(t, program, []byte("2147483647")).Stdout; got != "next is -2147483648" {
		t.Errorf("gcc: got %q", got)
	}
	clang := exec.CommandContext(t.Context(), testenv.Need(t, "clang"), "-fsyntax-only", "-xc", "-")
	clang.Stdin = bytes.NewReader(transpile.Transpile(program, plain.Options).C)
	if said, err := clang.CombinedOutput(); err == nil || !bytes.Contains(said, []byte("build it with -fwrapv")) {
		t.Errorf("clang: %v\n%s", err, said)
	}
}

// bc_printf is a macro for some compilers, and a function for the rest.
func TestBothFormsOfPrintf(t *testing.T) {
	p := pitfall{file: "format.tig", output: "%1%% ab,c,2,3,4,5,6,7%\n9 9", source: `let var s := concat("a", "b") var n := -ord(getchar())
		function later(): int = (n := 9; n) in
		print("%"); printi(n); print("%% "); print(s); print(","); print(chr(98 + n)); print(","); printi(n + 1); print(","); printi(n + 2);
		print(","); printi(n + 3); print(","); printi(n + 4); print(","); printi(n + 5); print(","); printi(n + 6); print("%\n");
		printi(later()); print(" "); printi(n) end`}
	for _, target := range []ctest.Target{tcc, ctest.Clang, ctest.Strict("iso", "gcc", "-DBOBCAT_ISO_C")} {
		t.Run(target.Name, func(t *testing.T) {
			t.Parallel()
			p.check(t, target)
		})
	}
}

func TestHostileFileNames(t *testing.T) {
	t.Parallel()
	name := "-a \"b\"\\*/ ??/\n%s é.bob"
	pitfall{file: name, source: `writei(1 / 0)`, failure: name + ":1:10: runtime error: division by zero\n"}.check(t, ctest.GCC)
}

// TestWhatTCCGetsWrong holds forms that tcc 0.9.27 miscompiles, and that the C must therefore avoid.
func TestWhatTCCGetsWrong(t *testing.T) {
	t.Parallel()
	const source = `let type r = {a: int, b: r, c: int} var x := ord(getchar())
		var memset := new r {a = 1, b = nil, c = 1} var memmove := new r {a = 2, b = memset, c = 2}
		in if if if x then 0 else 0 endif then 1 else 0 endif then print("wrong") endif;
		   if 2 | if x | 0 then x | 0 else 2 endif then print(char(48 + memmove.b.a)) endif end`
	c := translate(t, "tcc.hob", source)
	if strings.Contains(c, "*memset ") {
		t.Fatalf("tcc would call the variable memset:\n%s", c)
	}
	pitfall{file: "tcc.hob", source: source, output: "1"}.check(t, ctest.Target{Name: "tcc", Compile: []string{"tcc"}})
}

func TestJoinedWritesUnderTCC(t *testing.T) {
	t.Parallel()
	const source = `let type r = {a: string, b: string} type names = array of string
		function show(p: r, list: names) = if p <> nil then (print(p.a); print(p.b); print(p.a); print(list[0]); print(p.b); print("."))
		var x := ord(getchar()) var y := ord(getchar())
		in show(r {a = concat("a", getchar()), b = concat("bc", getchar())}, names [1] of concat("de", getchar()));
		   printi((0 - ((if (if -408 > x then 0 else y < 10) then 8 + x else not(x)) + not(0))) / (if y >= 1 & y <= 9 then y else 2)); print(".") end`
	pitfall{file: "writes.tig", source: source, output: "abcadebc.-4."}.check(t, tcc)
}

func TestUncheckedDivisionByAFoldedZeroGivesNoWarning(t *testing.T) {
	const source = `let var digit := readi(5) % 9; var none := digit % -1 in if none < 0 then writei(12 / none) else writei(none) end`
	pitfall{file: "folded.kit", source: source, output: "0"}.check(t, ctest.GCC.Unchecked())
}
