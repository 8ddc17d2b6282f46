package proc

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"syscall"
)

// StartError says that the command is missing or cannot be executed.
type StartError struct{ error }

// explain names the usual slips, for which the system's own words are misleading.
func explain(program string, err error) error {
	info, statErr := os.Stat(program)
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
