package judge

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/scripting"
	"bobcat/internal/sys/proc"
)

// scriptNeeds is what the scripts among some cases need of an implementation.
type scriptNeeds struct {
	some, only bool // only is whether no case needs a compiler or an interpreter
	commands   [][]string
}

// ForCases returns a Config that is ready for the scripts among these cases.
func ForCases(config Config, cases []casefile.Case) Config {
	needs := scriptNeeds{only: len(cases) > 0}
	for _, c := range cases {
		needs.only = needs.only && c.Script != nil && !c.Script.Uses("run", "reject")
		if c.Script == nil {
			continue
		}
		needs.some = true
		for _, line := range c.Script.Lines() {
			if line.Command == "exec" { // a path with ../ starts from the script's folder, not from ours
				needs.commands = append(needs.commands, slices.DeleteFunc(line.Args, func(word string) bool { return strings.Contains(word, "../") }))
			}
		}
	}
	config.scripts = needs
	return config
}

// ScriptCommands returns the words of what the scripts that ForCases was given start, with their variables still in them.
func ScriptCommands(config Config) [][]string { return config.scripts.commands }

// TestsBobcat reports whether some case would go to Bobcat's own back ends.
func TestsBobcat(config Config) bool { return !config.isForeign() && !config.scripts.only }

// RecordScript runs a script in the current folder, and returns c with the sections that cmp would then find right.
// The programs of run and reject go to the implementation that config names, or else to the reference interpreter.
func RecordScript(ctx context.Context, c casefile.Case, config Config) (casefile.Case, error) {
	if !config.isForeign() {
		config = Config{Backend: "interp", Timeout: config.Timeout, Confinement: config.Confinement}
	}
	config = ForCases(config, []casefile.Case{c})
	for _, config.recorded = range []*casefile.Case{&c, nil} { // the second run shows whether the new sections hold
		implementation, err := New(ctx, config)
		if err != nil {
			return c, err
		}
		verdict, err := implementation.Judge(ctx, c)
		if err != nil {
			return c, err
		}
		if verdict.Failed() {
			return c, errors.New(verdict.Message)
		}
	}
	return c, nil
}

// ScriptStep says where a script failed.
type ScriptStep struct {
	Line     int
	Stated   *casefile.Case      // by a run or a reject line, with what was demanded as its Want
	Mismatch *scripting.Mismatch // of a cmp
}

// A stopper is a verdict that ends a script.
type stopper struct {
	verdict Verdict
	stated  *casefile.Case
}

func (s stopper) Error() string { return s.verdict.Message }

// judgeScript is called on the case's own copy of the foreign, whose cell has dir for its scratch folder.
func (f foreign) judgeScript(ctx context.Context, c casefile.Case, dir string) (Verdict, error) {
	submission, err := filepath.Abs(f.Dir)
	if err != nil {
		return Verdict{}, err
	}
	f.last = &Observation{Who: "the script"}
	outcome := scripting.Run(ctx, c.Script, scripting.Host{
		Work: dir, Submission: submission, Closed: f.Confinement.Hide, Env: f.cell.Environ(), Offline: f.Confinement.Sandbox,
		Give: f.jail.GiveIn, Judge: f.judgeLine, Record: f.recorded != nil,
		Start: func(ctx context.Context, command scripting.Command) func() (scripting.Printed, error) {
			return f.start(ctx, c, command)
		},
	})
	verdict := Verdict{Kind: ScriptFailed, Message: outcome.Failure, Seen: *f.last}
	stop, stopped := errors.AsType[stopper](outcome.Err)
	switch {
	case stopped && !stop.verdict.Failed():
		return stop.verdict, nil
	case stopped:
		verdict = stop.verdict
	case outcome.Err != nil:
		return Verdict{}, outcome.Err
	case outcome.Skipped != "":
		return Verdict{Kind: LeftOut, Message: outcome.Skipped}, nil
	case outcome.Failure == "":
		if f.recorded != nil {
			f.recorded.Script = outcome.Recorded
		}
		return pass, nil
	}
	if m := outcome.Mismatch; m != nil { // a report shows no more
		m.Got = slices.Clone(m.Got[:min(len(m.Got), len(m.Want)+messageEnds)])
	}
	verdict.Step = &ScriptStep{outcome.Line, stop.stated, outcome.Mismatch}
	verdict.Message = fmt.Sprintf("line %d of the script: %s", outcome.Line, strings.ReplaceAll(verdict.Message, submission, "$SUBMISSION"))
	return verdict, nil
}

// start gives the command what is left of the case's time. Commands that run side by side spend it together.
func (f foreign) start(ctx context.Context, c casefile.Case, command scripting.Command) (wait func() (scripting.Printed, error)) {
	budget, maxOutput := *f.budget, outputSlack
	for _, section := range c.Script.Sections {
		maxOutput += len(section.Data)
	}
	run := step{who: filepath.Base(command.Argv[0]), command: command.Argv, maxOutput: maxOutput, budget: &budget, keepsAll: true}
	run.do = func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error) {
		return f.cell.Run(ctx, proc.Command{
			Argv: command.Argv, Dir: command.Dir, Env: command.Env, Input: command.Input, Stdout: stdout, Stderr: stderr, Budget: &budget,
		})
	}
	var verdict Verdict
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		verdict, err = foreign{Config: Config{RejectStatus: f.rejectStatuses(), ErrorStatus: f.ErrorStatus}}.observe(ctx, run, c)
	}()
	return func() (scripting.Printed, error) {
		if <-done; err != nil {
			return scripting.Printed{}, err
		}
		f.budget.Spent = max(f.budget.Spent, budget.Spent)
		if verdict.Failed() {
			return scripting.Printed{}, stopper{verdict: verdict}
		}
		*f.last = verdict.Seen
		return printedBy(verdict.Seen), nil
	}
}

// judgeLine judges the program of a run or a reject line in a folder of its own, as it would any case.
func (f foreign) judgeLine(ctx context.Context, c casefile.Case, hasOutput bool) (scripting.Printed, error) {
	if !hasOutput && c.Valid() {
		reference, err := Record(ctx, c, f.Timeout)
		if err != nil {
			return scripting.Printed{}, stopper{verdict: Verdict{Kind: ScriptFailed, Message: "it states no output, and " + err.Error()}}
		}
		c.Want.Output = reference.Output
	}
	verdict, err := InFolder(func(dir string) (Verdict, error) {
		if f.leavesOut(c) {
			return leftOut, nil
		}
		if f.own == nil {
			return f.judgeAfresh(ctx, c, dir)
		}
		verdict, err := f.own.judge(ctx, c, dir)
		*f.last = verdict.Seen
		return verdict, err
	})
	if c.Want = f.demand(c); err == nil && verdict.Kind != Passed {
		err = stopper{verdict, &c}
	}
	return printedBy(*f.last), err
}

func printedBy(seen Observation) scripting.Printed {
	printed := scripting.Printed{Stdout: seen.Stdout, Stderr: seen.Stderr, Status: seen.Status}
	if seen.whole != nil {
		if printed.Stderr = withoutNotice(seen.whole.stderr.Bytes()); !seen.Ran {
			printed.Stdout = seen.whole.stdout.Bytes()
		}
	}
	return printed
}
