package main

import (
	"errors"
	"fmt"
	"os"

	"bobcat/internal/sys/atomicfile"
)

// rewrite replaces a program's file all at once, unless that would part it from its hard links or its owner.
func rewrite(path string, old *sourceFile, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0) // a rename alone would replace a read-only file too
	if err == nil {
		if !isShared(old.file) {
			_ = file.Close() // nothing was written
			return atomicfile.Write(path, text)
		}
		err = errors.Join(withoutPath(overwrite(file, old.Text, text)), withoutPath(file.Close()))
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, withoutPath(err))
	}
	return nil
}

// overwrite grows the file first, so that a full disk is met while the old text is whole.
// After any failure it puts that text back.
func overwrite(file *os.File, old, text []byte) error {
	shared := min(len(old), len(text))
	if _, err := file.WriteAt(text[shared:], int64(shared)); err != nil {
		_ = file.Truncate(int64(len(old))) // the first error is the one to tell
		return err
	}
	_, err := file.WriteAt(text[:shared], 0)
	if err != nil {
		_, _ = file.WriteAt(old, 0) // likewise
		text = old
	}
	return errors.Join(err, file.Truncate(int64(len(text))))
}
