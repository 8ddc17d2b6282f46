package harness

import (
	"errors"
	"os"
	"path/filepath"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
)

// keep fills a folder named after c with what was built in dir, the case as plain files, and what was printed.
func keep(root string, c casefile.Case, seen judge.Observation, dir string) error {
	kept := filepath.Join(root, filepath.FromSlash(c.Name))
	return errors.Join(
		copyFiles(kept, dir),
		casefile.WritePlain(filepath.Join(kept, "prog"), c),
		os.WriteFile(filepath.Join(kept, "stdout"), seen.Stdout, 0o666),
		os.WriteFile(filepath.Join(kept, "stderr"), seen.Stderr, 0o666),
	)
}

// copyFiles copies the regular files that stand directly in from, over those of an earlier run.
func copyFiles(to, from string) error {
	if err := os.MkdirAll(to, 0o777); err != nil {
		return err
	}
	entries, err := os.ReadDir(from)
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			err = errors.Join(err, copyFile(filepath.Join(to, entry.Name()), filepath.Join(from, entry.Name())))
		}
	}
	return err
}

func copyFile(to, from string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, info.Mode().Perm()|0o600)
}
