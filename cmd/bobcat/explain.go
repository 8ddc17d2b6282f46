package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/internal/lang/diag"
)

func newExplainCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Explain an error or a warning",
		Long: `Explain the code that ends a diagnostic's first line, with a wrong and a right example.
With no code, list them all.`,
		Example: `  bobcat explain unclosed-comment
  bobcat explain`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return diagnosticCodes(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return app.printBytes([]byte(strings.Join(diagnosticCodes(), "\n") + "\n"))
			}
			return app.explain(args[0])
		},
	}
}

// explain takes the code as it is pasted from a message, with or without its brackets.
func (a *app) explain(code string) error {
	explanation, known := diag.Explain(diag.Code(strings.ToLower(strings.Trim(code, "[]"))))
	if !known {
		return fmt.Errorf("no diagnostic has the code %q; 'bobcat explain' lists the codes", code)
	}
	return a.printBytes([]byte(explanation.String()))
}

func diagnosticCodes() []string {
	var names []string
	for _, code := range diag.Codes() {
		names = append(names, string(code))
	}
	return names
}
