package confine

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bobcat/internal/sys/proc"
)

// passedLimit is called on the warden's main thread, and measures all that descends from the warden.
func passedLimit(o order) LimitError {
	pids := proc.Descendants()
	var threads, resident int64
	for _, pid := range pids {
		status := readNumbers(pid, "status")
		threads, resident = threads+status["Threads"], resident+residentMemory(status)
	}
	if threads > int64(o.Policy.Processes) {
		return LimitError(fmt.Sprintf("was stopped at the limit of %d processes and threads", o.Policy.Processes))
	}
	// The exact figure is slow to find. It is taken twice, since it can be too high if a process ends meanwhile.
	if limit := o.Policy.Memory; resident > limit && exactMemory(o, pids) > limit && exactMemory(o, proc.Descendants()) > limit {
		return LimitError(fmt.Sprintf("was stopped at the limit of %d MiB of memory", limit>>20))
	}
	return ""
}

// residentMemory leaves out mapped files, which the kernel can drop. It counts a shared page in full for each process.
func residentMemory(status map[string]int64) int64 {
	return (status["RssAnon"] + status["RssShmem"] + status["VmSwap"]) << 10
}

// exactMemory counts each page once, however many of the processes share it.
func exactMemory(o order, pids []int) (bytes int64) {
	if o.Account != nil { // root in a container may read a process's pages only as their owner
		_, _ = unix.Setfsgid(o.Account.GID), unix.Setfsuid(o.Account.UID)
		defer func() { _, _ = unix.Setfsuid(0), unix.Setfsgid(os.Getgid()) }()
	}
	for _, pid := range pids {
		status, shares := readNumbers(pid, "status"), readNumbers(pid, "smaps_rollup")
		switch _, readable := shares["Pss_Anon"]; {
		case sameMemory(pid, int(status["PPid"])):
		case readable:
			bytes += (shares["Pss_Anon"] + shares["Pss_Shmem"] + shares["SwapPss"]) << 10
		default:
			bytes += residentMemory(status)
		}
	}
	return bytes
}

// sameMemory reports whether two processes have one address space, as between a vfork and its exec.
func sameMemory(a, b int) bool {
	const kcmpVM = 1
	order, _, errno := unix.Syscall(unix.SYS_KCMP, uintptr(a), uintptr(b), kcmpVM)
	return errno == 0 && order == 0
}

// readNumbers reads a file of lines such as "RssAnon: 12 kB". It finds none if the process has ended.
func readNumbers(pid int, file string) map[string]int64 {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file))
	numbers := map[string]int64{}
	for line := range strings.Lines(string(text)) {
		name, value, _ := strings.Cut(line, ":")
		numbers[name], _ = strconv.ParseInt(strings.Trim(value, " \t\nkB"), 10, 64)
	}
	return numbers
}

// machineMemory returns the memory of this machine, or of this container if that has less.
func machineMemory() int64 {
	var info unix.Sysinfo_t
	_ = unix.Sysinfo(&info) // it fails only for a bad address
	total := int64(info.Totalram) * int64(info.Unit)
	for _, file := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(file)
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			total = min(total, limit)
		}
	}
	return total
}
