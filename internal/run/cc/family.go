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
	always []string // these lift limits that a valid program can reach
	// Without --cflags or $CFLAGS, a program that is thrown away gets the quick flags, and one that is kept the thorough.
	quick, thorough []string
	// optimises means that it is slow enough for compiling the runtime once to pay, and knows -march=native and -fdebug-prefix-map.
	optimises bool
	// notesAt returns the flags that put the notes and counts of coverage at a path, less its extension. It may be nil.
	notesAt func(stem string) []string
}

// alignLoops keeps a short loop from straddling a cache line, which can cost it 40% by mere chance.
const alignLoops = "-falign-loops=32"

// families is keyed by a part of the executable's name. The empty key is for any other compiler.
var families = map[string]family{
	"gcc": {
		// These parts of -O3 give most of its gain. The whole takes up to a fifth longer to compile.
		quick:    []string{"-O2", "-ftree-vectorize", "-fvect-cost-model=dynamic", "-funswitch-loops", alignLoops},
		thorough: []string{"-O3", alignLoops}, optimises: true,
		notesAt: func(stem string) []string {
			dir, name := filepath.Split(stem)
			return []string{"-dumpdir", dir, "-dumpbase", name}
		},
	},
	"clang": {
		always: []string{"-fbracket-depth=100000"}, quick: []string{"-O2"}, thorough: []string{"-O3"}, optimises: true,
		notesAt: func(stem string) []string {
			return []string{"-Xclang", "-coverage-notes-file=" + stem + ".gcno", "-Xclang", "-coverage-data-file=" + stem + ".gcda"}
		},
	},
	"tcc": {quick: []string{"-O2"}, thorough: []string{"-O2"}},
	"":    {quick: []string{"-O2"}, thorough: []string{"-O2"}},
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
