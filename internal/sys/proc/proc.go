// Package proc runs a command that may hang, print for ever or leave children behind,
// and makes sure that none of that outlasts the call.
package proc

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

const (
	// How long a command's children get to finish writing after it has ended.
	lingerTime = 100 * time.Millisecond
	// How long killed processes get to let go of the pipes.
	drainTime = 2 * time.Second
)

// Exit is how a process ended.
type Exit struct {
	Status int
	Signal string // what killed it, if anything did; Status then means nothing
}

// Command is a program to run, with no shell.
type Command struct {
	Argv           []string
	Dir            string // if it is empty, the caller's folder
	Input          []byte
	Stdout, Stderr io.Writer

	Env   []string   // NAME=VALUE, added to the caller's environment
	Files []*os.File // open in the command as 3, 4 and so on
}

// Run runs argv in the caller's folder and environment.
func Run(ctx context.Context, argv []string, input []byte, stdout, stderr io.Writer) (Exit, error) {
	return Command{Argv: argv, Input: input, Stdout: stdout, Stderr: stderr}.Run(ctx)
}

// Run waits until the command ends or ctx is done, and then kills every process that the command started.
// If ctx was done first, the error is its cause.
func (c Command) Run(ctx context.Context) (Exit, error) {
	if ctx.Err() != nil {
		return Exit{}, context.Cause(ctx)
	}
	streams, err := openStreams(c.Input, c.Stdout, c.Stderr)
	if err != nil {
		return Exit{}, err
	}
	defer streams.close()

	cmd := exec.Command(c.Argv[0], c.Argv[1:]...)
	cmd.Dir, cmd.ExtraFiles = c.Dir, c.Files
	cmd.Env = append(cmd.Environ(), c.Env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = streams.theirs[0], streams.theirs[1], streams.theirs[2]
	family, err := start(cmd)
	closeAll(streams.theirs)
	if err != nil {
		return Exit{}, CannotStart(c.Argv[0], c.Dir, err)
	}
	defer family.release()
	return wait(ctx, cmd, family, streams)
}

func wait(ctx context.Context, cmd *exec.Cmd, family family, streams *streams) (Exit, error) {
	kill := func() { family.kill(streams.ours) }
	var waitErr error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		waitErr = cmd.Wait()
	}()
	select {
	case <-ctx.Done():
		kill()
		<-ended
		streams.drained(drainTime)
		return Exit{}, context.Cause(ctx)
	case <-ended:
		if !streams.drained(lingerTime) {
			kill()
			streams.drained(drainTime)
		}
		return exitOf(cmd.ProcessState, waitErr)
	}
}

func exitOf(state *os.ProcessState, waitErr error) (Exit, error) {
	if waitErr != nil && !errors.As(waitErr, new(*exec.ExitError)) {
		return Exit{}, waitErr
	}
	return ExitOf(state.Sys().(syscall.WaitStatus)), nil
}

// ExitOf reads the system's record of how a process ended.
func ExitOf(status syscall.WaitStatus) Exit {
	return Exit{Status: status.ExitStatus(), Signal: signalOf(status)}
}
