package submission

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// maxIndexBytes bounds a zip file's list of entries, which is read into memory before they can be counted.
const maxIndexBytes = 16 << 20

func (c *Contents) addZip(path string, size int64) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	c.archive = file
	rationed := &rationedReader{file, maxIndexBytes}
	archive, err := zip.NewReader(rationed, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // entryName says which
		return damaged(err)
	}
	rationed.left = math.MaxInt64
	for _, f := range archive.File {
		if err := c.addZipped(f); err != nil {
			return err
		}
	}
	return nil
}

func (c *Contents) addZipped(f *zip.File) error {
	name, err := entryName(f.Name)
	switch {
	case err != nil:
		return err
	case f.Mode().IsDir() || strings.HasSuffix(f.Name, `\`):
		return c.add(name, entry{mode: fs.ModeDir})
	case f.Flags&1 != 0:
		return refuse("the zip file needs a password")
	}
	// The reader fails if an entry holds more than the size that it states.
	return c.add(name, entry{f.Mode(), int64(f.UncompressedSize64), func() (io.ReadCloser, error) {
		r, err := f.Open()
		return zippedFile{r}, damaged(err)
	}})
}

var leadsOut = regexp.MustCompile(`^(/|[A-Za-z]:|\.\.(/|$))`)

// entryName reads a name as Windows writes it too: with backslashes, and in the format's old code page.
func entryName(raw string) (string, error) {
	name := raw
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a meaning there
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	switch {
	case name == "/": // some services write an entry for the top itself
		return ".", nil
	case leadsOut.MatchString(name):
		return "", refuse("the zip file's entry %.100q leads out of its folder", raw)
	case strings.Contains(name, "\x00"):
		return "", refuse("the zip file's entry %.100q has a name that no file can have", raw)
	}
	return name, nil
}

// damaged blames the submission for an error in reading it, unless that came from the disk.
func damaged(err error) error {
	if err == nil || errors.As(err, new(*fs.PathError)) || errors.As(err, new(Refusal)) {
		return err
	}
	return refuse("the zip file is damaged, or of an unusual kind (%s)", strings.TrimPrefix(err.Error(), "zip: "))
}

type zippedFile struct{ io.ReadCloser }

func (z zippedFile) Read(p []byte) (int, error) {
	n, err := z.ReadCloser.Read(p)
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	return n, damaged(err)
}

type rationedReader struct {
	file io.ReaderAt
	left int64
}

func (r *rationedReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, errTooMany
	}
	if offset < 0 { // which the file would report as an error of its own
		return 0, zip.ErrFormat
	}
	return r.file.ReadAt(p, offset)
}
