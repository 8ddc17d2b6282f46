//go:build unix

package cc

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

// cancelWithChildren also stops the passes that a compiler starts. They clean up on SIGTERM.
func cancelWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
}

// become replaces this process with exe, so that signals and the status need no passing on.
func become(_ context.Context, exe string) (status int, err error) {
	return 0, fmt.Errorf("%w: %w", errCannotStart, syscall.Exec(exe, []string{exe}, os.Environ()))
}

// becomeOnce is become for a program whose folder must not outlast it.
// Linux can start a file that is open but already removed; elsewhere the caller removes it.
func becomeOnce(ctx context.Context, exe string) (status int, err error) {
	file, err := os.Open(exe)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	alias := fmt.Sprintf("/proc/self/fd/%d", file.Fd())
	if _, err := os.Stat(alias); err != nil {
		return runChild(ctx, exe)
	}
	if err := os.RemoveAll(filepath.Dir(exe)); err != nil {
		return 0, err
	}
	return become(ctx, alias)
}
