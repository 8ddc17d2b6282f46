package class

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A workspace is a fresh folder for one submission. It stays the grader's, so a confined
// command cannot put a link in the place of either folder in it.
type workspace struct {
	root    string
	copy    string
	scratch string // for the build's temporary files
}

func newWorkspace() (workspace, error) {
	root, err := os.MkdirTemp("", "bobcat-grade-")
	if err != nil {
		return workspace{}, err
	}
	absolute, err := filepath.Abs(root)
	w := workspace{root, filepath.Join(absolute, "submission"), filepath.Join(absolute, "scratch")}
	if err = cmp.Or(err, os.Mkdir(w.copy, 0o700), os.Mkdir(w.scratch, 0o700), os.Chmod(root, 0o711)); err != nil {
		w.remove()
	}
	return w, err
}

// remove ignores errors, since a leftover does not change the grade.
func (w workspace) remove() {
	if os.RemoveAll(w.root) == nil {
		return
	}
	_ = filepath.WalkDir(w.root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() { // some builds leave folders that cannot be written
			_ = os.Chmod(path, 0o700)
		}
		return nil
	})
	_ = os.RemoveAll(w.root)
}

// checkRoom fails if the disk is full, which would make any build or compiler fail.
func (w workspace) checkRoom() error {
	file, err := os.CreateTemp(w.root, "room")
	if err == nil {
		_, err = file.Write(make([]byte, 1<<20))
		err = cmp.Or(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("the failures may be this machine's: %w", err)
	}
	return nil
}
