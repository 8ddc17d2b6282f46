package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// addConfigFlag lets a TOML file give any flag of cmd. All the commands that have --config can share one file:
// each passes over the keys that only the others know, and a table such as [fuzz] is for that command alone.
func addConfigFlag(cmd *cobra.Command) {
	path := cmd.Flags().String("config", "", "read flags from a TOML `FILE` whose keys are their names; the command line wins")
	_ = cmd.MarkFlagFilename("config", "toml")                           // this fails only if the flag is missing
	cmd.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error { // before any check of the flags
		if !cmd.Flags().Changed("config") {
			return nil
		}
		data, err := os.ReadFile(*path)
		if err != nil {
			return fmt.Errorf("cannot read %q: %w", *path, withoutPath(err))
		}
		settings, err := parseSettings(*path, data)
		if err != nil {
			return err
		}
		return applySettings(cmd, settings)
	}
}

// repeatableFlag marks a value of our own that may be given more than once, and so may be a list in the file.
type repeatableFlag interface{ repeatable() }

// displacedBy lists, for a key, the other flags that win over it from the command line, where the two cannot go together.
var displacedBy = map[string][]string{
	"compiler":    {"interpreter", "update"},
	"link":        {"interpreter", "update"},
	"runner":      {"interpreter", "update"},
	"interpreter": {"compiler", "update"},
	"backend":     {"compiler", "interpreter"},
	"cc":          {"compiler", "interpreter"},
	"cflags":      {"compiler", "interpreter"},
	"report":      {"list", "export", "update"},
}

func applySettings(cmd *cobra.Command, settings []setting) error {
	flags := cmd.Flags()
	var typed []string
	flags.Visit(func(flag *pflag.Flag) { typed = append(typed, flag.Name) })
	if cmd.Name() == "test" && flags.NArg() > 0 { // a PATH is the same as --cases
		typed = append(typed, "cases")
	}
	isTyped := func(name string) bool { return slices.Contains(typed, name) }

	var faults []error
	for _, s := range settings {
		err := checkKey(cmd.Root(), s)
		overridden := isTyped(s.key) || slices.ContainsFunc(displacedBy[s.key], isTyped) ||
			s.table == "" && slices.ContainsFunc(settings, func(other setting) bool { return other.table == cmd.Name() && other.key == s.key })
		if err == nil && !overridden && (s.table == "" || s.table == cmd.Name()) && flags.Lookup(s.key) != nil {
			err = applySetting(flags, s)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", s.place, err))
		}
	}
	// One file serves the whole term, and --stage is typed only in its first weeks.
	if orLater := flags.Lookup("or-later"); orLater != nil && !isTyped("or-later") && !flags.Changed("stage") {
		faults = append(faults, orLater.Value.Set("false"))
	}
	return errors.Join(faults...)
}

// checkKey refuses a key that is no flag of its table's command or, outside a table, of any command with --config.
func checkKey(root *cobra.Command, s setting) error {
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.Flag("config") == nil {
			continue
		}
		if (s.table == "" || s.table == cmd.Name()) && cmd.Flag(s.key) != nil && s.key != "config" && s.key != "help" {
			return nil
		}
		names = append(names, cmd.Name())
	}
	switch {
	case s.table == "":
		return fmt.Errorf("unknown key %q: expected the name of a flag of %s, without the --", s.key, strings.Join(names, " or "))
	case slices.Contains(names, s.table):
		return fmt.Errorf("unknown key %q: bobcat %s has no such flag", s.key, s.table)
	default:
		return fmt.Errorf("unknown table [%s]: %w", s.table, notOneOf(names))
	}
}

func applySetting(flags *pflag.FlagSet, s setting) error {
	value := flags.Lookup(s.key).Value
	_, isSlice := value.(pflag.SliceValue)
	_, repeats := value.(repeatableFlag)
	if s.isList && !isSlice && !repeats {
		return fmt.Errorf("%s takes one value, not a list", s.key)
	}
	for _, item := range s.items {
		switch {
		case value.Type() == "bool" && !item.isBool:
			return fmt.Errorf("%s takes true or false, with no quotes", s.key)
		case value.Type() != "bool" && item.isBool:
			return fmt.Errorf("%s takes a value, not true or false", s.key)
		case value.Type() == "string" && !item.isString:
			return fmt.Errorf("%s takes a string in quotes", s.key)
		case value.Type() == "duration" && !item.isString:
			return fmt.Errorf(`%s takes a time in quotes, such as "30s"`, s.key)
		}
		if err := flags.Set(s.key, item.text); err != nil {
			return err
		}
	}
	return nil
}
