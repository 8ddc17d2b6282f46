package cc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"bobcat/internal/sys/interrupt"
)

// Run builds standaloneC for this processor, or finds it in the cache, and runs it on this process's streams.
// Where the system allows it the program takes over the process, and Run does not return.
func (c *Compiler) Run(ctx context.Context, standaloneC []byte) (status int, err error) {
	if native := c.forThisProcessor(); native != nil {
		// A compiler for another machine refuses the flag.
		if status, err = native.run(ctx, standaloneC); !isFailure(err) {
			return status, err
		}
	}
	return c.run(ctx, standaloneC)
}

func isFailure(err error) bool { return errors.As(err, new(*failure)) }

func (c *Compiler) run(ctx context.Context, standaloneC []byte) (status int, err error) {
	exe, err := c.cached(ctx, standaloneC)
	if isFailure(err) {
		return 0, err
	}
	if ctx.Err() != nil {
		return 0, context.Cause(ctx)
	}
	if err == nil {
		if status, err = become(ctx, exe); !errors.Is(err, errCannotStart) {
			return status, err
		}
		_ = os.Remove(exe) // it is damaged, or programs may not run from that disk
	}
	return c.runUncached(ctx, standaloneC)
}

// runUncached serves when the cache cannot: the home folder is missing, read-only or full.
func (c *Compiler) runUncached(ctx context.Context, standaloneC []byte) (status int, err error) {
	dir, err := os.MkdirTemp("", "bobcat-")
	if err != nil {
		return 0, fmt.Errorf("cannot build in the cache folder, or in a temporary one: %w", err)
	}
	defer os.RemoveAll(dir)
	exe := filepath.Join(dir, outputName)
	if err := c.Build(ctx, standaloneC, exe); err != nil {
		return 0, err
	}
	return becomeOnce(ctx, exe)
}

var errCannotStart = errors.New("cannot start the compiled program")

// runChild runs exe as a child. If a signal ends either process, that is the error.
func runChild(ctx context.Context, exe string) (status int, err error) {
	cmd := exec.CommandContext(ctx, exe)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := cmd.Start(); err != nil {
		return 0, fmt.Errorf("%w: %w", errCannotStart, err)
	}
	err = cmd.Wait()
	if ctx.Err() != nil {
		return 0, context.Cause(ctx)
	}
	if cmd.ProcessState == nil {
		return 0, err
	}
	return cmd.ProcessState.ExitCode(), interrupt.Of(cmd.ProcessState)
}
