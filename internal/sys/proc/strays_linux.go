package proc

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

// strays returns the processes that leader started, even those that left its group, as timeout(1) and
// setsid(1) do. They are the members of its session, the processes that hold its pipes, and all their descendants.
func strays(leader int, pipes []*os.File) []int {
	links := pipeLinks(pipes)
	return pidsOf(withDescendants(youngerProcesses(), func(p process) bool {
		// Our own children are spared: another case's command holds these pipes too, between its fork and its exec.
		return p.session == leader || p.parent != os.Getpid() && holdsAny(p.pid, links)
	}))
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
