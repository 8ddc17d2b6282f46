package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"bobcat/internal/course/judge"
)

// implementationFlags say which implementation a command tests.
type implementationFlags struct {
	config judge.Config
	set    *pflag.FlagSet
}

// addTo adds the flags, and --config.
func (f *implementationFlags) addTo(cmd *cobra.Command) {
	c, set := &f.config, pflag.NewFlagSet("implementation", pflag.ContinueOnError)
	set.SortFlags = false
	set.StringVar(&c.Compiler, "compiler", "", "test another compiler: a `COMMAND` with {src} and {exe}")
	set.StringVar(&c.Link, "link", "", "a second `COMMAND` that makes {exe}; {stdout} holds what the compiler printed")
	set.StringVar(&c.Runner, "runner", "", "the `COMMAND` that runs {exe}, if it does not run by itself")
	set.StringVar(&c.Interpreter, "interpreter", "", "test another interpreter: a `COMMAND` with {src}")
	set.Var(judge.RejectStatusFlag{Config: c}, "reject-status", "the statuses `[STAGE=]N[,N]` that mean a rejection (default: all but 0); repeatable")
	set.StringVar(&c.RejectPattern, "reject-pattern", "", "messages that match `REGEXP` mean a rejection, whatever the status")
	set.StringVar(&c.ErrorLine, "error-line", "", "a rejection must blame the right line, which is the first group of `REGEXP`")
	set.BoolVar(&c.CompareDump, "compare-dump", false, "with --stage lex or parse, the command must print what bobcat dump does")
	set.IntSliceVar(&c.ErrorStatus, "error-status", nil, "the statuses `N[,N]` that mean a run-time error (default: all but 0)")
	set.BoolVar(&c.IgnoreStatus, "ignore-status", false, "the status of a program that runs does not count")
	set.BoolVar(&c.ErrorsOnStdout, "errors-on-stdout", false, "where a run-time error is due, any text may follow the expected output")
	set.BoolVar(&c.SkipRuntimeErrors, "skip-runtime-errors", false, "leave out the programs that end in a run-time error")
	set.StringArrayVar(&c.IgnoreLines, "ignore-line", nil, "drop the lines of output that match `REGEXP`; repeatable")
	set.BoolVar(&c.IgnoreSpace, "ignore-space", false, "compare output as diff -w -B does")
	set.DurationVar(&c.Timeout, "timeout", judge.DefaultTimeout, "the time limit for one program")
	set.StringVar(&c.CC, "cc", "", "the C compiler's `COMMAND`, for our own C (default: $CC, else cc)")
	set.StringVar(&c.CFlags, "cflags", "", "the C compiler's `FLAGS` (default: $CFLAGS, else our own)")
	cmd.Flags().AddFlagSet(set)
	addChoiceFlag(cmd, cmd.Flags(), &c.Backend, "backend", "test only one of our own back ends", "c", "interp")
	set.AddFlag(cmd.Flag("backend"))
	addChoiceFlag(cmd, cmd.Flags(), &c.Stage, "stage", "judge only acceptance and rejection, up to this stage", "lex", "parse", "check")
	set.AddFlag(cmd.Flag("stage"))
	cmd.Flags().BoolVar(&c.OrLater, "or-later", false, "with --stage, a program whose error comes later may be accepted or rejected")
	set.AddFlag(cmd.Flag("or-later"))
	f.set = set
	addConfinementFlags(cmd, &c.Confinement) // not in set: a student who repeats a failure needs none of them
	addConfigFlag(cmd)
}

// open returns the implementation, and says what the user should know about it.
func (f *implementationFlags) open(ctx context.Context, app *app) (*judge.Implementation, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	implementation, err := judge.New(ctx, f.config)
	if err != nil {
		return nil, err
	}
	for _, warning := range implementation.Warnings() {
		app.say(warning)
	}
	return implementation, nil
}

// check refuses empty values, which the Config cannot tell from a flag that was not given. Otherwise
// --compiler "$CMD" with CMD unset would test our own back ends, and give the student their grade.
func (f *implementationFlags) check() error {
	for _, name := range []string{"compiler", "interpreter", "link", "runner"} {
		if flag := f.set.Lookup(name); flag.Changed && flag.Value.String() == "" {
			return errors.New("--" + name + " names no command")
		}
	}
	if f.config.Timeout <= 0 {
		return errors.New("--timeout must be more than 0")
	}
	return nil
}

// repeatCommand returns a command line that tests the same implementation on the cases in paths.
// It spells out what --config gave, since the file may also choose cases and write reports.
func (f *implementationFlags) repeatCommand(paths ...string) []string {
	args := []string{"bobcat", "test"}
	f.set.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			args = append(args, argumentsOf(flag)...)
		}
	})
	for _, path := range paths {
		if strings.HasPrefix(path, "-") { // it would be read as a flag
			path = "./" + path
		}
		args = append(args, path)
	}
	return args
}

// argumentsOf returns the arguments that give a flag its value.
func argumentsOf(flag *pflag.Flag) (args []string) {
	name := "--" + flag.Name
	list, isList := flag.Value.(pflag.SliceValue)
	switch {
	case flag.Value.Type() == "bool":
		if flag.Value.String() == "true" {
			args = []string{name}
		}
	case flag.Value.Type() == "stringArray": // whose items may hold commas
		for _, item := range list.GetSlice() {
			args = append(args, name, item)
		}
	case isList:
		args = []string{name, strings.Join(list.GetSlice(), ",")}
	default:
		args = []string{name, flag.Value.String()}
	}
	return args
}
