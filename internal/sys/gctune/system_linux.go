package gctune

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"syscall"
)

// headroom is for what Go reserves beyond its limit: the heap grows 64 MiB at a time.
const headroom = 192 << 20

// heapCeiling returns the memory that ulimit -v leaves, after what Go has already reserved.
func heapCeiling() int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil || limit.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	left := int64(limit.Cur) - reservedBytes()
	return max(left-headroom, left/2, 0)
}

// reservedBytes returns 0 if it cannot tell.
func reservedBytes() int64 {
	var pages int64
	statistics, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statistics), &pages)
	return pages * int64(os.Getpagesize())
}

// preferHugePages asks for huge pages under the next so many bytes of heap, which saves most page faults.
// Go has no setting for that, so it advises the system about one block and frees it untouched for Go to reuse.
func preferHugePages(size int) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
