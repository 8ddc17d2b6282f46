package main

import (
	"io"

	"github.com/spf13/cobra"

	"bobcat/checker"
	"bobcat/internal/lang/diag"
)

// diagnosticFormat is the value of check's --format.
type diagnosticFormat string

const (
	formatText diagnosticFormat = "text"
	formatJSON diagnosticFormat = "json"
)

type checkCommand struct {
	*app
	lang   languageFlag
	format diagnosticFormat
}

func newCheckCommand(app *app) *cobra.Command {
	c := &checkCommand{app: app, format: formatText}
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Report errors and warnings",
		Long: `Report the errors and warnings in each program, without running it. The status is 1
if any has an error, and 2 if any cannot be read.`,
		Example: `  bobcat check hello.bob
  bobcat check --format json *.hob`,
		Args: operands("FILE..."),
		RunE: func(_ *cobra.Command, args []string) error { return c.eachFile(args, c.check) },
	}
	c.lang.addTo(cmd, overrideLanguage)
	addChoiceFlag(cmd, cmd.Flags(), &c.format, "format", "json prints one object a line to standard output", formatText, formatJSON)
	return cmd
}

func (c *checkCommand) check(path string) error {
	source, err := c.read(path, c.lang)
	if err != nil {
		return err
	}
	_, diagnostics := checker.Check(source.Parse())
	if c.format == formatText {
		return c.showDiagnostics(diagnostics)
	}
	if err := c.print(func(w io.Writer) error { return diag.RenderJSON(w, diagnostics) }); err != nil {
		return err
	}
	return verdict(diagnostics)
}
