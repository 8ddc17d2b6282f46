package interp

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"syscall"

	"golang.org/x/term"
)

const bufferBytes = 32 << 10

var closedPipeErrors = []error{syscall.EPIPE, io.ErrClosedPipe}

// output is standard output. A write that fails ends the program.
type output struct {
	to      io.Writer
	pending []byte
	byLine  bool
}

func newOutput(w io.Writer) *output {
	file, isFile := w.(*os.File)
	return &output{to: waitingWriter{w}, byLine: inBrowser || isFile && term.IsTerminal(int(file.Fd()))}
}

func (o *output) writeByte(b byte) value {
	o.pending = append(o.pending, b)
	return o.wrote(o.byLine && b == '\n')
}

func (o *output) writeInt(n int32) value {
	o.pending = strconv.AppendInt(o.pending, int64(n), 10)
	return o.wrote(false)
}

func (o *output) write(s []byte) value {
	if len(s) >= bufferBytes {
		o.flush()
		o.send(s)
		return void
	}
	o.pending = append(o.pending, s...)
	return o.wrote(o.byLine && bytes.IndexByte(s, '\n') >= 0)
}

func (o *output) wrote(flushNow bool) value {
	if flushNow || len(o.pending) >= bufferBytes {
		o.flush()
	}
	return void
}

func (o *output) flush() {
	if pending := o.pending; len(pending) > 0 {
		o.pending = pending[:0]
		o.send(pending)
	}
}

func (o *output) send(s []byte) {
	_, err := o.to.Write(s)
	switch {
	case err == nil:
	case slices.ContainsFunc(closedPipeErrors, func(closed error) bool { return errors.Is(err, closed) }):
		panic(closedPipe)
	default:
		panic(cannotWrite)
	}
}
