package cc

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
)

// A family is the compilers that take the same flags.
type family struct {
	always   []string // lifts limits that a valid program can reach
	defaults []string // stands in for --cflags and $CFLAGS
	isSlow   bool     // so that it pays to compile the runtime once
}

// families is keyed by a part of the executable's name. The empty key is for any other compiler.
var families = map[string]family{
	"gcc":   {isSlow: true, defaults: []string{"-O2"}},
	"clang": {isSlow: true, defaults: []string{"-O2"}, always: []string{"-fbracket-depth=100000"}},
	"tcc":   {defaults: []string{"-O2"}},
	"":      {defaults: []string{"-O2"}},
}

var namePart = regexp.MustCompile(`[a-z]+`)

// familyOf goes by names alone, since asking the compiler would cost more than a cached run does.
// It reads from the right, past any launcher such as ccache.
func familyOf(command []string) family {
	for _, word := range slices.Backward(command) {
		path, err := exec.LookPath(word)
		if err != nil {
			continue
		}
		for _, part := range namePart.FindAllString(realName(path)+" "+filepath.Base(path), -1) {
			if found, ok := families[part]; ok {
				return found
			}
		}
	}
	return families[""]
}

// realName returns the name of the program behind an alias such as cc.
func realName(path string) string {
	if runtime.GOOS == "darwin" && (path == "/usr/bin/cc" || path == "/usr/bin/gcc") {
		return "clang" // Apple's aliases are programs, not links
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return filepath.Base(path)
}
