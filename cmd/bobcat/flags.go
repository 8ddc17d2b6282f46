package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"bobcat/internal/sys/interrupt"
	"bobcat/syntax"
)

// choice is a flag's value that must be one of a few words.
type choice[T ~string] struct {
	value   *T
	allowed []string
}

// addChoiceFlag adds a flag that takes one of the allowed words. Its default is what value holds.
func addChoiceFlag[T ~string](cmd *cobra.Command, flags *pflag.FlagSet, value *T, name, usage string, allowed ...T) {
	flag := choice[T]{value: value}
	for _, word := range allowed {
		flag.allowed = append(flag.allowed, string(word))
	}
	flags.Var(flag, name, usage)
	completeFlag(cmd, name, flag.allowed)
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(c.allowed, "|") }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return notOneOf(c.allowed)
	}
	*c.value = T(word)
	return nil
}

// languageFlag is the value of --lang.
type languageFlag struct {
	language syntax.Language
	given    bool
}

func (f *languageFlag) addTo(cmd *cobra.Command, usage string) {
	cmd.Flags().Var(f, "lang", usage)
	completeFlag(cmd, "lang", languageNames())
}

func (f *languageFlag) Type() string { return strings.Join(languageNames(), "|") }

func (f *languageFlag) String() string {
	if !f.given {
		return ""
	}
	return f.language.String()
}

func (f *languageFlag) Set(name string) error {
	if f.language, f.given = syntax.LanguageNamed(name); !f.given {
		return notOneOf(languageNames())
	}
	return nil
}

func languageNames() []string {
	var names []string
	for _, language := range syntax.Languages() {
		names = append(names, language.String())
	}
	return names
}

func notOneOf(words []string) error {
	last := len(words) - 1
	return fmt.Errorf("expected %s or %s", strings.Join(words[:last], ", "), words[last])
}

func completeFlag(cmd *cobra.Command, name string, words []string) {
	// This fails only if the flag is missing, and callers have just added it.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// operands accepts one argument for each name, and any number more if the last ends in "...".
func operands(names ...string) cobra.PositionalArgs {
	repeats := len(names) > 0 && strings.HasSuffix(names[len(names)-1], "...")
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, fmt.Errorf("missing %s", strings.TrimSuffix(names[len(args)], "...")))
		case len(args) > len(names) && !repeats:
			return usageError(cmd, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return nil
	}
}

// running returns the RunE of a command that runs cases. That outlives a closed pipe and a first signal, to clean up and report.
func running(check func(cmd *cobra.Command, args []string) error, run func(context.Context) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		jobs, _ := cmd.Flags().GetInt("jobs") // each such command has these two
		deadline, _ := cmd.Flags().GetDuration("deadline")
		err := check(cmd, args)
		if cmd.Flags().Changed("jobs") && jobs < 1 {
			err = errors.New("--jobs must be at least 1")
		} else if cmd.Flags().Changed("deadline") && deadline <= 0 {
			err = errors.New("--deadline must be more than 0")
		}
		if err != nil {
			return usageError(cmd, err)
		}
		interrupt.SurviveClosedPipe()
		ctx, stop := interrupt.Context(cmd.Context())
		defer stop()
		return run(ctx)
	}
}
