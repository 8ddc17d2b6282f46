package main

import (
	"errors"

	"github.com/spf13/cobra"

	"bobcat/internal/editor/lsp"
)

func newLSPCommand(app *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, as a language server",
		Long: `Speak the Language Server Protocol on standard input and output. An editor starts this
command, and then shows errors as you type, completes and renames names, and formats.`,
		Example:           `  bobcat lsp --stdio`,
		Args:              operands(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			if isTerminal(app.stdin) {
				app.say("waiting for an editor's messages; docs/editors.md tells how to have one start this command")
			}
			err := lsp.Serve(app.stdin, app.stdout, version())
			if errors.Is(err, lsp.ErrNoShutdown) {
				app.say(err.Error())
				return statusRejected
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", false, "use the standard streams, as it does anyway; some editors pass this")
	return cmd
}
