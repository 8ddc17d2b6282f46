package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"bobcat/internal/course/report"
)

var (
	completeFile   = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	completeFolder = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
)

// completions says what the shell offers for each word by which the help stands for a value.
var completions = map[string]cobra.CompletionFunc{
	"FILE": completeFile, "PATH": completeFile, "EXE": completeFile, "OUT.c": completeFile,
	"COMMAND": completeFile, "SUBMISSION": completeFile,
	"DIR":       completeFolder,
	"KIND=FILE": completeReport,

	"N": cobra.NoFileCompletions, "N[,N]": cobra.NoFileCompletions, "[STAGE=]N[,N]": cobra.NoFileCompletions, "I/N": cobra.NoFileCompletions,
	"D": cobra.NoFileCompletions, "duration": cobra.NoFileCompletions, "SIZE": cobra.NoFileCompletions,
	"REGEXP": cobra.NoFileCompletions, "REGEXP=N": cobra.NoFileCompletions,
	"NAME": cobra.NoFileCompletions, "FLAGS": cobra.NoFileCompletions,
}

// addCompletions gives each operand and flag that has no completion of its own the one that its help implies.
func addCompletions(cmd *cobra.Command) {
	if cmd.ValidArgsFunction == nil && !cmd.HasSubCommands() {
		cmd.ValidArgsFunction = completeOperand
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		word, _ := pflag.UnquoteUsage(flag)
		if complete := completions[word]; complete != nil {
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, complete) // this fails only if the flag has its own
		}
	})
	for _, sub := range cmd.Commands() {
		addCompletions(sub)
	}
}

// operandWord returns the word of the usage line for the operand at index, or "" if there can be none.
func operandWord(cmd *cobra.Command, index int) string {
	words := strings.Fields(cmd.Use)[1:]
	if last := len(words) - 1; index > last {
		if last < 0 || !strings.Contains(words[last], "...") {
			return ""
		}
		index = last
	}
	return strings.Trim(words[index], "[].")
}

func completeOperand(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if complete := completions[operandWord(cmd, len(args))]; complete != nil {
		return complete(cmd, args, typed)
	}
	return nil, cobra.ShellCompDirectiveNoFileComp
}

// completeReport offers the kinds, and then files. Shells cannot be relied on to find a file after a `=`.
func completeReport(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
	kind, path, hasKind := strings.Cut(typed, "=")
	if !hasKind {
		for _, kind := range report.Formats() {
			offers = append(offers, kind+"=")
		}
	} else {
		folder, start := filepath.Split(path)
		entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be read has nothing to offer
		for _, entry := range entries {
			name := entry.Name()
			if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' {
				continue
			}
			if entry.IsDir() {
				name += string(filepath.Separator)
			}
			offers = append(offers, kind+"="+folder+name)
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
