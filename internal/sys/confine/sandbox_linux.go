package confine

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/landlock-lsm/go-landlock/landlock"
	kernel "github.com/landlock-lsm/go-landlock/landlock/syscall"
)

// tcpVersion is the first version of Landlock that can refuse TCP.
const tcpVersion = 4

var harmlessDevices = []string{"/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"}

func checkSystem(policy Policy) error {
	if version, err := kernel.LandlockGetABIVersion(); policy.Sandbox && (err != nil || version < tcpVersion) {
		return errors.New("--sandbox needs Linux 6.7 or later with Landlock switched on; a grader that is root can use --user instead")
	}
	return nil
}

// enterSandbox also keeps signals and abstract sockets inside the sandbox, where the kernel can.
func enterSandbox(o order) error {
	rules := []landlock.Rule{landlock.RWFiles(harmlessDevices...).IgnoreIfMissing()}
	for _, path := range o.Policy.Allow {
		rules = append(rules, grant(path, o.Policy.Hide, readable)...)
	}
	for _, folder := range o.Folders {
		// A command keeps its own folder even if the cases lie there too. They are hidden one by one.
		hidden := slices.DeleteFunc(slices.Clone(o.Policy.Hide), func(path string) bool { return path == folder })
		rules = append(rules, grant(folder, hidden, writable)...)
	}
	return errors.Join(landlock.V6.BestEffort().Restrict(rules...), closeNetwork())
}

type access func(path string, isDir bool) landlock.FSRule

func readable(path string, isDir bool) landlock.FSRule {
	if isDir {
		return landlock.RODirs(path)
	}
	return landlock.ROFiles(path)
}

func writable(path string, isDir bool) landlock.FSRule {
	if isDir {
		return landlock.RWDirs(path).WithRefer()
	}
	return landlock.RWFiles(path)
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
