// Package confine runs someone else's commands so that they can do little harm.
//
// A confined command has a warden: this same executable, started again. The warden measures the memory and
// the processes of all that descends from the command, and leaves none of them running. It starts the executable
// once more, to give up its rights and then become the command. Importing the package is enough for both.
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
	"slices"
	"strings"

	"bobcat/internal/sys/proc"
)

// The limits that a Policy has if it gives none.
const (
	DefaultMemory    = 2 << 30
	DefaultProcesses = 256
)

// Policy says what commands may do. The zero Policy confines nothing.
type Policy struct {
	// Sandbox lets a command write only its own folder and its scratch folder, and read only those,
	// the system and Allow. It can use no network, and cannot read Hide or this executable.
	Sandbox     bool
	Allow, Hide []string
	// User is the name or the number of the user that commands run as. Only root may give one.
	User string

	// With Sandbox or User, these limit a command together with all that it starts.
	Memory    int64 // in bytes
	Processes int   // threads count too
}

// Confines reports whether the policy confines anything.
func (p Policy) Confines() bool { return p.Sandbox || p.User != "" }

// LimitError says that a command was stopped at a limit. Its text is a sentence without its subject.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// Jail runs commands under a Policy. Several goroutines may use one at once.
type Jail struct {
	policy  Policy // with its defaults, and with the real paths of Allow and Hide
	account *account
}

// New returns an error if the system cannot do what the policy asks.
func New(policy Policy) (*Jail, error) {
	switch {
	case policy.Memory < 0 || policy.Processes < 0:
		return nil, errors.New("--max-memory and --max-processes cannot be negative")
	case !policy.Sandbox && len(policy.Allow) > 0:
		return nil, errors.New("--allow needs --sandbox")
	case !policy.Confines() && (policy.Memory > 0 || policy.Processes > 0):
		return nil, errors.New("--max-memory and --max-processes need --sandbox or --user")
	case !policy.Confines():
		return &Jail{}, nil
	}
	if err := checkSystem(policy); err != nil {
		return nil, err
	}
	for _, path := range policy.Allow {
		if _, err := os.Stat(path); err != nil {
			return nil, fmt.Errorf("--allow names %q: %w", path, errors.Unwrap(err))
		}
	}
	policy.Memory, policy.Processes = cmp.Or(policy.Memory, DefaultMemory), cmp.Or(policy.Processes, DefaultProcesses)
	policy.Allow, policy.Hide = realPaths(systemPaths(), policy.Allow), realPaths(ownExecutables(), policy.Hide)
	account, err := findAccount(policy.User)
	if err != nil {
		return nil, err
	}
	return &Jail{policy, account}, nil
}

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

// Exposed returns what the User can reach of Hide and this executable, if there is no Sandbox to hide them.
func (j *Jail) Exposed(ctx context.Context) (exposed []string, err error) {
	if j.account == nil || j.policy.Sandbox {
		return nil, nil
	}
	// A folder stands for what is in it. Any right to it is enough to get at a file whose name is known.
	const script = `for path; do if [ -r "$path" ] || [ -x "$path" ]; then printf '%s\0' "$path"; fi; done`
	var tops []string
	for _, path := range j.policy.Hide {
		if !slices.ContainsFunc(tops, func(top string) bool { return isBelow(path, top) }) {
			tops = append(tops, path)
		}
	}
	var found strings.Builder
	for some := range slices.Chunk(tops, 200) { // a command line has a limit
		argv := append([]string{"/bin/sh", "-c", script, "sh"}, some...)
		if _, err := j.Run(ctx, proc.Command{Argv: argv, Dir: "/", Stdout: &found, Stderr: io.Discard}, os.TempDir()); err != nil {
			return nil, err
		}
	}
	return strings.FieldsFunc(found.String(), func(r rune) bool { return r == 0 }), nil
}

// Run is like the command's own Run, and may also return a LimitError. The command's own folder is its Dir.
// Its temporary files go to scratch, a folder that has been through Give.
func (j *Jail) Run(ctx context.Context, command proc.Command, scratch string) (proc.Exit, error) {
	if !j.policy.Confines() {
		return command.Run(ctx)
	}
	scratch, err := filepath.Abs(scratch)
	if err != nil {
		return proc.Exit{}, err
	}
	command.Env = append(j.environment(scratch), command.Env...)
	folders := realPaths([]string{cmp.Or(command.Dir, "."), scratch})
	return runUnderWarden(ctx, command, order{command.Argv, j.policy, j.account, folders})
}

// environment points tools away from the places that they would write, and now cannot.
func (j *Jail) environment(scratch string) []string {
	env := []string{"TMPDIR=" + scratch, "XDG_CACHE_HOME=" + filepath.Join(scratch, ".cache")}
	if j.account != nil {
		env = append(env, "HOME="+scratch, "USER="+j.account.Name, "LOGNAME="+j.account.Name)
	}
	return env
}

// An order tells a warden what to run.
type order struct {
	Argv    []string
	Policy  Policy
	Account *account
	Folders []string // those that the command may write
}
