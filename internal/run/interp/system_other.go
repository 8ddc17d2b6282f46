//go:build !linux && !darwin && !windows

package interp

func availableMemory() int64 { return assumedMemory }
