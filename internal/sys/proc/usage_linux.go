package proc

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

// sample measures the family. If its leader is a supervisor, the leader's own time is left out, and returned as overhead.
func (f family) sample(supervised bool) (u usage, overhead time.Duration) {
	members, alive := f.members(), false
	for _, p := range members {
		u.processor += p.childrenTime
		if supervised && p.pid == f.leader {
			overhead = p.ownTime
			continue
		}
		u.processor, alive = u.processor+p.ownTime, alive || p.state != 'Z'
		u.active = u.active || p.isActive() || p.threads > 1 && hasActiveThread(p.pid)
	}
	u.active = u.active || !alive // the command is being started or cleared away, which is no sleep of its own
	// Reading takes a while. A script that runs one command after another can seem asleep, but then a second look differs.
	u.active = u.active || !slices.EqualFunc(members, f.members(), func(a, b process) bool {
		return a.pid == b.pid && (!b.isActive() || supervised && b.pid == f.leader)
	})
	return u, overhead
}

// members returns the processes of the leader's session, and all that descend from them.
func (f family) members() []process {
	return withDescendants(youngerProcesses(), func(p process) bool { return p.session == f.leader })
}

func hasActiveThread(pid int) bool {
	folder := fmt.Sprintf("/proc/%d/task", pid)
	threads, _ := os.ReadDir(folder) // the process may have ended
	return slices.ContainsFunc(threads, func(entry os.DirEntry) bool {
		thread, _ := readProcess(filepath.Join(folder, entry.Name()))
		return thread.isActive()
	})
}

// threadSampler returns a function that measures the calling thread, from now on.
func threadSampler() func() usage {
	folder := fmt.Sprintf("/proc/self/task/%d", syscall.Gettid())
	first, _ := readProcess(folder)
	return func() usage {
		now, _ := readProcess(folder)
		return usage{now.ownTime - first.ownTime, now.isActive()}
	}
}
