package casefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"bobcat/internal/sys/atomicfile"
)

// WritePlain writes c as plain files: stem with the language's extension, and the rest beside it.
// Plain files cannot state a diagnostic's code or a run-time error's line.
func WritePlain(stem string, c Case) error {
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return err
	}
	files := plainResults(c.Want)
	files[c.Language.Extension()] = c.Source
	if len(c.Input) > 0 {
		files[inputFile] = c.Input
	}
	return replace(stem, files, inputFile, outputFile, statusFile, rejectFile)
}

// Save writes c's expectation back to where c was loaded from, in the same format.
func Save(c Case) error {
	if isArchive(c.Path) {
		return atomicfile.Write(c.Path, Format(c))
	}
	return replace(stem(c.Path), plainResults(c.Want), outputFile, statusFile, rejectFile)
}

// replace writes stem+extension for each extension in files. For each extension in stale that
// it has not written, it removes the file, which would be left from an earlier version of the case.
func replace(stem string, files map[string][]byte, stale ...string) error {
	var list []atomicfile.File
	for extension, data := range files {
		list = append(list, atomicfile.File{Path: stem + extension, Data: data})
	}
	if err := atomicfile.WriteAll(list...); err != nil {
		return err
	}
	for _, extension := range stale {
		if _, written := files[extension]; written {
			continue
		}
		if err := os.Remove(stem + extension); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
