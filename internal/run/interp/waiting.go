package interp

import (
	"errors"
	"io"
	"syscall"
	"time"
)

// Go waits for a stream that was non-blocking when it was opened. But any process that shares
// a stream can make it so later, and a read or write that must wait then fails with EAGAIN.
const retryPause = time.Millisecond

type waitingReader struct{ from io.Reader }

func (r waitingReader) Read(into []byte) (int, error) {
	for {
		n, err := r.from.Read(into)
		if !errors.Is(err, syscall.EAGAIN) {
			return n, err
		}
		time.Sleep(retryPause)
	}
}

type waitingWriter struct{ to io.Writer }

func (w waitingWriter) Write(data []byte) (int, error) {
	for sent := 0; ; time.Sleep(retryPause) {
		n, err := w.to.Write(data[sent:])
		if sent += n; !errors.Is(err, syscall.EAGAIN) {
			return sent, err
		}
	}
}
