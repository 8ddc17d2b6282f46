package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"bobcat/checker"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/cc"
	"bobcat/internal/run/interp"
	"bobcat/internal/sys/interrupt"
	"bobcat/transpile"
)

// backend is the value of run's --backend. Without the flag, it is empty.
type backend string

const (
	backendC      backend = "c"
	backendInterp backend = "interp"
)

type runCommand struct {
	*app
	lang      languageFlag
	toolchain toolchainFlags
	backend   backend
	backtrace bool
}

func newRunCommand(app *app) *cobra.Command {
	c := &runCommand{app: app}
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Compile and run a program",
		Long: `Build a program in your cache folder and run it. The program gets this command's
input and output, and its status is this command's. With no C compiler, the
reference interpreter runs it.`,
		Example: `  bobcat run hello.bob
  bobcat run totals.spl < sales.txt
  bobcat run --backend interp hello.bob
  bobcat run --backtrace sort.tig
  echo 'writei(6 * 7)' | bobcat run -`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.backtrace && c.backend == backendC {
				return usageError(cmd, errors.New("--backtrace runs on the interpreter, so it cannot go with --backend c"))
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	c.addProgramFlags(cmd, &c.lang)
	c.toolchain.addTo(cmd)
	addChoiceFlag(cmd, cmd.Flags(), &c.backend, "backend", "insist on C, or on the reference interpreter", backendC, backendInterp)
	cmd.Flags().BoolVar(&c.backtrace, "backtrace", false, "run on the interpreter, and show the calls that led to a run-time error")
	return cmd
}

func (c *runCommand) run(ctx context.Context, path string) error {
	program, err := c.compile(path, c.lang, checker.Check)
	if err != nil {
		return err
	}
	interpret := interp.Run
	if c.backtrace {
		interpret = interp.RunWithBacktrace
	} else if c.backend != backendInterp {
		err := c.runAsC(ctx, program)
		if c.backend == backendC || !errors.Is(err, cc.ErrNoCompiler) {
			return err
		}
		c.say(cc.ErrNoCompiler.Error() + "; using the interpreter")
	}
	c.restoreCollector()
	return programOutcome(interpret(ctx, ir.Unseal(program), c.stdin, c.stdout, c.stderr))
}

func (c *runCommand) runAsC(ctx context.Context, program *checker.Program) error {
	compiler, err := c.findCompiler(c.toolchain)
	if err != nil {
		return err
	}
	standaloneC := transpile.Transpile(program, transpile.Options{Standalone: true, Unchecked: c.toolchain.unchecked}).C
	ctx, stop := interrupt.Context(ctx)
	defer stop()
	return programOutcome(compiler.Run(ctx, standaloneC))
}

// programOutcome makes the program's status the command's.
func programOutcome(status int, err error) error {
	if err != nil || status == 0 {
		return err
	}
	return exitStatus(status)
}
