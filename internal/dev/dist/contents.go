package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
)

// entry is a file in an archive.
type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

var manual = []string{"README.md", "docs", "examples", "labs", "editors/emacs", "editors/helix", "editors/neovim"}

// completionFiles holds the name under which each shell looks for a command's completions.
var completionFiles = []struct{ shell, name string }{
	{"bash", "bobcat.bash"}, {"zsh", "_bobcat"}, {"fish", "bobcat.fish"}, {"powershell", "bobcat.ps1"},
}

// commonEntries returns what is the same on every platform.
func (r release) commonEntries() ([]entry, error) {
	var entries []entry
	for _, top := range manual {
		files, err := readTree(os.DirFS(r.root), top)
		if err != nil {
			return nil, err
		}
		entries = append(entries, files...)
	}
	for _, file := range completionFiles {
		script, err := r.goCommand(nil, "run", "./cmd/bobcat", "completion", file.shell)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry{"completions/" + file.name, 0o644, script})
	}
	return entries, nil
}

// readTree leaves out Go files, which test the docs and examples and are of no use without Go.
func readTree(root fs.FS, top string) (entries []entry, err error) {
	err = fs.WalkDir(root, top, func(name string, file fs.DirEntry, err error) error {
		if err != nil || file.IsDir() || filepath.Ext(name) == ".go" {
			return err
		}
		data, err := fs.ReadFile(root, name)
		entries = append(entries, entry{name, modeOf(data), data})
		return err
	})
	return entries, err
}

// modeOf makes scripts executable. It goes by the contents, since a checkout on Windows has no modes.
func modeOf(data []byte) fs.FileMode {
	if bytes.HasPrefix(data, []byte("#!")) {
		return 0o755
	}
	return 0o644
}

func (r release) binary(p platform) (entry, error) {
	name := "bobcat"
	if p.os == "windows" {
		name += ".exe"
	}
	dir, err := os.MkdirTemp("", "bobcat-dist-")
	if err != nil {
		return entry{}, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, name)
	_, err = r.goCommand([]string{"GOOS=" + p.os, "GOARCH=" + p.arch},
		"build", "-trimpath", "-ldflags", "-s -w -X main.release="+r.version, "-o", path, "./cmd/bobcat")
	if err != nil {
		return entry{}, err
	}
	data, err := os.ReadFile(path)
	return entry{name, 0o755, data}, err
}

func (r release) goCommand(env []string, args ...string) (output []byte, err error) {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = r.root, os.Stderr
	cmd.Env = append(append(cmd.Environ(), "CGO_ENABLED=0"), env...)
	if output, err = cmd.Output(); err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return output, nil
}
