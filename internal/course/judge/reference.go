package judge

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"strconv"
	"time"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/internal/sys/proc"
	"bobcat/syntax"
)

const maxRecordedOutput = 64 << 20

// Record returns what our front end and the reference interpreter make of c's program and input.
// It is an error if the program runs for longer than timeout (0 for the default), or prints without end.
func Record(ctx context.Context, c casefile.Case, timeout time.Duration) (casefile.Expectation, error) {
	program, diagnostics := check(c)
	if program == nil {
		return rejectionOf(diagnostics), nil
	}
	verdict, err := interpreterStep(program, c.Input, maxRecordedOutput, cmp.Or(timeout, DefaultTimeout)).observe(ctx)
	if err == nil && verdict.Failed() {
		err = errors.New(verdict.Message)
	}
	return resultOf(verdict.Seen), err
}

func check(c casefile.Case) (*checker.Program, diag.List) {
	return checker.Check(syntax.Parse(c.File(), c.Source, c.Language))
}

func interpreterStep(program *checker.Program, input []byte, maxOutput int, timeout time.Duration) step {
	budget := &proc.Budget{Limit: timeout}
	do := func(ctx context.Context, stdout, stderr io.Writer) (exit proc.Exit, err error) {
		budget.Do(ctx, func(ctx context.Context) {
			exit.Status, err = interp.Run(ctx, ir.Unseal(program), bytes.NewReader(input), stdout, stderr)
			err = cmp.Or(context.Cause(ctx), err)
		})
		return exit, err
	}
	return step{who: "the reference interpreter", maxOutput: maxOutput, budget: budget, do: do}
}

func rejectionOf(diagnostics diag.List) casefile.Expectation {
	first, _ := diagnostics.FirstError()
	return casefile.Expectation{Ending: casefile.Rejected, Line: first.File.Line(first.Range.Start), Code: first.Code}
}

// errorMark is in the line that our own back ends write for a run-time error.
// A position stands before it, except for a few errors such as a full stack.
const errorMark = "runtime error: "

var errorPosition = regexp.MustCompile(`prog\.\w+:(\d+):\d+: ` + errorMark)

// resultOf works out how a run on one of our own back ends ended.
// The program may itself have written to standard error before the error's line.
func resultOf(seen Observation) casefile.Expectation {
	result := casefile.Expectation{Output: seen.Stdout, Status: seen.Status}
	if seen.Status != casefile.ErrorStatus || !bytes.Contains(seen.Stderr, []byte(errorMark)) {
		return result
	}
	result.Ending = casefile.Fails
	if match := errorPosition.FindSubmatch(seen.Stderr); match != nil {
		result.Line, _ = strconv.Atoi(string(match[1])) // the pattern matches only digits
	}
	return result
}
