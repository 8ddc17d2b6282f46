package confine

import (
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/sys/fspath"
)

// realPaths returns the paths as absolute ones with no links in them, each once.
func realPaths(lists ...[]string) (paths []string) {
	for _, path := range slices.Concat(lists...) {
		paths = append(paths, fspath.Real(path))
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// isBelow reports whether path lies inside dir.
func isBelow(path, dir string) bool {
	const separator = string(filepath.Separator)
	return path != dir && strings.HasPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}

// outermost returns those of the paths that lie inside no other.
func outermost(paths []string) (kept []string) {
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		if !slices.ContainsFunc(kept, func(dir string) bool { return isBelow(path, dir) }) {
			kept = append(kept, path)
		}
	}
	return kept
}
