package harness

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
)

// keep fills a folder named after c with what was built in dir, the case as plain files, and what was printed.
func keep(root string, c casefile.Case, seen judge.Observation, dir string) error {
	kept := filepath.Join(root, filepath.FromSlash(c.Name))
	return errors.Join(
		removeBuilt(kept),
		copyFiles(kept, dir),
		casefile.WritePlain(filepath.Join(kept, "prog"), c),
		os.WriteFile(filepath.Join(kept, "stdout"), seen.Stdout, 0o666),
		os.WriteFile(filepath.Join(kept, "stderr"), seen.Stderr, 0o666),
	)
}

// removeBuilt removes what an earlier run built, which would pass for this run's if the compiler now fails.
// A file under another name than prog or prog.* may be the user's own.
func removeBuilt(kept string) (err error) {
	entries, _ := os.ReadDir(kept) // there may have been no earlier run
	for _, entry := range entries {
		if name, _, _ := strings.Cut(entry.Name(), "."); name == "prog" && entry.Type().IsRegular() {
			err = errors.Join(err, os.Remove(filepath.Join(kept, entry.Name())))
		}
	}
	return err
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
