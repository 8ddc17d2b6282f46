// Package output writes every file that a command makes, under one rule. An output replaces only
//
//   - a file that Bobcat wrote and nobody has changed since, or
//   - a file that the user named for that output, if it is no program or case.
//
// If a program or a case is in the way of anything but a case, the write is refused. Any other
// file that is in the way is first copied to NAME.~1~, and the user is told.
package output

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/atomicfile"
	"bobcat/internal/sys/fspath"
)

// Role says how an output came by its path.
type Role uint8

// The roles.
const (
	Implied    Role = iota // Bobcat chose the name, as for a header or an executable with no -o
	Named                  // the user gave the name for this output
	PartOfCase             // it is a program, or a result that belongs to one
)

// File is one output.
type File struct {
	Path       string
	Data       []byte
	Role       Role
	Executable bool
	Absent     bool // whether the file must go, since it would contradict the others
}

// OfCase returns the outputs that write a case's files.
func OfCase(parts []casefile.File) (files []File) {
	for _, part := range parts {
		files = append(files, File{Path: part.Path, Data: part.Data, Absent: part.Absent, Role: PartOfCase})
	}
	return files
}

// Writer writes outputs. Several goroutines may use one at once.
type Writer struct {
	Say    func(string) // is told where a file was set aside; it may be nil
	Source fs.FileInfo  // the program that the command reads, which no output may replace; it may be nil

	written sync.Map // the marks of this run, in case the user has no cache folder
}

// MakeFolder makes the folder for some outputs, and those above it.
func MakeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %q: %w", dir, fspath.Reason(err))
	}
	return nil
}

// Write replaces no file until it has a whole draft of each. It leaves a file that is up to date
// as it is, so that make rebuilds nothing, unless the user has named it and so expects a new one.
func (w *Writer) Write(files ...File) error {
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool { return f.Role != Named && f.isCurrent() })
	return w.replace(files, func() error {
		var drafts []atomicfile.File
		for _, f := range files {
			if !f.Absent {
				drafts = append(drafts, atomicfile.File{Path: f.Path, Data: f.Data, Executable: f.Executable})
			}
		}
		return atomicfile.WriteAll(drafts...)
	})
}

// Make is like Write for a file whose Data is not at hand. If produce fails, it must leave the old file as it was.
func (w *Writer) Make(file File, produce func() error) error { return w.replace([]File{file}, produce) }

// InTheWay returns the first of the files that Write would have to set aside, or "" if there is none.
func (w *Writer) InTheWay(files ...File) string {
	for _, f := range files {
		if keep, _ := w.mustKeep(f); keep && !f.isCurrent() {
			return f.Path
		}
	}
	return ""
}

func (f File) isCurrent() bool {
	if f.Absent {
		_, err := os.Lstat(f.Path)
		return err != nil
	}
	return atomicfile.File{Path: f.Path, Data: f.Data}.IsCurrent()
}

// mustKeep applies the rule to what is at f's path now.
func (w *Writer) mustKeep(f File) (keep bool, refusal error) {
	old, err := os.Stat(f.Path)
	switch {
	case err != nil || !old.Mode().IsRegular():
		return false, nil //nolint:nilerr // there is nothing to lose
	case w.Source != nil && os.SameFile(old, w.Source):
		return false, fmt.Errorf("the output %q would overwrite the source; name another", f.Path)
	case atomicfile.IsStream(f.Path) || w.Wrote(f.Path, f.Role):
		return false, nil
	case f.Role != PartOfCase && (casefile.IsPart(f.Path) || casefile.IsPart(fspath.Real(f.Path))):
		return false, fmt.Errorf("the output %q would overwrite a program or a case; name another", f.Path)
	}
	return f.Role != Named, nil
}

func (w *Writer) replace(files []File, produce func() error) error {
	copies, err := w.copyAside(files)
	if err == nil {
		err = produce()
	}
	for _, c := range copies {
		if err != nil && c.isNeedless() {
			_ = os.Remove(c.to) // a spare copy does no harm
		} else if w.Say != nil {
			w.Say(fmt.Sprintf("%s held something that Bobcat has no record of writing, which is now in %s", filepath.Clean(c.from), filepath.Clean(c.to)))
		}
	}
	for _, f := range files {
		if err == nil && f.Absent {
			err = os.Remove(f.Path)
		} else if err == nil {
			w.record(f.Path, f.Role)
		}
	}
	return err
}
