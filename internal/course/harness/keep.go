package harness

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/output"
)

// keep fills a folder named after c with what was built in dir, the case as plain files, and what was printed.
func (p Plan) keep(c casefile.Case, seen judge.Observation, dir string) error {
	kept := filepath.Join(p.Keep, filepath.FromSlash(c.Name))
	if err := output.MakeFolder(kept); err != nil {
		return err
	}
	built, err := builtFiles(dir, kept)
	if err != nil {
		return err
	}
	files := map[string]output.File{} // by path, so that a later one wins
	for _, f := range slices.Concat(p.leftovers(kept), built, output.OfCase(casefile.PlainFiles(filepath.Join(kept, "prog"), c)),
		[]output.File{{Path: filepath.Join(kept, "stdout"), Data: seen.Stdout}, {Path: filepath.Join(kept, "stderr"), Data: seen.Stderr}}) {
		f.Role = output.PartOfCase
		files[f.Path] = f
	}
	return p.Output.Write(slices.Collect(maps.Values(files))...)
}

// leftovers removes what an earlier run kept, which would pass for this run's if the compiler now fails.
func (p Plan) leftovers(kept string) (files []output.File) {
	entries, _ := os.ReadDir(kept) // what cannot be listed stays
	for _, entry := range entries {
		if path := filepath.Join(kept, entry.Name()); entry.Type().IsRegular() && p.Output.Wrote(path, output.PartOfCase) {
			files = append(files, output.File{Path: path, Absent: true})
		}
	}
	return files
}

// builtFiles copies the regular files that stand directly in from.
func builtFiles(from, to string) (files []output.File, err error) {
	entries, err := os.ReadDir(from)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
			data, err := os.ReadFile(filepath.Join(from, entry.Name()))
			if err != nil {
				return nil, err
			}
			files = append(files, output.File{Path: filepath.Join(to, entry.Name()), Data: data, Executable: info.Mode()&0o100 != 0})
		}
	}
	return files, err
}
