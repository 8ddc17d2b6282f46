package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/words"
)

func addConfinementFlags(cmd *cobra.Command, policy *confine.Policy) {
	flags := cmd.Flags()
	flags.BoolVar(&policy.Sandbox, "sandbox", false, "keep the commands from other files and from the network (Linux)")
	flags.StringArrayVar(&policy.Allow, "allow", nil, "with --sandbox, they may also read `PATH`; repeatable")
	flags.Var((*userFlag)(&policy.User), "user", "run the commands as this user, if you are root")
	flags.Var((*sizeFlag)(&policy.Memory), "max-memory", "the memory that a confined command may use (default 2G)")
	flags.IntVar(&policy.Processes, "max-processes", 0, "a confined command may have `N` processes and threads (default 256)")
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

// warnOfExposure names what --user alone leaves within reach, of all that the sandbox would hide.
func (f *implementationFlags) warnOfExposure(ctx context.Context, app *app) error {
	jail, err := confine.New(f.config.Confinement)
	if err != nil {
		return err
	}
	exposed, err := jail.Exposed(ctx)
	if len(exposed) == 0 {
		return err
	}
	const shown = 5
	list := words.Join(exposed[:min(len(exposed), shown)])
	if len(exposed) > shown {
		list += fmt.Sprintf(" and %d more", len(exposed)-shown)
	}
	app.say(fmt.Sprintf("warning: the user %s can reach %s; close them with chmod 700, or add --sandbox", f.config.Confinement.User, list))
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
