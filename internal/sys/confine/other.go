//go:build !linux

package confine

import (
	"context"
	"errors"

	"bobcat/internal/sys/proc"
)

var errNotLinux = errors.New("--sandbox and --user work only on Linux")

func checkSystem(Policy) error { return errNotLinux }

func runUnderWarden(context.Context, proc.Command, order) (proc.Exit, error) {
	return proc.Exit{}, errNotLinux
}
