//go:build unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

// isShared reports whether a file has another name, or belongs to another user or group.
func isShared(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && (stat.Nlink > 1 || int(stat.Uid) != os.Geteuid() || int(stat.Gid) != os.Getegid())
}
