package main

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/harness"
	"bobcat/internal/course/report"
)

// suiteFlags are those that test and grade share: what is tested, on which cases, and for how many points.
type suiteFlags struct {
	implementation implementationFlags

	paths      []string
	builtin    bool
	language   languageFlag
	only, skip patternFlag
	manualOnly bool
	shard      shardFlag

	options    harness.Options
	deadline   time.Duration
	expectFail string

	points     float64
	weights    weightsFlag
	hidden     patternFlag
	visibility string
}

func (f *suiteFlags) addChoosing(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.paths, "cases", nil, "the cases under `PATH`, in place of the built-in suite; repeatable")
	flags.BoolVar(&f.builtin, "builtin", false, "add the built-in suite to the cases under each PATH")
	f.language.addTo(cmd, "only the cases of this language")
	flags.Var(&f.only, "run", "only the cases whose names match")
	flags.Var(&f.skip, "skip", "leave out the cases whose names match")
	flags.BoolVar(&f.manualOnly, "manual-only", false, "leave out the cases that rest on a ruling")
}

func (f *suiteFlags) addRunning(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&f.options.Jobs, "jobs", "j", 0, "run `N` cases at once (default: one for each processor)")
	flags.BoolVar(&f.options.FailFast, "fail-fast", false, "skip what is left after the first failure")
	flags.StringVar(&f.expectFail, "expect-fail", "", "a `FILE` that names the cases that are known to fail, one a line")
}

func (f *suiteFlags) addGrading(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Float64Var(&f.points, "points", 100, "a full grade is `N` points")
	flags.Var(&f.weights, "weight", "the matching cases together are worth N shares, and the rest one; repeatable")
	flags.Var(&f.hidden, "hidden", "hide the cases whose names match from students on Gradescope")
	addChoiceFlag(cmd, flags, &f.visibility, "visibility", "when Gradescope shows the hidden cases (default hidden)",
		"hidden", "after_due_date", "after_published")
}

func (f *suiteFlags) check(cmd *cobra.Command) error {
	switch given := cmd.Flags().Changed; {
	case given("jobs") && f.options.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	case given("deadline") && f.deadline <= 0:
		return errors.New("--deadline must be more than 0")
	case f.points < 0 || f.points > 1e9 || math.IsNaN(f.points):
		return errors.New("--points must be from 0 to 1000000000")
	case given("visibility") && f.hidden.Regexp == nil:
		return errors.New("--visibility needs --hidden, to say which cases it is for")
	}
	return nil
}

// newRun returns a run that has no results yet.
func (f *suiteFlags) newRun() report.Run {
	command := f.implementation.repeatCommand(f.paths...)
	if f.builtin && len(f.paths) > 0 {
		command = append(command, "--builtin")
	}
	return report.Run{Command: command, Points: f.points, Weights: f.weights, Hidden: f.hidden.Regexp, Visibility: f.visibility}
}

// weightsFlag is the values of --weight.
type weightsFlag []report.Weight

func (f *weightsFlag) Type() string   { return "REGEXP=N" }
func (f *weightsFlag) String() string { return "" }
func (f *weightsFlag) repeatable()    {}

func (f *weightsFlag) Set(text string) error {
	last := strings.LastIndexByte(text, '=') // the pattern may have one too
	shares, err := strconv.ParseFloat(text[last+1:], 64)
	if last < 1 || err != nil || shares < 0 || shares > 1e6 || math.IsNaN(shares) {
		return errors.New("expected REGEXP=N, with N from 0 to 1000000")
	}
	pattern, err := regexp.Compile(text[:last])
	if err == nil {
		*f = append(*f, report.Weight{Pattern: pattern, Shares: shares})
	}
	return err
}
