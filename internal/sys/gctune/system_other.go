//go:build !linux

package gctune

import "math"

// heapCeiling is no limit, since only Linux commonly caps a process's address space.
func heapCeiling() int64 { return math.MaxInt64 }

func preferHugePages(int) {}
