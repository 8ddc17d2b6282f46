package submission

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path"
	"path/filepath"
)

// Extras lists files and folders of the instructor's, each under the last part of its path.
func Extras(paths []string) (*Contents, error) {
	c := newContents(math.MaxInt64)
	for _, path := range paths {
		absolute, err := filepath.Abs(path)
		if err == nil {
			err = c.addTree(path, filepath.Base(absolute))
		}
		if err != nil {
			return nil, fmt.Errorf("cannot add %q: %w", path, err)
		}
	}
	return c, nil
}

// addTree lists what is at top under the given name. Only top itself may be reached through a link.
func (c *Contents) addTree(top, name string) error {
	top, err := filepath.EvalSymlinks(top)
	if err != nil {
		return err
	}
	return filepath.WalkDir(top, func(file string, found fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		below, err := filepath.Rel(top, file)
		if err != nil {
			return err
		}
		e, err := entryAt(file, found)
		if err != nil {
			return err
		}
		return c.add(path.Join(name, filepath.ToSlash(below)), e)
	})
}

func entryAt(file string, found fs.DirEntry) (entry, error) {
	info, err := found.Info()
	switch {
	case err != nil:
		return entry{}, err
	case info.Mode().IsRegular():
		open := func() (io.ReadCloser, error) { return openSame(file, info) }
		return entry{mode: info.Mode(), size: info.Size(), open: open, modified: info.ModTime()}, nil
	case info.Mode()&fs.ModeSymlink != 0:
		target, err := os.Readlink(file)
		return linkTo(target), err
	default:
		return entry{mode: info.Mode()}, nil
	}
}

// openSame fails if something else, such as a link, has taken the place of the file that was listed.
func openSame(path string, listed fs.FileInfo) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err != nil || !os.SameFile(info, listed) {
		return nil, errors.Join(errChanged, file.Close())
	}
	return file, nil
}
