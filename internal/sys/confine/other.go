//go:build !linux

package confine

import (
	"context"
	"errors"

	"bobcat/internal/sys/proc"
)

// Policy.check lets no confining policy get as far as these.

func thisSystem() system { return system{} }

func machineMemory() int64 { return 0 }

func runUnderWarden(context.Context, proc.Command, order) (proc.Exit, error) {
	return proc.Exit{}, errors.ErrUnsupported
}
