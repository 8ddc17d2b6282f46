package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/fspath"
	"bobcat/internal/sys/words"
)

func addConfinementFlags(cmd *cobra.Command, policy *confine.Policy) {
	flags := cmd.Flags()
	flags.BoolVar(&policy.Sandbox, "sandbox", policy.Sandbox, "keep the commands from other files and from the network (Linux)")
	flags.StringArrayVar(&policy.Allow, "allow", nil, "with --sandbox, they may also read `PATH`; repeatable")
	flags.StringArrayVar(&policy.Env, "env", nil, "give the commands the variable `NAME`, or NAME=VALUE; repeatable")
	flags.Var((*userFlag)(&policy.User), "user", "run the commands as this user, if you are root")
	flags.Var((*sizeFlag)(&policy.Memory), "max-memory", "the memory that a confined command may use (default 2G, or 3/4 of a smaller machine's)")
	flags.IntVar(&policy.Processes, "max-processes", 0, "a confined command may have `N` processes and threads (default 256, or 16 a processor)")
}

// settleSandbox turns grade's sandbox off where the system has none, if --user can serve in its place.
func settleSandbox(policy *confine.Policy, wasGiven, hasSandbox bool) error {
	switch {
	case wasGiven || hasSandbox:
	case policy.User == "":
		return errors.New("this system has no sandbox, which needs Linux 5.13 or later with Landlock: " +
			"as root on Linux, give --user nobody; or give --sandbox=false to run students' code with your own rights")
	default:
		policy.Sandbox, policy.Allow = false, nil
	}
	return nil
}

// hide keeps the files of these cases, and these paths, from commands in the sandbox.
func (f *implementationFlags) hide(cases []casefile.Case, paths ...string) {
	policy := &f.config.Confinement
	if !policy.Confines() {
		return
	}
	for _, c := range cases {
		policy.Hide = append(policy.Hide, casefile.Files(c)...)
	}
	for _, path := range paths {
		if path != "" {
			policy.Hide = append(policy.Hide, path)
		}
	}
}

// exposed returns what --user alone leaves within reach, of all that the sandbox would hide.
func (f *implementationFlags) exposed(ctx context.Context) ([]string, error) {
	if policy := f.config.Confinement; policy.Sandbox || policy.User == "" {
		return nil, nil
	}
	jail, err := confine.New(f.config.Confinement)
	if err != nil {
		return nil, err
	}
	return jail.Exposed(ctx)
}

func (f *implementationFlags) describeExposure(paths []string) string {
	const shown = 5
	list := words.Join(paths[:min(len(paths), shown)])
	if len(paths) > shown {
		list += fmt.Sprintf(" and %d more", len(paths)-shown)
	}
	return fmt.Sprintf("with no sandbox, the user %s can reach %s; close them with chmod 700", f.config.Confinement.User, list)
}

func (f *implementationFlags) warnOfExposure(ctx context.Context, app *app) error {
	exposed, err := f.exposed(ctx)
	if len(exposed) > 0 {
		app.say("warning: " + f.describeExposure(exposed))
	}
	return err
}

// checkExposure refuses a --user who could read the answers or call bobcat, and so earn a grade without work.
func (g *gradeCommand) checkExposure(ctx context.Context) error {
	if policy := g.implementation.config.Confinement; !policy.Sandbox && policy.User == "" {
		g.say("warning: with --sandbox=false, students' code runs with your rights, and can read the answers and change your files")
	}
	exposed, err := g.implementation.exposed(ctx)
	answers := slices.DeleteFunc(slices.Clone(exposed), func(path string) bool {
		return slices.ContainsFunc(g.job.Submissions, func(s string) bool { return fspath.Real(s) == path }) &&
			!slices.ContainsFunc(g.job.CaseFolders, func(folder string) bool { return fspath.Holds(path, folder) }) // "*" may match those
	})
	switch {
	case len(answers) > 0:
		return errors.New(g.implementation.describeExposure(answers))
	case len(exposed) > 1: // a student's own submission is no secret
		g.say("warning: " + g.implementation.describeExposure(exposed))
	}
	return err
}

// userFlag refuses an empty name, or --user "$NAME" with NAME unset would run a submission as root.
type userFlag string

func (f *userFlag) Type() string   { return "NAME" }
func (f *userFlag) String() string { return string(*f) }

func (f *userFlag) Set(name string) error {
	if name == "" {
		return errors.New("expected a user's name")
	}
	*f = userFlag(name)
	return nil
}

// sizeFlag is a number of bytes, written as 512M or 2G.
type sizeFlag int64

func (f *sizeFlag) Type() string { return "SIZE" }

func (f *sizeFlag) String() string {
	if *f == 0 {
		return ""
	}
	return strconv.FormatInt(int64(*f)>>20, 10) + "M"
}

func (f *sizeFlag) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	for unit, shift := range map[string]int{"M": 20, "G": 30} {
		if digits, found := strings.CutSuffix(text, unit); found {
			if n, err := strconv.ParseInt(digits, 10, 32); err == nil && n > 0 {
				*f = sizeFlag(n << shift)
				return nil
			}
		}
	}
	return errors.New("expected a size such as 512M or 2G")
}
