// Package interp is the reference interpreter: the oracle that the C back end is compared with.
//
// It turns each node of the typed tree into a Go closure, and runs the closure of the root.
// It shares no analysis with the C back end, so the two are unlikely to share a mistake.
package interp

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

const (
	statusRuntimeError = 70
	statusClosedPipe   = 141 // what a shell gives for SIGPIPE
)

// Run runs p and returns its exit status. A run-time error is written to stderr and is a status
// like any other; err is ctx's error if that stopped the program, and otherwise nil.
// A nil stdin is empty. Run may be called from several goroutines at once.
func Run(ctx context.Context, p *ir.Program, stdin io.Reader, stdout, stderr io.Writer) (status int, err error) {
	return run(ctx, p, stdin, stdout, stderr, nil, Host{})
}

// RunWithBacktrace is like Run, but follows a run-time error's line with the calls that led to it.
func RunWithBacktrace(ctx context.Context, p *ir.Program, stdin io.Reader, stdout, stderr io.Writer) (status int, err error) {
	return run(ctx, p, stdin, stdout, stderr, new(trace), Host{})
}

func run(ctx context.Context, p *ir.Program, stdin io.Reader, stdout, stderr io.Writer, calls *trace, host Host) (status int, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	stderr = waitingWriter{stderr}
	m := &machine{source: p.Source, out: newOutput(stdout), stderr: stderr, stack: stack{room: segmentLevels}, allowance: allowanceBytes, host: host}
	if calls != nil {
		m.trace, m.stack.uncounted = calls, traceLevels
	}
	m.in = newInput(ctx, stdin, m.out)
	defer context.AfterFunc(ctx, func() { m.cancelled.Store(true) })()

	end := m.run(compile(m, p))
	if end == interrupted {
		return 0, ctx.Err()
	}
	if end.message != "" {
		fmt.Fprintln(stderr, end.message)
		if calls != nil {
			fmt.Fprint(stderr, calls.backtrace(p))
		}
	}
	return end.status, nil
}

// machine is the state of one run, apart from the variables, which the closures hold.
type machine struct {
	stack     stack
	cancelled atomic.Bool
	allowance int64 // bytes that may be allocated before memory is next checked
	escaping  bool  // the current panic is a break; see loop
	source    *source.File
	in        *input
	out       *output
	stderr    io.Writer
	trace     *trace // nil unless a backtrace is wanted
	host      Host
}

// halt is how a program ends. A program that ends early panics with a halt, and only catch recovers it.
type halt struct {
	status  int
	message string // a line for standard error, if any
}

var (
	interrupted   = halt{status: -1}
	closedPipe    = halt{status: statusClosedPipe}
	stackOverflow = runtimeError("", "stack overflow: the recursion is too deep")
	outOfMemory   = runtimeError("", "out of memory")
	cannotRead    = runtimeError("", "cannot read standard input")
	cannotWrite   = runtimeError("", "cannot write standard output")
)

func runtimeError(place, message string) halt {
	return halt{statusRuntimeError, place + "runtime error: " + message}
}

// errorAt returns the run-time error to panic with.
func (m *machine) errorAt(at source.Pos, format string, args ...any) halt {
	p := m.source.Position(at)
	return runtimeError(fmt.Sprintf("%s:%d:%d: ", m.source.Name, p.Line, p.Column), fmt.Sprintf(format, args...))
}

// run evaluates the program and flushes its output. A failure to flush does not hide an earlier error.
func (m *machine) run(program eval) halt {
	defer m.stack.release(0)
	end := catch(func() { program() })
	if flushed := catch(m.out.flush); flushed != (halt{}) && end.message == "" && end != interrupted {
		return flushed
	}
	return end
}

// catch calls f, and returns the zero halt if it ends normally.
func catch(f func()) (end halt) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case halt:
			end = r
		default:
			panic(r)
		}
	}()
	f()
	return halt{}
}

// poll stops a program that has been cancelled. Every loop and every call polls,
// since a program cannot run for long without doing one or the other.
func (m *machine) poll() {
	if m.cancelled.Load() {
		panic(interrupted)
	}
}
