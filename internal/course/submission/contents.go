package submission

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
)

// The bounds on what is copied.
const (
	DefaultMaxSize = 256 << 20
	maxEntries     = 50_000
	maxPathBytes   = 800 // which leaves room for the copy's own path
	maxNameBytes   = 255
)

// Refusal is a fault of the submission's own, for which it is not copied. Any other error is the grader's.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

// Contents lists the files of a submission, which are read only when they are needed.
type Contents struct {
	entries       map[string]entry // by their paths, with slashes; every folder above one has an entry too
	size, maxSize int64
	archive       io.Closer // nil for a folder
}

type entry struct {
	mode fs.FileMode
	size int64
	open func() (io.ReadCloser, error) // a file's bytes, or a link's target
}

func newContents(maxSize int64) *Contents {
	return &Contents{entries: map[string]entry{}, maxSize: maxSize}
}

// Open lists a folder or a zip file. The caller must Close the result.
func Open(path string, maxSize int64) (*Contents, error) {
	info, err := os.Stat(path)
	c := newContents(maxSize)
	switch {
	case err != nil:
	case info.IsDir():
		err = c.addTree(path, ".")
	case info.Mode().IsRegular() && isZip(path):
		err = c.addZip(path, info.Size())
	default:
		err = refuse("it is neither a folder nor a .zip file")
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close lets go of the zip file, if there is one. c may be nil.
func (c *Contents) Close() {
	if c != nil && c.archive != nil {
		_ = c.archive.Close() // it was only read
	}
}

// add lists an entry, in place of any of that name, and the folders above it.
func (c *Contents) add(name string, e entry) error {
	if name == "." || isLitter(name) {
		return nil
	}
	if len(name) > maxPathBytes || len(path.Base(name)) > maxNameBytes {
		return refuse("the name %.60q... is too long", name)
	}
	if old, listed := c.entries[name]; listed && old.mode.IsDir() != e.mode.IsDir() {
		return refuse("it has %q both as a folder and as a file or link", name)
	} else if listed && old.mode.IsDir() {
		return nil
	}
	if e.size < 0 || e.size > c.maxSize-c.size {
		return c.tooLarge()
	}
	c.entries[name], c.size = e, c.size+e.size
	if len(c.entries) > maxEntries {
		return errTooMany
	}
	return c.add(path.Dir(name), entry{mode: fs.ModeDir})
}

var (
	errTooMany = refuse("it holds more than %d files and folders", maxEntries)
	errChanged = errors.New("a file changed while it was being read")
)

func (c *Contents) tooLarge() error {
	return refuse("it holds more than %d MiB, the limit that --max-size sets", c.maxSize>>20)
}

// isLitter reports whether macOS or Windows added the file by itself.
func isLitter(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return part == "__MACOSX" || part == ".DS_Store" || part == "Thumbs.db" || strings.HasPrefix(part, "._")
	})
}

// names returns each folder before what it holds.
func (c *Contents) names() []string { return slices.Sorted(maps.Keys(c.entries)) }

// Unwrap drops the folders that hold everything else, down to one that the commands expect to find.
func (c *Contents) Unwrap(expected func(folder string) bool) {
	names, wrapper := c.names(), ""
	for len(names) > 0 {
		top, last := names[0]+"/", names[len(names)-1]
		// The names are sorted, so if the second and the last are inside the first, all are.
		if len(names) == 1 || !strings.HasPrefix(names[1], top) || !strings.HasPrefix(last, top) || expected(path.Base(top)) {
			break
		}
		names, wrapper = names[1:], top
	}
	unwrapped := map[string]entry{}
	for _, name := range names {
		unwrapped[strings.TrimPrefix(name, wrapper)] = c.entries[name]
	}
	c.entries = unwrapped
}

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
