package proc

import (
	"io"
	"os"
	"sync"
	"time"
)

// streams are the pipes to a command. We make our own, because with the pipes that os/exec
// makes, waiting for the command would also wait for any grandchild that holds them.
type streams struct {
	ours, theirs []*os.File // the ends of standard input, output and error
	copied       chan struct{}
}

func openStreams(input []byte, stdout, stderr io.Writer) (*streams, error) {
	s := &streams{copied: make(chan struct{})}
	for i := range 3 {
		ours, theirs, err := os.Pipe()
		if err != nil {
			closeAll(append(s.ours, s.theirs...))
			return nil, err
		}
		if i == 0 {
			ours, theirs = theirs, ours
		}
		s.ours, s.theirs = append(s.ours, ours), append(s.theirs, theirs)
	}
	go feed(s.ours[0], input)
	go s.collect(stdout, stderr)
	return s, nil
}

// feed ignores errors, since a command need not read its input.
func feed(pipe *os.File, input []byte) {
	_, _ = pipe.Write(input)
	_ = pipe.Close()
}

// collect ignores errors. They come from a writer that has reached its limit, and that writer reports it itself.
func (s *streams) collect(stdout, stderr io.Writer) {
	var copying sync.WaitGroup
	copying.Go(func() { _, _ = io.Copy(stdout, s.ours[1]) })
	_, _ = io.Copy(stderr, s.ours[2])
	copying.Wait()
	close(s.copied)
}

// drained reports whether all output has been copied within the given time.
func (s *streams) drained(within time.Duration) bool {
	select {
	case <-s.copied:
		return true
	case <-time.After(within):
		return false
	}
}

// close returns once nothing more will be written to the caller's writers.
func (s *streams) close() {
	closeAll(s.ours)
	<-s.copied
}

func closeAll(files []*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}
