package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"bobcat/internal/editor/format"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/atomicfile"
)

type fmtCommand struct {
	*app
	lang         languageFlag
	write, check bool
}

func newFmtCommand(app *app) *cobra.Command {
	c := &fmtCommand{app: app}
	cmd := &cobra.Command{
		Use:   "fmt FILE...",
		Short: "Lay out programs in the standard style",
		Long: `Print each program with its indentation and spacing fixed. Its tokens, comments, line
breaks and encoding stay as they are. A file with a syntax error is left alone, and
the status is then 1.`,
		Example: `  bobcat fmt hello.bob
  bobcat fmt -w *.tig
  bobcat fmt --check *.tig`,
		Args: operands("FILE..."),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.write && c.check {
				return usageError(cmd, errors.New("--write changes files and --check does not, so give only one"))
			}
			return c.eachFile(args, c.format)
		},
	}
	c.lang.addTo(cmd, overrideLanguage)
	cmd.Flags().BoolVarP(&c.write, "write", "w", false, "rewrite the files instead of printing them")
	cmd.Flags().BoolVar(&c.check, "check", false, "name the files that would change, and end with status 1 if any would")
	return cmd
}

func (c *fmtCommand) format(path string) error {
	if c.write && (path == stdinPath || atomicfile.IsStream(path)) {
		return fmt.Errorf("cannot rewrite %q, which is a stream and not a file; leave out -w", path)
	}
	source, err := c.read(path, c.lang)
	if err != nil {
		return err
	}
	formatted, diagnostics, err := format.Source(source.Name, source.Text, source.Language)
	switch {
	case errors.Is(err, format.ErrSyntax):
		return c.showDiagnostics(diagnostics)
	case err != nil:
		return fmt.Errorf("cannot format %q: %w", source.Name, err)
	case !c.write && !c.check:
		return c.printBytes(formatted)
	case bytes.Equal(formatted, source.Text):
		return nil
	case c.write:
		return rewrite(path, source.Text, formatted)
	}
	if err := c.printBytes([]byte(escape.Controls(source.Name) + "\n")); err != nil {
		return err
	}
	return statusRejected
}
