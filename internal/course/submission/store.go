package submission

import (
	"io"
	"os"
)

// A store holds what a submission's or a class's entries are read from: open archives, and a temporary
// file for what had to be unpacked. It also counts what a submission holds, in all its archives together.
type store struct {
	maxSize int64
	size    int64
	count   int

	opened  []*os.File
	scratch *os.File
	used    int64 // of scratch
}

func (s *store) tooLarge() error {
	return refuse("it holds more than %d MiB, the limit that --max-size sets", s.maxSize>>20)
}

func (s *store) openFile(path string, size int64) (*io.SectionReader, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	s.opened = append(s.opened, file)
	return io.NewSectionReader(file, 0, size), nil
}

// keep copies size bytes to the temporary file, and returns them.
func (s *store) keep(r io.Reader, size int64) (_ *io.SectionReader, err error) {
	if s.scratch == nil {
		if s.scratch, err = os.CreateTemp("", "bobcat-unpacked-"); err != nil {
			return nil, err
		}
		_ = os.Remove(s.scratch.Name()) // now, so that even a kill leaves nothing; on Windows, Close does it
	}
	start := s.used
	written, err := io.Copy(io.NewOffsetWriter(s.scratch, start), io.LimitReader(r, size+1))
	if s.used += written; err == nil && written != size {
		err = errChanged
	}
	return io.NewSectionReader(s.scratch, start, size), err
}

// Close lets go of the files, whose entries can then no longer be read.
func (s *store) Close() {
	for _, file := range s.opened {
		_ = file.Close() // it was only read
	}
	if s.scratch != nil {
		_ = s.scratch.Close() // nothing in it is needed
		_ = os.Remove(s.scratch.Name())
	}
}
