package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"bobcat/internal/course/output"
	"bobcat/internal/sys/words"
	"bobcat/syntax"

	"bobcat/internal/sys/fspath"
)

// app is what the commands share.
type app struct {
	stdin, stdout, stderr *os.File
	color                 colorMode
	output                *output.Writer
	sourceName            string // to stand for the path in the C and in run-time errors
	restoreCollector      func() // undoes gctune's settings; nil until a program has been read
}

func newRootCommand(app *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "bobcat",
		Short: "Translate Bobcat, Kitty, Hobbes, Tiger and Walter to readable C99",
		Long: `Bobcat translates five small languages to readable C99, runs them, and tests other
implementations of them. A file's extension tells its language: .bob is Bobcat,
.kit is Kitty, .hob is Hobbes, .tig is Tiger and .spl is Walter.`,
		Example: `  bobcat run hello.bob
  bobcat transpile hello.bob -o hello.c
  bobcat test --lang kitty --compiler './mycc {src} -o {exe}'`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("bobcat {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	addChoiceFlag(root, root.PersistentFlags(), &app.color, "color", "when to use colour", colorAuto, colorAlways, colorNever)
	root.AddCommand(
		newRunCommand(app),
		newBuildCommand(app),
		newTranspileCommand(app),
		newCheckCommand(app),
		newFmtCommand(app),
		newLSPCommand(app),
		newDumpCommand(app),
		newExplainCommand(app),
		newRuntimeCommand(app),
		newTestCommand(app),
		newGradeCommand(app),
		newMutantsCommand(app),
		newGenCommand(app),
		newFuzzCommand(app),
	)
	addCompletions(root)
	return root
}

// execute runs the command that args name, and returns the process's status.
func (a *app) execute(args []string) int {
	if len(args) > 0 && isProgram(args[0]) {
		return a.statusOf(fmt.Errorf("missing command; to run the program, type: bobcat run %s", words.Join(args)))
	}
	root := newRootCommand(a)
	root.SetArgs(args)
	root.SetErr(a.stderr)
	return a.statusOf(a.print(func(w io.Writer) error {
		root.SetOut(w) // cobra would not notice that its help went unwritten
		refuseUnknownTopics(root)
		return root.ExecuteContext(context.Background())
	}))
}

func isProgram(path string) bool {
	_, known := syntax.LanguageOf(path)
	return known
}

// refuseUnknownTopics makes cobra's own commands fail on a wrong word, where they would print help and succeed.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			cmd.RunE = func(*cobra.Command, []string) error { return cmd.Help() } // cobra checks Args only for a command that runs
		}
	}
}

// print calls write with a buffered standard output, and returns an error if the output could not be written.
func (a *app) print(write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(a.stdout, 64<<10)
	err := write(buffer)
	if failed := buffer.Flush(); failed != nil {
		return fmt.Errorf("cannot write standard output: %w", fspath.Reason(failed))
	}
	return err
}

func (a *app) printBytes(text []byte) error {
	return a.print(func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
