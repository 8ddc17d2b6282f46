//go:build unix && !linux

package proc

import "os"

// strays finds nothing without Linux's /proc.
func strays(int, []*os.File) []int { return nil }
