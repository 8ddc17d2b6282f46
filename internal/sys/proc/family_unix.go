//go:build unix

package proc

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// A family is a command and all that it starts: a session and process group of its own.
type family struct{ leader int }

func start(cmd *exec.Cmd) (family, error) {
	cmd.SysProcAttr.Setsid = true
	if err := cmd.Start(); err != nil {
		return family{}, err
	}
	return family{cmd.Process.Pid}, nil
}

// kill ends the group, and the members that have left it but can still be traced.
// It ignores errors, which mean that a process has already gone.
func (f family) kill(pipes []*os.File) {
	_ = syscall.Kill(-f.leader, syscall.SIGSTOP) // so that the family holds still while it is traced
	for _, pid := range strays(f.leader, pipes) {
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
	f.release()
}

// release ends whatever is left of the group.
func (f family) release() { _ = syscall.Kill(-f.leader, syscall.SIGKILL) }

func signalOf(status syscall.WaitStatus) string {
	if !status.Signaled() {
		return ""
	}
	return fmt.Sprintf("%s (%s)", unix.SignalName(status.Signal()), status.Signal())
}
