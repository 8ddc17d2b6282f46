package confine

import (
	"errors"
	"io"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"bobcat/internal/sys/proc"
)

// measureEvery is how often a warden adds up what its descendants use. The kernel's own limits would not serve:
// they count address space, of which a JVM or a sanitizer reserves terabytes, and they do not hold root.
const measureEvery = 50 * time.Millisecond

// guard is the warden. It runs the command until that ends, passes a limit or is no longer wanted.
func guard(o order, orders, reports *os.File) (outcome, error) {
	// Orphans become our children, so no process can slip out of sight.
	if err := unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0); err != nil {
		return outcome{}, err
	}
	if o.System.Namespaces {
		if err := o.View.arrange(); err != nil {
			return outcome{}, err
		}
		o.Policy.Allow, o.Policy.Hide, o.Folders = o.View.moved(o.Policy.Allow), o.View.moved(o.Policy.Hide), o.View.moved(o.Folders)
	}
	if o.Argv == nil { // a trial of the namespaces
		return outcome{}, nil
	}
	if err := os.Chdir(o.Dir); err != nil {
		return outcome{Unstarted: proc.StartError{Reason: "its folder is gone: " + cause(err).Error()}}, nil
	}
	inmate, err := startInmate(o, reports)
	if err != nil {
		return outcome{}, err
	}
	ended, allGone := reap(inmate)
	defer killAll(inmate, allGone)

	unwanted := make(chan struct{})
	go func() {
		_, _ = io.Copy(io.Discard, orders)
		close(unwanted)
	}()
	for measure := time.Tick(measureEvery); ; {
		select {
		case status := <-ended:
			return outcome{Exit: proc.ExitOf(status)}, nil
		case <-unwanted:
			return outcome{}, nil
		case <-measure:
			if limit := passedLimit(o); limit != "" {
				return outcome{Limit: limit}, nil
			}
		}
	}
}

// startInmate gives it a session of its own, so that a signal to its group does not reach the warden.
func startInmate(o order, reports *os.File) (pid int, err error) {
	orders, _, err := sendOrder(o)
	if err != nil {
		return 0, err
	}
	defer orders.Close()
	return syscall.ForkExec(self, []string{self, inmateRole}, &syscall.ProcAttr{
		Files: []uintptr{0, 1, 2, orders.Fd(), reports.Fd()},
		Sys:   &syscall.SysProcAttr{Setsid: true},
	})
}

// reap waits for every child. It sends the inmate's status on ended, and closes allGone when no child is left.
func reap(inmate int) (ended chan syscall.WaitStatus, allGone chan struct{}) {
	ended, allGone = make(chan syscall.WaitStatus, 1), make(chan struct{})
	go func() {
		defer close(allGone)
		for {
			var status syscall.WaitStatus
			pid, err := syscall.Wait4(-1, &status, syscall.WALL, nil)
			if errors.Is(err, syscall.ECHILD) {
				return
			}
			if pid == inmate {
				ended <- status
				inmate = 0 // a later process may get the same number
			}
		}
	}()
	return ended, allGone
}

// killAll goes round until no descendant is left, since they may start others meanwhile.
// It ignores errors, which mean that a process has already gone.
func killAll(group int, allGone <-chan struct{}) {
	_ = syscall.Kill(-group, syscall.SIGKILL)
	for {
		select {
		case <-allGone:
			return
		case <-time.After(time.Millisecond):
			for _, pid := range proc.Descendants() {
				_ = syscall.Kill(pid, syscall.SIGKILL)
			}
		}
	}
}
