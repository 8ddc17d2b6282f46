package interp

import (
	"io"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
)

// dialogue is both streams. It gives one reply to each read, and records what happens in order.
type dialogue struct {
	replies []string // "" is an end of input, after which a terminal may give more
	events  []string
}

func (d *dialogue) Read(into []byte) (int, error) {
	reply := ""
	if len(d.replies) > 0 {
		reply, d.replies = d.replies[0], d.replies[1:]
	}
	d.events = append(d.events, "<"+reply)
	if reply == "" {
		return 0, io.EOF
	}
	return copy(into, reply), nil
}

func (d *dialogue) Write(b []byte) (int, error) {
	d.events = append(d.events, ">"+string(b))
	return len(b), nil
}

// Each event is a read, marked <, or a write, marked >.
func TestOrderOfReadsAndWrites(t *testing.T) {
	echo := walter(`[n : Int] -> [n];`)
	for name, c := range map[string]struct {
		program
		events []string
	}{
		"a prompt comes first, and one line is enough": {
			bobcat(`(writes("n? "); writei(readi(0)); writes("!"))`), []string{">n? ", "<12\n", ">12!"}},
		"input that is at hand needs no flush": {
			kitty(`(writec(readc()); writec(readc()))`), []string{"<ab", ">ab"}},
		"the end of input is remembered": {
			kitty(`(writei(readc()); writei(readi(7)); writei(readc()))`), []string{"<", ">-17-1"}},
		"a minus is kept while readi looks past it": {
			kitty(`(writei(readi(7)); writec(readc()); writec(readc()))`), []string{"< -", "<x", ">7-x"}},
		"a number may come in pieces": {
			kitty(`writei(readi(7))`), []string{"<-", "<2147", "<483648", "<", ">-2147483648"}},
		"flush": {
			hobbes(`(print("a"); print("\n"); flush(); print("b"); exit(256); print("c"))`), []string{">a\n", ">b"}},
		"a short first row is not taken for the start of a BOM": {
			echo, []string{"<1\n", ">1\n", "<"}},
		"a row that ends in CR is answered at once": {
			echo, []string{"<1\r", ">1\n", "<\n2\r", ">2\n", "<"}},
		"a BOM may come in pieces": {
			echo, []string{"<\xef", "<\xbb", "<\xbf5\n", ">5\n", "<"}},
	} {
		t.Run(name, func(t *testing.T) {
			d := &dialogue{}
			for _, event := range c.events {
				if reply, isRead := strings.CutPrefix(event, "<"); isRead {
					d.replies = append(d.replies, reply)
				}
			}
			expect(t, c.runTo(t, d, d), outcome{})
			if !slices.Equal(d.events, c.events) {
				t.Errorf("got %q, want %q", d.events, c.events)
			}
		})
	}
}

func TestTerminalOutputIsFlushedByLine(t *testing.T) {
	d := &dialogue{}
	out := &output{to: d, byLine: true}
	out.writeInt(1)
	out.writeByte('\n')
	out.write([]byte("two"))
	out.write([]byte("!\n"))
	out.writeByte('3')
	if want := []string{">1\n", ">two!\n"}; !slices.Equal(d.events, want) {
		t.Errorf("got %q, want %q", d.events, want)
	}
}

func TestOutputLongerThanTheBufferStaysInOrder(t *testing.T) {
	long := strings.Repeat("x", bufferBytes+1)
	expect(t, hobbes(`(print("<"); print("`+long+`"); print(">"))`).run(t, nil), prints("<"+long+">"))
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestFailedWrite(t *testing.T) {
	full := failsAfter("", "runtime error: cannot write standard output")
	for name, c := range map[string]struct {
		program
		err  error
		want outcome
	}{
		"at the end":     {bobcat(`writei(1)`), syscall.ENOSPC, full},
		"in a loop":      {bobcat(`while true do writei(1)`), syscall.ENOSPC, full},
		"at exit":        {hobbes(`(print("a"); exit(3))`), syscall.ENOSPC, full},
		"before a read":  {bobcat(`(writei(1); while not(eof()) do ())`), syscall.ENOSPC, full},
		"after an error": {bobcat(`(writei(1); error void "no")`), syscall.ENOSPC, failsAfter("", "p.bob:1:13: runtime error: no")},
		"no output":      {bobcat(`()`), syscall.ENOSPC, outcome{}},
		"closed pipe":    {bobcat(`while true do writei(1)`), syscall.EPIPE, outcome{status: 141}},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, c.runTo(t, strings.NewReader(""), failingWriter{c.err}), c.want)
		})
	}
}

func TestFailedReadComesAfterTheBytesBeforeIt(t *testing.T) {
	stdin := iotest.DataErrReader(io.MultiReader(strings.NewReader("ab"), iotest.ErrReader(syscall.EIO)))
	got := bobcat(`while not(eof()) do writec(readc())`).run(t, stdin)
	expect(t, got, failsAfter("ab", "runtime error: cannot read standard input"))
}

func TestRowIsPrintedWholeOrNotAtAll(t *testing.T) {
	got := walter(`[n : Int] -> [n, 6 / n];`).run(t, strings.NewReader("2\n0\n"))
	expect(t, got, failsAfter("2 3\n", "p.spl:2:20: runtime error: division by zero"))
}

func TestBadRows(t *testing.T) {
	const (
		firstColumn  = "p.spl:2:2: runtime error: input line 1, column 1: expected an Int for 'n', found "
		separators   = "; columns are separated by spaces or tabs, not "
		outsideRange = "; an Int is from -536870912 to 536870911"
	)
	forty := strings.Repeat("9", 40)
	for input, want := range map[string]string{
		"\r\n\n \r1":    "p.spl:2:11: runtime error: input line 4, column 2: expected a Bool for 'b', but the row ends",
		"1 yes":         `p.spl:2:11: runtime error: input line 1, column 2: expected a Bool for 'b', found "yes"`,
		"n b":           firstColumn + `"n"; if this is a header row, remove it`,
		"\xff\xfe1\x00": "p.spl:3:1: runtime error: input line 1, column 1: the input looks like UTF-16, so save it as UTF-8",
		"536870912 1":   firstColumn + `"536870912"` + outsideRange,
		forty:           firstColumn + `"` + forty + `"` + outsideRange,
		forty + "9":     firstColumn + `"` + forty + `..."` + outsideRange,
		"- 1":           firstColumn + `"-"`,
		"1-1\\\"\x7f":   firstColumn + `"1-1\x5C\x22\x7F"; write values without quotes`,
		"1\x00":         firstColumn + `"1\x00"; the input looks like UTF-16, so save it as UTF-8`,
		"1,5;2":         firstColumn + `"1,5;2"` + separators + "semicolons",
		"a,b":           firstColumn + `"a,b"` + separators + "commas",
		"1\u00a02":      firstColumn + `"1\xC2\xA02"` + separators + "no-break spaces",
	} {
		got := walter(`[n : Int, b : Bool] -> [n];`).run(t, iotest.OneByteReader(strings.NewReader(input)))
		expect(t, got, failsAfter("", want))
	}
}

// endless repeats one byte for ever.
type endless byte

func (e endless) Read(into []byte) (int, error) {
	for i := range into {
		into[i] = byte(e)
	}
	return len(into), nil
}

func TestEndlessBadValueIsRefused(t *testing.T) {
	got := walter(`[n : Int] -> [n];`).run(t, endless('?'))
	want := `p.spl:2:2: runtime error: input line 1, column 1: expected an Int for 'n', found "` + strings.Repeat("?", 40) + `..."`
	expect(t, got, failsAfter("", want))
}
