// Package interrupt lets a command clean up before a signal ends it.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Error says that a signal stopped the work.
type Error struct {
	Signal syscall.Signal
}

func (e Error) Error() string { return "stopped by a signal: " + e.Signal.String() }

// Context returns a context that is cancelled by the first SIGINT, SIGTERM, SIGHUP or SIGQUIT, with an Error as
// its cause. A second such signal ends the process at once, and so does one after stop has been called.
func Context(parent context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	for _, request := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(request) { // as under nohup
			signal.Notify(signals, request)
		}
	}
	go func() {
		defer signal.Stop(signals)
		select {
		case received := <-signals:
			number, _ := received.(syscall.Signal)
			cancel(Error{number})
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(nil) }
}

// SurviveClosedPipe makes a write to a closed standard output, as under "| head", return an error.
// Otherwise Go ends the process at once, and its children and temporary files are left behind.
func SurviveClosedPipe() {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // children would inherit signal.Ignore
}

// Of returns an Error if a signal ended the process, and otherwise nil.
func Of(process *os.ProcessState) error {
	if status, ok := process.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return Error{status.Signal()}
	}
	return nil
}

// Raise ends this process by the signal, so that a shell's loop or make around it stops too.
// Where it cannot, it returns the status that a shell gives for that signal.
func (e Error) Raise() (status int) {
	switch e.Signal {
	case syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGKILL: // on the others, Go would carry on or print its stacks
		signal.Reset(e.Signal)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(e.Signal) == nil {
			time.Sleep(time.Second) // the signal may go to another thread, and take a moment
		}
	default:
	}
	return 128 + int(e.Signal)
}
