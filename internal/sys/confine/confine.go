// Package confine runs someone else's commands so that they can do little harm.
//
// A confined command has a warden: this same executable, started again. Where the system allows it, the warden has
// namespaces of its own, in which it arranges the command's view of the files. It measures the memory and the
// processes of all that descends from the command, and leaves none of them running. It starts the executable once
// more, as the inmate, which gives up its rights and then becomes the command. Importing the package is enough for both.
package confine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"bobcat/internal/sys/proc"
)

// Policy says what commands may do. The zero Policy confines nothing.
type Policy struct {
	// Sandbox lets a command write only its own folders, and read only those, the system, the toolchains and Allow.
	// It can use no network, and cannot read Hide or this executable.
	Sandbox     bool
	Allow, Hide []string
	// User is the name or the number of the user that commands run as. Only root may give one.
	User string

	// These limit a command together with all that it starts. With Sandbox or User, each has a default.
	Memory    int64 // in bytes
	Processes int   // threads count too

	// Env holds NAME or NAME=VALUE for each variable that a command gets besides those that toolchains need.
	Env []string `json:",omitempty"`
}

// Confines reports whether the policy confines anything.
func (p Policy) Confines() bool { return p.Sandbox || p.User != "" || p.Memory > 0 || p.Processes > 0 }

// LimitError says that a command was stopped at a limit. Its text is a sentence without its subject.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// A system is what the kernel offers. The zero system has no sandbox.
type system struct {
	Landlock   int  // the version
	Namespaces bool // whether a warden can have mounts and process numbers of its own
}

// HasSandbox reports whether a Policy can have Sandbox on this machine.
func HasSandbox() bool { return thisSystem().Landlock > 0 }

// Jail runs commands under a Policy. Several goroutines may use one at once.
type Jail struct {
	policy   Policy // with its defaults, and with the real paths of all that is readable and hidden
	system   system
	account  *account
	readable []string // the same paths as in policy.Allow, as commands spell them
}

// New returns a Jail for these commands, which may read the files that any of them names.
// It is an error if the system cannot do what the policy asks.
func New(policy Policy, commands ...[]string) (*Jail, error) {
	if err := policy.check(); err != nil {
		return nil, err
	}
	j := &Jail{policy: policy}
	if !policy.Confines() {
		return j, nil
	}
	j.policy.Memory = cmp.Or(policy.Memory, defaultMemory(machineMemory()))
	j.policy.Processes = cmp.Or(policy.Processes, max(256, 16*runtime.NumCPU())) // toolchains start threads for each processor
	j.policy.Hide = realPaths(ownExecutables(), policy.Hide)
	j.readable = readablePaths(policy.Allow, slices.Concat(commands...))
	if policy.Sandbox {
		j.system = thisSystem()
		j.policy.Allow, j.policy.Hide = realPaths(j.readable), realPaths(j.policy.Hide, secrets())
	}
	var err error
	j.account, err = findAccount(policy.User)
	return j, err
}

func (p Policy) check() error {
	switch {
	case p.Memory < 0 || p.Processes < 0:
		return errors.New("--max-memory and --max-processes cannot be negative")
	case slices.ContainsFunc(p.Env, func(setting string) bool { return !envSetting.MatchString(setting) }):
		return errors.New("--env takes NAME or NAME=VALUE")
	case !p.Sandbox && len(p.Allow) > 0:
		return errors.New("--allow needs --sandbox")
	case p.Confines() && runtime.GOOS != "linux":
		return errors.New("--sandbox, --user, --max-memory and --max-processes work only on Linux")
	case p.Sandbox && !HasSandbox():
		return errors.New("--sandbox needs Linux 5.13 or later with Landlock switched on; a grader that is root can use --user instead")
	}
	for _, path := range p.Allow {
		if _, err := os.Stat(path); err != nil {
			return fmt.Errorf("--allow names %q: %w", path, errors.Unwrap(err))
		}
	}
	return nil
}

// defaultMemory leaves a quarter of a small machine to the grader, so that the command is stopped before the machine is.
func defaultMemory(machine int64) int64 { return min(2<<30, machine/4*3) }

// Give makes the policy's User, if there is one, the owner of a folder and all that is in it.
// Each folder changes hands after what it holds: until then, another command of that user's cannot put a link in the way.
func (j *Jail) Give(dir string) error {
	if j.account == nil {
		return nil
	}
	var paths []string
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		paths = append(paths, path)
		return err
	})
	for _, path := range slices.Backward(paths) {
		err = cmp.Or(err, os.Lchown(path, j.account.UID, j.account.GID))
	}
	return err
}

// GiveIn is like Give for one entry, below a folder in which commands may be running.
func (j *Jail) GiveIn(root *os.Root, name string) error {
	if j.account == nil {
		return nil
	}
	return root.Lchown(name, j.account.UID, j.account.GID)
}

// Exposed returns what the User can reach of Hide and this executable, if there is no Sandbox to hide them.
func (j *Jail) Exposed(ctx context.Context) (exposed []string, err error) {
	if j.account == nil || j.policy.Sandbox {
		return nil, nil
	}
	// A folder stands for what is in it. Any right to it is enough to get at a file whose name is known.
	const script = `for path; do if [ -r "$path" ] || [ -x "$path" ]; then printf '%s\0' "$path"; fi; done`
	var found strings.Builder
	for some := range slices.Chunk(outermost(j.policy.Hide), 200) { // a command line has a limit
		o := order{Argv: append([]string{"/bin/sh", "-c", script, "sh"}, some...), Dir: "/", Policy: j.policy, Account: j.account}
		if _, err := runUnderWarden(ctx, proc.Command{Stdout: &found, Stderr: io.Discard}, o); err != nil {
			return nil, err
		}
	}
	return strings.FieldsFunc(found.String(), func(r rune) bool { return r == 0 }), nil
}

// An order tells a warden what to run. Its paths are real ones.
type order struct {
	Argv, Env []string
	Dir       string
	Start     string // if it is not empty, the command goes there once it has given up its rights
	Policy    Policy
	System    system
	Account   *account
	Folders   []string // those that the command may write
	View      view
}
