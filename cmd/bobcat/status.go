package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/interrupt"
)

// exitStatus is an error that only sets the status, for a command that has already printed its messages.
// Any other error is printed, and gives statusTrouble.
type exitStatus int

const (
	statusRejected exitStatus = 1 // the program has errors, or a case failed
	statusTrouble  exitStatus = 2 // the command could not do its job
)

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// statusOf reports a command's error, and returns the status that it stands for.
func (a *app) statusOf(err error) int {
	var status exitStatus
	var signal interrupt.Error
	switch {
	case err == nil:
		return 0
	case errors.As(err, &status):
		return int(status)
	case errors.As(err, &signal):
		return signal.Raise()
	case errors.Is(err, syscall.EPIPE):
		return interrupt.Error{Signal: syscall.SIGPIPE}.Raise()
	}
	a.say(err.Error())
	return int(statusTrouble)
}

// eachFile goes on past a bad file, and ends with the worst status.
func (a *app) eachFile(paths []string, do func(path string) error) error {
	worst := 0
	for _, path := range paths {
		worst = max(worst, a.statusOf(do(path)))
	}
	return exitStatus(worst)
}

// say writes a message of the command's own to standard error.
func (a *app) say(message string) {
	fmt.Fprintf(a.stderr, "bobcat: %s\n", escape.Controls(strings.TrimSpace(message)))
}

// usageError points from a mistake on the command line to the help.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage.", err, cmd.CommandPath()) //nolint:revive,staticcheck // a sentence for the user
}

func statusOfCases(counts result.Counts) error {
	if counts.Failed > 0 {
		return statusRejected
	}
	return nil
}
