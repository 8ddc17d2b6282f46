package scripting

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/fspath"
)

// files is all that a script's own commands can open. The submission may put a link, a pipe or a huge file under any
// name, even while a command here is at work. So each is opened through an os.Root, which no link leads out of.
type files struct {
	Host
	script  *casefile.Script
	roots   []*os.Root        // of Work and of Submission
	answers map[string][]byte // by the sections' names; they never reach the disk
}

const maxFileSize = 64 << 20

var errOutside = errors.New("it leads out of the folders that a script may use")

func unpack(script *casefile.Script, host Host) (_ *files, err error) {
	f := &files{Host: host, script: script, answers: map[string][]byte{}}
	for _, folder := range []string{host.Work, host.Submission} {
		root, err := os.OpenRoot(fspath.Real(folder))
		if err != nil {
			f.close()
			return nil, err
		}
		f.roots = append(f.roots, root)
	}
	hidesOutput := script.Uses("run")
	for _, section := range script.Sections {
		if path := filepath.Join(host.Work, section.Name); strings.HasPrefix(section.Name, casefile.Answers) || hidesOutput && section.Name == "output" {
			f.answers[section.Name] = section.Data
		} else if err = errors.Join(f.mkdir(filepath.Dir(path)), f.write(path, section.Data, 0o666)); err != nil {
			f.close()
			return nil, err
		}
	}
	return f, nil
}

func (f *files) close() {
	for _, root := range f.roots {
		_ = root.Close() // nothing is written through a folder's own handle
	}
}

// sectionAt returns the name of the section that a path stands for, or that could be recorded under it.
func (f *files) sectionAt(path string) (name string, found bool) {
	name, _ = filepath.Rel(f.Work, path)
	name = filepath.ToSlash(name)
	_, found = f.script.Section(name)
	return name, found || strings.HasPrefix(name, casefile.Answers)
}

func (f *files) answerAt(path string) (name string, isAnswer bool) {
	name, _ = f.sectionAt(path)
	_, held := f.answers[name]
	return name, held || strings.HasPrefix(name, casefile.Answers)
}

// at calls do with the root that holds what path leads to.
func (f *files) at(path string, do func(root *os.Root, name string) error) error {
	return f.named(path, f.within(path, fspath.Real(path), do))
}

// atEntry is like at, but does not follow a link that the path itself names.
func (f *files) atEntry(path string, do func(root *os.Root, name string) error) error {
	return f.named(path, f.within(path, filepath.Join(fspath.Real(filepath.Dir(path)), filepath.Base(path)), do))
}

// within keeps a path in the folder in which it starts. The submission's may be the user's own, and hold the cases.
func (f *files) within(path, resolved string, do func(root *os.Root, name string) error) error {
	root := f.roots[1]
	if name, err := filepath.Rel(f.Work, path); err == nil && filepath.IsLocal(name) {
		root = f.roots[0]
	}
	isClosed := func(closed string) bool { return !fspath.Holds(closed, root.Name()) && fspath.Holds(closed, resolved) }
	name, err := filepath.Rel(root.Name(), resolved)
	if err != nil || !filepath.IsLocal(name) || root != f.roots[0] && slices.ContainsFunc(f.Closed, isClosed) {
		return errOutside
	}
	return do(root, name)
}

// named words an error with the path as the script would write it, which is the same in every run.
func (f *files) named(path string, err error) error {
	if err == nil {
		return nil
	}
	path = strings.NewReplacer(f.Work+string(filepath.Separator), "", f.Submission, "$SUBMISSION").Replace(path)
	return fmt.Errorf("%s: %w", path, fspath.Reason(err))
}

// open opens a regular file. A pipe would otherwise keep it waiting for ever.
func open(root *os.Root, name string, flags int, perm fs.FileMode) (*os.File, fs.FileInfo, error) {
	file, err := root.OpenFile(name, flags|syscall.O_NONBLOCK, perm)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil, nil, errors.Join(errors.New("it is not a regular file"), file.Close())
	}
	return file, info, nil
}

func (f *files) read(path string) (data []byte, perm fs.FileMode, err error) {
	if name, isAnswer := f.answerAt(path); isAnswer || path == os.DevNull {
		if data, found := f.answers[name]; found || path == os.DevNull {
			return data, 0o666, nil
		}
		return nil, 0, f.named(path, fs.ErrNotExist)
	}
	err = f.at(path, func(root *os.Root, name string) error {
		file, info, err := open(root, name, os.O_RDONLY, 0)
		if err != nil {
			return err
		}
		defer file.Close()
		if info.Size() > maxFileSize {
			return fmt.Errorf("it is larger than %d MiB", maxFileSize>>20)
		}
		perm = info.Mode().Perm()
		data, err = io.ReadAll(io.LimitReader(file, maxFileSize))
		return err
	})
	return data, perm, err
}

func (f *files) write(path string, data []byte, perm fs.FileMode) error {
	if name, isAnswer := f.answerAt(path); isAnswer {
		f.answers[name] = data
		return nil
	}
	return f.at(path, func(root *os.Root, name string) error {
		// A child that another case forks meanwhile would hold the file open, and so keep it from being executed.
		syscall.ForkLock.RLock()
		defer syscall.ForkLock.RUnlock()
		file, _, err := open(root, name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, perm)
		if err != nil {
			return err
		}
		_, err = file.Write(data)
		return errors.Join(err, file.Close(), f.give(root, name))
	})
}

// give leaves the files of the submission's folder with the owner that they have.
func (f *files) give(root *os.Root, name string) error {
	if root != f.roots[0] {
		return nil
	}
	return f.Give(root, name)
}

func (f *files) mode(path string) (mode fs.FileMode, err error) {
	if _, isAnswer := f.answerAt(path); isAnswer {
		_, mode, err = f.read(path)
		return mode, err
	}
	err = f.at(path, func(root *os.Root, name string) error {
		info, err := root.Stat(name)
		if err == nil {
			mode = info.Mode()
		}
		return err
	})
	return mode, err
}

func (f *files) mkdir(path string) error {
	return f.at(path, func(root *os.Root, name string) error {
		err := root.MkdirAll(name, 0o777)
		for ; err == nil && name != "."; name = filepath.Dir(name) {
			err = f.give(root, name)
		}
		return err
	})
}

func (f *files) chmod(path string, mode fs.FileMode) error {
	return f.at(path, func(root *os.Root, name string) error { return root.Chmod(name, mode) })
}

func (f *files) remove(path string) error { return f.atEntry(path, (*os.Root).RemoveAll) }

func (f *files) symlink(path, target string) error {
	return f.atEntry(path, func(root *os.Root, name string) error { return root.Symlink(target, name) })
}

func (f *files) rename(from, to string) error {
	var fromRoot *os.Root
	var fromName string
	err := f.atEntry(from, func(root *os.Root, name string) error {
		fromRoot, fromName = root, name
		return nil
	})
	if err != nil {
		return err
	}
	sameRoot := false
	err = f.atEntry(to, func(root *os.Root, name string) error {
		if sameRoot = root == fromRoot; sameRoot {
			return root.Rename(fromName, name)
		}
		return nil
	})
	if err != nil || sameRoot {
		return err
	}
	data, perm, err := f.read(from)
	if err == nil {
		err = f.write(to, data, perm)
	}
	if err != nil {
		return err
	}
	return f.remove(from)
}
