package confine

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// systemPaths returns what every command may read: the system, and the toolchains that install
// themselves in a home folder.
func systemPaths() []string {
	paths := []string{"/bin", "/etc", "/gnu", "/lib", "/lib32", "/lib64", "/libx32", "/nix", "/opt", "/proc", "/sbin",
		"/snap", "/sys", "/usr", "/var/lib/gems", "/var/lib/ghc"}
	if home, err := os.UserHomeDir(); err == nil {
		for _, toolchain := range []string{".cargo/bin", ".cargo/registry", ".ghcup", ".nvm", ".opam", ".pyenv", ".rbenv", ".rustup", ".sdkman"} {
			paths = append(paths, filepath.Join(home, toolchain))
		}
	}
	return paths
}

// ownExecutables returns this program and every bobcat on PATH, any of which would do a student's work.
func ownExecutables() (paths []string) {
	if self, err := os.Executable(); err == nil {
		paths = append(paths, self)
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		path := filepath.Join(dir, "bobcat")
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			paths = append(paths, path)
		}
	}
	return paths
}

// realPaths returns the paths as absolute ones with no links in them, each once.
func realPaths(lists ...[]string) (paths []string) {
	for _, path := range slices.Concat(lists...) {
		paths = append(paths, realPath(path))
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return resolve(path)
}

// resolve follows the links in as much of an absolute path as exists.
func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolve(parent), filepath.Base(path))
	}
	return path
}

// Holds reports whether path is dir or lies inside it, by whatever links either is reached.
func Holds(dir, path string) bool {
	dir, path = realPath(dir), realPath(path)
	return path == dir || isBelow(path, dir)
}

// isBelow reports whether path lies inside dir.
func isBelow(path, dir string) bool {
	const separator = string(filepath.Separator)
	return path != dir && strings.HasPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}
