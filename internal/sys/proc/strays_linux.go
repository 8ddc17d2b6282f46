package proc

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
)

type process struct {
	pid, parent, session int
	started              uint64 // in clock ticks since boot
}

// strays returns the processes that leader started, even those that left its group, as timeout(1) and
// setsid(1) do. They are the members of its session, the processes that hold its pipes, and all their descendants.
func strays(leader int, pipes []*os.File) []int {
	candidates, links := youngerProcesses(), pipeLinks(pipes)
	var found []int
	for _, p := range candidates {
		// Our own children are spared: another case's command holds these pipes too, between its fork and its exec.
		if p.session == leader || p.parent != os.Getpid() && holdsAny(p.pid, links) {
			found = append(found, p.pid)
		}
	}
	for i := 0; i < len(found); i++ {
		for _, p := range candidates {
			if p.parent == found[i] && !slices.Contains(found, p.pid) {
				found = append(found, p.pid)
			}
		}
	}
	return found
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

// pipeLinks returns each pipe's name as it appears in /proc/PID/fd, such as "pipe:[1234]".
func pipeLinks(pipes []*os.File) []string {
	var links []string
	for _, pipe := range pipes {
		if info, err := pipe.Stat(); err == nil {
			links = append(links, fmt.Sprintf("pipe:[%d]", info.Sys().(*syscall.Stat_t).Ino))
		}
	}
	return links
}

func holdsAny(pid int, links []string) bool {
	descriptors, _ := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", pid))
	return slices.ContainsFunc(descriptors, func(descriptor string) bool {
		link, err := os.Readlink(descriptor)
		return err == nil && slices.Contains(links, link)
	})
}
