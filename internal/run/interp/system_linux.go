package interp

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

const (
	unlimited = math.MaxInt / 2

	addressSpaceMargin = arenaBytes + 8<<20
	dataMargin         = 32 << 20
)

// availableMemory returns how many more bytes the process can take under the tightest of its limits.
func availableMemory() int64 {
	root := os.DirFS("/")
	status := readText(root, "proc/self/status")
	return min(
		physicalRoom(root),
		cgroupRoom(root),
		resourceLimit(unix.RLIMIT_AS)-statistic(status, "VmSize:")<<10-addressSpaceMargin,
		resourceLimit(unix.RLIMIT_DATA)-statistic(status, "VmData:")<<10-dataMargin,
	)
}

func resourceLimit(resource int) int64 {
	var limit unix.Rlimit
	if err := unix.Getrlimit(resource, &limit); err != nil {
		return unlimited
	}
	return int64(min(limit.Cur, unlimited))
}

func physicalRoom(root fs.FS) int64 {
	if kib := statistic(readText(root, "proc/meminfo"), "MemAvailable:"); kib > 0 {
		return kib << 10 / 4 * 3 // other processes grow too
	}
	return assumedMemory
}

// cgroupLayout names the files of one version of control groups.
type cgroupLayout struct {
	mount, limitFile string
	heldStatistic    string // the line of memory.stat for memory in use, without the file cache, which the kernel can drop
}

// cgroupLayouts is keyed by the controller's name in /proc/self/cgroup.
var cgroupLayouts = map[string]cgroupLayout{
	"":       {"sys/fs/cgroup", "memory.max", "anon"},
	"memory": {"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"},
}

func cgroupRoom(root fs.FS) int64 {
	room := int64(unlimited)
	for line := range strings.Lines(readText(root, "proc/self/cgroup")) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		if layout, ok := cgroupLayouts[controller]; ok {
			room = min(room, layout.room(root, path.Join("/", group)))
		}
	}
	return room
}

// room returns the least memory that is left in the group or in any of its ancestors.
func (l cgroupLayout) room(root fs.FS, group string) int64 {
	room := int64(unlimited)
	if group != "/" {
		room = l.room(root, path.Dir(group))
	}
	limit, err := strconv.ParseInt(strings.TrimSpace(readText(root, path.Join(l.mount, group, l.limitFile))), 10, 64)
	if err != nil { // "max", or a group that is hidden from a container
		return room
	}
	return min(room, limit-statistic(readText(root, path.Join(l.mount, group, "memory.stat")), l.heldStatistic))
}

// readText returns "" for a file that this system lacks.
func readText(root fs.FS, name string) string {
	data, _ := fs.ReadFile(root, name)
	return string(data)
}

// statistic returns the number after name on a line of table, or 0.
func statistic(table, name string) int64 {
	for line := range strings.Lines(table) {
		if words := strings.Fields(line); len(words) >= 2 && words[0] == name {
			n, _ := strconv.ParseInt(words[1], 10, 64)
			return n
		}
	}
	return 0
}
