package confine

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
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
			if limit := passedLimit(o.Policy); limit != "" {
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
		Env:   os.Environ(),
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

func passedLimit(policy Policy) LimitError {
	var bytes, threads int64
	for _, pid := range proc.Descendants() {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid)) // it may have ended
		for line := range strings.Lines(string(status)) {
			name, value, _ := strings.Cut(line, ":")
			number, _ := strconv.ParseInt(strings.Trim(value, " \t\nkB"), 10, 64)
			switch name {
			case "RssAnon", "RssShmem", "VmSwap": // all but mapped files, which the kernel can drop
				bytes += number << 10
			case "Threads":
				threads += number
			}
		}
		switch {
		case threads > int64(policy.Processes):
			return LimitError(fmt.Sprintf("was stopped at the limit of %d processes and threads", policy.Processes))
		case bytes > policy.Memory:
			return LimitError(fmt.Sprintf("was stopped at the limit of %d MiB of memory", policy.Memory>>20))
		}
	}
	return ""
}
