//go:build !unix

package cc

import (
	"context"
	"os/exec"
)

// These systems have no process groups to signal, and cannot replace a process.

func cancelWithChildren(*exec.Cmd) {}

func become(ctx context.Context, exe string) (status int, err error) { return runChild(ctx, exe) }

func becomeOnce(ctx context.Context, exe string) (status int, err error) { return runChild(ctx, exe) }
