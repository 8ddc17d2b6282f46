package interp

import "golang.org/x/sys/unix"

// availableMemory leaves half of the machine's memory to everything else.
func availableMemory() int64 {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return assumedMemory
	}
	return int64(total / 2)
}
