package judge

import (
	"bytes"
	"fmt"
	"slices"
	"sync"
)

const (
	outputSlack = 1 << 20  // bytes of output allowed beyond those expected
	maxMessages = 64 << 20 // bytes of messages allowed; a debugging trace is no fault
	messageEnds = 16 << 10 // bytes of messages kept from the start, and as many from the end
)

// floodError says that a step printed too much. Its text is a sentence without its subject.
type floodError string

func (e floodError) Error() string { return string(e) }

func tooMuch(what string, limit int) error {
	return floodError(fmt.Sprintf("printed too much, and was stopped at the limit of %d bytes of %s", limit, what))
}

// output keeps a program's output, and calls stop if there is more than limit.
type output struct {
	data  []byte
	limit int
	stop  func(error)
}

func (o *output) Write(p []byte) (int, error) {
	n := min(len(p), o.limit-len(o.data))
	o.data = append(o.data, p[:n]...)
	if n == len(p) {
		return n, nil
	}
	err := tooMuch("output", o.limit)
	o.stop(err)
	return n, err
}

// streams holds all that a step printed. Its limits bound them.
type streams struct{ stdout, stderr bytes.Buffer }

// messages keeps the two ends of a stream: an error tends to stand first, and a stack trace last.
type messages struct {
	mutex      sync.Mutex // a compiler's standard output and standard error both write here
	head, tail []byte
	total      int
	stop       func(error)
}

func (m *messages) Write(p []byte) (int, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	n := min(len(p), messageEnds-len(m.head))
	m.head, m.tail = append(m.head, p[:n]...), append(m.tail, p[n:]...)
	if extra := len(m.tail) - messageEnds; extra > 0 {
		m.tail = m.tail[:copy(m.tail, m.tail[extra:])]
	}
	if m.total += len(p); m.total > maxMessages {
		m.stop(tooMuch("messages", maxMessages))
	}
	return len(p), nil
}

func (m *messages) bytes() []byte {
	text := slices.Clip(m.head)
	if omitted := m.total - len(m.head) - len(m.tail); omitted > 0 {
		text = fmt.Appendf(text, "\n[%d bytes left out]\n", omitted)
	}
	return append(text, m.tail...)
}
