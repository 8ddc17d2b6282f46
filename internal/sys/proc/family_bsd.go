//go:build unix && !linux

package proc

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// strays finds nothing without Linux's /proc.
func strays(int, []*os.File) []int { return nil }

// sample measures the leader's process group. Without ps, the group seems asleep and is charged by the clock.
func (f family) sample(bool) (u usage, overhead time.Duration) {
	table, _ := exec.Command("ps", "-A", "-S", "-o", "pgid=", "-o", "state=", "-o", "time=").Output()
	for line := range strings.Lines(string(table)) {
		var group int
		var state string
		var minutes, seconds float64
		if _, err := fmt.Sscanf(line, "%d %s %f:%f", &group, &state, &minutes, &seconds); err == nil && group == f.leader {
			u.processor += time.Duration((60*minutes + seconds) * float64(time.Second))
			u.active = u.active || strings.ContainsAny(state[:1], "RDU")
		}
	}
	return u, 0
}
