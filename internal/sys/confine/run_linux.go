package confine

import (
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"os"

	"bobcat/internal/sys/proc"
)

const (
	self = "/proc/self/exe" // this works even if the file has been replaced

	// The only argument of each of the two roles.
	wardenRole = "--bobcat-warden"
	inmateRole = "--bobcat-inmate"
)

// An outcome is how a command ended. The first that is reported counts.
type outcome struct {
	Exit      proc.Exit
	Limit     LimitError
	Unstarted proc.StartError
	Failure   string // why the command could not be confined
}

// init plays a role, if this process was started for one, before the program's own code can run.
// Each role reads its order from descriptor 3, and reports on descriptor 4.
func init() {
	if len(os.Args) != 2 || os.Args[0] != self || os.Args[1] != wardenRole && os.Args[1] != inmateRole {
		return
	}
	orders, reports := os.NewFile(3, "orders"), os.NewFile(4, "reports")
	var o order
	var result outcome
	err := gob.NewDecoder(orders).Decode(&o)
	switch {
	case err != nil:
	case os.Args[1] == wardenRole:
		result, err = guard(o, orders, reports)
	default:
		result, err = become(o, orders, reports)
	}
	if err != nil {
		result.Failure = err.Error()
	}
	_ = gob.NewEncoder(reports).Encode(result) // this fails only if nobody is waiting any more
	os.Exit(0)
}

// runUnderWarden stops the command by closing the pipe of orders. So the warden also clears up if this process is killed.
func runUnderWarden(ctx context.Context, command proc.Command, o order) (proc.Exit, error) {
	theirOrders, orders, err := sendOrder(o)
	if err != nil {
		return proc.Exit{}, err
	}
	defer theirOrders.Close()
	defer orders.Close()
	reports, theirReports, err := os.Pipe()
	if err != nil {
		return proc.Exit{}, err
	}
	defer reports.Close()

	command.Argv, command.Dir, command.Env = []string{self, wardenRole}, "", nil
	command.Supervisor = &proc.Supervisor{Files: []*os.File{theirOrders, theirReports}, Orders: orders}
	if o.System.Namespaces {
		command.Supervisor.Attributes = ownNamespaces()
	}
	exit, err := command.Run(ctx)
	_ = theirReports.Close()
	if errors.As(err, new(proc.StartError)) {
		return proc.Exit{}, cannotConfine(err.Error())
	}
	if err != nil {
		return proc.Exit{}, err
	}
	var result outcome
	if gob.NewDecoder(reports).Decode(&result) != nil {
		result.Exit = proc.Exit{Signal: cmp.Or(exit.Signal, "the loss of its warden")}
	}
	return result.Exit, result.err()
}

// sendOrder returns both ends of a pipe that the order can be read from.
func sendOrder(o order) (theirs, ours *os.File, err error) {
	if theirs, ours, err = os.Pipe(); err == nil {
		go func() { _ = gob.NewEncoder(ours).Encode(o) }() // whoever reads it reports a failure
	}
	return theirs, ours, err
}

func (o outcome) err() error {
	switch {
	case o.Failure != "":
		return cannotConfine(o.Failure)
	case o.Limit != "":
		return o.Limit
	case o.Unstarted.Reason != "":
		return o.Unstarted
	}
	return nil
}

func cannotConfine(reason string) error { return errors.New("cannot confine the command: " + reason) }
