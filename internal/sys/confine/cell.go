package confine

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/sys/fspath"
	"bobcat/internal/sys/proc"
)

// Folders are those that commands may write. Each has been through Give.
type Folders struct {
	Dir     string // where they run; if it is empty, the current folder
	Scratch string // for temporary files
	Home    string // from MakeHome; if it is empty, the Cell has one of its own
}

// A Cell is where the commands of one case or one build run. They share their folders and a private /tmp.
type Cell struct {
	dir   string
	order order
	own   string // holds the private /tmp and home folder; it stays ours, so no command can put a link in their place
}

// Open returns a Cell, which the caller must close.
func (j *Jail) Open(folders Folders) (*Cell, error) {
	c := &Cell{dir: folders.Dir, order: order{Policy: j.policy, System: j.system, Account: j.account}}
	if !j.policy.Confines() {
		return c, nil
	}
	own, err := os.MkdirTemp("", "bobcat-cell-")
	if err != nil {
		return nil, err
	}
	c.own = fspath.Real(own)
	if err := c.furnish(j, folders); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Cell) furnish(j *Jail, folders Folders) (err error) {
	temp, home := filepath.Join(c.own, "tmp"), absolute(cmp.Or(folders.Home, filepath.Join(c.own, "home")))
	if folders.Home == "" {
		err = j.MakeHome(home)
	}
	if err := errors.Join(err, os.Mkdir(temp, 0o700), j.Give(temp), os.Chmod(c.own, 0o711)); err != nil {
		return err
	}
	o, dir, scratch := &c.order, absolute(folders.Dir), absolute(folders.Scratch)
	writable := []string{dir, scratch, home, temp}
	o.Dir, o.Env, o.Folders = fspath.Real(dir), j.environment(dir, scratch, home), realPaths(writable)
	if j.system.Namespaces {
		o.View, err = newView(temp, writable, j.readable)
	}
	return err
}

// Confines reports whether the cell's commands are confined.
func (c *Cell) Confines() bool { return c.order.Policy.Confines() }

// Environ returns the variables that the cell's commands get.
func (c *Cell) Environ() []string {
	if c.Confines() {
		return slices.Clone(c.order.Env)
	}
	return append(os.Environ(), settings(c.order.Policy.Env)...)
}

// Run is like the command's own Run, in the cell's folder unless the command has one. It may also return a LimitError.
func (c *Cell) Run(ctx context.Context, command proc.Command) (proc.Exit, error) {
	if !c.Confines() {
		command.Argv = onOwnPath(command)
		command.Dir, command.Env = cmp.Or(command.Dir, c.dir), append(settings(c.order.Policy.Env), command.Env...)
		return command.Run(ctx)
	}
	o := c.order
	o.Argv, o.Start, o.Env = command.Argv, command.Dir, slices.Concat(o.Env, command.Env)
	return runUnderWarden(ctx, command, o)
}

// onOwnPath returns a command's words, with its program looked up on the PATH that it sets. An inmate does that by itself.
func onOwnPath(command proc.Command) []string {
	path := ""
	for _, setting := range command.Env {
		if value, isPath := strings.CutPrefix(setting, "PATH="); isPath && filepath.Base(command.Argv[0]) == command.Argv[0] {
			path = value
		}
	}
	for _, folder := range filepath.SplitList(path) {
		if program, err := exec.LookPath(filepath.Join(folder, command.Argv[0])); err == nil && filepath.IsAbs(program) {
			return append([]string{program}, command.Argv[1:]...)
		}
	}
	return command.Argv
}

// Covers reports whether path is a file of this machine that the cell's private /tmp keeps out of sight.
func (c *Cell) Covers(path string) bool {
	_, err := os.Stat(path)
	holds := func(dir string) bool { return fspath.Holds(dir, path) }
	return err == nil && slices.ContainsFunc(c.order.View.Covered, holds) &&
		!slices.ContainsFunc(slices.Concat(c.order.Folders, c.order.Policy.Allow), holds)
}

// Close removes the private /tmp and home folder.
func (c *Cell) Close() {
	if c.own != "" {
		_ = RemoveAll(c.own) // a leftover harms nobody
	}
}

// RemoveAll is like os.RemoveAll, but also removes the folders that a command has made read-only.
func RemoveAll(path string) error {
	if os.RemoveAll(path) == nil {
		return nil
	}
	_ = filepath.WalkDir(path, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			_ = os.Chmod(path, 0o700) // if this fails, so does the removal
		}
		return nil
	})
	return os.RemoveAll(path)
}
