package main

import (
	"cmp"
	"fmt"
	"os"

	"bobcat/internal/sys/fspath"
)

// rewrite changes a file in place, as gofmt does. A new file would lose the old one's links, owner and access list.
func rewrite(path string, old, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		err = cmp.Or(overwrite(file, old, text), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, fspath.Reason(err))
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
		return fmt.Errorf("%w; the file is damaged, as its old text could not be put back", fspath.Reason(err))
	}
	return err
}
