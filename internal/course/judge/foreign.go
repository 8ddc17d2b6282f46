package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/proc"
)

// foreign is someone else's implementation, which is judged by its output and status alone.
type foreign struct {
	Config
	compiler, linker, runner, interpreter template
	comparison                            comparison
	wording                               wording
	jail                                  *confine.Jail
	home                                  string          // of confined commands, if all cases share one
	own                                   *Implementation // takes the programs, if the foreign is there only for what scripts start

	// Each case is judged on a copy of the foreign, which has these too.
	cell   *confine.Cell
	budget *proc.Budget
	said   *[]Remark
	last   *Observation // of a script's latest step
}

// newForeign takes the words of the command that builds the implementation, if there is one.
func newForeign(config Config, build []string) (foreign, error) {
	compiler, compilerErr := parseTemplate("--compiler", config.Compiler, config.Stage)
	linker, linkerErr := parseTemplate("--link", config.Link, config.Stage)
	runner, runnerErr := parseTemplate("--runner", cmp.Or(config.Runner, "{exe}"), config.Stage)
	interpreter, interpreterErr := parseTemplate("--interpreter", config.Interpreter, config.Stage)
	comparison, comparisonErr := newComparison(config)
	wording, wordingErr := newWording(config)
	jail, jailErr := confine.New(config.Confinement, append([][]string{build, compiler, linker, runner, interpreter}, config.scripts.commands...)...)
	f := foreign{
		Config: config, compiler: compiler, linker: linker, runner: runner, interpreter: interpreter,
		comparison: comparison, wording: wording, jail: jail,
	}
	return f, errors.Join(compilerErr, linkerErr, runnerErr, interpreterErr, comparisonErr, wordingErr, jailErr)
}

// implementation takes the folders that all cases share.
func (f foreign) implementation(shared ...*tree) *Implementation {
	command, turns := cmp.Or(f.Compiler, f.Interpreter), newTurns(f.jail, shared...)
	i := &Implementation{config: f.Config, description: command}
	i.judge = func(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
		if f.own != nil && c.Script == nil {
			return f.own.judge(ctx, c, dir)
		}
		return turns.take(ctx, func() (Verdict, error) { return f.judgeAfresh(ctx, c, dir) })
	}
	if f.Stage != "" {
		i.description += fmt.Sprintf(" (up to the %s stage)", f.Stage)
	}
	switch {
	case f.own != nil:
		i.description, i.warnings = f.own.description, f.own.warnings
	case command == "":
		i.description = "the commands of the scripts"
	case !strings.Contains(command, "{src}") && !strings.Contains(command, "{dir}"):
		i.warnings = []string{"the command has no {src}, so it is not told where the program is"}
	}
	return i
}

// judgeAfresh first empties dir, in which the case may have been judged before.
func (f foreign) judgeAfresh(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	var err error
	for _, entry := range readFolder(dir, -1) {
		err = errors.Join(err, confine.RemoveAll(filepath.Join(dir, entry.Name())))
	}
	if err == nil && c.Script == nil {
		err = os.WriteFile(filepath.Join(dir, c.File()), c.Source, 0o666)
	}
	if err := errors.Join(err, f.jail.Give(dir)); err != nil {
		return Verdict{}, err
	}
	if f.cell, err = f.jail.Open(confine.Folders{Dir: f.Dir, Scratch: dir, Home: f.home}); err != nil {
		return Verdict{}, err
	}
	defer f.cell.Close()
	f.budget, f.said = cmp.Or(f.budget, &proc.Budget{Limit: f.Timeout}), new([]Remark) // a script's lines share its time
	verdict, err := f.judge(ctx, c, dir)
	verdict.Said = *f.said
	return withDenial(verdict, f.cell), err
}

func (f foreign) judge(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	switch {
	case c.Script != nil:
		return f.judgeScript(ctx, c, dir)
	case f.Stage != "":
		return f.judgeStage(ctx, c, dir)
	case f.compiler != nil:
		return f.judgeCompiler(ctx, c, dir)
	default:
		return f.judgeInterpreter(ctx, c, dir)
	}
}

func (f foreign) judgeCompiler(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	built, err := f.compile(ctx, c, dir)
	if err != nil || built.Failed() {
		return built, err
	}
	if !c.Valid() {
		return f.compareRejection(built.Seen, c), nil
	}
	if verdict := f.compareAcceptance(built.Seen, nil); verdict.Failed() {
		return verdict, nil
	}
	if f.linker != nil {
		if built, err = f.link(ctx, c, dir); err != nil || built.Failed() {
			return built, err
		}
	}
	ran, err := f.observe(ctx, f.step("the program", f.runner.expand(c, dir), c.Input, maxOutputOf(c)), c)
	if ran.Kind == MissingCommand && !ran.Seen.Exited && f.Runner == "" {
		return built.Seen.fail(NoExecutable, "ended with status 0, but left nothing that runs at {exe}: %s", ran.Message), nil
	}
	if err != nil || ran.Failed() {
		return ran, err
	}
	return f.comparison.judge(c.Want, ran.Seen), nil
}

// compile runs the compiler, and writes {stdout} if a later command reads it.
func (f foreign) compile(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	compile := f.compileStep(c, dir)
	if !strings.Contains(f.Link+f.Runner, "{stdout}") {
		return f.observe(ctx, compile, c)
	}
	compile.keepsAll, compile.printsCode = true, true
	verdict, err := f.observe(ctx, compile, c)
	if err != nil {
		return verdict, err
	}
	// The compiler may have left a link there, to a file that it could not write itself.
	path := filepath.Join(dir, stdoutFile)
	if err := os.RemoveAll(path); err != nil {
		return verdict, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return verdict, err
	}
	_, err = file.Write(verdict.Seen.whole.stdout.Bytes())
	return verdict, errors.Join(err, file.Chmod(0o644), file.Close()) // whatever the umask, --user must read it
}

func (f foreign) link(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	linked, err := f.observe(ctx, f.step("the link command", f.linker.expand(c, dir), nil, printsOnlyMessages), c)
	if err == nil && !linked.Failed() && linked.Seen.Status != 0 {
		return linked.Seen.fail(NoExecutable, "ended with status %d, after the compiler had accepted the program", linked.Seen.Status), nil
	}
	return linked, err
}

func (f foreign) judgeInterpreter(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	ran, err := f.observe(ctx, f.interpretStep(c, dir, maxOutputOf(c)), c)
	if err != nil || ran.Failed() {
		return ran, err
	}
	return f.compareInterpretation(c, ran.Seen), nil
}

func (f foreign) compareInterpretation(c casefile.Case, seen Observation) Verdict {
	silent := f.comparison.isSilent(seen.Stdout)
	if !c.Valid() && !silent && !f.opensWithComplaint(seen) {
		return seen.fail(AcceptedInvalid, "ran an invalid program: a rejection prints nothing to standard output")
	}
	if !c.Valid() {
		return f.compareRejection(seen, c)
	}
	verdict := f.comparison.judge(c.Want, seen)
	// "Rejected a valid program" says more than "printed nothing".
	if silent && f.isRejection(seen.Status) && (verdict.Failed() || f.hidesRejection(seen, c.Want)) {
		return seen.rejectedValid()
	}
	// The message of a run-time error may look like that of a rejection.
	if (silent || f.opensWithComplaint(seen)) && (verdict.Failed() || c.Want.Ending == casefile.Exits) && f.complains(seen, c.Want.Output) {
		return seen.rejectedValid()
	}
	return verdict
}

// hidesRejection reports whether a run was plainly a rejection, although IgnoreStatus would let it pass.
// That takes a status from RejectStatus, and a message.
func (f foreign) hidesRejection(seen Observation, want casefile.Expectation) bool {
	return want.Ending == casefile.Exits && seen.Status != want.Status && slices.Contains(f.rejectStatuses(), seen.Status) && len(seen.Stderr) > 0
}

func (f foreign) compileStep(c casefile.Case, dir string) step {
	return f.step("the compiler", f.compiler.expand(c, dir), nil, printsOnlyMessages)
}

func (f foreign) interpretStep(c casefile.Case, dir string, maxOutput int) step {
	return f.step("the interpreter", f.interpreter.expand(c, dir), c.Input, maxOutput)
}

// step returns the step that runs one of the implementation's commands.
func (f foreign) step(who string, argv []string, input []byte, maxOutput int) step {
	run := func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error) {
		return f.cell.Run(ctx, proc.Command{Argv: argv, Input: input, Stdout: stdout, Stderr: stderr, Budget: f.budget})
	}
	return step{who: who, command: argv, maxOutput: maxOutput, budget: f.budget, do: run, keepsAll: f.wording != wording{} || f.last != nil}
}

// observe takes a step, and fails it if it crashed, even if it ended with an ordinary status.
func (f foreign) observe(ctx context.Context, s step, c casefile.Case) (Verdict, error) {
	verdict, err := s.observe(ctx)
	if err != nil {
		return verdict, err
	}
	f.hear(s, verdict.Seen)
	if verdict = underSimulator(verdict, c.Want); verdict.Failed() {
		return verdict, nil
	}
	if f.last != nil {
		*f.last = verdict.Seen
	}
	if crash, found := f.findCrash(verdict.Seen, c); found {
		return crash, nil
	}
	return verdict, nil
}

func (f foreign) hear(s step, seen Observation) {
	text := seen.Stderr
	if s.printsCode && seen.Status == 0 { // its standard output is code
		text = seen.errorStream
	}
	if len(text) > 0 && f.said != nil {
		*f.said = append(*f.said, Remark{s.who, text})
	}
}
