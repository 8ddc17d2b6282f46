package judge

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"runtime"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/proc"
)

// A step is one thing done to a case, such as compiling it or running it.
type step struct {
	who        string
	command    []string
	maxOutput  int          // in bytes, or printsOnlyMessages
	budget     *proc.Budget // which do charges
	do         func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error)
	printsCode bool // whether its standard output is {stdout}
	keepsAll   bool // whether the observation gets both streams whole
}

// printsOnlyMessages is the maxOutput of a step that does not run the program, such as compiling it.
const printsOnlyMessages = 0

func maxOutputOf(c casefile.Case) int { return len(c.Want.Output) + outputSlack }

func executableIn(dir string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(dir, "prog.exe")
	}
	return filepath.Join(dir, "prog")
}

// observe takes the step, and returns what was seen in a verdict. That is a failure if the step could not
// start, was stopped or was killed. Whether its output and status are right is for the caller to judge.
func (s step) observe(ctx context.Context) (Verdict, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	out, log := &output{limit: s.maxOutput, stop: stop}, &messages{stop: stop}
	seen := Observation{Who: s.who, Command: s.command, Ran: s.maxOutput != printsOnlyMessages}
	errorLog := log
	var stdout, stderr io.Writer = out, log
	if !seen.Ran {
		errorLog = &messages{stop: stop}
		stdout, stderr = log, io.MultiWriter(log, errorLog)
	}
	if s.keepsAll {
		seen.whole = new(streams)
		stdout, stderr = io.MultiWriter(stdout, &seen.whole.stdout), io.MultiWriter(stderr, &seen.whole.stderr)
	}
	exit, err := s.do(ctx, stdout, stderr)
	seen.Stdout, seen.Stderr, seen.errorStream = withoutNotice(out.data), withoutNotice(log.bytes()), withoutNotice(errorLog.bytes())
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if errors.Is(err, proc.ErrOverBudget) {
		return seen.fail(Timeout, "was stopped at the time limit of %v", s.budget.Limit), nil
	}
	return seen.ended(exit, err)
}

func withoutNotice(printed []byte) []byte { return confine.JavaNotice.ReplaceAll(printed, nil) }

func (o Observation) ended(exit proc.Exit, err error) (Verdict, error) {
	switch {
	case errors.As(err, new(floodError)):
		return o.fail(OutputLimit, "%v", err), nil
	case errors.As(err, new(confine.LimitError)):
		return o.fail(ResourceLimit, "%v", err), nil
	case errors.As(err, new(proc.StartError)):
		return o.fail(MissingCommand, "could not be started: %v", err), nil
	case err != nil:
		return Verdict{}, err
	case exit.Signal != "":
		return o.fail(Signal, "crashed: it was killed by %s", exit.Signal), nil
	}
	o.Exited, o.Status = true, exit.Status
	return Verdict{Kind: Passed, Seen: o}, nil
}
