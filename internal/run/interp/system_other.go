//go:build !linux && !darwin && !windows && !js

package interp

func availableMemory() int64 { return assumedMemory }
