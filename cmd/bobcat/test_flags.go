package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

type testFlags struct {
	suiteFlags
	lastFailed bool

	reports reportsFlag
	graded  bool // whether --points or --weight was given
	details uint
	byCause bool // whether --details was left out
	verbose bool

	list, update bool
	export       string
}

func (f *testFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.implementation.addTo(cmd)

	f.addChoosing(cmd)
	flags.BoolVar(&f.lastFailed, "last-failed", false, "only the cases that this command failed the last time, in this folder")
	flags.Var(&f.shard, "shard", "only the Ith of N equal parts, from 1")
	flags.BoolVar(&f.list, "list", false, "print the names of the chosen cases, and run nothing")

	f.addRunning(cmd)
	flags.DurationVar(&f.deadline, "deadline", 0, "the time limit for the whole run, after which the rest fail")
	flags.StringVar(&f.options.Keep, "keep", "", "keep the files of failed cases in `DIR`")

	flags.Var(&f.reports, "report", "write a report: junit, tap, gradescope, json or html; repeatable; - is standard output")
	f.addGrading(cmd)
	flags.UintVar(&f.details, "details", 0, "show the first `N` failures in full (default: one for each cause)")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "also name the cases that pass or are skipped")

	flags.StringVar(&f.export, "export", "", "write the chosen cases to `DIR` as plain files, and run nothing")
	flags.BoolVar(&f.update, "update", false, "record the reference interpreter's results in the cases under PATH")

	cmd.MarkFlagsMutuallyExclusive("list", "export", "update", "report")
	cmd.MarkFlagsMutuallyExclusive("update", "compiler")
	cmd.MarkFlagsMutuallyExclusive("update", "interpreter")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := f.check(cmd); err != nil {
			return usageError(cmd, err)
		}
		return nil
	}
}

func (f *testFlags) check(cmd *cobra.Command) error {
	if cmd.Flags().Changed("export") && f.export == "" {
		return errors.New("--export names no folder")
	}
	return f.suiteFlags.check(cmd)
}

// patternFlag is a regular expression, which is nil if the flag is absent or empty.
type patternFlag struct{ *regexp.Regexp }

func (f *patternFlag) Type() string { return "REGEXP" }
func (f *patternFlag) repeatable()  {}

func (f *patternFlag) String() string {
	if f.Regexp == nil {
		return ""
	}
	return f.Regexp.String()
}

// Set adds an alternative, so that a second --skip does not undo the first.
func (f *patternFlag) Set(pattern string) (err error) {
	if _, err = regexp.Compile(pattern); err != nil || pattern == "" {
		return err
	}
	if f.Regexp != nil {
		pattern = fmt.Sprintf("(?:%s)|(?:%s)", f.Regexp, pattern)
	}
	f.Regexp, err = regexp.Compile(pattern)
	return err
}

// shardFlag is the value of --shard.
type shardFlag struct{ index, count int }

func (f *shardFlag) Type() string { return "I/N" }

func (f *shardFlag) String() string {
	if f.count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", f.index, f.count)
}

func (f *shardFlag) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("expected I/N, with I from 1 to N")
	}
	*f = shardFlag{index, count}
	return nil
}
