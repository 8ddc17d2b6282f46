package confine

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/landlock-lsm/go-landlock/landlock"
	kernel "github.com/landlock-lsm/go-landlock/landlock/syscall"

	"bobcat/internal/sys/proc"
)

// The versions of Landlock that brought something that the sandbox uses. On an earlier one, the filter of system calls
// refuses what Landlock cannot judge.
const (
	referVersion    = 2 // moving a file to another folder, which version 1 always refuses
	truncateVersion = 3
	ioctlVersion    = 5
	signalVersion   = 6
	socketVersion   = 9 // Unix sockets that are files
)

var landlockVersions = []landlock.Config{
	landlock.V1, landlock.V2, landlock.V3, landlock.V4, landlock.V5, landlock.V6, landlock.V7, landlock.V8, landlock.V9,
}

var harmlessDevices = []string{"/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"}

// thisSystem tries the namespaces out, since a container or AppArmor may refuse any step of arranging them.
var thisSystem = sync.OnceValue(func() system {
	version, err := kernel.LandlockGetABIVersion()
	if err != nil || !slices.Contains(filteredProcessors, runtime.GOARCH) {
		return system{}
	}
	s := system{Landlock: version, Namespaces: true}
	exit, err := runUnderWarden(context.Background(), proc.Command{Stdout: io.Discard, Stderr: io.Discard}, order{System: s})
	s.Namespaces = err == nil && exit == proc.Exit{}
	return s
})

func enterSandbox(o order) error {
	version := min(o.System.Landlock, len(landlockVersions))
	rules := []landlock.Rule{landlock.RWFiles(harmlessDevices...).IgnoreIfMissing()}
	for _, path := range o.Policy.Allow {
		rules = append(rules, grant(path, o.Policy.Hide, readable)...)
	}
	for _, folder := range o.Folders {
		// A command keeps its own folder even if the cases lie there too. They are hidden one by one.
		hidden := slices.DeleteFunc(slices.Clone(o.Policy.Hide), func(path string) bool { return path == folder })
		rules = append(rules, grant(folder, hidden, writable(version))...)
	}
	// Best effort lets the library step round a kernel whose own version has a known bug.
	return errors.Join(landlockVersions[version-1].BestEffort().Restrict(rules...), filterCalls(version))
}

type access func(path string, isDir bool) landlock.FSRule

func readable(path string, isDir bool) landlock.FSRule {
	if isDir {
		return landlock.RODirs(path)
	}
	return landlock.ROFiles(path)
}

func writable(version int) access {
	return func(path string, isDir bool) landlock.FSRule {
		switch {
		case !isDir:
			return landlock.RWFiles(path)
		case version < referVersion: // asked for that right, best effort would confine nothing at all
			return landlock.RWDirs(path)
		}
		return landlock.RWDirs(path).WithRefer()
	}
}

// grant returns the rules that open path, but for what is hidden inside it. Landlock can only allow, and a rule
// for a folder holds for all below it. So a folder with something hidden in it can only be listed, and
// its other entries get rules of their own.
func grant(path string, hidden []string, access access) []landlock.Rule {
	info, err := os.Lstat(path)
	if err != nil || info.Mode()&os.ModeSymlink != 0 || slices.Contains(hidden, path) {
		return nil
	}
	inside := slices.DeleteFunc(slices.Clone(hidden), func(h string) bool { return !isBelow(h, path) })
	if len(inside) == 0 {
		return []landlock.Rule{access(path, info.IsDir()).IgnoreIfMissing()}
	}
	rules := []landlock.Rule{landlock.PathAccess(kernel.AccessFSReadDir, path)}
	entries, _ := os.ReadDir(path) // what cannot be listed stays closed
	for _, entry := range entries {
		rules = append(rules, grant(filepath.Join(path, entry.Name()), inside, access)...)
	}
	return rules
}
