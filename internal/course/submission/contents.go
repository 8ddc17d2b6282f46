package submission

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// The bounds on what is copied.
const (
	DefaultMaxSize = 256 << 20
	maxEntries     = 50_000
	maxPathBytes   = 800 // which leaves room for the copy's own path
	maxNameBytes   = 255
	maxIndexBytes  = 16 << 20
)

// Refusal is a fault of the submission's own, for which it is not copied. Any other error is the grader's.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

// Contents lists the files of a submission, which are read only when they are needed.
type Contents struct {
	*store
	entries map[string]entry // by their paths, with slashes; every folder above one has an entry too

	Notes    []string // sentences on what was done with the files, such as where the project was
	Problems []string // sentences on what a person should look at
	Lack     string   // a sentence, if nothing in it looks like a project
}

type entry struct {
	mode     fs.FileMode
	size     int64
	open     func() (io.ReadCloser, error) // a file's bytes, or a link's target
	modified time.Time
	rank     int64 // the Version of the upload that it came in
}

func linkTo(target string) entry {
	open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(target)), nil }
	return entry{mode: fs.ModeSymlink, size: int64(len(target)), open: open}
}

func newContents(maxSize int64) *Contents { return (&store{maxSize: maxSize}).newContents() }

func (s *store) newContents() *Contents { return &Contents{store: s, entries: map[string]entry{}} }

func (c *Contents) addArchive(archive *io.SectionReader, rank int64) error {
	visit := func(name string, e entry) error {
		e.rank = rank
		return c.add(name, e)
	}
	// macOS adds litter for each entry, which add does not count.
	return unpacking{store: c.store, maxIndex: maxIndexBytes, maxEntries: 3 * maxEntries, maxBytes: c.maxSize - c.size, visit: visit}.run(archive)
}

// unpack lists an archive that is one of c's entries. What that holds counts against c's limits, in place of its own size.
func (c *Contents) unpack(archive entry) (*Contents, error) {
	r, err := archive.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	kept, err := c.keep(r, archive.size)
	if err != nil {
		return nil, err
	}
	c.size -= archive.size
	inner := c.newContents()
	return inner, inner.addArchive(kept, archive.rank)
}

// add lists an entry, in place of any of that name, and the folders above it.
func (c *Contents) add(name string, e entry) error {
	if name == "." || isLitter(name) {
		return nil
	}
	if len(name) > maxPathBytes || len(path.Base(name)) > maxNameBytes {
		return tooLong(name)
	}
	old, listed := c.entries[name]
	if listed && old.mode.IsDir() != e.mode.IsDir() {
		return refuse("it has %q both as a folder and as a file or link", name)
	} else if listed && old.mode.IsDir() {
		return nil
	}
	if e.size < 0 || e.size > c.maxSize-c.size {
		return c.tooLarge()
	}
	c.entries[name], c.size = e, c.size+e.size
	if !listed {
		c.count++
	}
	if c.count > maxEntries {
		return errTooMany
	}
	return c.add(path.Dir(name), entry{mode: fs.ModeDir, rank: e.rank})
}

var (
	errTooMany = refuse("it holds more than %d files and folders", maxEntries)
	errChanged = errors.New("a file changed while it was being read")
)

func tooLong(name string) error { return refuse("the name %.60q... is too long", name) }

// isLitter reports whether macOS or Windows added the file by itself.
func isLitter(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return part == "__MACOSX" || part == ".DS_Store" || part == "Thumbs.db" || strings.EqualFold(part, "desktop.ini") || strings.HasPrefix(part, "._")
	})
}

// names returns each folder before what it holds.
func (c *Contents) names() []string { return slices.Sorted(maps.Keys(c.entries)) }

// Digest changes whenever the copy would. It does not depend on times, owners or the machine.
func (c *Contents) Digest() (string, error) {
	all := sha256.New()
	for _, name := range c.names() {
		e, content := c.entries[name], sha256.New()
		if err := e.writeTo(content); err != nil {
			return "", err
		}
		fmt.Fprintf(all, "%q %v %v %x\n", name, e.mode.Type(), e.isExecutable(), content.Sum(nil))
	}
	return fmt.Sprintf("%x", all.Sum(nil)), nil
}

func (e entry) isExecutable() bool { return e.mode.IsRegular() && e.mode&0o111 != 0 }

// writeTo writes no more than the size that was listed, and so was counted.
func (e entry) writeTo(w io.Writer) error {
	if e.open == nil {
		return nil
	}
	r, err := e.open()
	if err != nil {
		return err
	}
	defer r.Close()
	written, err := io.Copy(w, io.LimitReader(r, e.size+1))
	if err == nil && written != e.size {
		return errChanged
	}
	return err
}

// start returns a file's first bytes.
func (e entry) start() ([]byte, error) {
	if e.open == nil {
		return nil, nil
	}
	r, err := e.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, 512))
}

// smallText returns a file's bytes, or none if it is too large to have been written by hand.
func (e entry) smallText() ([]byte, error) {
	var text bytes.Buffer
	if e.size > 1<<20 {
		return nil, nil
	}
	err := e.writeTo(&text)
	return text.Bytes(), err
}
