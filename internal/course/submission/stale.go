package submission

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// Outdate makes sure that a build in dir does not settle for what the student built earlier. Every binary file
// becomes older than the sources. So do programs, the paths of what the build should make; those that are binary are removed.
func Outdate(dir string, programs ...string) error {
	longAgo := time.Date(1990, time.January, 1, 0, 0, 0, 0, time.UTC)
	return filepath.WalkDir(dir, func(path string, found fs.DirEntry, err error) error {
		if err != nil || !found.Type().IsRegular() {
			return err
		}
		binary, err := isBinary(path)
		isProgram := slices.ContainsFunc(programs, func(program string) bool { return path == filepath.Join(dir, program) })
		switch {
		case err != nil:
			return err
		case isProgram && binary:
			return os.Remove(path)
		case isProgram || binary:
			return os.Chtimes(path, longAgo, longAgo)
		}
		return nil
	})
}

func isBinary(path string) (bool, error) {
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer file.Close()
	return bytes.IndexByte(head(file), 0) >= 0, nil
}
