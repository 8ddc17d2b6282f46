package judge

import (
	"context"
	"io"
	"time"

	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/proc"
)

// Build runs the command that builds an implementation, with the limits that a compiler has. As with Judge,
// an error means that there is no verdict.
func Build(ctx context.Context, jail *confine.Jail, command proc.Command, scratch string, limit time.Duration) (Verdict, error) {
	ctx, cancel := withTimeout(ctx, limit)
	defer cancel()
	built, err := step{who: "the build", command: command.Argv, do: func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error) {
		command.Stdout, command.Stderr = stdout, stderr
		return jail.Run(ctx, command, scratch)
	}}.observe(ctx)
	if err == nil && !built.Failed() && built.Seen.Status != 0 {
		return built.Seen.fail(NoExecutable, "ended with status %d", built.Seen.Status), nil
	}
	return built, err
}
