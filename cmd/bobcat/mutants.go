package main

import (
	"context"

	"github.com/spf13/cobra"

	"bobcat/internal/course/mutation"
	"bobcat/internal/course/result"
)

func newMutantsCommand(app *app) *cobra.Command {
	t := &testCommand{app: app}
	cmd := &cobra.Command{Use: "mutants PATH...", Short: "Say which known mistakes your cases fail to catch", Args: operands("PATH...")}
	cmd.Example = "  bobcat mutants tests\n  bobcat mutants tests --lang tiger --stage check --points 20 --report json=mutants.json"
	cmd.RunE = running(t.check, func(ctx context.Context) error {
		return t.runAndReport(ctx, func(ctx context.Context, run *result.Run) (err error) {
			*run, err = mutation.Measure(ctx, t.selection, t.implementation.config.Stage, t.plan.Scheme, t.reports.consoleStream(app))
			return err
		})
	})
	flags := cmd.Flags()
	t.language.addTo(cmd, "only the cases and the mistakes of this language")
	addChoiceFlag(cmd, flags, &t.implementation.config.Stage, "stage", "only acceptance and rejection count, up to this stage", "lex", "parse", "check")
	flags.BoolVar(&t.selection.Filter.ManualOnly, "manual-only", false, "leave out the cases and the mistakes that rest on a ruling")
	flags.Float64Var(&t.plan.Points, "points", 100, "a full grade is `N` points")
	flags.Func("report", "write a report, as `KIND=FILE`, as for test; repeatable", t.reports.add)
	t.implementation.set = flags
	addConfigFlag(cmd)
	return cmd
}
