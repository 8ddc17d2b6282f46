package main

import (
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bobcat/internal/course/class"
	"bobcat/internal/course/submission"
)

type gradeFlags struct {
	suiteFlags
	assignment class.Assignment // as far as flags give it directly
	out        string
	regrade    bool
}

func (f *gradeFlags) addTo(cmd *cobra.Command) {
	flags, a := cmd.Flags(), &f.assignment
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "grades", "write the grades and reports to `DIR`")
	flags.StringVar(&a.Build, "build", "", "the `COMMAND` that builds a submission, in its copy")
	flags.DurationVar(&a.BuildTimeout, "build-timeout", 5*time.Minute, "the time limit for one build")
	flags.DurationVar(&f.deadline, "deadline", 20*time.Minute, "the time limit for one submission's build and cases, after which the rest fail")
	flags.StringArrayVar(&a.Add, "add", nil, "put your file or folder at `PATH` into each copy; repeatable")
	a.MaxSize = submission.DefaultMaxSize
	flags.Var((*sizeFlag)(&a.MaxSize), "max-size", "refuse a submission that holds more than this")
	flags.Var(&f.shard, "shard", "only the Ith of N equal parts of the submissions, from 1")
	flags.BoolVar(&f.regrade, "regrade", false, "also grade the submissions that are unchanged since an earlier run")

	f.implementation.addTo(cmd)
	for _, ownBackends := range []string{"backend", "cc", "cflags"} {
		flags.Lookup(ownBackends).Hidden = true
	}
	f.addChoosing(cmd)
	f.addRunning(cmd)
	f.addGrading(cmd)
}

func (f *gradeFlags) check(cmd *cobra.Command) error {
	switch config := f.implementation.config; {
	case config.Compiler == "" && config.Interpreter == "":
		return errors.New("missing --compiler or --interpreter, which says how to call a submission")
	case cmd.Flags().Changed("build") && strings.TrimSpace(f.assignment.Build) == "":
		return errors.New("--build names no command")
	case f.assignment.BuildTimeout <= 0:
		return errors.New("--build-timeout must be more than 0")
	case f.out == "":
		return errors.New("--out names no folder")
	}
	return f.suiteFlags.check(cmd)
}
