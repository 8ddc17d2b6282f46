// Package proc runs a command that may hang, print for ever or leave children behind,
// and makes sure that none of that outlasts the call.
package proc

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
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
	// How long a supervisor gets to clear up before it is killed itself.
	graceTime = 5 * time.Second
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

	Env    []string // NAME=VALUE, added to the caller's environment
	Budget *Budget  // if it is nil, there is no time limit

	Supervisor *Supervisor
}

// Supervisor describes a command that only starts and watches the real one. Its own time is not charged to the Budget,
// and it gets no environment but the Command's Env.
type Supervisor struct {
	Files      []*os.File // open in it as 3, 4 and so on
	Orders     io.Closer  // closing this tells it to stop the real command, and to end
	Attributes syscall.SysProcAttr
}

// Run waits until the command ends, its Budget runs out or ctx is done, and then kills every process that the command
// started. The error is then ErrOverBudget, or the cause of ctx.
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
	cmd.Dir, cmd.SysProcAttr = c.Dir, &syscall.SysProcAttr{}
	if c.Supervisor != nil {
		cmd.Env, cmd.ExtraFiles, *cmd.SysProcAttr = []string{}, c.Supervisor.Files, c.Supervisor.Attributes
	}
	cmd.Env = append(cmd.Environ(), c.Env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = streams.theirs[0], streams.theirs[1], streams.theirs[2]
	family, err := start(cmd)
	closeAll(streams.theirs)
	if err != nil {
		return Exit{}, CannotStart(c.Argv[0], c.Dir, err)
	}
	defer family.release()
	return c.wait(ctx, cmd, family, streams)
}

func (c Command) wait(ctx context.Context, cmd *exec.Cmd, family family, streams *streams) (Exit, error) {
	var waitErr error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		waitErr = cmd.Wait()
	}()
	var overhead time.Duration
	meter := cmp.Or(c.Budget, &Budget{Limit: math.MaxInt64}).newMeter()
	err := meter.watch(ctx, ended, func() usage {
		if c.Budget == nil {
			return usage{}
		}
		u, own := family.sample(c.Supervisor != nil)
		overhead = max(overhead, own)
		return u
	})
	if err != nil && c.Supervisor != nil {
		_ = c.Supervisor.Orders.Close() // if that fails, the kill follows
		select {
		case <-ended:
		case <-time.After(graceTime):
		}
	}
	if err != nil || !streams.drained(lingerTime) {
		family.kill(streams.ours)
		<-ended
		streams.drained(drainTime)
	}
	if err != nil {
		return Exit{}, err
	}
	// The last sample may be long ago, if this process was suspended.
	if state := cmd.ProcessState; state != nil && meter.add(usage{processor: state.UserTime() + state.SystemTime() - overhead}, 0) {
		return Exit{}, ErrOverBudget
	}
	return exitOf(cmd.ProcessState, waitErr)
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
