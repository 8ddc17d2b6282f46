package confine

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bobcat/internal/sys/proc"
)

// maxFileSize stops a loop that writes one file before it fills the disk.
const maxFileSize = 1 << 30

// become gives up this process's rights, and replaces it with the command. It returns only if that fails.
func become(o order, orders, reports *os.File) (outcome, error) {
	runtime.LockOSThread() // capabilities belong to a thread
	syscall.CloseOnExec(int(orders.Fd()))
	syscall.CloseOnExec(int(reports.Fd()))
	if err := errors.Join(setLimits(o.Policy), unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)); err != nil {
		return outcome{}, err
	}
	if o.Policy.Sandbox { // before the change of user, who may be unable to open the paths that the rules name
		if err := enterSandbox(o); err != nil {
			return outcome{}, err
		}
	}
	if err := dropRoot(o); err != nil {
		return outcome{}, err
	}
	if o.Start != "" {
		if err := os.Chdir(o.Start); err != nil {
			return outcome{Unstarted: proc.StartError{Reason: "its folder is gone: " + cause(err).Error()}}, nil
		}
	}
	syscall.Umask(0o022)
	for _, setting := range o.Env { // only now, so that no variable such as LD_PRELOAD acts on a process that has rights
		name, value, _ := strings.Cut(setting, "=")
		if err := os.Setenv(name, value); err != nil {
			return outcome{}, err
		}
	}
	path, err := exec.LookPath(o.Argv[0])
	if err == nil {
		err = syscall.Exec(path, o.Argv, os.Environ())
	}
	return outcome{Unstarted: cannotStart(o, err)}, nil
}

func cannotStart(o order, err error) proc.StartError {
	failure := proc.CannotStart(o.Argv[0], "", &fs.PathError{Err: cause(err)})
	if info, statErr := os.Stat(o.Argv[0]); errors.Is(err, fs.ErrPermission) && (statErr != nil || info.Mode()&0o111 != 0) {
		failure.Reason = o.Argv[0] + " or its interpreter is out of reach under --sandbox or --user"
	}
	return failure
}

// cause strips what LookPath adds to an error.
func cause(err error) error {
	for inner := err; inner != nil; inner = errors.Unwrap(inner) {
		err = inner
	}
	return err
}

// setLimits has the kernel refuse what could swamp the machine before the warden's next measurement.
func setLimits(policy Policy) error {
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0) // if memory runs out, the command goes first
	var system unix.Sysinfo_t
	// The kernel counts all of a user's threads, so the limit must leave room for those of other programs.
	err := unix.Sysinfo(&system)
	threads := uint64(system.Procs) + uint64(policy.Processes)*uint64(1+runtime.NumCPU())
	return errors.Join(err, lower(unix.RLIMIT_NPROC, threads), lower(unix.RLIMIT_FSIZE, maxFileSize), lower(unix.RLIMIT_CORE, 0))
}

func lower(resource int, value uint64) error {
	var limit unix.Rlimit
	if err := unix.Getrlimit(resource, &limit); err != nil {
		return err
	}
	return unix.Setrlimit(resource, &unix.Rlimit{Cur: min(limit.Cur, value), Max: min(limit.Max, value)})
}

// dropRoot changes to the order's user. Root without one keeps only its access to other users' files.
func dropRoot(o order) error {
	if o.Account == nil {
		return keepOnlyCapability(unix.CAP_DAC_OVERRIDE)
	}
	uid, gid := o.Account.UID, o.Account.GID
	for stream := range 3 { // or the user could not open /dev/stderr and its like
		if err := syscall.Fchown(stream, uid, gid); err != nil {
			return err
		}
	}
	if err := errors.Join(syscall.Setgroups(nil), syscall.Setgid(gid), syscall.Setuid(uid)); err != nil {
		return fmt.Errorf("cannot become %s: %w", o.Account.Name, err)
	}
	for _, folder := range o.Folders {
		if unix.Access(folder, unix.X_OK) != nil {
			return fmt.Errorf("the user %s may not enter %s, or a folder above it", o.Account.Name, folder)
		}
	}
	return nil
}

func keepOnlyCapability(capability int) error {
	header := unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}
	var sets [2]unix.CapUserData
	if err := unix.Capget(&header, &sets[0]); err != nil {
		return err
	}
	kept := sets[0].Permitted & (1 << capability)
	sets = [2]unix.CapUserData{{Effective: kept, Permitted: kept}}
	return unix.Capset(&header, &sets[0])
}
