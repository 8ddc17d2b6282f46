package interp

import (
	"context"
	"errors"
	"io"
	"math"
)

const endOfInput = -1

// input is standard input. It never waits for a byte until the program needs that byte,
// so a program can answer one line before the next has been typed.
type input struct {
	ctx    context.Context
	from   io.Reader
	prompt *output // flushed before each wait
	buffer []byte
	next   int   // the first byte of buffer that is not consumed
	err    error // the error or io.EOF that comes after buffer; once it is set, reading has ended
	rows   rowPosition
}

func newInput(ctx context.Context, r io.Reader, prompt *output) *input {
	in := &input{ctx: ctx, from: waitingReader{r}, prompt: prompt}
	if r == nil {
		in.err = io.EOF
	}
	return in
}

// peek returns the next byte, or endOfInput, without consuming it.
func (in *input) peek() int32 {
	if in.next < len(in.buffer) {
		return int32(in.buffer[in.next])
	}
	return in.peekAt(0)
}

// peekAt is peek for the byte that is offset further on.
func (in *input) peekAt(offset int) int32 {
	for in.next+offset >= len(in.buffer) {
		switch {
		case in.err == nil:
			in.fill()
		case errors.Is(in.err, io.EOF):
			return endOfInput
		default:
			panic(cannotRead)
		}
	}
	return int32(in.buffer[in.next+offset])
}

func (in *input) readByte() int32 {
	c := in.peek()
	if c != endOfInput {
		in.next++
	}
	return c
}

func (in *input) fill() {
	in.prompt.flush()
	if in.buffer == nil {
		in.buffer = make([]byte, 0, bufferBytes)
	}
	kept := copy(in.buffer, in.buffer[in.next:])
	n, err := in.read(in.buffer[kept:bufferBytes])
	in.buffer, in.next, in.err = in.buffer[:kept+n], 0, err
}

// read stops the program if it is cancelled while waiting. A Read cannot be interrupted,
// so it runs on a goroutine of its own, which is abandoned in that case.
func (in *input) read(into []byte) (int, error) {
	if in.ctx.Done() == nil {
		return in.from.Read(into)
	}
	done := make(chan struct{})
	var n int
	var err error
	go func() {
		defer close(done)
		n, err = in.from.Read(into)
	}()
	select {
	case <-done:
		return n, err
	case <-in.ctx.Done():
		panic(interrupted)
	}
}

// readInt reads an integer after any white space, and gives fallback if none starts there.
func (in *input) readInt(fallback int32) (n int32, fits bool) {
	for isWhitespace(in.peek()) {
		in.next++
	}
	sign, largest := int64(1), int64(math.MaxInt32)
	if in.peek() == '-' && isDigit(in.peekAt(1)) {
		in.next++
		sign, largest = -1, -math.MinInt32
	}
	if !isDigit(in.peek()) {
		return fallback, true
	}
	var magnitude int64
	for c := in.peek(); isDigit(c); c = in.peek() {
		if magnitude = magnitude*10 + int64(c-'0'); magnitude > largest {
			return 0, false
		}
		in.next++
	}
	return int32(sign * magnitude), true
}
