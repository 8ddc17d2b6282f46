package submission

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// CopyTo copies the contents into dir, over what is there. It returns a sentence for each thing that it left out.
// All files get one time, so that what make does never depends on the order of copying.
func (c *Contents) CopyTo(dir string) (leftOut []string, err error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	now := time.Now().Add(-2 * time.Second) // before whatever the build makes, even on a coarse clock
	var links []string
	for _, name := range c.names() {
		switch e := c.entries[name]; e.mode.Type() {
		case fs.ModeDir:
			err = makeFolder(root, name)
		case 0:
			err = cmp.Or(root.RemoveAll(name), e.copyFile(root, name), root.Chtimes(name, now, now))
		case fs.ModeSymlink:
			links = append(links, name)
		default:
			leftOut = append(leftOut, fmt.Sprintf("%q was left out: it is neither a file nor a folder.", name))
		}
		if err != nil {
			return nil, err
		}
	}
	outward, err := c.copyLinks(root, links)
	for _, name := range outward {
		leftOut = append(leftOut, fmt.Sprintf("%q was left out: it is a link that leads out of the submission, or nowhere.", name))
	}
	return leftOut, err
}

func makeFolder(root *os.Root, name string) error {
	if info, err := root.Lstat(name); err == nil && info.IsDir() {
		return nil
	}
	return cmp.Or(root.RemoveAll(name), root.Mkdir(name, 0o755))
}

func (e entry) copyFile(root *os.Root, name string) error {
	file, err := root.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	if err = e.writeTo(file); err == nil {
		err = e.mendScript(file, name)
	}
	// Windows and many upload forms lose the modes, but a script still says what it is.
	if e.isExecutable() || bytes.HasPrefix(head(file), []byte("#!")) {
		err = cmp.Or(err, file.Chmod(0o755))
	}
	return cmp.Or(err, file.Close())
}

// mendScript takes out of a script what an editor on Windows puts in, and neither a shell nor make can read.
func (e entry) mendScript(file *os.File, name string) error {
	start, marked := bytes.CutPrefix(head(file), byteOrderMark)
	firstLine, _, _ := bytes.Cut(start, []byte("\n"))
	if !isScript(name, start) || !marked && !bytes.HasSuffix(firstLine, []byte("\r")) {
		return nil
	}
	text, err := io.ReadAll(io.NewSectionReader(file, 0, e.size))
	if err != nil || bytes.IndexByte(text, 0) >= 0 { // a script may carry an archive after its text
		return err
	}
	text = bytes.ReplaceAll(bytes.TrimPrefix(text, byteOrderMark), []byte("\r\n"), []byte("\n"))
	_, err = file.WriteAt(text, 0)
	return cmp.Or(err, file.Truncate(int64(len(text))))
}

var byteOrderMark = []byte("\uFEFF")

// head returns a file's first bytes, or none if it cannot be read.
func head(file io.ReaderAt) []byte {
	start := make([]byte, 512)
	n, _ := file.ReadAt(start, 0)
	return start[:n]
}

// copyLinks makes the links that stay inside root, and returns the others. A link may lead to what the build will make.
func (c *Contents) copyLinks(root *os.Root, links []string) (outward []string, err error) {
	var made []string
	for _, name := range links {
		var text strings.Builder
		if e := c.entries[name]; e.size <= maxPathBytes {
			if err := e.writeTo(&text); err != nil {
				return nil, err
			}
		}
		target := filepath.ToSlash(text.String())
		if target == "" || path.IsAbs(target) || strings.Contains(target, "\x00") || !filepath.IsLocal(path.Join(path.Dir(name), target)) {
			outward = append(outward, name)
		} else if err := cmp.Or(root.RemoveAll(name), root.Symlink(target, name)); err != nil {
			return nil, err
		} else {
			made = append(made, name)
		}
	}
	for _, name := range made { // one may still lead out by way of another
		if _, err := root.Stat(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			if err := root.Remove(name); err != nil {
				return nil, err
			}
			outward = append(outward, name)
		}
	}
	return outward, nil
}
