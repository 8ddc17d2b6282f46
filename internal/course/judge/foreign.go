package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
)

// foreign is someone else's implementation, which is judged by its output and status alone.
type foreign struct {
	Config
	compiler, runner, interpreter template
}

func newForeign(config Config) (*Implementation, error) {
	compiler, compilerErr := parseTemplate("--compiler", config.Compiler)
	runner, runnerErr := parseTemplate("--runner", cmp.Or(config.Runner, "{exe}"))
	interpreter, interpreterErr := parseTemplate("--interpreter", config.Interpreter)
	if err := errors.Join(compilerErr, runnerErr, interpreterErr); err != nil {
		return nil, err
	}
	f := foreign{config, compiler, runner, interpreter}
	command := cmp.Or(config.Compiler, config.Interpreter)
	implementation := &Implementation{judge: f.judge, stage: stages[f.Stage], description: command}
	if f.Stage != "" {
		implementation.description += fmt.Sprintf(" (up to the %s stage)", f.Stage)
	}
	if !strings.Contains(command, "{src}") && !strings.Contains(command, "{dir}") {
		implementation.warnings = []string{"the command has no {src}, so it is not told where the program is"}
	}
	return implementation, nil
}

func (f foreign) judge(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	if err := os.WriteFile(filepath.Join(dir, c.File()), c.Source, 0o666); err != nil {
		return Verdict{}, err
	}
	ctx, cancel := withTimeout(ctx, f.Timeout)
	defer cancel()
	switch {
	case f.Stage != "":
		return f.judgeStage(ctx, c, dir)
	case f.compiler != nil:
		return f.judgeCompiler(ctx, c, dir)
	default:
		return f.judgeInterpreter(ctx, c, dir)
	}
}

func (f foreign) judgeStage(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	invalid, decided := invalidAt(c, stages[f.Stage])
	if !decided {
		return Verdict{Kind: FairlyOpen, Message: "implementations may fairly reject this program at different stages"}, nil
	}
	frontEnd := f.compileStep(c, dir)
	if f.compiler == nil {
		frontEnd = f.interpretStep(c, dir, printsOnlyMessages)
	}
	verdict, err := f.observe(ctx, frontEnd, c)
	if err != nil || verdict.Failed() {
		return verdict, err
	}
	verdict = f.compareAcceptance(verdict.Seen, !invalid)
	if verdict.Kind == RejectedValid && !c.Valid() {
		verdict.Message = fmt.Sprintf("%s rejected a program whose error comes only after the %s stage", frontEnd.who, f.Stage)
	}
	return verdict, nil
}

func (f foreign) judgeCompiler(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	compiled, err := f.observe(ctx, f.compileStep(c, dir), c)
	if err != nil || compiled.Failed() {
		return compiled, err
	}
	if verdict := f.compareAcceptance(compiled.Seen, c.Valid()); verdict.Failed() || !c.Valid() {
		return verdict, nil
	}
	ran, err := f.observe(ctx, commandStep("the program", f.runner.expand(c, dir), c.Input, maxOutputOf(c)), c)
	if ran.Kind == MissingCommand && !ran.Seen.Exited && f.Runner == "" {
		return compiled.Seen.fail(NoExecutable, "ended with status 0, but left nothing that runs at {exe}: %s", ran.Message), nil
	}
	if err != nil || ran.Failed() {
		return ran, err
	}
	return compareRun(c.Want, ran.Seen, f.isError), nil
}

func (f foreign) judgeInterpreter(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	ran, err := f.observe(ctx, f.interpretStep(c, dir, maxOutputOf(c)), c)
	if err != nil || ran.Failed() {
		return ran, err
	}
	seen, silent := ran.Seen, len(ran.Seen.Stdout) == 0
	if !c.Valid() && !silent {
		return seen.fail(AcceptedInvalid, "ran an invalid program: a rejection prints nothing to standard output"), nil
	}
	if !c.Valid() {
		return f.compareAcceptance(seen, false), nil
	}
	verdict := compareRun(c.Want, seen, f.isError)
	if verdict.Failed() && silent && f.isRejection(seen.Status) { // "rejected a valid program" says more than "printed nothing"
		return f.compareAcceptance(seen, true), nil
	}
	return verdict, nil
}

func (f foreign) compileStep(c casefile.Case, dir string) step {
	return commandStep("the compiler", f.compiler.expand(c, dir), nil, printsOnlyMessages)
}

func (f foreign) interpretStep(c casefile.Case, dir string, maxOutput int) step {
	return commandStep("the interpreter", f.interpreter.expand(c, dir), c.Input, maxOutput)
}

// observe takes a step, and fails it if it crashed, even if it ended with an ordinary status.
func (f foreign) observe(ctx context.Context, s step, c casefile.Case) (Verdict, error) {
	verdict, err := s.observe(ctx)
	if err != nil || verdict.Failed() {
		return verdict, err
	}
	status := verdict.Seen.Status
	expected := status == c.Want.Status || slices.Contains(f.RejectStatus, status) || slices.Contains(f.ErrorStatus, status)
	if crash, found := findCrash(verdict.Seen, expected); found {
		return crash, nil
	}
	return verdict, nil
}

func (f foreign) compareAcceptance(seen Observation, valid bool) Verdict {
	switch {
	case seen.Status == 0 && !valid:
		return seen.acceptedInvalid()
	case seen.Status != 0 && !f.isRejection(seen.Status):
		return seen.fail(WrongStatus, "ended with status %d, which is neither 0 nor a --reject-status", seen.Status)
	case seen.Status != 0 && valid:
		return seen.rejectedValid()
	}
	return pass
}

func (f foreign) isRejection(status int) bool { return isAmong(status, f.RejectStatus) }
func (f foreign) isError(status int) bool     { return isAmong(status, f.ErrorStatus) }

// isAmong reports whether a status flag covers status. A flag that was not given covers all but 0.
func isAmong(status int, named []int) bool {
	return status != 0 && (len(named) == 0 || slices.Contains(named, status))
}
