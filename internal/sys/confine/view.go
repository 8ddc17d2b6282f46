package confine

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/sys/fspath"
)

// A view is how a warden arranges the files in its namespace.
//
// The command's own folders usually lie in /tmp, so a private /tmp would cover them. They cannot be mounted inside it:
// Landlock would open all that is below a writable folder, and a file cannot be renamed from one mount to another.
// So the real /tmp moves aside, to a folder such as /mnt, where Landlock guards it as before. The private /tmp has
// a link to there for each entry that the command needs.
type view struct {
	Writable []string // every other mount becomes read-only, since Landlock does not guard a file's mode or times
	Private  string   // the folder that is mounted on each of Covered
	Covered  []string
	Aside    string // where the real /tmp goes, if it is covered
}

const sharedTemp = "/tmp"

// newView returns the view for a command that may write folders and read other paths, and makes the links in private.
func newView(private string, folders, others []string) (v view, err error) {
	v.Private = private
	temp := fspath.Real(os.TempDir())
	for _, folder := range realPaths(folders) {
		if isBelow(folder, temp) {
			folder = temp
		}
		v.Writable = outermost(append(v.Writable, folder))
	}
	needed := slices.Concat(folders, others, realPaths(folders, others))
	for _, dir := range []string{"/var/tmp", "/dev/shm"} {
		if isSpare(dir, needed) {
			v.Covered = append(v.Covered, dir)
		}
	}
	places := []string{"/mnt", "/media", "/srv", "/run"}
	spare := slices.IndexFunc(places, func(dir string) bool { return isSpare(dir, needed) })
	if spare < 0 || fspath.Real(sharedTemp) != sharedTemp || slices.Contains(needed, sharedTemp) {
		return v, nil
	}
	v.Aside, v.Covered = places[spare], append(v.Covered, sharedTemp)
	for _, path := range needed {
		if inside, found := strings.CutPrefix(path, sharedTemp+"/"); found {
			entry, _, _ := strings.Cut(inside, "/")
			if err := os.Symlink(filepath.Join(v.Aside, entry), filepath.Join(private, entry)); err != nil && !os.IsExist(err) {
				return v, err
			}
		}
	}
	return v, nil
}

// isSpare reports whether dir is a real folder that neither holds one of the needed paths nor lies in one.
func isSpare(dir string, needed []string) bool {
	info, err := os.Lstat(dir)
	return err == nil && info.IsDir() && !slices.ContainsFunc(needed, func(path string) bool {
		return path == dir || isBelow(path, dir) || isBelow(dir, path)
	})
}

// moved returns where real paths are once the view is arranged.
func (v view) moved(paths []string) (moved []string) {
	for _, path := range paths {
		if v.Aside != "" && isBelow(path, sharedTemp) {
			path = v.Aside + strings.TrimPrefix(path, sharedTemp)
		}
		moved = append(moved, path)
	}
	return moved
}
