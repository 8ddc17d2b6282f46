// Package fspath compares paths by where they lead, and words the errors of files.
package fspath

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
)

// Real returns path as an absolute one, with the links followed in as much of it as exists.
func Real(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(Real(parent), filepath.Base(path))
	}
	return path
}

// Holds reports whether path is dir or lies inside it, by whatever links either is reached.
func Holds(dir, path string) bool {
	const separator = string(filepath.Separator)
	dir, path = Real(dir), Real(path)
	return path == dir || strings.HasPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}

// Reason strips the operation and the path from an error, for a message that has its own.
func Reason(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
