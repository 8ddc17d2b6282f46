// Package atomicfile replaces a file all at once, so that a failure leaves it as it was.
// Given a symbolic link, it replaces the file that the link names. Given a device or a pipe, it writes into it.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a path and the bytes that it should hold.
type File struct {
	Path       string
	Data       []byte
	Executable bool
}

// IsCurrent reports whether the file holds those bytes already.
func (f File) IsCurrent() bool {
	info, err := os.Stat(f.Path)
	if err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(f.Data)) {
		return false
	}
	old, err := os.ReadFile(f.Path)
	return err == nil && bytes.Equal(old, f.Data)
}

// Write makes the file at path hold data.
func Write(path string, data []byte) error {
	return WriteAll(File{Path: path, Data: data})
}

// WriteAll writes a draft of every file before it replaces any, and then replaces them in order.
func WriteAll(files ...File) error {
	var drafts []*Draft
	defer func() {
		for _, draft := range drafts {
			draft.Discard()
		}
	}()
	for _, file := range files {
		draft, err := NewDraft(file.Path)
		if err != nil {
			return err
		}
		drafts = append(drafts, draft)
		if err := draft.write(file); err != nil {
			return failure(file.Path, err)
		}
	}
	for _, draft := range drafts {
		if err := draft.Commit(draftName); err != nil {
			return err
		}
	}
	return nil
}

const draftName = "draft"

// Draft is a private folder in which a file's next version is made.
type Draft struct {
	Dir string

	path   string
	target string // path with its links followed; empty for a stream
}

// NewDraft starts the next version of the file at path. The caller must Discard it.
func NewDraft(path string) (*Draft, error) {
	draft := &Draft{path: path}
	if err := draft.makeDir(); err != nil {
		return nil, failure(path, err)
	}
	return draft, nil
}

func (d *Draft) makeDir() (err error) {
	parent := os.TempDir()
	if !IsStream(d.path) {
		if d.target, err = resolve(d.path); err != nil {
			return err
		}
		parent = filepath.Dir(d.target) // a rename cannot leave its file system
	}
	d.Dir, err = os.MkdirTemp(parent, ".bobcat-")
	return err
}

// write fills the draft. Unless it is executable, it inherits the permissions of the file that it will replace.
func (d *Draft) write(file File) error {
	path := filepath.Join(d.Dir, draftName)
	if file.Executable {
		return os.WriteFile(path, file.Data, 0o777)
	}
	if err := os.WriteFile(path, file.Data, 0o666); err != nil {
		return err
	}
	if old, err := os.Stat(d.target); err == nil {
		return os.Chmod(path, old.Mode().Perm())
	}
	return nil
}

// Commit replaces the old version with the file Dir/name.
func (d *Draft) Commit(name string) error {
	made := filepath.Join(d.Dir, name)
	if d.target == "" {
		return failure(d.path, copyToStream(d.path, made))
	}
	return failure(d.path, os.Rename(made, d.target))
}

// Discard removes Dir and whatever is left in it.
func (d *Draft) Discard() {
	_ = os.RemoveAll(d.Dir) // the outcome is settled; a leftover does not change it
}

// failure rewords err to name the user's path, since the draft's path would mean nothing to them.
func failure(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		err = errNoFolder
	case errors.As(err, &pathError):
		err = pathError.Err
	case errors.As(err, &linkError):
		err = linkError.Err
	}
	return fmt.Errorf("cannot write %q: %w", path, err)
}
