package main

import (
	"context"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/conformance"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/course/suite"
	"bobcat/syntax"
)

// suiteFlags are those that test and grade share: what is tested, on which cases, and for how many points.
type suiteFlags struct {
	implementation implementationFlags
	selection      suite.Selection
	language       languageFlag
	plan           harness.Plan // as far as flags give it directly
	expectFail     string
}

func (f *suiteFlags) addChoosing(cmd *cobra.Command) {
	flags, s := cmd.Flags(), &f.selection
	flags.StringArrayVar(&s.Paths, "cases", nil, "the cases under `PATH`, in place of the built-in suite; repeatable")
	flags.BoolVar(&s.WithBuiltin, "builtin", false, "add the built-in suite to the cases under each PATH")
	f.language.addTo(cmd, "only the cases of this language")
	flags.Func("run", "only the cases whose names match `REGEXP`", addAlternative(&s.Filter.Run))
	flags.Func("skip", "leave out the cases whose names match `REGEXP`", addAlternative(&s.Filter.Skip))
	flags.BoolVar(&s.Filter.ManualOnly, "manual-only", false, "leave out the cases that rest on a ruling")
}

// addAlternative widens a pattern, so that a second --skip does not undo the first.
func addAlternative(pattern **regexp.Regexp) func(string) error {
	return func(text string) (err error) {
		if _, err = regexp.Compile(text); err != nil || text == "" {
			return err
		}
		if *pattern != nil {
			text = "(?:" + (*pattern).String() + ")|(?:" + text + ")"
		}
		*pattern, err = regexp.Compile(text)
		return err
	}
}

func addShardFlag(cmd *cobra.Command, shard *suite.Shard, what string) {
	cmd.Flags().Func("shard", "only part `I/N` of the "+what+": the Ith of N equal parts, from 1", func(text string) (err error) {
		*shard, err = suite.ParseShard(text)
		return err
	})
}

func (f *suiteFlags) addRunning(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&f.plan.Jobs, "jobs", "j", 0, "run `N` cases at once (default: one for each processor)")
	flags.BoolVar(&f.plan.FailFast, "fail-fast", false, "skip what is left after the first failure")
	flags.StringVar(&f.expectFail, "expect-fail", "", "a `FILE` that names the cases that are known to fail, one a line")
}

func (f *suiteFlags) addGrading(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Float64Var(&f.plan.Points, "points", 100, "a full grade is `N` points")
	flags.Func("weight", "with `REGEXP=N`, the matching cases together are worth N shares, and the rest one; repeatable", f.addWeight)
	flags.Func("hidden", "hide from students the cases whose names or paths match `REGEXP`; repeatable", f.addHidden)
	addChoiceFlag(cmd, flags, &f.plan.Visibility, "visibility", "when Gradescope shows the hidden cases (default hidden)",
		"hidden", "after_due_date", "after_published")
}

func (f *suiteFlags) addWeight(text string) error {
	last := strings.LastIndexByte(text, '=') // the pattern may have one too
	shares, err := strconv.ParseFloat(text[last+1:], 64)
	if last < 1 || err != nil || shares < 0 || shares > 1e6 || math.IsNaN(shares) {
		return errors.New("expected REGEXP=N, with N from 0 to 1000000")
	}
	pattern, err := regexp.Compile(text[:last])
	f.plan.Weights = append(f.plan.Weights, result.Weight{Pattern: pattern, Shares: shares})
	return err
}

func (f *suiteFlags) addHidden(text string) error {
	pattern, err := regexp.Compile(text)
	if text != "" {
		f.plan.Hidden = append(f.plan.Hidden, pattern)
	}
	return err
}

// settle checks the flags, and fills in what follows from them.
func (f *suiteFlags) settle(cmd *cobra.Command, app *app) error {
	given := cmd.Flags().Changed
	switch points := f.plan.Points; {
	case points < 0 || points > 1e9 || math.IsNaN(points):
		return errors.New("--points must be from 0 to 1000000000")
	case given("visibility") && len(f.plan.Hidden) == 0:
		return errors.New("--visibility needs --hidden, to say which cases it is for")
	}
	s := &f.selection
	s.Builtin, s.SkipRuntimeErrors, s.Say = conformance.Load, f.implementation.config.SkipRuntimeErrors, app.say
	if f.language.given {
		s.Filter.Languages = []syntax.Language{f.language.language}
	}
	f.plan.Graded, f.plan.Output, f.plan.BareCommand = given("points") || given("weight"), app.output, f.implementation.repeatCommand()
	if f.plan.Command = f.implementation.repeatCommand(s.Paths...); s.WithBuiltin && len(s.Paths) > 0 {
		f.plan.Command = append(f.plan.Command, "--builtin")
	}
	return nil
}

// isForeign reports whether another implementation than Bobcat's own is tested.
func (f *suiteFlags) isForeign() bool {
	return !judge.TestsBobcat(f.implementation.config)
}

// completePlan readies the plan for the chosen cases. A confined command reaches neither those nor the private paths.
func (f *suiteFlags) completePlan(ctx context.Context, app *app, cases suite.Suite, private ...string) (err error) {
	if err := cases.CheckScheme(f.plan.Scheme); err != nil {
		return err
	}
	if f.plan.ExpectFail, err = cases.ReadNames(f.expectFail); err != nil {
		return err
	}
	f.implementation.hide(cases.All, append(private, cases.Paths...)...)
	f.plan.Cases, f.implementation.config = cases.Chosen, judge.ForCases(f.implementation.config, cases.Chosen)
	f.plan.Implementation, err = f.implementation.open(ctx, app)
	return err
}
