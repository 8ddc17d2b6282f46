// Package cc finds a C compiler, builds executables with it, caches them and runs them.
package cc

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"

	"bobcat/internal/sys/words"
)

var usualNames = []string{"cc", "gcc", "clang", "tcc"}

// ErrNoCompiler means that the user named no compiler, and none of the usual ones is installed.
var ErrNoCompiler = fmt.Errorf("no C compiler was found (looked for %s)", strings.Join(usualNames, ", "))

// Compiler is a C compiler and its flags. Several goroutines may use one at once.
type Compiler struct {
	// Warn, if it is set, receives whatever the compiler prints when it succeeds.
	Warn func(messages string)

	command   []string // such as "ccache", "gcc", "-m64"
	family    family
	flags     []string // the user's, or else the family's
	isOurs    bool     // the user gave no flags
	added     []string // such as -g
	libraries *libraries
}

// Find returns the compiler that ccFlag names, with the flags in cflagsFlag. An empty
// argument falls back to $CC or $CFLAGS, and then to our own choice. It starts no process.
func Find(ccFlag, cflagsFlag string) (*Compiler, error) {
	command, err := findCommand(cmp.Or(ccFlag, os.Getenv("CC")))
	if err != nil {
		return nil, err
	}
	flags, err := words.Split(cmp.Or(cflagsFlag, os.Getenv("CFLAGS")))
	if err != nil {
		return nil, fmt.Errorf("cannot read the C flags: %w", err)
	}
	c := &Compiler{command: command, family: familyOf(command), flags: flags, libraries: &libraries{known: map[string]*library{}}}
	if c.isOurs = len(flags) == 0; c.isOurs {
		c.flags = c.family.quick
	}
	return c, nil
}

func findCommand(line string) ([]string, error) {
	command, err := words.Split(line)
	if err != nil {
		return nil, fmt.Errorf("cannot read the C compiler's command: %w", err)
	}
	if len(command) == 0 {
		return findUsualCommand()
	}
	_, err = exec.LookPath(command[0])
	switch {
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("the C compiler %q was not found; check --cc and $CC", command[0])
	case err != nil:
		return nil, fmt.Errorf("cannot run the C compiler %q: %w", command[0], errors.Unwrap(err))
	}
	return command, nil
}

func findUsualCommand() ([]string, error) {
	for _, name := range usualNames {
		if _, err := exec.LookPath(name); err == nil {
			return []string{name}, nil
		}
	}
	return nil, ErrNoCompiler
}

// Thorough returns the same compiler, set to spend longer on an executable that is kept. That still runs on
// any processor of its kind. A user's own flags stay as they are.
func (c *Compiler) Thorough() *Compiler {
	changed := *c
	if c.isOurs {
		changed.flags = c.family.thorough
	}
	return &changed
}

// Wrapping returns the same compiler, set to let signed arithmetic wrap.
func (c *Compiler) Wrapping() *Compiler { return c.with("-fwrapv") }

func (c *Compiler) with(flags ...string) *Compiler {
	changed := *c
	changed.added = slices.Concat(c.added, flags)
	return &changed
}

// String returns the command and its flags, as one would type them.
func (c *Compiler) String() string { return words.Join(c.words()) }

func (c *Compiler) words() []string {
	return slices.Concat(c.command, []string{"-std=c99"}, c.family.always, c.flags, c.added)
}
