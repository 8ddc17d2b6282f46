package cruntime_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
)

// stringMachine obeys commands of five numbers: what to do, the slot for the result, and three operands.
const stringMachine = `let
  type texts = array of string
  type box = {first: int, text: string}
  var slots := texts [8] of "start"
  var boxed := box {first = 0, text = ""}
  function number(): int =
    let var n := 0 var c := getchar()
    in while c >= "0" do (n := n * 10 + ord(c) - 48; c := getchar()); n end
in
  for step := 1 to number() do
    let var op := number() var into := number() var a := slots[number()] var b := number() var c := number()
    in if op = 0 then slots[into] := concat(a, slots[b])
       else if op = 1 then slots[into] := substring(a, b, c)
       else if op = 2 then for i := 1 to c do (a := concat(a, chr(b)); slots[into] := a)
       else if op = 3 then slots[into] := concat(a, "a literal")
       else if op = 4 then (slots[into] := boxed.text; boxed := box {first = 1, text = a})
       else (print(a); printi(strcmp(a, slots[b])); printi(a = slots[b]); printi(ord(a)))
    end
end`

// stringCommands returns input for stringMachine, and the output that Go's own strings give.
func stringCommands(steps int) (input, output string) {
	var in, out strings.Builder
	random := rand.New(rand.NewPCG(5, 6))
	slots, boxed := strings.Fields(strings.Repeat("start ", 8)), ""
	fmt.Fprintln(&in, steps)
	for range steps {
		op, to, from, b, c := random.IntN(7), random.IntN(8), random.IntN(8), random.IntN(8), 0
		a := slots[from]
		if op < 4 && len(a) > 3000 {
			op = 1
		}
		switch op {
		case 0:
			slots[to] = a + slots[b]
		case 1:
			b = random.IntN(len(a)+1) >> random.IntN(4)
			c = []int{len(a) - b, random.IntN(len(a) - b + 1), min(len(a)-b, random.IntN(3))}[random.IntN(3)]
			slots[to] = a[b : b+c]
		case 2:
			b, c = []int{0, 'a', 255}[b%3], 1+random.IntN(1<<random.IntN(9))
			slots[to] = a + strings.Repeat(string([]byte{byte(b)}), c)
		case 3:
			slots[to] = a + "a literal"
		case 4:
			slots[to], boxed = boxed, a
		default:
			order, first := cmp.Compare(a, slots[b]), -1
			if a != "" {
				first = int(a[0])
			}
			fmt.Fprintf(&out, "%s%d%d%d", a, order, 1-order*order, first)
		}
		fmt.Fprintln(&in, op, to, from, b, c)
	}
	return in.String(), out.String()
}

func TestStringsThatShareBytesNeverChange(t *testing.T) {
	t.Parallel()
	program := ctest.Check(t, "strings.tig", stringMachine)
	input, output := stringCommands(40_000)
	expect := func(t *testing.T, got ctest.Outcome) {
		if got != (ctest.Outcome{Stdout: output}) {
			t.Errorf("the output is wrong; the status is %d, and the errors are %.2000s", got.Status, got.Stderr)
		}
	}
	expect(t, ctest.Interpret(t, program, []byte(input)))
	for _, target := range []ctest.Target{
		ctest.GCC,
		{Name: "tcc", Compile: []string{"tcc"}},
		ctest.Strict("sanitized", "gcc", append([]string{"-DBOBCAT_GC_STRESS=3"}, ctest.Sanitizers...)...),
	} {
		t.Run(target.Name, func(t *testing.T) {
			t.Parallel()
			expect(t, target.Run(t, program, []byte(input)))
		})
	}
}

// Were each step to copy its string, these would copy terabytes, and not end within the test's patience.
func TestGrowingAndShrinkingAStringTakesLinearTime(t *testing.T) {
	t.Parallel()
	program := ctest.Check(t, "queue.tig", `let var s := "" var sum := 0 in
		for i := 1 to 1000000 do s := concat(concat(s, "a"), "bcd");
		for i := 1 to 1000000 do s := concat(substring(s, 1, size(s) - 1), "e");
		while s <> "" do (sum := sum + ord(s); s := substring(s, 2, size(s) - 2));
		printi(sum) end`)
	want := ctest.Outcome{Stdout: fmt.Sprint(750_000*('a'+'c') + 500_000*'e')}
	if got := ctest.Interpret(t, program, nil); got != want {
		t.Errorf("the interpreter gives %+v", got)
	}
	if got := ctest.System.Run(t, program, nil); got != want {
		t.Errorf("the C gives %+v", got)
	}
}
