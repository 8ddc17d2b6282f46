package main

import (
	"cmp"
	"fmt"
	"os"

	"bobcat/internal/sys/atomicfile"
)

// rewrite replaces a program's file all at once, unless that would part it from its hard links, its owner or its group.
func rewrite(path string, old *sourceFile, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0) // a rename alone would replace a read-only file too
	if err == nil {
		if !isShared(old.file) {
			_ = file.Close() // nothing was written
			return atomicfile.Write(path, text)
		}
		err = cmp.Or(overwrite(file, old.Text, text), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, withoutPath(err))
	}
	return nil
}

// overwrite grows the file first, so that a full disk is met while the old text is whole.
// After any failure it puts that text back.
func overwrite(file *os.File, old, text []byte) error {
	common, overwritten := min(len(old), len(text)), 0
	_, err := file.WriteAt(text[common:], int64(common))
	if err == nil {
		overwritten, err = file.Write(text[:common])
	}
	if err == nil {
		err = file.Truncate(int64(len(text)))
	}
	if err == nil {
		return nil
	}
	_, restoreErr := file.WriteAt(old[:overwritten], 0)
	if cmp.Or(restoreErr, file.Truncate(int64(len(old)))) != nil {
		return fmt.Errorf("%w; the file is damaged, as its old text could not be put back", withoutPath(err))
	}
	return err
}
