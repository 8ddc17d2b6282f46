package main

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"bobcat/checker"
	"bobcat/syntax"
)

// A dumper prints what one stage makes of a program, and returns the diagnostics up to that stage.
type dumper func(io.Writer, *sourceFile) (syntax.Diagnostics, error)

var dumpers = map[string]dumper{"tokens": dumpTokens, "ast": dumpTree, "types": dumpTypes}

func dumpStages() []string { return slices.Sorted(maps.Keys(dumpers)) }

type dumpCommand struct {
	*app
	lang languageFlag
}

func newDumpCommand(app *app) *cobra.Command {
	c := &dumpCommand{app: app}
	cmd := &cobra.Command{
		Use:   "dump tokens|ast|types FILE",
		Short: "Print one stage of the compiler",
		Long: `Print a program's tokens, its syntax tree or its types, to compare with your own
compiler's. An error that only a later stage finds does not stop the dump.`,
		Example: `  bobcat dump tokens hello.bob
  bobcat dump ast queens.hob | less`,
		Args: operands("STAGE", "FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0], args[1]) },
	}
	c.lang.addTo(cmd, overrideLanguage)
	cmd.ValidArgsFunction = completeDump
	return cmd
}

func completeDump(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return dumpStages(), cobra.ShellCompDirectiveNoFileComp
	}
	return completeOperand(cmd, args, typed)
}

func (c *dumpCommand) run(stage, path string) error {
	dump, known := dumpers[stage]
	if !known {
		return fmt.Errorf("unknown stage %q: %w", stage, notOneOf(dumpStages()))
	}
	source, err := c.read(path, c.lang)
	if err != nil {
		return err
	}
	var diagnostics syntax.Diagnostics
	err = c.print(func(w io.Writer) (err error) {
		diagnostics, err = dump(w, source)
		return err
	})
	if err != nil {
		return err
	}
	return c.showDiagnostics(diagnostics)
}

func dumpTokens(w io.Writer, source *sourceFile) (syntax.Diagnostics, error) {
	return syntax.DumpTokens(w, source.Name, source.Text, source.Language)
}

func dumpTree(w io.Writer, source *sourceFile) (syntax.Diagnostics, error) {
	file := source.Parse()
	if file.Diagnostics.HasErrors() {
		return file.Diagnostics, nil
	}
	return file.Diagnostics, syntax.DumpTree(w, file)
}

func dumpTypes(w io.Writer, source *sourceFile) (syntax.Diagnostics, error) {
	program, diagnostics := checker.Check(source.Parse())
	if program == nil {
		return diagnostics, nil
	}
	return diagnostics, checker.DumpTypes(w, program)
}
