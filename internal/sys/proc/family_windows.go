package proc

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A family is a command and all that it starts: a job object.
type family struct {
	job    windows.Handle
	leader *os.Process
	used   *time.Duration // of processor time, at the last sample
}

func start(cmd *exec.Cmd) (family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return family{}, err
	}
	if err := cmd.Start(); err != nil {
		_ = windows.CloseHandle(job)
		return family{}, err
	}
	// Joining the job fails if the command has already ended.
	_ = cmd.Process.WithHandle(func(process uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	return family{job, cmd.Process, new(time.Duration)}, nil
}

// sample takes the job for active if it has used a processor since the last sample.
func (f family) sample(bool) (u usage, overhead time.Duration) {
	var accounts struct { // JOBOBJECT_BASIC_ACCOUNTING_INFORMATION, in units of 100 ns
		user, kernel int64
		_            [32]byte
	}
	_ = windows.QueryInformationJobObject(f.job, windows.JobObjectBasicAccountingInformation, // without it, the job seems asleep
		uintptr(unsafe.Pointer(&accounts)), uint32(unsafe.Sizeof(accounts)), nil)
	u.processor = time.Duration(accounts.user+accounts.kernel) * 100
	u.active, *f.used = u.processor > *f.used, u.processor
	return u, 0
}

// kill ignores errors, which mean that the processes have already gone.
func (f family) kill([]*os.File) {
	_ = windows.TerminateJobObject(f.job, 1)
	_ = f.leader.Kill()
}

// release ends whatever is left of the job.
func (f family) release() {
	f.kill(nil)
	_ = windows.CloseHandle(f.job)
}

// signalOf names the exception that ended a process, which is what Windows has for a signal.
func signalOf(status syscall.WaitStatus) string {
	if code := status.ExitCode; code>>28 == 0xC {
		return fmt.Sprintf("exception %#X", code)
	}
	return ""
}
