package judge

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"bobcat/internal/sys/confine"
)

// A tree is a folder in which an implementation may write, and what it held when we last looked.
type tree struct {
	root  string
	saved string // a copy to restore it from; none for a folder of the user's own
	held  listing
}

// A listing has a stamp for each path from a tree's root. Making or removing a file also changes its folder's stamp.
type listing map[string]stamp

type stamp struct {
	mode           fs.FileMode
	size, modified int64
	target         string // of a link
}

// maxWatched is how many entries of the user's own folder are listed, from the top down. It may be a whole home folder.
const maxWatched = 1000

func (t *tree) list() listing {
	top, err := os.Lstat(t.root)
	if err != nil {
		return nil
	}
	found, ignored := listing{".": stampOf(t.root, top)}, t.ignored()
	for pending := []string{"."}; top.IsDir() && len(pending) > 0; pending = pending[1:] {
		room := -1
		if t.saved == "" {
			if room = maxWatched - len(found); room <= 0 {
				break
			}
		}
		for _, info := range readFolder(filepath.Join(t.root, pending[0]), room) {
			if slices.ContainsFunc(ignored, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
				continue
			}
			path := filepath.Join(pending[0], info.Name())
			if found[path] = stampOf(filepath.Join(t.root, path), info); info.IsDir() {
				pending = append(pending, path)
			}
		}
	}
	return found
}

// ignored returns what changes in the user's own folder with no help from the implementation, as with "bobcat test >log".
func (t *tree) ignored() (files []fs.FileInfo) {
	if t.saved != "" {
		return nil
	}
	stdout, _ := os.Stdout.Stat() // SameFile is false for nil
	stderr, _ := os.Stderr.Stat()
	temp, _ := os.Stat(os.TempDir())
	git, _ := os.Stat(filepath.Join(t.root, ".git"))
	return []fs.FileInfo{stdout, stderr, temp, git}
}

// readFolder returns at most limit entries, or all if that is negative. A folder that cannot be read has none.
func readFolder(path string, limit int) []fs.FileInfo {
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	entries, _ := folder.Readdir(limit)
	return entries
}

func stampOf(path string, info fs.FileInfo) stamp {
	s := stamp{mode: info.Mode() & (fs.ModeType | fs.ModePerm), modified: info.ModTime().UnixNano()}
	switch s.mode.Type() {
	case 0:
		s.size = info.Size()
	case fs.ModeSymlink: // whose time cannot be restored
		s.target, _ = os.Readlink(path)
		s.modified = 0
	}
	return s
}

func (t *tree) hasChanged() bool { return !maps.Equal(t.list(), t.held) }

// save copies the tree as it now is.
func (t *tree) save() error {
	t.held = t.list()
	return mirror(t.root, t.saved, t.held, nil, func(string) error { return nil })
}

// settle restores the tree, or else takes note of what it now holds. No command may be running.
func (t *tree) settle(jail *confine.Jail) (changed bool, err error) {
	now := t.list()
	switch {
	case maps.Equal(now, t.held):
		return false, nil
	case t.saved == "":
		t.held = now
		return true, nil
	}
	return true, mirror(t.saved, t.root, t.held, now, jail.Give)
}

// mirror makes the folder to, which holds have, like the folder from, which holds want. It calls made with each new entry.
func mirror(from, to string, want, have listing, made func(path string) error) (err error) {
	stays := func(path string) bool {
		had, wanted := have[path], want[path]
		return had == wanted || had.mode.IsDir() && wanted.mode.IsDir()
	}
	for _, path := range parentsFirst(have) {
		if full, mode := filepath.Join(to, path), have[path].mode; !stays(path) {
			err = errors.Join(err, confine.RemoveAll(full))
		} else if mode.IsDir() && mode&0o700 != 0o700 {
			err = errors.Join(err, os.Chmod(full, 0o700))
		}
	}
	for _, path := range parentsFirst(want) {
		if full := filepath.Join(to, path); err == nil && !stays(path) {
			err = copyEntry(filepath.Join(from, path), full, want[path], made)
		}
	}
	for _, path := range slices.Backward(parentsFirst(want)) {
		if s, full := want[path], filepath.Join(to, path); err == nil && (s.mode.IsDir() || s.mode.IsRegular() && !stays(path)) {
			err = errors.Join(os.Chtimes(full, time.Time{}, time.Unix(0, s.modified)), os.Chmod(full, s.mode.Perm()))
		}
	}
	return err
}

func parentsFirst(l listing) []string {
	depth := func(path string) int {
		if path == "." {
			return 0
		}
		return len(path)
	}
	return slices.SortedFunc(maps.Keys(l), func(a, b string) int { return depth(a) - depth(b) })
}

// copyEntry leaves out pipes and sockets.
func copyEntry(from, to string, s stamp, made func(path string) error) (err error) {
	switch s.mode.Type() {
	case fs.ModeDir:
		err = os.MkdirAll(to, 0o700)
	case fs.ModeSymlink:
		err = os.Symlink(s.target, to)
	case 0:
		err = copyFile(from, to)
	default:
		return nil
	}
	if err != nil {
		return err
	}
	return made(to)
}

func copyFile(from, to string) error {
	copied, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	original, err := os.Open(from)
	if errors.Is(err, fs.ErrPermission) { // no command can read it either
		return copied.Close()
	}
	if err == nil {
		defer original.Close()
		_, err = io.Copy(copied, original)
	}
	return errors.Join(err, copied.Close())
}
