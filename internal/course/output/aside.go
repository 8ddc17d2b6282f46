package output

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"bobcat/internal/sys/fspath"
)

// An aside is a copy of a file that is about to be replaced.
type aside struct{ from, to string }

// copyAside copies each file that the rule keeps. It returns the copies that it made, even with an error.
func (w *Writer) copyAside(files []File) (copies []aside, err error) {
	for _, f := range files {
		keep, refusal := w.mustKeep(f)
		if refusal != nil {
			return copies, refusal
		}
		if keep {
			to, err := backUp(f.Path)
			if err != nil {
				return copies, fmt.Errorf("cannot write %q, since what it holds cannot be set aside: %w", f.Path, fspath.Reason(err))
			}
			copies = append(copies, aside{f.Path, to})
		}
	}
	return copies, nil
}

// isNeedless reports whether the original is still in its place.
func (a aside) isNeedless() bool {
	original, copied := digestOf(a.from), digestOf(a.to)
	return original != "" && original == copied
}

// backUp copies a file to the first free name of PATH.~1~, PATH.~2~ and so on, as "cp --backup" does.
func backUp(path string) (string, error) {
	old, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer old.Close()
	info, err := old.Stat()
	if err != nil {
		return "", err
	}
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s.~%d~", path, n)
		backup, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
		if errors.Is(err, fs.ErrExist) {
			continue
		}
		if err != nil {
			return "", err
		}
		_, err = io.Copy(backup, old)
		if err = errors.Join(err, backup.Close()); err != nil {
			_ = os.Remove(name) // it is only part of a copy
		}
		return name, err
	}
}
