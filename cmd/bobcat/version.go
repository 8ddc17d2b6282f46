package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// release is set by the linker: the Makefile takes it from git.
var release string

// version describes this build.
func version() string {
	return fmt.Sprintf("%s (%s, %s/%s)", cmp.Or(release, moduleVersion(), "devel"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// moduleVersion returns the version that the go command recorded, if it did.
func moduleVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return strings.TrimPrefix(info.Main.Version, "v")
	}
	return ""
}
