package proc

import (
	"bytes"
	"os"
	"strconv"
	"time"
)

// A process holds some fields of /proc/PID/stat; see proc_pid_stat(5). A thread has the same file.
type process struct {
	pid, parent, session, threads int
	state                         byte
	started                       int           // in clock ticks since boot
	ownTime, childrenTime         time.Duration // on a processor; the children are those that it has waited for
}

// isActive reports whether the process is running, or is waiting for a processor or the disk.
func (p process) isActive() bool { return p.state == 'R' || p.state == 'D' }

// Descendants returns the children of this process, their children, and so on.
func Descendants() []int {
	self := os.Getpid()
	return pidsOf(withDescendants(youngerProcesses(), func(p process) bool { return p.parent == self }))
}

func pidsOf(processes []process) (pids []int) {
	for _, p := range processes {
		pids = append(pids, p.pid)
	}
	return pids
}

// withDescendants returns the candidates that are chosen, and those that descend from them.
func withDescendants(candidates []process, chosen func(process) bool) (found []process) {
	children := map[int][]process{}
	for _, p := range candidates {
		if chosen(p) {
			found = append(found, p)
		} else {
			children[p.parent] = append(children[p.parent], p)
		}
	}
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].pid]...)
	}
	return found
}

// youngerProcesses lists the processes that this one could have started.
func youngerProcesses() (younger []process) {
	self, _ := readProcess("/proc/self")
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err != nil || pid == self.pid {
			continue
		}
		if p, ok := readProcess("/proc/" + entry.Name()); ok && p.started >= self.started {
			younger = append(younger, p)
		}
	}
	return younger
}

func readProcess(folder string) (p process, ok bool) {
	const clockTick = 10 * time.Millisecond
	stat, err := os.ReadFile(folder + "/stat")
	pid, _, _ := bytes.Cut(stat, []byte(" "))
	afterName := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:]) // the name may hold anything
	if err != nil || len(afterName) < 20 {
		return p, false
	}
	field := func(number int) int { // as the manual counts them
		n, _ := strconv.Atoi(string(afterName[number-3]))
		return n
	}
	p = process{state: afterName[0][0], parent: field(4), session: field(6), threads: field(20), started: field(22)}
	p.ownTime, p.childrenTime = time.Duration(field(14)+field(15))*clockTick, time.Duration(field(16)+field(17))*clockTick
	p.pid, err = strconv.Atoi(string(pid))
	return p, err == nil
}
