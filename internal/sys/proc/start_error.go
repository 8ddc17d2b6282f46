package proc

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

// StartError says that the command is missing or cannot be executed.
type StartError struct{ Reason string }

func (e StartError) Error() string { return e.Reason }

// CannotStart says why a program could not be started in dir.
func CannotStart(program, dir string, err error) StartError {
	return StartError{explain(program, dir, err).Error()}
}

// explain names the usual slips, for which the system's own words are misleading.
func explain(program, dir string, err error) error {
	file := program
	if !filepath.IsAbs(file) {
		file = filepath.Join(dir, file)
	}
	info, statErr := os.Stat(file)
	isFile := statErr == nil && info.Mode().IsRegular()
	switch {
	case errors.Is(err, exec.ErrNotFound) && isFile:
		return fmt.Errorf("%s is not on PATH; for the file in this folder, write ./%[1]s", program)
	case errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("%s is not on PATH", program)
	case errors.Is(err, fs.ErrNotExist) && isFile:
		return fmt.Errorf("%s needs an interpreter that is missing; check its #! line, and that its lines do not end in CRLF", program)
	case errors.Is(err, fs.ErrPermission) && isFile && info.Mode()&0o111 == 0:
		return fmt.Errorf("%s is not executable; chmod +x makes it so", program)
	case errors.Is(err, syscall.ENOEXEC):
		return fmt.Errorf("%s is no program for this machine; a script needs a #! line", program)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", program, pathError.Err)
	}
	return err
}
