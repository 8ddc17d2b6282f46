package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"bobcat/checker"
	"bobcat/syntax"
)

// numbered repeats a text n times, with each # in it standing for the count so far.
func numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return b.String()
}

type byteCounter int

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

func TestLongChainsGiveALinearDump(t *testing.T) {
	const terms = 100_000
	for name, program := range map[string]string{
		"sum":    "writei(1" + strings.Repeat(" + 1", terms) + ")",
		"ladder": "writei(" + strings.Repeat("if eof() then 1 else ", terms) + "0)",
	} {
		var size byteCounter
		if err := checker.DumpTypes(&size, mustCheck(t, syntax.Bobcat, program)); err != nil {
			t.Fatal(err)
		}
		if size < terms || size > 400*terms {
			t.Errorf("%s: the dump of %d terms has %d bytes", name, terms, size)
		}
	}
}

func TestErrorsAreCappedButKeepTheFirst(t *testing.T) {
	// The headings of a group are checked before its first body.
	program := "let function f() = first()\n" + numbered(20_000, "function g#(p: type#) = ()\n") + "in end"
	_, list := checker.Check(syntax.Parse("prog", []byte(program), syntax.Hobbes))
	if len(list) > 200 || !strings.Contains(list[0].Message, "`first`") {
		t.Errorf("got %d diagnostics, starting with: %s", len(list), list[0].Message)
	}
}

func benchmarkCheck(b *testing.B, lang syntax.Language, program string, valid bool) {
	file := syntax.Parse("prog", []byte(program), lang)
	b.SetBytes(int64(len(program)))
	b.ReportAllocs()
	for b.Loop() {
		if checked, _ := checker.Check(file); (checked != nil) != valid {
			b.Fatalf("accepted: %v", checked != nil)
		}
	}
}

// BenchmarkCheck checks 180,000 lines. Its parse case is there for the ratio.
func BenchmarkCheck(b *testing.B) {
	program := numbered(20_000, `function f#(n: int, c: char): int =
  let var sum := 0
      var i := n
  in while i > 0 & c <> 'x' do
       (if i % 2 = 0 then sum := sum + i * # else sum := sum - ord(c);
        i := i - 1);
     if sum > 100 then f#(n - 1, c)
     else sum
  end
`) + "function main() = (" + numbered(20_000, "writei(f#(3, 'a')); ") + "())"
	b.Run("check", func(b *testing.B) { benchmarkCheck(b, syntax.Bobcat, program, true) })
	b.Run("parse", func(b *testing.B) {
		text := []byte(program)
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			syntax.Parse("prog", text, syntax.Bobcat)
		}
	})
}

func BenchmarkUnknownNames(b *testing.B) {
	program := "let " + numbered(100_000, "var known# := 0 ") + "in " + numbered(300_000, "unknown#; ") + "() end"
	benchmarkCheck(b, syntax.Bobcat, program, false)
}
