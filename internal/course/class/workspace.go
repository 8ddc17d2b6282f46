package class

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"bobcat/internal/sys/confine"
)

// A workspace is a fresh folder for one submission. It stays the grader's, so a confined
// command cannot put a link in the place of any folder in it.
type workspace struct {
	root string
	copy string
}

func newWorkspace() (workspace, error) {
	root, err := os.MkdirTemp("", "bobcat-grade-")
	if err != nil {
		return workspace{}, err
	}
	absolute, err := filepath.Abs(root)
	w := workspace{cmp.Or(absolute, root), filepath.Join(absolute, "submission")}
	if err = cmp.Or(err, os.Mkdir(w.copy, 0o700), os.Chmod(root, 0o711)); err != nil {
		w.remove()
	}
	return w, err
}

// remove ignores errors, since a leftover does not change the grade.
func (w workspace) remove() { _ = confine.RemoveAll(w.root) }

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
