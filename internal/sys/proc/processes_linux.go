package proc

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
)

type process struct {
	pid, parent, session int
	started              uint64 // in clock ticks since boot
}

// Descendants returns the children of this process, their children, and so on.
func Descendants() []int { return withDescendants([]int{os.Getpid()}, youngerProcesses())[1:] }

// withDescendants adds to pids those of the candidates that descend from them.
func withDescendants(pids []int, candidates []process) []int {
	listed, children := map[int]bool{}, map[int][]int{}
	for _, pid := range pids {
		listed[pid] = true
	}
	for _, p := range candidates {
		if !listed[p.pid] {
			children[p.parent] = append(children[p.parent], p.pid)
		}
	}
	for i := 0; i < len(pids); i++ {
		pids = append(pids, children[pids[i]]...)
	}
	return pids
}

// youngerProcesses lists the processes that this one could have started.
func youngerProcesses() []process {
	self, _ := readProcess(os.Getpid())
	entries, _ := os.ReadDir("/proc")
	var younger []process
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil || pid == self.pid {
			continue
		}
		if p, ok := readProcess(pid); ok && p.started >= self.started {
			younger = append(younger, p)
		}
	}
	return younger
}

// readProcess reads the fields of /proc/PID/stat that follow the command's name; see proc_pid_stat(5).
func readProcess(pid int) (p process, ok bool) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	if err != nil || len(fields) < 20 {
		return p, false
	}
	p.pid = pid
	_, err = fmt.Sscan(fmt.Sprintf("%s %s %s", fields[1], fields[3], fields[19]), &p.parent, &p.session, &p.started)
	return p, err == nil
}
