package ranges

import (
	"math"
	"testing"

	"bobcat/checker"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
	"bobcat/transpile/internal/analysis/usage"
)

// prelude declares what the Hobbes programs below share. x and y may be any integer, and digit is from 0 to 9.
const prelude = `let
	type ints = array of int
	type node = {value: int, next: node}
	function any(): int = ord(getchar()) * 99999999
	function see(n: int) = ()
	var x := any() var y := any()
	var digit := if x > 0 then 0 else 9 endif
`

// subject is a program, with its loops and the argument of its last call of see.
type subject struct {
	program *ir.Program
	usage   *usage.Usage
	seen    ir.Expr
}

// parse takes a program that goes on from the prelude, without its end.
func parse(t *testing.T, rest string) subject {
	t.Helper()
	checked, diagnostics := checker.Check(syntax.Parse("test.hob", []byte(prelude+rest+" end"), syntax.Hobbes))
	if d, found := diagnostics.FirstError(); found {
		t.Fatalf("%s: %s", rest, d.Message)
	}
	s := subject{program: ir.Unseal(checked)}
	s.usage = usage.Find(s.program)
	var visit func(e ir.Expr)
	visit = func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok && call.Func.Name == "see" {
			s.seen = call.Args[0]
		}
		ir.EachChild(e, visit)
	}
	for _, f := range s.usage.Functions {
		visit(f.Body)
	}
	return s
}

// Each of these is both true and the best that can be said.
var boundsCases = []struct {
	program string
	want    Interval
}{
	{`in see(digit * 2 - 3)`, Interval{-3, 15}},
	{`in see((digit - 4) / 2)`, Interval{-2, 2}},
	{`in see(x - x / 7 * 7)`, Interval{-6, 6}},
	{`in see(x + 1)`, AnyInt},
	{`in if x < 5 then see(x) endif`, Interval{math.MinInt32, 4}},
	{`in if x < 0 | x > 5 then () else see(x) endif`, Interval{0, 5}},
	{`in if x < 5 & y < 5 then () else see(x) endif`, AnyInt},
	{`in if x >= 0 & x < y then see(y - x) endif`, Interval{1, math.MaxInt32}},
	{`in if x < 0 then exit(1) endif; see(x)`, anyLength},
	{`in if x < 5 then (x := y; see(x)) endif`, AnyInt},
	{`function spoil() = x := y in if x < 5 then (spoil(); see(x)) endif`, AnyInt},
	{`in for i := 2 to digit do see(i) done`, Interval{2, 9}},
	{`var i := 0 in while i < 100 do i := i + 1 done; see(i)`, Exactly(100)},
	{`var i := 0 in while i < 100 do (if any() then break endif; i := i + 1) done; see(i)`, Interval{0, 100}},
	{`var i := 5 in while any() & i > -9 do (see(i); i := i + (digit - 9) / 9) done`, Interval{-8, 5}},
	{`function f(n: int) = see(n) in f(3); f(-2)`, Interval{-2, 3}},
	{`function f(n: int) = (see(n); if n < 50 then f(n + 1) endif) in f(0)`, Interval{0, 50}},
	{`function unused(n: int) = see(n) in ()`, AnyInt},
	{`var a := new ints [8] of 0 in a[x] := 1; see(x)`, Interval{0, 7}},
	{`var a := new ints [8] of 0 var b := a in if a[0] = 0 then (b[x] := 1; see(a[0])) endif`, ZeroOrOne},
	{`var p := new node {value = 4, next = nil} in p.value := digit - 9; p := p.next; see(p.value)`, Interval{-9, 4}},
	{`in see(ord(getchar()))`, byteOrEnd},
	{`in see(size(concat(getchar(), "ab")))`, Interval{2, 3}},
}

func TestBounds(t *testing.T) {
	for _, c := range boundsCases {
		s := parse(t, c.program)
		if got := Find(s.program, s.usage, nil, Options{}).Of(s.seen); got != c.want {
			t.Errorf("%s: got %v, want %v", c.program, got, c.want)
		}
	}
}

func TestProofs(t *testing.T) {
	for program, want := range map[string]Proof{
		`in see(digit + 2147483638)`:                                                                      Plain,
		`in see(digit + 2147483639)`:                                                                      CannotFail,
		`in see(x / (digit + 1))`:                                                                         Plain,
		`in see(x / digit)`:                                                                               Unproven,
		`in if y <> 0 then see(x / y) endif`:                                                              CannotFail,
		`in if y <> 0 then see(digit / y) endif`:                                                          Plain,
		`var a := new ints [10] of 0 in see(a[digit])`:                                                    Plain,
		`var a := new ints [9] of 0 in see(a[digit])`:                                                     Unproven,
		`var a := new ints [x] of 0 in for i := 0 to x - 1 do see(a[i]) done`:                             Plain,
		`var a := new ints [x] of 0 in for i := 0 to x do see(a[i]) done`:                                 Unproven,
		`var a := new ints [x] of 0 in x := y; for i := 0 to x - 1 do see(a[i]) done`:                     Unproven,
		`function f(a: ints, n: int) = if n > 0 then see(a[n - 1]) endif in f(new ints [x] of 0, x)`:      Plain,
		`function f(a: ints, n: int) = if n > 0 then see(a[n - 1]) endif in f(new ints [x] of 0, y)`:      Unproven,
		`var p: node := nil in if x then p := new node {value = 1, next = p} endif; see(p.value)`:         Unproven,
		`var p: node := nil in if x then p := new node {value = 1, next = p} endif; p.next; see(p.value)`: Plain,
	} {
		s := parse(t, program)
		if got := Find(s.program, s.usage, nil, Options{}).Proof(s.seen); got != want {
			t.Errorf("%s: got proof %d, want %d", program, got, want)
		}
	}
}

func TestFilling(t *testing.T) {
	const (
		rows   = `type rows = array of ints `
		grid   = rows + `function grid(n: int): rows = let var g := new rows [n] of new ints [0] of 0 in `
		square = grid + `for i := 0 to n - 1 do g[i] := new ints [5] of 0 done; g end `
		fill   = `for i := 0 to n - 1 do (g[i] := new ints [5] of 0; `
		visit  = ` in for i := 0 to x - 1 do for j := 0 to 4 do see(a[i][j]) done done`
	)
	for program, want := range map[string]Proof{
		square + `var a := grid(x)` + visit: Plain,

		grid + `for i := 0 to n - 1 do let var r := new ints [5] of 0 in r[0] := 1; g[i] := r end done; g end var a := grid(x)` + visit: Plain,
		grid + `for i := 0 to n - 1 do if y then g[i] := new ints [5] of 0 endif done; g end var a := grid(x)` + visit:                  Unproven,
		grid + `if y then for i := 0 to n - 1 do g[i] := new ints [5] of 0 done endif; g end var a := grid(x)` + visit:                  Unproven,
		grid + `for i := 0 to n - 1 do g[0] := new ints [5] of 0 done; g end var a := grid(x)` + visit:                                  Unproven,

		grid + fill + `for k := 0 to (if y then break endif; 0) do () done) done; g end var a := grid(x)` + visit: Unproven,
		grid + fill + `while any() do break done) done; g end var a := grid(x)` + visit:                           Plain,
		grid + fill + `let function skip() = i := i + 1 in skip() end) done; g end var a := grid(x)` + visit:      Unproven,
		grid + fill + `let var i := n - 1 in g[i][0]; () end) done; g end var a := grid(x)` + visit:               Unproven,
		grid + `let var alias := g in alias[0][0] end; ` + fill + `()) done; g end var a := grid(x)` + visit:      Unproven,
		grid + `let function relay() = peek() function peek() = (g[0][0]; ()) in relay() end; ` +
			fill + `()) done; g end var a := grid(x)` + visit: Unproven,

		`type nodes = array of node var a := new nodes [9] of nil
		 in for i := 0 to 8 do a[i] := new node {value = i, next = nil} done; see(a[x].value)`: Plain,
	} {
		s := parse(t, program)
		if got := Find(s.program, s.usage, nil, Options{}).Proof(s.seen); got != want {
			t.Errorf("%s: got proof %d, want %d", program, got, want)
		}
		for allowance := 1; want == Unproven && allowance < 6*int(s.program.ExprCount); allowance += 3 {
			if Find(s.program, s.usage, nil, Options{Allowance: allowance}).Proof(s.seen) != Unproven {
				t.Fatalf("%s: it is proven with allowance %d", program, allowance)
			}
		}
	}
}

func TestIdleLoops(t *testing.T) {
	const list = `var p := new node {value = 1, next = new node {value = 2, next = nil}} `
	const walk = `while p <> nil do p := p.next done`
	for program, mayIdle := range map[string]bool{
		`in while x < y do x := x + 1 done`:                                                                       false,
		`in while x <= y do x := x + 1 done`:                                                                      true,
		`in while x < 9 do x := x + digit done`:                                                                   true,
		`in while x < 9 do (x := x + 1; x := x - 1) done`:                                                         true,
		`in while x < 9 do if y then x := x + 1 endif done`:                                                       true,
		`in while x < 9 do if y then x := x + 1 else break endif done`:                                            false,
		`in while x < 9 do (y & (x := x + 1; 1); ()) done`:                                                        true,
		`in while x do let var n := 0 in n := n + 1 end done`:                                                     true,
		`function undo() = x := 0 in while x < 9 do (x := x + 1; undo()) done`:                                    true,
		`in while x <> 0 do x := x / 2 done`:                                                                      false,
		`in while x <> 0 do x := x / (digit + 1) done`:                                                            true,
		`in while y <> 0 do x := x / 2 done`:                                                                      true,
		`in while y <> 0 do y := x - x / y * y done`:                                                              false,
		`in while y <> 0 do x := x - x / y * y done`:                                                              true,
		list + `in while p <> nil do p := p.next done`:                                                            false,
		list + `in p.next := p; while p <> nil do p := p.next done`:                                               true,
		list + `in while p <> nil do p := if x then p.next else p.next.next endif done`:                           false,
		list + `in while p <> nil do p := if x then p.next else p endif done`:                                     true,
		list + `var q := p in while p <> nil do p := if x then p.next else q.next endif done`:                     true,
		list + `in p.next := p.next.next; p.next := new node {value = 3, next = p.next}; ` + walk:                 false,
		list + `in p.next.next := new node {value = 3, next = nil}; ` + walk:                                      false,
		list + `in p.next := new node {value = 3, next = p}; ` + walk:                                             true,
		list + `in p.next := if x then nil else p endif; ` + walk:                                                 true,
		list + `var q := p.next in q.next := p.next; ` + walk:                                                     true,
		list + `var q := p var r := p.next in r.next := (r := q; r.next); ` + walk:                                true,
		list + `var q := p var r := p.next function up(): int = (r := q; 0) in r.next := (up(); r.next); ` + walk: true,
		list + `function add(l: node): node = if l = nil then new node {value = 3, next = l} else (l.next := add(l.next); l) endif in add(p); ` + walk: false,
		list + `function same(l: node): node = l in p.next := same(p); ` + walk:                                                                        true,
		list + `function first(l: node): node = p in p.next := first(p.next); ` + walk:                                                                 true,
		list + `function first(l: node): node = (l := p; l) in p.next := first(p.next); ` + walk:                                                       true,
		list + `type box = {held: node} function open(b: box): node = b.held in p.next := open(new box {held = p}); ` + walk:                           true,
		list + `in while p.value > 0 do p.value := p.value - 1 done`:                                                                                   false,
		list + `in while x do p.value := p.value - 1 done`:                                                                                             true,
		list + `in while p.value > 0 do (p.value := p.value - 1; p.value := y) done`:                                                                   true,
		`function down() = if x > 0 then x := x - 1 else exit(0) endif in while y do down() done`:                                                      false,
		`function down() = if x > 0 then x := x - 1 endif in while y do down() done`:                                                                   true,
		`function f() = let var n := 0 function g(): int = n in n := 5; g(); () end in while y do f() done`:                                            true,
		`in while x do print("a") done`:                             false,
		`in while x do print("") done`:                              true,
		`function say() = print("a") in while x do say() done`:      false,
		`in for i := 1 to 9 do i := i + digit done`:                 false,
		`in for i := 1 to 9 do if i > 1 then i := i - 1 endif done`: true,
	} {
		s := parse(t, program)
		if got := Find(s.program, s.usage, nil, Options{}).MayIdle(s.usage.Loops()[0].Expr); got != mayIdle {
			t.Errorf("%s: may idle: got %t, want %t", program, got, mayIdle)
		}
	}
}

func TestIdleLoopsInSilentOnes(t *testing.T) {
	const spin = `function spin() = while 1 do if x then break endif done `
	for program, isInSilent := range map[string]bool{
		`in spin()`:                                            false,
		`in for i := 1 to 9 do spin() done`:                    true,
		`in for i := 1 to 9 do (spin(); print("a")) done`:      false,
		`in while y < 9 do (spin(); y := y + 1) done`:          true,
		`function f() = spin() in for i := 1 to 9 do f() done`: true,
	} {
		s := parse(t, spin+program)
		if got := Find(s.program, s.usage, nil, Options{}).IsInSilentLoop(s.usage.Loops()[0].Expr); got != isInSilent {
			t.Errorf("%s: is in a silent loop: got %t, want %t", program, got, isInSilent)
		}
	}
}
